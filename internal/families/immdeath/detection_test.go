package immdeath

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"progeny/api"
	"progeny/internal/families/familytest"
)

const visited = `"data": "site,year,visit,count\na,1,1,5\na,1,2,4\na,2,1,6\na,2,2,7\nb,1,1,1\nb,1,2,2\nb,2,1,3\nb,2,2,3\nb,3,1,2\nb,3,2,1"`

func TestLayoutsOfVisitsAgree(t *testing.T) {
	want := estimate(t, "{"+visited+"}")
	for _, data := range []string{
		`site,year,y.1,y.2\na,1,5,4\na,2,6,7\na,3,NA,NA\nb,1,1,2\nb,2,3,3\nb,3,2,1`,
		`plot,census,visit1,visit2,visit3\na,1,5,4,\na,2,6,7,\nb,1,1,2,\nb,2,3,3,\nb,3,2,1,`,
		`site,yr,visit,birds\na,1,i,5\na,1,j,4\na,2,i,6\na,2,j,7\nb,1,i,1\nb,1,j,2\nb,2,i,3\nb,2,j,3\nb,3,i,2\nb,3,j,1`,
		`site,season,time,visit,n\na,x,0.75,1,5\na,x,1.25,2,4\na,y,2,1,6\na,y,2,2,7\nb,x,1,1,1\nb,x,1,2,2\nb,y,2,1,3\nb,y,,2,3\nb,z,3,1,2\nb,z,3,2,1`,
	} {
		got := estimate(t, `{"data": "`+data+`"}`)
		if sameEstimates(t, data, got, want); !slices.Equal(serious(got), serious(want)) {
			t.Errorf("%s: %v", data, got.Warnings)
		}
	}
	// A visit that is the only time stays the time.
	sameEstimates(t, "visit as time", estimate(t, `{"data": "visit,count\n1,4\n2,6\n3,5\n4,3"}`), estimate(t, "{"+counts+"}"))
}

func TestFullDetectionGivesThePlainRates(t *testing.T) {
	request := example(t, "weekly-counts")
	plain := estimate(t, request)
	request["detection"] = 1
	full := estimate(t, request)
	for _, want := range plain.Estimates {
		got := familytest.Term(t, full, want.Term)
		for i, pair := range [][2]api.Number{
			{got.Estimate, want.Estimate}, {got.StdError, want.StdError}, {got.Lower, want.Lower}, {got.Upper, want.Upper},
		} {
			near(t, fmt.Sprint(want.Term, i), pair[0]/pair[1], 1, 1e-4)
		}
	}
	for _, column := range []string{"mean", "sd", "lower", "upper", "mean_std_error"} {
		near(t, column, api.Number(full.Tables["forecast"].Numbers(column)[0]), plain.Tables["forecast"].Numbers(column)[0], 1e-3)
	}
}

// With one count, those missed are Poisson with mean λ(1 − p).
func TestAbundanceAndForecastByHand(t *testing.T) {
	result := estimate(t, `{"data": [30], "forecast_times": [0, 50],
		"parameters": {"arrival_rate": 4, "death_rate": 1, "detection": 0.75, "initial_mean": 40}}`)
	for column, want := range map[string][2]float64{"mean": {40, 4}, "sd": {math.Sqrt(10), 2}, "lower": {34, 1}, "upper": {47, 8}} {
		near(t, column, api.Number(result.Tables["abundance"].Numbers(column)[0]), want[0], 1e-7)
		for i, got := range result.Tables["forecast"].Numbers(column) {
			near(t, "forecast "+column, api.Number(got), want[i], 1e-7)
		}
	}
}

