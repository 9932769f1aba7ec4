package epidemic

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"progeny/api"
	"progeny/internal/families/familytest"
)

var allMethods = []string{"mle", "bayes", "clse", "perron", "conditioned-clse", "smooth"}

func date(day int) string {
	return time.Date(2024, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

func casesOf(result *api.Result) []float64 { return result.Tables["fitted"].Numbers("cases") }

func severityOf(result *api.Result, code string) api.Severity {
	for _, warning := range result.Warnings {
		if warning.Code == code {
			return warning.Severity
		}
	}
	return ""
}

func TestLineListsAreCounted(t *testing.T) {
	const list = `"data": "id,onset,imported\n1,2024-01-05,no\n2,2024-01-01,yes\n3,,no\n4,2024-01-02T14:30,no\n5,2024-01-05,\n6,2024-01-09,no"`
	for options, want := range map[string][]float64{
		``:                                  {0, 1, 0, 0, 2, 0, 0, 0, 1},
		`, "as_of": "2024-01-11"`:           {0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 0},
		`, "as_of": "2024-01-06"`:           {0, 1, 0, 0, 2, 0},
		`, "drop_last": 3`:                  {0, 1, 0, 0, 2, 0},
		`, "step": 4`:                       {0, 3, 1},
		`, "columns": {"imported": "none"}`: {1, 1, 0, 0, 2, 0, 0, 0, 1},
	} {
		result := estimate(t, list+options)
		if got := casesOf(result); !slices.Equal(got, want) || !familytest.Warned(result.Warnings, api.WarnRowsSkipped) {
			t.Errorf("%s: got %v, want %v; %v", options, got, want, result.Warnings)
		}
	}
	weeks := estimate(t, `"data": {"onset": ["2024-W01", "2024-W02", "2024-W02", "2024-W04"]}`)
	if got := casesOf(weeks); !slices.Equal(got, []float64{1, 2, 0, 1}) || weeks.Tables["fitted"].Cell(0, 0) != "2024-01-01" {
		t.Errorf("weeks of onset: got %v", got)
	}
}

func TestEveryGroupOfALineListEndsOnTheTablesLastDate(t *testing.T) {
	request := with(t, `"data": {"onset": [1, 2, 2, 1, 3, 6], "place": ["a", "a", "a", "b", "b", "b"]}, "by": ["place"]`)
	result := estimateGroups(t, []byte(encoded(t, request)))
	if got := casesOf(result.Groups[0].Result); !slices.Equal(got, []float64{1, 2, 0, 0, 0, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestCountsByOnsetAreNoLineList(t *testing.T) {
	for _, column := range []string{"cases", "n", "admissions"} {
		result := estimate(t, fmt.Sprintf(`"data": "onset,%s\n2024-01-01,4\n2024-01-02,9\n2024-01-03,7"`, column))
		if got := casesOf(result); !slices.Equal(got, []float64{4, 9, 7}) {
			t.Errorf("%s: got %v", column, got)
		}
	}
}

func TestTotalsAndCorrections(t *testing.T) {
	nan := math.NaN()
	for options, want := range map[string][]float64{
		`"data": [4, 10, 20, 26], "counts": "cumulative"`:                          {4, 6, 10, 6},
		`"data": [400, 410, 420, 426], "counts": "cumulative"`:                     {nan, 10, 10, 6},
		`"data": [4, 12, 9, 15], "counts": "cumulative"`:                           {3, 6, 0, 6},
		`"data": [4, 12, 9, 15], "counts": "cumulative", "corrections": "zero"`:    {4, 8, 0, 6},
		`"data": [4, 12, null, 20], "counts": "cumulative", "missing": "expected"`: {4, 8, nan, 8},
		`"data": [4, 12, null, 20], "counts": "cumulative", "missing": "zero"`:     {4, 8, 0, 8},
		`"data": [4, 8, -3, 6], "corrections": "spread"`:                           {3, 6, 0, 6},
		`"data": [4, 8, 6, -3, null], "drop_last": 2`:                              {4, 8, 6},
	} {
		if got := casesOf(estimate(t, options)); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %v, want %v", options, got, want)
		}
	}
}

// published returns weekly running totals of steady growth, with imports, a missing report, and a last week that is partly reported.
func published(reproduction float64) object {
	const weeks = 14
	daily, imported := []float64{0, 0, 0}, 300.0
	totals := object{}
	var dates []string
	var locals, imports []any
	local, foreign := 0.0, 0.0
	for day := range week * weeks {
		n, share := len(daily), min(1, float64(week*weeks-day)/4)
		cases := reproduction * (0.5*daily[n-1] + 0.3*daily[n-2] + 0.2*daily[n-3])
		daily, local, foreign = append(daily, cases+imported), local+cases*share, foreign+imported*share
		if day%week == week-1 {
			dates, locals, imports = append(dates, date(day)), append(locals, math.Round(local)), append(imports, foreign)
		}
	}
	locals[5], imports[5] = nil, nil
	totals["date"], totals["cases"], totals["imported"] = dates, locals, imports
	return totals
}

func TestTheOptionsCombineForEveryMethod(t *testing.T) {
	for _, reproduction := range []float64{0.7, 1.05} {
		for _, method := range allMethods {
			request := object{
				"data": published(reproduction), "counts": "cumulative", "missing": "accumulate", "method": method, "history": 2,
				"serial_interval": object{"pmf": []float64{0, 0.5, 0.3, 0.2}, "unit": "days"}, "horizon": 2, "quantiles": []float64{0.5, 0.975},
				"reporting_delay": object{"pmf": []float64{0.25, 0.25, 0.25, 0.25}, "unit": "days"}, "draws": 400, "resamples": 200, "plots": true,
			}
			result := familytest.Estimate(t, New(), request)
			if method == "perron" && reproduction < 1 {
				// Imports hold the counts level, so there is no growth phase for it to measure.
				if severityOf(result, warnUnsuitable) != api.Serious {
					t.Errorf("perron is not doubted: %s", result.Summary)
				}
			} else {
				checkClose(t, method, familytest.Term(t, result, "theta").Estimate, api.Number(reproduction), 0.02)
			}
			forecast, quantiles := result.Tables["forecast"], result.Tables["forecast_quantiles"].Numbers("value")
			if quantiles[2] != forecast.Numbers("median")[1] || quantiles[3] != forecast.Numbers("upper")[1] || result.Tables["nowcast"].Len() != 1 {
				t.Errorf("%s: quantiles %v beside %s", method, quantiles, encoded(t, result.Tables))
			}
			request["parameters"] = result.Parameters
			given := familytest.Estimate(t, New(), request)
			checkClose(t, method+" as given", familytest.Term(t, given, "growth_rate").Estimate, familytest.Term(t, result, "growth_rate").Estimate, 1e-9)
		}
	}
}

func TestParametersMayGoBesideASerialIntervalInDays(t *testing.T) {
	for _, mean := range []float64{3, 12} {
		request := with(t, timed("date", "2024-01-01 2024-01-08 2024-01-15", fmt.Sprintf(`, "serial_interval": {"mean": %g, "sd": 2, "unit": "days"}`, mean)))
		fit := familytest.Estimate(t, New(), request)
		request["parameters"] = fit.Parameters
		checkClose(t, "log-likelihood", familytest.Estimate(t, New(), request).Fit.LogLikelihood, fit.Fit.LogLikelihood, 1e-12)
	}
}

func TestALearntDelaysErrorWidensTheInterval(t *testing.T) {
	drawn := familytest.Simulate(t, New(), `{"family": "epidemic", "parameters": {"theta": 1.5, "a": [0.5, 0.3, 0.2]},
		"design": {"initial": [9, 9, 9], "steps": 12, "line_list": true, "reporting_delay": {"pmf": [0.1, 0.2, 0.3, 0.4]}}}`)
	width := func(options object) api.Number {
		request := object{"data": drawn.Data, "serial_interval": shortSerial, "window": 3, "as_of": 12}
		maps.Copy(request, options)
		theta := familytest.Term(t, familytest.Estimate(t, New(), request), "theta")
		return (theta.Upper - theta.Lower) / theta.Estimate
	}
	if learnt, known := width(nil), width(object{"reporting_delay": object{"pmf": []float64{0.1, 0.2, 0.3, 0.4}}}); !(learnt > 1.02*known) {
		t.Errorf("widths %v and %v", learnt, known)
	}
}

func TestTheSummaryGivesNoVerdictOnDoubtfulTails(t *testing.T) {
	const level = `"history": 3, "data": [50, 52, 47, 55, 49, 51, 46, 53, 50, 48, 54, 50, 47, 52`
	const wave = `"history": 3, "data": [20, 24, 29, 35, 42, 50, 60, 72, 86, 104, 124, 149, 179, 215, 258, 230, 205, 180, 160, 140, 125, 110]`
	for _, c := range []struct {
		options, code string
		severity      api.Severity
	}{
		{level + `, 0, 0]`, warnTail, api.Serious},
		{level + strings.Repeat(", 0", 90) + `, 1]`, warnTail, api.Serious},
		{level + `, 30, 12, 3], "method": "smooth"`, warnTail, api.Serious},
		{level + `, 30, 12, 3], "reporting_delay": {"pmf": [0.05, 0.2, 0.35, 0.4]}`, warnTail, ""},
		{level + `, 0, 0, 150, 50, 49, 53, 48, 0, 0, 155, 51], "window": 7`, warnTail, api.Serious},
		{level + `, null, null, 150, 50], "missing": "accumulate"`, warnTail, ""},
		{wave, warnNotConstant, api.Serious},
		{wave + `, "window": 7`, warnNotConstant, ""},
		{wave + `, "phase_starts": [16]`, warnNotConstant, ""},
		{`"data": {"total_cases": [3, 9, 14, 22, 25]}`, warnCumulative, api.Serious},
		{`"data": {"total_cases": [3, 9, 14, 22, 25]}, "counts": "new"`, warnCumulative, ""},
		{timed("week", "1 2 3", `, "serial_interval": {"pmf": [0, 0.2, 0.4, 0.4]}`), warnUnit, api.Serious},
		{timed("week", "1 2 3", `, "reporting_delay": {"mean": 5, "sd": 4}`), warnUnit, api.Serious},
	} {
		result := estimate(t, c.options)
		verdict := strings.Contains(result.Summary, "growing") || strings.Contains(result.Summary, "shrinking")
		if got := severityOf(result, c.code); got != c.severity || (got == api.Serious && verdict) {
			t.Errorf("%s: %s is %q: %s", c.options, c.code, got, result.Summary)
		}
	}
	if result := estimate(t, level+`, null, null], "missing": "expected", "window": 2`); !strings.Contains(result.Summary, "counts are missing") {
		t.Errorf("got %s", result.Summary)
	}
}

func TestWeekdaysAreNamedFromTheDates(t *testing.T) {
	var dates []string
	var cases []float64
	for day := 3; day < 60; day++ {
		dates, cases = append(dates, date(day)), append(cases, []float64{1100, 1100, 1100, 1100, 1100, 1000, 500}[day%week])
	}
	rows := familytest.Estimate(t, New(), object{"data": object{"date": dates, "cases": cases}, "serial_interval": shortSerial, "method": "smooth"}).Tables["weekdays"]
	if rows.Cell(6, 0) != "Sunday" {
		t.Errorf("got %s", encoded(t, rows))
	}
	checkClose(t, "Sunday", rows.Numbers("effect")[6], 0.5, 0.03)
}

func TestSurveillanceRefusals(t *testing.T) {
	for options, fragment := range map[string]string{
		`"data": [4, -1, 3]`:                                                 "corrections",
		`"data": [4, -5, 3], "corrections": "spread"`:                        "more cases than",
		`"data": [4, 1.5, -1], "corrections": "spread"`:                      "whole number",
		`"data": [4, 3, 9], "counts": "cumulative", "corrections": "refuse"`: "falls by 1",
		`"data": [9, 3, 9, 2, 8, 1, 7], "counts": "cumulative"`:              "running totals do not",
		`"drop_last": 8`:                                                         "leave none",
		`"as_of": 3`:                                                             "drop_last",
		`"reporting_delay": {"mean": 2}`:                                         "both mean and sd",
		`"reporting_delay": {"pmf": [0.2, 0.7, 1]}`:                              "share so far",
		`"reporting_delay": {"pmf": [0, 1]}`:                                     "as_of",
		`"serial_interval": {"pmf": [0, 1], "mean_std_error": 1}`:                "not with pmf",
		`"serial_interval": {"mean": 4, "sd": 2, "mean_std_error": 3}`:           "over half",
		`"horizon": 1, "quantiles": [0.5, 0.5]`:                                  "twice",
		`"tables": ["trend"]`:                                                    "method smooth",
		`"tables": ["nowcast"]`:                                                  "reporting_delay",
		`"tables": ["weekdays"], "method": "smooth"`:                             "daily counts",
		`"data": {"onset": [1, 1, 2]}, "counts": "cumulative"`:                   "line list",
		`"data": {"onset": [1, 1, 2]}, "as_of": 0`:                               "No case was known",
		`"data": {"onset": [1, 1, 2]}, "step": 1.5`:                              "whole number",
		`"data": {"onset": [1, 1], "reported": ["2024-01-01", "2024-01-02"]}`:    "one way",
		`"data": {"onset": ["2024-01-01", "2024-01-01"], "cases": [3, 4]}`:       "repeated",
		`"data": {"onset": [1, 1, 2], "reported": [1, 2, 2], "n": [3, null, 4]}`: "missing",
	} {
		t.Run(options, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), New(), with(t, options))
			_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
		})
	}
	_, err := familytest.TryEstimate(t.Context(), New(), with(t, `"data": {"onset": ["1024-01-01", "2024-01-01", "2024-01-01"]}`))
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork, "first and the last")
}

