package stages_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/stages"
	"progeny/internal/numeric/random"
)

const header = "population,year,rosettes,vernalized,mature\n"

func TestFieldSurveysLoseOnlyWhatTheyMust(t *testing.T) {
	result := estimate(t, object{"parameters": bank, "data": header +
		"a,2001,30,10,2\n" +
		"a,2002,,9,3\n" + // drops one term
		"a,2003,25,12,\n" +
		"a,2004,20,10,1\n" + // follows an empty count of mature plants
		"b,2000,,,\n" + // before b's first year
		"b,2003,9,4,1\n" + // follows a skipped year
		"b,2001,3,1,4\n"}) // raised to 4, 4, 4
	logPoisson := func(k, mean float64) float64 {
		logFactorial, _ := math.Lgamma(k + 1)
		return k*math.Log(mean) - mean - logFactorial
	}
	near(t, "the likelihood", float64(result.Fit.LogLikelihood),
		logPoisson(30, 30)+logPoisson(25, 9.3+4.2*3+0.84*2)+logPoisson(4, 30), 1e-12)
	skipped, raised := warning(t, result, api.WarnRowsSkipped), warning(t, result, "stage_counts_raised")
	if result.Fit.N != 3 || !slices.Equal(skipped.Rows, []int{2, 3, 4, 5, 6}) || !slices.Equal(raised.Rows, []int{7}) {
		t.Errorf("n = %d, skipped %v, raised %v", result.Fit.N, skipped.Rows, raised.Rows)
	}
}

func TestALastRowMayHoldSeedsOnly(t *testing.T) {
	result := estimate(t, object{"data": "plot,year,old_seeds,new_seeds,seedlings,mature\n" +
		"a,1,100,0,20,1\na,2,50,16,,\nb,1,0,100,30,3\nb,2,25,36,,\n"})
	for term, want := range map[string]float64{
		"old_seed_survival": 0.5, "new_seed_burial": 0.25, "old_seed_germination": 0.2, "new_seed_germination": 0.3,
		"fecundity": 10, "immigration": 6, "rosette_to_mature": 0.08,
	} {
		near(t, term, value(t, result, term), want, 1e-12)
	}
	if familytest.Warned(result.Warnings, api.WarnRowsSkipped) || familytest.Term(t, result, "fecundity").StdError.Defined() {
		t.Errorf("%+v", result)
	}
}

func TestSeedsThatGiveMoreThanWereCountedAreReported(t *testing.T) {
	result := estimate(t, object{"data": "plot,year,old_seeds,new_seeds,rosettes,mature\na,1,5,5,8,1\na,2,4,9,3,0\n"})
	if rows := warning(t, result, "seeds_missed").Rows; !slices.Equal(rows, []int{1}) {
		t.Errorf("rows %v", rows)
	}
}

func TestDatesCountByCalendarYear(t *testing.T) {
	result := estimate(t, object{"data": header + "a,2019-10-30,9,5,2\na,2020-10-02,7,4,1\n"})
	if years := result.Tables["fitted"].Numbers("year"); !slices.Equal(years, []float64{2019, 2020}) {
		t.Errorf("years %v", years)
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	plants := header + "a,1,9,5,2\na,2,7,4,1\n"
	for fragment, request := range map[string]object{
		"There are no data":       {},
		"names no population":     {"data": plants + ",3,1,1,1\n"},
		"2.5 is not a year":       {"data": plants + "a,2.5,1,1,1\n"},
		"row 3":                   {"data": plants + "a,2,1,1,1\n"},
		"No count of rosettes":    {"data": header + "a,1,,1,1\na,3,5,1,1\n"},
		"both old_seeds":          {"data": plants, "method": "complete"},
		"expects no rosettes":     {"data": plants, "fixed": object{"initial_old_rosettes": 0, "initial_new_rosettes": 0}},
		"add up to at most 1":     {"data": plants, "fixed": object{"old_seed_survival": 0.6, "old_seed_germination": 0.5}},
		"only through immigrant_": {"data": plants, "fixed": object{"immigration": 3}},
		"must be above 0":         {"data": plants, "fixed": object{"new_seed_germination": 0}},
		"already fixes": {"data": plants,
			"fixed": object{"new_seed_germination": 0.5, "fecundity": 2, "rosettes_per_plant": 1}},
		"has no such term":          {"data": plants, "fixed": object{"fecundity_variance": 3}},
		"baseline cannot be fixed":  {"data": plants, "fixed": object{"baseline_0": 3}},
		"only as their product":     {"data": "plot,year,rosettes,mature\na,1,9,2\n", "fixed": object{"maturation": 0.5}},
		"the method is complete":    {"data": simulated(t, bank, 2, 2, true), "fixed": object{"bank_ratio": 0.2}},
		"parameters.immigration":    {"parameters": with(bank, object{"immigration": nil})},
		"cannot be given with":      {"parameters": with(bank, object{"bank_ratio": 0.2})},
		"must be at least fecundit": {"parameters": with(bank, object{"fecundity_variance": 3})},
		"times maturation":          {"parameters": with(bank, object{"rosette_to_mature": 0.9})},
		"Send data":                 {"parameters": bank, "tables": []string{"fitted"}},
	} {
		t.Run(fragment, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), stages.New(), request)
			_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
		})
	}
	_, err := familytest.TryEstimate(t.Context(), stages.New(), object{"data": plants + "a,20019,1,1,1\n"})
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork, "mistyped year")
}