func TestDetectionRefusals(t *testing.T) {
	const rates = `"arrival_rate": 1, "death_rate": 1`
	for request, fragment := range map[string]string{
		counts + `, "detection": 60`:                                                  "at most 1",
		counts + `, "detection": "yes"`:                                               `"estimated"`,
		counts + `, "tables": ["abundance"]`:                                          "miss individuals",
		trees + `, "detection": 0.5`:                                                  "rows are individuals",
		visited + `, "detection": 1`:                                                  "row 1",
		visited + `, "times": [1, 2, 3]`:                                              "rows give the censuses",
		visited + `, "parameters": {` + rates + `}`:                                   "detection too",
		visited + `, "parameters": {` + rates + `, "detection": 0.5}`:                 "its mean",
		visited + `, "detection": 0.4, "parameters": {` + rates + `, "detection": 1}`: "Remove one",
		visited + `, "initial": "empty", "fixed": {"arrival_rate": 0}`:                "nobody be there",
		`"data": [0, 0, 0], "detection": 0.5`:                                         "Nobody was ever counted",
		`"data": "year,visit,count\n1,1,5\n1,2,4\n1,2,3\n2,1,3"`:                      "row 3",
		`"data": "year,rep,count\n1,1,5\n1,2,4\n2,1,3\n2,2,3"`:                        "columns.visit",
		`"data": "year,day,visit,count\n1,5,1,5\n1,6,2,4\n2,8,1,3\n2,9,2,3"`:          "columns.time",
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), "{"+request+"}")
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
	for _, request := range []string{
		`"data": [5, 30000], "detection": 0.5`, counts + `, "detection": 1e-9`,
		counts + `, "parameters": {"arrival_rate": 1e30, "death_rate": 1, "detection": 1e-4, "initial_mean": 1}`,
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), "{"+request+"}")
		_ = familytest.Refusal(t, err, api.CodeTooMuchWork)
	}
}

// Visits that disagree as much as any two counts do show no population behind them.
func TestARunawayFitIsNotIdentifiable(t *testing.T) {
	result := estimate(t, longRequest(`"plots": true, "forecast_times": [9], `, "site,year,visit,count", 48, func(i int) string {
		return fmt.Sprintf("%d,%d,%d,%d", i/8, i/2%4, i%2, 2+4*((i+i/2)%2))
	}))
	if !familytest.Warned(result.Warnings, api.WarnNotIdentifiable) || familytest.Term(t, result, termInitial).Estimate.Defined() ||
		!math.IsNaN(result.Tables["abundance"].Numbers("mean")[0]) || result.Parameters != nil {
		t.Errorf("%s: %+v", result.Summary, result.Estimates)
	}
}

func visitsSimulation(level float64, sites int) string {
	return simulation(fmt.Sprintf(`"arrival_rate": %g, "death_rate": 0.3, "initial_mean": %g`, 0.3*level, 0.8*level),
		fmt.Sprintf(`"steps": 4, "series": %d, "detection": 0.55, "visits": 3`, sites), "")
}

func TestSimulatedVisitsShareTheirPopulation(t *testing.T) {
	drawn := familytest.Simulate(t, New(), visitsSimulation(10, 4000)).Data.Numbers("count")
	var first, second []float64
	for i := 0; i < len(drawn); i += 15 {
		first, second = append(first, drawn[i]), append(second, drawn[i+1])
	}
	near(t, "mean", api.Number(stat.Mean(first, nil)), 8*0.55, 0.12)
	near(t, "correlation", api.Number(stat.Correlation(first, second, nil)), 0.55, 0.04)
	for design, fragment := range map[string]string{`"visits": 2`: "Add detection", `"tracked": true, "detection": 0.5`: "applies to counts"} {
		_, err := familytest.TrySimulate(t.Context(), New(), simulation(`"arrival_rate": 1, "death_rate": 1`, `"steps": 2, `+design, ""))
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
}

func TestAFitWithDetectionReportsCancellation(t *testing.T) {
	job, whole := prepare(t, `{"forecast_times": [4], `+visited+"}"), &fuse{t.Context(), 1 << 30}
	if _, err := job.Run(whole); err != nil {
		t.Fatal(err)
	}
	for looks := 0; looks < 1<<30-whole.looks; looks += 1 + looks/4 {
		if _, err := job.Run(&fuse{t.Context(), looks}); !errors.Is(err, context.Canceled) {
			t.Fatalf("ended at look %d: %v", looks, err)
		}
	}
}

func BenchmarkDetection(b *testing.B) {
	for _, size := range []struct {
		name  string
		level float64
		sites int
	}{{"60 sites", 10, 60}, {"600 sites", 10, 600}, {"counts in the hundreds", 900, 60}, {"counts in the thousands", 9000, 60}} {
		b.Run(size.name, func(b *testing.B) {
			drawn := familytest.Simulate(b, New(), visitsSimulation(size.level, size.sites)).Data.Numbers("count")
			request := longRequest("", "site,year,visit,count", len(drawn), func(i int) string {
				return fmt.Sprintf("%d,%d,%d,%.0f", i/15, i/3%5, i%3, drawn[i])
			})
			for b.Loop() {
				estimate(b, request)
			}
		})
	}
}
