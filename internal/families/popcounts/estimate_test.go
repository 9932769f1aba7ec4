package popcounts_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/popcounts"
)

type object = map[string]any

var (
	model   = popcounts.New()
	methods = []string{"average", "diffusion", "observation-error", "gompertz", "birth-death"}
)

func value(t *testing.T, result *api.Result, term string) float64 {
	t.Helper()
	return float64(familytest.Term(t, result, term).Estimate)
}

func TestRefusalsNameTheCause(t *testing.T) {
	for request, words := range map[string]string{
		`{"data": [10, 12]}`:                                            "at least 3",
		`{"data": [10, 12, 9, 14], "method": "gompertz"}`:               "at least 5",
		`{"data": [10, -1, 9, 14]}`:                                     "negative",
		`{"data": [0, 0, 0, 0]}`:                                        "No count is above 0",
		`{"data": "year,n\n2001,5\n2002,6\n2002,7\n2003,4\n"}`:          "2002 is repeated",
		`{"data": [10, 12.5, 9], "method": "birth-death"}`:              "whole number",
		`{"data": [10, 12, 9], "threshold": 0}`:                         "never reaches 0",
		`{"data": [10, 12, 9], "tables": ["criterion_e"]}`:              "step_years",
		`{"data": "age,n\n3,50\n1,30\n2,20\n7,4\n"}`:                    `"age"`,
		`{"data": "year,rainfall\n2001,5\n2002,9\n2003,4\n"}`:           `"rainfall"`,
		`{"data": "year,cases\n2001,5\n2002,9\n2003,4\n"}`:              `"cases"`,
		`{"data": "year,lnN\n2001,5.1\n2002,4.9\n2003,4\n"}`:            `"lnN"`,
		`{"data": "year,lambda\n2001,1.1\n2002,0.9\n2003,1\n"}`:         `"lambda"`,
		`{"data": "year,n\n1990,5\n1995,9\n2000,4\n", "step_years": 5}`: "a step is one year",
		`{"parameters": {"growth_rate": 0, "birth_rate": 1}}`:           "different models",
		`{"parameters": {"growth_rate": 0, "count": 5}}`:                "not complete",
		`{"parameters": {"birth_rate": 1, "death_rate": 1}}`:            "size now",
	} {
		t.Run(words, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), model, request)
			familytest.Refusal(t, err, api.CodeInvalid, words)
		})
	}
}