// Tables of zeros, gaps and counts near 2^53 must give a refusal or a coherent answer.
func TestExtremeTablesGiveCoherentAnswers(t *testing.T) {
	pools := [][]string{{"0"}, {"0", "0", "0", "1"}, {"5"}, {"0", "1", "3", "40", ""},
		{"9007199254740992"}, {"0", "1", "1000000000", "9007199254740992"}}
	fixes := []object{{}, {}, {"old_seed_survival": 1}, {"old_seed_survival": 1e-300},
		{"rosette_to_mature": 0}, {"new_seed_germination": 1}, {"fecundity": 1e30}}
	for i := range 200 {
		stream := random.New(14, int64(i))
		pool, columns := pools[stream.IntN(len(pools))],
			[]string{"rosettes", "mature", "vernalized", "old_seeds", "new_seeds"}[:[]int{2, 3, 5}[stream.IntN(3)]]
		var data strings.Builder
		data.WriteString("population,year," + strings.Join(columns, ","))
		for population, years := stream.IntN(5), 1+stream.IntN(6); population >= 0; population-- {
			for year := range years {
				fmt.Fprintf(&data, "\np%d,%d", population, year)
				for range columns {
					data.WriteString("," + pool[stream.IntN(len(pool))])
				}
			}
		}
		request := object{
			"data": data.String(), "fixed": fixes[stream.IntN(len(fixes))], "constrained": stream.IntN(4) > 0,
			"covariance": []any{nil, "robust"}[stream.IntN(2)], "level": []float64{0.95, 0.95, 1e-9, 1 - 1e-12}[stream.IntN(4)], "plots": i%20 == 0,
		}
		result, err := familytest.TryEstimate(t.Context(), stages.New(), request)
		if err != nil {
			_ = familytest.Refusal(t, err, api.CodeInvalid)
			continue
		}
		if fault := incoherence(t, result); fault != "" {
			t.Errorf("case %d: %s\n%q %v", i, fault, request["data"], with(request, object{"data": nil}))
		}
	}
}

func incoherence(t *testing.T, result *api.Result) string {
	text, err := json.Marshal(result)
	if err != nil || strings.Contains(string(text), "NaN") ||
		strings.Contains(result.Summary, "unknown") || strings.Contains(string(text), "%!") {
		return fmt.Sprintf("%v: %s %v", err, result.Summary, result.Warnings)
	}
	for _, e := range result.Estimates {
		if slack := api.Number(1e-9 * math.Abs(float64(e.Estimate))); e.Lower > e.Estimate+slack ||
			e.Upper < e.Estimate-slack || e.StdError <= 0 {
			return fmt.Sprintf("%+v", e)
		}
	}
	if result.Parameters != nil {
		if _, err := familytest.TryEstimate(t.Context(), stages.New(), object{"parameters": result.Parameters}); err != nil {
			return err.Error()
		}
	}
	return ""
}

func TestColumnsAreGuessedOnlyOnEvidence(t *testing.T) {
	const rows = "\n1,1,9,2\n1,2,7,1\n2,1,4,1\n2,2,8,3\n"
	for _, names := range []string{"plot,year,total_seedlings,mature", "plot,year,plants,mature", "plot,year,seedlings,survivors"} {
		near(t, names, value(t, estimate(t, object{"data": names + rows}), "rosette_to_mature"), 0.25, 1e-12)
	}
	for fragment, data := range map[string]string{
		"for rosettes":     "plot,year,seeds,mature" + rows,
		"for mature":       "plot,year,rosettes,dead" + rows,
		"numbers the rows": "id,year,rosettes,mature\n1,1,9,2\n2,2,7,1\n3,1,4,1\n4,2,8,3\n",
	} {
		_, err := familytest.TryEstimate(t.Context(), stages.New(), object{"data": data})
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
}

func TestMisreadSurveysAreSerious(t *testing.T) {
	for code, data := range map[string]string{
		"stage_counts_raised": "plot,year,mature,rosettes\na,1,9,2\na,2,7,1\nb,1,4,1\nb,2,8,3\n",
		"seeds_missed":        "plot,year,old_seeds,new_seeds,rosettes,mature\na,1,5,5,8,1\na,2,4,9,3,0\n",
		"zeros_missing":       "plot,year,rosettes,mature\na,1,9,2\na,2,7,\nb,1,4,\nb,2,8,3\nc,1,2,1\nc,2,1,\n",
		"column_matters":      "plot,year,rosettes,late,all,mature\na,1,9,3,12,2\na,2,7,2,9,1\nb,1,4,4,8,1\nb,2,8,1,9,3\n",
	} {
		if found := warning(t, estimate(t, object{"data": data}), code); found.Severity != api.Serious {
			t.Errorf("%+v", found)
		}
	}
}