func TestSimulatedRecords(t *testing.T) {
	draw := func(design string) *api.Table {
		return familytest.Simulate(t, New(), `{"family": "epidemic", "parameters": {"theta": 1, "a": [1]},
			"design": {"initial": [100000000, 100000000], "steps": 8, `+design+`}}`).Data
	}
	for design, want := range map[string][]float64{
		`"weekdays": [2, 1, 1, 1, 1, 0.5, 0.5]`:                            {0.5, 0.5, 2, 1, 1, 1, 1, 0.5, 0.5, 2},
		`"aggregate": 2, "reporting_delay": {"pmf": [0.2, 0.3, 0.3, 0.2]}`: {2, 2, 2, 1.8, 0.7},
		`"changes": [{"time": 4, "theta": 0.6, "gradual": true}]`:          {1, 1, 0.9, 0.72, 0.504, 0.3024},
	} {
		for i, got := range draw(design).Numbers("cases")[:len(want)] {
			checkClose(t, design, got, want[i]*1e8, 0.002)
		}
	}
}

func TestAStudyFollowsTheTrendAndTheNowcast(t *testing.T) {
	result := familytest.Study(t, New(), `{"family": "epidemic", "parameters": {"theta": 1.1, "serial_interval": {"mean": 3, "sd": 1.5}},
		"design": {"initial": [40, 40, 40, 40], "steps": 25, "reporting_delay": {"pmf": [0.3, 0.4, 0.3]}, "line_list": true, "dispersion_k": 50},
		"estimate": {"method": "smooth"}, "replicates": 30}`)
	curves, points := result.Tables["curves"], map[string]int{}
	for row, coverage := range curves.Numbers("coverage") {
		points[fmt.Sprint(curves.Cell(row, 0))]++
		if !(coverage >= 0.8) {
			t.Errorf("%v at %v is covered in %v", curves.Cell(row, 0), curves.Cell(row, 1), coverage)
		}
	}
	if points["trend"] != 25 || points["nowcast"] != 2 {
		t.Errorf("got %v", points)
	}
}
