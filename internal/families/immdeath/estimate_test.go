package immdeath

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"progeny/api"
	"progeny/examples"
	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
	"progeny/internal/numeric/prob"
)

func near(t *testing.T, what string, got api.Number, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func estimate(t testing.TB, request any) *api.Result {
	t.Helper()
	return familytest.Estimate(t, New(), request)
}

func example(t testing.TB, name string) (request map[string]any) {
	t.Helper()
	text, err := examples.Request(description.Name, name)
	err = errors.Join(err, json.Unmarshal(text, &request))
	if err != nil {
		t.Fatal(err)
	}
	return request
}

const (
	square = `"region": {"rectangle": [0, 10, 0, 10]}`
	trees  = `"data": "time,individual,x,y\n0,a,1,1\n0,b,2,5\n1,a,1,1\n1,c,10,10"`
	counts = `"data": [4, 6, 5, 3]`
)

func TestRefusals(t *testing.T) {
	for request, fragment := range map[string]string{
		``:            "nothing to fit",
		`"data": [4]`: "two censuses",
		`"data": {"time": [1, 2, 2], "count": [1, 2, 3]}`:                                                             "row 3",
		`"data": {"time": [0, 1e-200], "count": [1, 2]}`:                                                              "row 2",
		`"data": {"series": ["a", null], "count": [1, 2]}`:                                                            "series is missing",
		`"data": {"id": [1, 2, 3], "year": [1, 2, 3], "birds": [5, 6, 4]}`:                                            "columns.count",
		`"data": {"date": ["2024-01-01"], "count": [1]}, "initial": "empty"`:                                          "dates",
		`"data": "time,individual\n0,a\n1,a\n0,a"`:                                                                    "row 3",
		`"data": "time,individual\n0,a\n1,a\n1,NA"`:                                                                   "individual is missing",
		`"data": "time,individual,x\n0,a,1\n1,a,1"`:                                                                   "both x and y",
		`"data": "time,individual,x,y\n0,a,1,1\n1,b,1,NA"`:                                                            "x but no y",
		`"data": "time,individual\n0,a\n1,a", "density": "gaussian", ` + square:                                       "needs locations",
		counts + `, "initial": "empty"`:                                                                               "row 1",
		counts + `, "method": "tracked"`:                                                                              "who survived",
		counts + `, "times": [0, 1]`:                                                                                  "time column",
		counts + `, "density": "gaussian"`:                                                                            "Add region",
		counts + `, "density": "gaussian", ` + square:                                                                 "no locations",
		counts + `, "fixed": {"death_rate": 0}`:                                                                       "row 3",
		counts + `, "fixed": {"arrival_rate": 0}`:                                                                     "row 2",
		counts + `, "fixed": {"death_rate": 1e300}`:                                                                   "unit of time",
		counts + `, "fixed": {"death_rate": 1, "arrival_rate": 1}`:                                                    "as parameters",
		counts + `, "fixed": {"death_rate": 0}, "initial": "stationary"`:                                              "no equilibrium",
		counts + `, "fixed": {"death_rate": 1}, "tables": ["profile"]`:                                                "to be fitted",
		counts + `, "tables": ["forecast"]`:                                                                           "needs the option forecast_times",
		counts + `, "forecast_times": [2]`:                                                                            "before the last census",
		counts + `, "region": {"rectangle": [0, 0, 10, 10]}`:                                                          "xmin, xmax",
		counts + `, "region": {"disc": [0, 0]}`:                                                                       "3 numbers",
		counts + `, "region": {"disc": [0, 0, 1e300]}`:                                                                "at most",
		counts + `, "region": {"disc": [0, 0, 1e-300]}`:                                                               "too small",
		counts + `, "region": {"disc": [0, 0, 1], "rectangle": [0, 1, 0, 1]}`:                                         "exactly one",
		counts + `, "region": {"polygon": [[0, 0], [1, 1], [1, 0], [0, 1]]}`:                                          "crosses",
		counts + `, "region": {"polygon": [[0, 0], [1, 1]]}`:                                                          "no area",
		trees + `, "region": {"disc": [0, 0, 10]}`:                                                                    "row 4",
		trees + `, "times": [0, 2]`:                                                                                   "row 3",
		trees + `, "times": [0, 1, 1]`:                                                                                "twice",
		`"parameters": {"arrival_rate": 1, "death_rate": 1}, "forecast_times": [1]`:                                   "last count",
		`"parameters": {"arrival_rate": 1, "death_rate": 1, "density": {"sd_x": 1}}`:                                  "mean_x",
		trees + `, ` + square + `, "parameters": {"arrival_rate": 1, "death_rate": 1, "density": {"slope_x": 1e300}}`: "tiny part",
	} {
		t.Run(fragment, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), New(), "{"+request+"}")
			_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
		})
	}
	_, err := familytest.TryEstimate(t.Context(), New(), `{"data": [1, 2e12]}`)
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork, "row 2")
}

