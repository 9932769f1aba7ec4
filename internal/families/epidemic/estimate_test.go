package epidemic

import (
	"encoding/json"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

type object = map[string]any

var (
	shortSerial = object{"pmf": []float64{0, 0.5, 0.3, 0.2}}
	schoolFlu   = []float64{1, 1, 0, 2, 5, 3, 3, 3, 6, 2, 5, 9, 13, 12, 13, 11, 12, 6, 6, 6, 3, 1, 0, 2, 0, 0, 0, 0, 2, 0, 2, 0}
)

// with returns a small request, changed by some JSON members. A null removes an option.
func with(t *testing.T, members string) object {
	t.Helper()
	request := object{"data": []float64{20, 30, 28, 41, 60, 55, 80, 96}, "serial_interval": shortSerial}
	var changes object
	if err := json.Unmarshal([]byte("{"+members+"}"), &changes); err != nil {
		t.Fatal(err)
	}
	maps.Copy(request, changes)
	return request
}

func estimate(t *testing.T, members string) *api.Result {
	t.Helper()
	return familytest.Estimate(t, New(), with(t, members))
}

func checkClose[Float ~float64](t *testing.T, name string, got, want Float, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(float64(got-want)) <= tolerance*math.Abs(float64(want))) {
		t.Errorf("%s: got %.15g, want %.15g", name, got, want)
	}
}