func TestAwkwardSeriesGetAnOrderedForecast(t *testing.T) {
	for _, counts := range [][]float64{
		{50, 50, 50, 50, 50, 50}, {512, 256, 128, 64, 32, 16, 8}, {1, 9e6, 3, 8e5, 1, 20, 5e6},
		{20, 15, 0, 9, 5, 2, 0, 0}, {0, 0, 1, 1, 2, 1, 3},
	} {
		for _, method := range methods {
			result := familytest.Estimate(t, model, object{"data": counts, "method": method, "horizon": 3, "plots": true})
			forecast := result.Tables["forecast"]
			for i, median := range forecast.Numbers("median") {
				if lower, upper := forecast.Numbers("lower")[i], forecast.Numbers("upper")[i]; !(lower <= median && median <= upper) {
					t.Errorf("%s of %v forecasts %g, from %g to %g", method, counts, median, lower, upper)
				}
			}
			familytest.Estimate(t, model, object{"parameters": result.Parameters})
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		request, code string
		severity      api.Severity
	}{
		{`{"data": [14, 9, 0, 4, 7]}`, "zero_counts", api.Caution},
		{`{"data": [14, 0, 0, 0, 7]}`, "zero_counts", api.Serious},
		{`{"data": [14, 9, 4, 2, 0]}`, "ends_at_zero", api.Serious},
		{`{"data": [14, 9, 4, 6, 5], "threshold": 5}`, "at_threshold", api.Caution},
		{`{"data": [14, 9, 4, 6, 5], "horizon": 9}`, "long_horizon", api.Caution},
		{`{"data": [14, 9, 4, 6, 5], "step_years": 1}`, "generation_unknown", api.Caution},
		{`{"data": [100, 104, 98, 110, 1050, 99, 103, 96, 108, 101]}`, "outlying_count", api.Caution},
		{`{"data": [100, 110, 70, 50, 66, 70, 40, 30, 36, 25]}`, "prior_dominated", api.Caution},
		{`{"data": [10, 500, 20, 900, 40], "method": "birth-death"}`, "model_doubted", api.Caution},
		{`{"data": [3, 5, 4], "parameters": {"birth_rate": 0, "death_rate": 1}}`, "impossible_data", api.Serious},
		{`{"data": [50, 9999, 44, 47, 9999, 40]}`, "outlying_count", api.Serious},
		{`{"data": {"yr": [97, 98, 99, 0, 1, 2], "n": [9, 8, 9, 6, 5, 4]}}`, "long_gap", api.Serious},
		{`{"data": {"year": [2001, 2002, 203, 2004, 2005], "n": [9, 8, 9, 6, 5]}}`, "long_gap", api.Serious},
		{`{"data": {"year": [2001, 2002, 2003, 2004, 2105], "n": [9, 8, 9, 6, 5]}}`, "long_gap", api.Serious},
		{`{"data": {"year": [1950, 2002, 2003, 2004, 2005], "n": [90, 8, 9, 6, 5]}}`, "long_gap", api.Caution},
		{`{"data": {"month": [4, 10, 16, 22, 28, 34, 40, 46], "n": [30, 88, 27, 85, 29, 70, 22, 71]}}`, "seasonal_counts", api.Serious},
		{`{"data": "year,n,party_hours\n2001,5,10\n2002,9,25\n2003,4,12\n"}`, "column_matters", api.Serious},
		{`{"data": "year,n,method\n2001,5,ground\n2002,9,aerial\n2003,4,aerial\n"}`, "column_matters", api.Serious},
		{`{"data": "year,n,type\n2001,5,observed\n2002,9,observed\n2003,4,Projected\n"}`, "column_matters", api.Serious},
		{`{"data": "year,n,released\n2001,5,0\n2002,9,4\n2003,4,0\n"}`, "column_matters", api.Serious},
		{`{"data": "year,n,mean_density\n2001,5,3.5\n2002,9,2.1\n2003,14,1.2\n"}`, "column_matters", api.Serious},
		{`{"data": "year,n,effort\n2001,5,1\n2002,9,2\n2003,4,1\n"}`, "column_matters", api.Serious},
		{`{"data": "year,n,site\n2001,5,a\n2002,9,a\n2003,40,b\n"}`, "column_matters", api.Serious},
	} {
		warnings := familytest.Estimate(t, model, c.request).Warnings
		if !slices.ContainsFunc(warnings, func(w api.Warning) bool { return w.Code == c.code && w.Severity == c.severity }) {
			t.Errorf("%s: want %s %s, got %v", c.request, c.severity, c.code, warnings)
		}
	}
}

func TestHarmlessColumnsAndTimesRaiseNoDoubt(t *testing.T) {
	months := make([]int, 36)
	for i := range months {
		months[i] = i + 1
	}
	for _, data := range []any{
		"year,n,hours,method,released,density\n2001,50,10,ground,0,0.5\n2002,,,,,\n2003,90,11,ground,0,0.9\n2004,40,9,ground,0,0.4\n",
		"year,n\n2005,5\n2004,7\n2003,6\n2002,9\n1950,40\n", object{"month": months, "n": wobbling(2, len(months))},
	} {
		if summary := familytest.Estimate(t, model, object{"data": data}).Summary; strings.Contains(summary, "may be wrong") {
			t.Errorf("%v: %s", data, summary)
		}
	}
}

func TestDatesGiveYearlyRatesAndMissedYearsAreGaps(t *testing.T) {
	dated := familytest.Estimate(t, model,
		`{"data": "date,count\n2008-05-01,70\n2000-05-01,100\n2004-05-01,90\n2012-05-01,\n2016-05-01,50\n", "method": "diffusion"}`)
	if got, want := value(t, dated, "growth_rate"), math.Log(0.5)/16; math.Abs(got-want) > 1e-12 {
		t.Errorf("growth rate %g, want %g", got, want)
	}
	if first := dated.Tables["forecast"].Texts("time")[0]; first != "2017-05-01" || !strings.Contains(dated.Summary, "20 years") {
		t.Errorf("the forecast starts at %s: %s", first, dated.Summary)
	}
}

func TestAnIndexIsReadAsPeopleKeepIt(t *testing.T) {
	for _, data := range []string{
		"Jahr,Bestand\n2001,1.5\n2002,2\n2003,0.9\n", "year,density,rainfall\n2001,1.5,7\n2002,2,3\n2003,0.9,8\n",
		"species,2001,2002,2003\nfox,1.5,2,0.9\n",
	} {
		fitted := familytest.Estimate(t, model, object{"data": data}).Tables["fitted"]
		if fitted.Numbers("time")[2] != 2003 || fitted.Numbers("count")[2] != 0.9 {
			t.Errorf("%q is read as %v at %v", data, fitted.Numbers("count"), fitted.Numbers("time"))
		}
	}
}

func TestTheUnitOfAnIndexDoesNotMatter(t *testing.T) {
	counts := wobbling(2, 25)
	index := make([]float64, len(counts))
	for i, count := range counts {
		index[i] = count / 1e5
	}
	for _, method := range methods[:4] {
		a := familytest.Estimate(t, model, object{"data": counts, "method": method})
		b := familytest.Estimate(t, model, object{"data": index, "method": method})
		for _, term := range []string{"process_variance", "risk_at_horizon"} {
			if math.Abs(value(t, a, term)-value(t, b, term)) > 1e-6 {
				t.Errorf("%s: %s is %g and %g", method, term, value(t, a, term), value(t, b, term))
			}
		}
	}
}

func TestCriterionEDoesNotDependOnTheHorizon(t *testing.T) {
	for _, method := range []string{"average", "birth-death"} {
		request := object{"data": wobbling(3, 15), "method": method, "step_years": 1, "generation_years": 5, "horizon": 5, "draws": 500}
		risks := familytest.Estimate(t, model, request).Tables["criterion_e"].Numbers("risk")
		request["horizon"] = 120
		curve := familytest.Estimate(t, model, request).Tables["risk"].Numbers("probability")
		if want := []float64{curve[14], curve[24], curve[99]}; !slices.Equal(risks, want) || risks[2] == 0 {
			t.Errorf("%s: risks %v, and the curve has %v", method, risks, want)
		}
	}
}

func TestARecoveryIsSeenToLevelOff(t *testing.T) {
	counts := []float64{10, 18, 30, 55, 80, 130, 170, 200, 230, 225, 250, 238, 260, 244, 255, 240, 251, 262, 239, 248}
	for _, method := range []string{"average", "gompertz"} {
		result := familytest.Estimate(t, model, object{"data": counts, "method": method})
		capacity, last := value(t, result, "carrying_capacity"), result.Tables["forecast"].Numbers("median")[19]
		if math.Abs(capacity/250-1) > 0.25 || math.Abs(last/250-1) > 0.25 {
			t.Errorf("%s: capacity %g, forecast %g", method, capacity, last)
		}
	}
}

func TestFittedParametersGiveTheSameLikelihood(t *testing.T) {
	counts := wobbling(4, 30)
	for _, method := range []string{"gompertz", "birth-death"} {
		fit := familytest.Estimate(t, model, object{"data": counts, "method": method})
		given := familytest.Estimate(t, model, object{"data": counts, "parameters": fit.Parameters})
		if !(math.Abs(float64(fit.Fit.LogLikelihood-given.Fit.LogLikelihood)) < 1e-8) {
			t.Errorf("%s: %v at the fit and %v when given", method, fit.Fit.LogLikelihood, given.Fit.LogLikelihood)
		}
	}
}

func TestTheDiffusionsIntervalsAreExactInAStudy(t *testing.T) {
	result := familytest.Study(t, model, `{"family": "population-counts", "parameters": {"growth_rate": -0.02, "process_variance": 0.03},
		"design": {"initial": 100, "times": [0, 1, 2, 5, 6, 8, 9]}, "estimate": {"method": "diffusion", "draws": 100, "horizon": 4},
		"replicates": 1000, "level": 0.8}`)
	for _, coverage := range slices.Concat(result.Tables["summary"].Numbers("coverage")[:3], result.Tables["curves"].Numbers("coverage")) {
		if !(math.Abs(coverage-0.8) < 0.04) {
			t.Errorf("an 80%% interval covers %g", coverage)
		}
	}
}

func TestACancelledFitStops(t *testing.T) {
	for _, method := range methods {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := familytest.TryEstimate(ctx, model, object{"data": wobbling(1, 10_000), "method": method}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", method, err)
		}
	}
}

func TestAHarvestIsNotGuessedToBeThePopulation(t *testing.T) {
	counts, years := wobbling(1, 6), []int{2001, 2002, 2003, 2004, 2005, 2006}
	for _, name := range []string{"harvest", "Catch", "bag", "total_kill", "n_shot"} {
		data := object{"year": years, name: counts}
		_, err := familytest.TryEstimate(t.Context(), model, object{"data": data})
		familytest.Refusal(t, err, api.CodeInvalid, "columns.count")
		familytest.Estimate(t, model, object{"data": data, "columns": object{"count": name}})
	}
	for _, name := range []string{"moose", "post_harvest_count"} {
		familytest.Estimate(t, model, object{"data": object{"year": years, name: counts}})
	}
}