func TestWarnings(t *testing.T) {
	for request, code := range map[string]string{
		`"data": [4, null, 5, 3]`:                                             api.WarnRowsSkipped,
		`"data": {"series": ["a", "a", "b"], "count": [1, 2, 3]}`:             api.WarnRowsSkipped,
		`"data": "series,time,individual\np,0,a\np,1,a\np,2,a\nq,0,a\nq,1,a"`: warnAbsent,
		`"data": "year,pairs\n2001,5\n2002,7\n2003,6"`:                        warnMayBreed,
		`"data": [0, 0, 0]`:                                                   api.WarnNotIdentifiable,
		`"data": [9, 5, 2]`:                                                   api.WarnBoundary,
		`"data": [1, 90, 2, 70, 1]`:                                           api.WarnOverdispersed,
		counts:                                                                api.WarnSmallSample,
		trees:                                                                 api.WarnColumnIgnored,
		trees + `, "density": "gaussian", ` + square:                          api.WarnNotIdentifiable,
		counts + `, "forecast_times": [9]`:                                    warnNarrow,
		counts + `, "forecast_times": [9], "tables": []`:                      api.WarnOptionIgnored,
		counts + `, "parameters": {"arrival_rate": 1, "death_rate": 0}`:       api.WarnImpossibleData,
		`"data": "time,individual,status\n0,a,sapling\n0,b,adult\n1,a,adult"`: api.WarnColumnIgnored,
		`"data": "time,individual,x,y\n0,a,1,1\n1,a,1,2", ` + square:          warnMoved,
		`"data": {"time": [23, 28, 34], "count": [40, 51, 53]}, "initial": "empty", "level": 0.855`: warnMaxima,
	} {
		result := estimate(t, "{"+request+"}")
		if !familytest.Warned(result.Warnings, code) || strings.Contains(result.Summary, "unknown") {
			t.Errorf("%s: want %s, got %v and %q", request, code, result.Warnings, result.Summary)
		}
	}
}

// Counting errors pass for turnover and leave the dispersion near 1, so only their order gives them away.
func TestCountingErrorsAreNoticed(t *testing.T) {
	drawn := familytest.Simulate(t, New(), `{"family": "immigration-death", "parameters": {"arrival_rate": 5, "death_rate": 0.01}, "design": {"steps": 200, "initial_count": 500}}`)
	noisy := drawn.Data.Numbers("count")
	if clean := estimate(t, map[string]any{"data": noisy}); len(clean.Warnings) > 0 {
		t.Errorf("clean counts gave %v", clean.Warnings)
	}
	for i := range noisy {
		noisy[i] += math.Round(8 * math.Sin(float64(i*i)))
	}
	if result := estimate(t, map[string]any{"data": noisy}); !familytest.Warned(result.Warnings, warnAutocorrelated) {
		t.Errorf("noisy counts gave %v", result.Warnings)
	}
}