func encoded(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestImportedCasesInfectButAreNotExplained(t *testing.T) {
	result := estimate(t, `"data": {"local": [0, 4, 3], "imported": [10, 2, 7]}`)
	checkClose(t, "θ", familytest.Term(t, result, "theta").Estimate, 7.0/(5+6), 1e-15)
	pending := 7.0 / 11 * (10*1 + 6*0.5 + 10*0.2)
	checkClose(t, "no further cases", float64(familytest.Term(t, result, "no_further_cases_probability").Estimate), math.Exp(-pending), 1e-13)
	checkClose(t, "remaining cases", float64(familytest.Term(t, result, "remaining_cases").Estimate), pending/(1-7.0/11), 1e-13)
}

func TestParametersRoundTrip(t *testing.T) {
	request := object{"data": schoolFlu[:20], "serial_interval": object{"mean": 2.6, "sd": 1.5}, "horizon": 3}
	fit := familytest.Estimate(t, New(), request)
	request["parameters"] = fit.Parameters
	for range 2 {
		given := familytest.Estimate(t, New(), request)
		if given.Method != api.MethodGiven || given.Fit.LogLikelihood != fit.Fit.LogLikelihood || !reflect.DeepEqual(given.Parameters, fit.Parameters) ||
			!slices.Equal(given.Tables["forecast"].Numbers("mean"), fit.Tables["forecast"].Numbers("mean")) {
			t.Errorf("the fit is %s, but at its parameters %s", encoded(t, fit), encoded(t, given))
		}
		delete(request, "serial_interval")
	}
	drawn := familytest.Simulate(t, New(), object{"family": "epidemic", "parameters": fit.Parameters, "design": object{"initial": []int{5000}, "steps": 30}})
	refit := familytest.Estimate(t, New(), object{"data": drawn.Data, "serial_interval": object{"mean": 2.6, "sd": 1.5}})
	checkClose(t, "θ from simulated data", refit.Estimates[0].Estimate, fit.Estimates[0].Estimate, 0.01)
}

func TestEachTermsIntervalIsItsValueAtTheEndsOfThetas(t *testing.T) {
	for _, data := range []string{"[19, 3, 4, 1, 2, 0, 1]", "[1, 2, 2, 4, 7, 9]"} {
		fit := estimate(t, `"data": `+data)
		at := func(theta api.Number) *api.Result {
			return estimate(t, `"data": `+data+`, "parameters": {"theta": `+encoded(t, theta)+`}`)
		}
		low, high := at(fit.Estimates[0].Lower), at(fit.Estimates[0].Upper)
		for i, term := range fit.Estimates {
			one, other := low.Estimates[i].Estimate, high.Estimates[i].Estimate
			if term.Lower != min(one, other) || term.Upper != max(one, other) {
				t.Errorf("%+v, but the ends give %v and %v", term, one, other)
			}
		}
	}
}

func TestDoublingTimeHasNoIntervalWhenRMayBeOne(t *testing.T) {
	result := estimate(t, `"data": [5, 5, 5, 6, 5, 6], "history": 3`)
	doubling, rate := familytest.Term(t, result, "doubling_time"), familytest.Term(t, result, "growth_rate")
	if doubling.Lower.Defined() || doubling.Upper.Defined() || !(rate.Lower < 0 && rate.Upper > 0) || !strings.Contains(result.Summary, "cannot say") {
		t.Errorf("%+v, %+v: %s", doubling, rate, result.Summary)
	}
}

func TestThetaOneIsCriticalWithoutData(t *testing.T) {
	result := estimate(t, `"data": null, "serial_interval": null, "parameters": {"theta": 1, "serial_interval": {"mean": 6, "sd": 4}}`)
	if criticality, _ := result.Fit.Extra.Lookup("criticality"); criticality != "critical" || familytest.Term(t, result, "doubling_time").Estimate.Defined() {
		t.Errorf("got %s", encoded(t, result))
	}
}

func TestTheNumbersDoNotDependOnTheTablesAskedFor(t *testing.T) {
	for _, method := range []string{"mle", "clse", "perron", "conditioned-clse", "bayes"} {
		for _, data := range []string{"[20, 30, 28, 41, 60, 55, 80, 96, 70]", "[20, 30, 28, null, 60, 55, 80, null, 70]"} {
			options := `"window": 3, "phase_starts": [5], "horizon": 2, "missing": "expected", "dispersion": "estimated", "data": ` + data + `, "method": "` + method + `"`
			full := estimate(t, options+`, "plots": true`)
			for name, rows := range full.Tables {
				alone := estimate(t, options+`, "tables": ["`+name+`"]`)
				if encoded(t, []any{alone.Estimates, alone.Fit, alone.Tables}) != encoded(t, []any{full.Estimates, full.Fit, object{name: rows}}) {
					t.Errorf("%s on %s differs with only %s", method, data, name)
				}
			}
			if len(full.Tables) != 5 || len(full.Plots) != 2 {
				t.Errorf("%d tables and %d figures", len(full.Tables), len(full.Plots))
			}
		}
	}
}

func TestUncertaintyAndDispersionWidenTheForecast(t *testing.T) {
	const data = `"data": [200, 90, 310, 120, 280, 150], "horizon": 6`
	width := func(result *api.Result) float64 {
		return result.Tables["forecast"].Numbers("upper")[5] - result.Tables["forecast"].Numbers("lower")[5]
	}
	fitted := estimate(t, data)
	known := estimate(t, data+`, "parameters": `+encoded(t, fitted.Parameters))
	if dispersed := estimate(t, data+`, "dispersion": "estimated"`); !(1.1*width(known) < width(fitted) && 3*width(fitted) < width(dispersed)) {
		t.Errorf("widths %v, %v and %v", width(known), width(fitted), width(dispersed))
	}
}

func TestWarnings(t *testing.T) {
	const plainA = `"serial_interval": null, "a": [1], `
	for _, c := range []struct{ code, options string }{
		{api.WarnOverdispersed, `"data": [200, 90, 310, 120, 280, 150]`},
		{api.WarnOverdispersed, `"data": [200, 90, 310, 120, 280, 150, 320], "window": 3, "tables": []`},
		{api.WarnBoundary, `"data": [9, 0, 0, 0]`},
		{api.WarnBoundary, plainA + `"b": [0.9], "data": [100, 20, 5], "method": "clse"`},
		{api.WarnWeaklyIdentified, `"data": [3, 1, 0, 1]`},
		{api.WarnSmallSample, `"data": [30, 40], "dispersion": "estimated"`},
		{api.WarnSmallSample, `"data": [3, 1, 2, 2]`},
		{api.WarnNotIdentifiable, `"data": [3, 1, 0, 0, 0, 0, 0, 4, 9, 20], "window": 2`},
		{api.WarnPriorDominated, `"method": "bayes", "prior": {"mean": 1, "sd": 0.01}`},
		{warnUnlikely, `"data": [5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3], "serial_interval": {"mean": 2.6, "sd": 1.5}`},
		{warnEarly, `"window": 2, "serial_interval": {"mean": 4, "sd": 1}`},
		{warnFounders, `"data": [2, 3, 4, 3, 5, 2, 1, 1, 0]`},
		{warnFilled, `"data": [20, null, 30, 40], "missing": "expected"`},
		{warnStep, `"data": {"time": [0, 2, 4], "cases": [20, 30, 40]}`},
		{warnUnsuitable, plainA + `"data": [5, 3, 1, 0], "method": "conditioned-clse"`},
		{warnUnsuitable, `"data": [900, 300, 290, 260], "method": "perron"`},
		{api.WarnOptionIgnored, `"prior": {"mean": 2}`},
		{api.WarnOptionIgnored, `"draws": 500`},
		{api.WarnOptionIgnored, `"resamples": 500`},
		{api.WarnOptionIgnored, `"window": 3, "parameters": {"theta": 1}`},
		{warnForecast, `"horizon": 200, "draws": 200`},
		{api.WarnFewDraws, `"horizon": 1, "level": 0.9999`},
		{warnForecast, `"data": [0, 0, 0, 5], "horizon": 2`},
	} {
		if result := estimate(t, c.options); !familytest.Warned(result.Warnings, c.code) {
			t.Errorf("%s: no %s in %v", c.options, c.code, result.Warnings)
		}
	}
	if warnings := estimate(t, `"history": 3, "horizon": 3`).Warnings; len(warnings) > 0 {
		t.Errorf("sound data got %v", warnings)
	}
}

func TestRecommendedMethod(t *testing.T) {
	decay := `"serial_interval": null, "a": [0.01, 0.08], "b": [0.05, 0.05], "data": [5, 5` + strings.Repeat(", 1, 0", 15)
	for options, want := range map[string]any{
		`"level": 0.9`: "clse", decay + `]`: "conditioned-clse", decay + `, 0, 0]`: "clse", `"data": [0, 0, 0]`: nil,
	} {
		if got, _ := estimate(t, options).Fit.Extra.Lookup("recommended_method"); got != want {
			t.Errorf("%s: got %v, want %v", options, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for options, fragment := range map[string]string{
		`"data": null`:                                           "no data",
		`"data": [4]`:                                            "history",
		`"serial_interval": null`:                                "give serial_interval",
		`"a": [1]`:                                               "Remove one",
		`"b": [0.1]`:                                             "each of the 3 lags",
		`"serial_interval": null, "a": [0, 0]`:                   "no effect",
		`"serial_interval": {"mean": 3}`:                         "both mean and sd",
		`"serial_interval": {"mean": 1, "sd": 1}`:                "above 1",
		`"serial_interval": {"pmf": [0, 0.5, 0.4]}`:              "add up to 0.9",
		`"serial_interval": {"pmf": [0, 1], "mean": 2}`:          "pmf alone",
		`"b": [0.1, 0, 0], "method": "bayes"`:                    "b = 0",
		`"window": 8`:                                            "only 7 follow",
		`"window": 1, "dispersion": "estimated"`:                 "longer window",
		`"phase_starts": [9]`:                                    "outside",
		`"phase_starts": [5, 4]`:                                 "in order",
		`"tables": ["windows"]`:                                  "needs the option window",
		`"tables": ["phases"]`:                                   "phase_starts",
		`"tables": ["forecast"]`:                                 "horizon",
		`"parameters": {"theta": 1, "a": [1]}`:                   "one place",
		`"parameters": {"theta": 1}, "tables": ["estimators"]`:   "nothing is fitted",
		`"parameters": {"theta": 1}, "data": null, "horizon": 2`: "cases so far",
		`"parameters": {"theta": 1e300}`:                         "Check it",
		`"data": {"cases": [1, 2], "imported": [1, null]}`:       "missing",
		`"step": 2`:                                              "no time column",
	} {
		t.Run(options, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), New(), with(t, options))
			_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
		})
	}
	for _, options := range []string{`"horizon": 1001`, `"horizon": 100, "draws": 100000`, `"serial_interval": {"mean": 300, "sd": 900}`} {
		_, err := familytest.TryEstimate(t.Context(), New(), with(t, options))
		_ = familytest.Refusal(t, err, api.CodeTooMuchWork)
	}
}