func TestTrackedLikelihoodByHand(t *testing.T) {
	// b is missed at time 1, nobody is found at time 5, and the rows are in no order.
	result := estimate(t, `{"data": "time,individual\n3,b\n0,a\n1,c\n0,b\n3,d\n1,a", "times": [0, 1, 3, 5], "parameters": {"arrival_rate": 0.7, "death_rate": 0.4}}`)
	want := 0.0
	for _, c := range []struct{ gap, from, survivors, newcomers float64 }{{1, 2, 2, 1}, {2, 3, 1, 1}, {2, 2, 0, 0}} {
		p := math.Exp(-0.4 * c.gap)
		want += prob.BinomialLog(c.survivors, c.from, p, 1-p) + prob.PoissonLog(c.newcomers, 0.7/0.4*(1-p))
	}
	near(t, "log-likelihood", result.Fit.LogLikelihood, want, 1e-12)
	if len(result.Warnings) != 1 || result.Warnings[0].Code != warnFilled || !reflect.DeepEqual(result.Warnings[0].Rows, []int{1}) {
		t.Errorf("warnings: %v", result.Warnings)
	}
}

func TestEquivalentRequestsAgree(t *testing.T) {
	for _, pair := range [][2]string{
		{`"data": [4, null, 5, 3, 4]`, `"data": {"time": [4, 0, 2, 3], "count": [4, 4, 5, 3]}`},
		{`"data": {"time": [2, 3], "count": [4, 5]}, "initial": "empty"`, `"data": {"time": [0, 2, 3], "count": [0, 4, 5]}`},
		{`"data": {"date": ["2024-02-28", "2024-03-01", "2024-03-02"], "count": [4, 5, 3]}`, `"data": {"time": [0, 2, 3], "count": [4, 5, 3]}`},
		{`"data": {"series": ["a", "b", "a", "b"], "count": [4, 5, 5, 3]}`, `"data": [4, 5, 3]`},
		{`"data": "time,individual\n0,a\n0,b\n1,a\n2,c\n2,d\n2,e", "method": "counts"`, `"data": [2, 1, 3]`},
		{`"data": "time,individual\n0,a\n1,NA\n2,b"`, `"data": "time,individual\n0,a\n2,b", "times": [0, 1, 2]`},
		{`"data": "series,time,individual\np,0,a\np,1,a\nq,0,a\nq,1,b"`, `"data": "time,individual\n0,a\n1,a\n2,b"`},
	} {
		first, second := estimate(t, "{"+pair[0]+"}"), estimate(t, "{"+pair[1]+"}")
		got, _ := json.Marshal([]any{first.Estimates, first.Fit.LogLikelihood})
		want, _ := json.Marshal([]any{second.Estimates, second.Fit.LogLikelihood})
		if string(got) != string(want) {
			t.Errorf("%s gave %s, but %s gave %s", pair[0], got, pair[1], want)
		}
	}
}

func TestParametersRoundTripAndTablesChangeNothing(t *testing.T) {
	for _, described := range description.Examples {
		if described.Route != family.EstimateRoute {
			continue
		}
		request := example(t, described.Name)
		fitted := estimate(t, request)
		request["tables"] = []string{"forecast"}
		got, _ := json.Marshal(estimate(t, request).Estimates)
		if want, _ := json.Marshal(fitted.Estimates); string(got) != string(want) {
			t.Errorf("%s: the tables changed the estimates", described.Name)
		}
		request["parameters"] = fitted.Parameters
		given := estimate(t, request)
		near(t, "log-likelihood", given.Fit.LogLikelihood, float64(fitted.Fit.LogLikelihood), 1e-9)
		near(t, "forecast", api.Number(given.Tables["forecast"].Numbers("mean")[0]), fitted.Tables["forecast"].Numbers("mean")[0], 1e-9)
		if want, mapped := fitted.Fit.Extra.Lookup("spatial_log_likelihood"); mapped {
			got, _ := given.Fit.Extra.Lookup("spatial_log_likelihood")
			near(t, "spatial log-likelihood", api.Number(got.(float64)), want.(float64), 1e-7)
		}
		familytest.Simulate(t, New(), map[string]any{
			"family": description.Name, "parameters": fitted.Parameters, "design": map[string]any{"steps": 2, "region": request["region"]},
		})
	}
}

func TestCancelledRequestStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := familytest.TryEstimate(ctx, New(), example(t, "nest-colony")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
