package chains

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/familytest"
)

type object = map[string]any

const header = "infector,infectee\n"

func repeat(value float64, n int) []float64 { return slices.Repeat([]float64{value}, n) }

// dated returns separate pairs with these lags, a month apart.
func dated(lags ...float64) object {
	var infectors, infectees, starts, ends []float64
	for i, lag := range lags {
		n := float64(i)
		infectors, infectees = append(infectors, 2*n+1), append(infectees, 2*n+2)
		starts, ends = append(starts, 30*n), append(ends, 30*n+lag)
	}
	return object{"infector": infectors, "infectee": infectees, "infector_onset": starts, "infectee_onset": ends}
}

func estimates(t *testing.T, request object) string {
	t.Helper()
	text, err := json.Marshal(familytest.Estimate(t, New(), request).Estimates)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestOneOutbreakWrittenInManyWays(t *testing.T) {
	want := estimates(t, object{"data": []int{4, 1, 0, 0, 0, 0, 0, 0}})
	const pairs = "A,B\nA,C\nA,D\nA,E\nB,F\n"
	for name, request := range map[string]object{
		"a tally":        {"data": "secondary_cases,n\n0,6\n1,1\n2,0\n4,1\n"},
		"as printed":     {"data": "Number of secondary cases,No. of cases\n0,6\n1,1\n4,1\n"},
		"zeros apart":    {"data": []int{4, 1}, "unlinked_cases": 6},
		"pairs":          {"data": header + pairs, "unlinked_cases": 2},
		"lone rows":      {"data": header + pairs + ",G\nUnknown,H\n,A\n"},
		"a repeat":       {"data": header + pairs + "A,B\nG,\n", "unlinked_cases": 1},
		"a line list":    {"data": "case_id,age,infected_by\n6,40,2\n1,3,\n2,7,1\n3,9,1\n4,1,1\n5,30,1\n7,2,NA\n8,8,imported\n"},
		"as epicontacts": {"data": "from,to\n" + pairs, "unlinked_cases": 2},
	} {
		if got := estimates(t, request); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestOnsetsComeFromAnyRow(t *testing.T) {
	want := estimates(t, object{"data": "infector,infectee,infector_onset,infectee_onset\nA,B,1,5\nA,C,1,9\nB,D,5,7\nB,E,5,11\n"})
	got := estimates(t, object{"data": "id,infector,onset\nB,A,2024-03-03\nA,,2024-02-28\nC,A,2024-03-07\nD,B,2024-03-05\nE,B,2024-03-09\n"})
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPairsWithoutLoneCasesEstimateRAsTheirSizesDo(t *testing.T) {
	fit := func(data any) api.Estimate {
		request := object{"data": data, "min_size": 2, "distribution": "poisson"}
		return familytest.Term(t, familytest.Estimate(t, New(), request), "reproduction_number")
	}
	pairs, sizes := fit(header+"A,B\nA,C\nD,E\nE,F\nF,G\nH,I\n"), fit(object{"size": []int{3, 4, 2}})
	if math.Abs(float64(pairs.Estimate-sizes.Estimate))+math.Abs(float64(pairs.Upper-sizes.Upper)) > 1e-6 {
		t.Errorf("pairs give %+v, and sizes %+v", pairs, sizes)
	}
}

func TestNoTransmissionHasAnUpperBound(t *testing.T) {
	for _, data := range []any{repeat(0, 40), object{"size": repeat(1, 40)}} {
		for distribution, upper := range map[string]float64{"poisson": 1.920729 / 40, "negative-binomial": 0.1 * math.Expm1(1.920729/4)} {
			result := familytest.Estimate(t, New(), object{"data": data, "distribution": distribution})
			r := familytest.Term(t, result, "reproduction_number")
			if r.Estimate != 0 || r.Lower != 0 || math.Abs(float64(r.Upper)-upper) > 1e-6 || result.Fit.LogLikelihood != 0 {
				t.Errorf("%s: got %+v", distribution, r)
			}
		}
	}
}

func TestTablesAddUp(t *testing.T) {
	result := familytest.Estimate(t, New(), object{"data": "size,count,ongoing\n1,50,no\n2,9,no\n3,2,yes\n7,3,no\n900,1,no\n"})
	fitted, sizes := result.Tables["fitted"], result.Tables["chain_sizes"]
	for _, column := range []string{"observed", "expected"} {
		if math.Abs(floats.Sum(fitted.Numbers(column))-65) > 1e-9 || floats.Min(fitted.Numbers(column)) < 0 {
			t.Errorf("%s is %v", column, fitted.Numbers(column))
		}
	}
	if sum := floats.Sum(sizes.Numbers("probability")[:99]) + sizes.Numbers("at_least")[99]; math.Abs(sum-1) > 1e-12 {
		t.Errorf("the sizes add up to %v", sum)
	}
	below := float64(result.Fit.LogLikelihood) - floats.Max(result.Tables["profile"].Numbers("log_likelihood"))
	if below < -1e-9 || below > 0.1 {
		t.Errorf("the profile peaks %v below the fit", below)
	}
}

func TestWarnings(t *testing.T) {
	growing := object{"infector": []int{1, 1, 1, 1, 1, 1}, "infectee": []int{2, 3, 4, 5, 6, 7},
		"infector_onset": repeat(0, 6), "infectee_onset": []int{3, 4, 4, 5, 5, 6}}
	for i, c := range []struct {
		request  object
		code     string
		severity api.Severity
	}{
		{object{"data": []int{1, 2, 5}}, warnNoZeros, api.Serious},
		{object{"data": []int{1, 2, 5}, "unlinked_cases": 0}, warnNoZeros, ""},
		{object{"data": object{"size": repeat(2, 20)}}, warnNoZeros, api.Serious},
		{object{"data": object{"size": repeat(2, 20)}, "min_size": 2}, warnNoZeros, ""},
		{object{"data": header + "A,B\n"}, warnUnlinked, api.Caution},
		{object{"data": header + "A,B\n,C\n"}, warnUnlinked, api.Note},
		{object{"data": header + "0,1\n0,2\n"}, warnCodedSource, api.Serious},
		{object{"data": header + ",0\n0,1\n0,2\n"}, warnCodedSource, ""},
		{object{"data": header + "Wuhan,1\nWuhan,2\n2,3\n"}, warnCodedSource, api.Serious},
		{object{"data": header + ",001\n1,002\n"}, warnCodedSource, api.Serious},
		{object{"data": header + ",1\n1,3\n2,5\n"}, warnUnlisted, api.Serious},
		{object{"data": header + ",1\n2,3\n4,5\n"}, warnUnlisted, ""},
		{object{"data": "from,to,infected\nA,B,1\nA,C,0\n"}, "column_matters", api.Serious},
		{object{"data": "from,to,pcr_result\nA,B,positive\nA,C,negative\n"}, "column_matters", api.Serious},
		{object{"data": "from,to,hiv_status,outcome\nA,B,positive,died\nA,C,negative,recovered\n"}, "column_matters", ""},
		{object{"data": "household,id,infector\na,1,\na,2,1\nb,1,\nb,2,1\n"}, "column_matters", api.Serious},
		{object{"data": "household,id,infector\na,1,\na,2,1\nb,3,\nb,4,3\n"}, "column_matters", ""},
		{object{"data": "id,cluster,cluster_size\n1,a,2\n2,a,2\n3,b,1\n"}, "column_matters", api.Serious},
		{object{"data": "cluster,cluster_type,setting,size\na,work,closed,2\nb,work,open,1\n"}, "column_matters", ""},
		{object{"data": "cluster,secondary_cases\na,0\nb,7\nc,0\n"}, "column_matters", api.Serious},
		{object{"data": "cluster,secondary_cases\na,0\nb,1\nb,0\n"}, "column_matters", ""},
		{object{"data": "size,secondary_cases\n1,0\n8,7\n1,0\n"}, "column_matters", api.Serious},
		{object{"data": "offspring,ongoing\n0,yes\n2,no\n0,no\n"}, "column_matters", api.Serious},
		{object{"data": "size,statut\n1,clos\n9,en cours\n"}, "column_matters", api.Serious},
		{object{"data": "size,importations\n1,1\n9,3\n1,1\n"}, api.WarnColumnIgnored, api.Serious},
		{object{"data": dated(-3, -4, -5, -4, -6, -5)}, warnOutlying, api.Serious},
		{object{"data": "infector,infectee,infector_onset,infectee_onset\nA,B,1,5\nA,C,2,9\n"}, warnOnsets, api.Caution},
		{object{"data": dated(3, 4, 5, 4, 6, 5, 369)}, warnOutlying, api.Serious},
		{object{"data": growing, "as_of": 6}, warnRecent, api.Serious},
		{object{"data": growing, "as_of": 30}, warnRecent, ""},
		{object{"data": "size,ongoing\n5,yes\n9,yes\n"}, api.WarnNotIdentifiable, api.Caution},
		{object{"data": "size,status\n1,closed\n9,ongoing\n"}, "column_matters", api.Serious},
		{object{"data": append(repeat(0, 60), 1, 9, 20), "distribution": "poisson"}, api.WarnOverdispersed, api.Caution},
		{object{"data": "offspring,count,year\n0,9,1\n1,3,1\n0,4,2\n"}, "column_matters", api.Serious},
		{object{"data": "offspring,exit\n0,1.5\n3,7\n"}, "column_matters", api.Serious},
		{object{"data": "offspring,infector_name\n0,a\n1,a\n0,b\n"}, "column_matters", ""},
		{object{"data": "offspring,tag\n0,a\n1,a\n0,b\n"}, "column_matters", api.Serious},
		{object{"data": []int{0, 1}, "as_of": 3}, api.WarnOptionIgnored, api.Note},
		{object{"data": []int{0, 1}, "parameters": object{"reproduction_number": 0}}, api.WarnImpossibleData, api.Serious},
	} {
		var got api.Severity
		for _, warning := range familytest.Estimate(t, New(), c.request).Warnings {
			if warning.Code == c.code {
				got = warning.Severity
			}
		}
		if got != c.severity {
			t.Errorf("case %d: %s is %q, not %q", i, c.code, got, c.severity)
		}
	}
}

func TestRefusalsNameTheRows(t *testing.T) {
	for _, c := range []struct {
		request object
		words   string
		rows    []int
	}{
		{object{"data": header + "A,B\nA,D\nC,B\n"}, "two infectors", []int{1, 3}},
		{object{"data": header + ",A\n,B\nA or B,C\n"}, "more than one case", []int{3}},
		{object{"data": header + "1,2\n2,3; 4\n"}, "Give each a row", []int{2}},
		{object{"data": "offspring,proportion\n0,0.6\n1,0.2\n2,0.15\n5,0.05\n"}, "how often", []int{0}},
		{object{"data": "id,infector,onset\n1,,2020-W10\n2,1,2020-W11\n"}, "in weeks", []int{0}},
		{object{"data": "id,infector,onset\n1,,2020-01\n2,1,2020-02\n3,2,2020-03\n4,3,2020-04\n5,4,2020-05\n"}, "in months", []int{0}},
		{object{"data": header + "C,D\nA,B\nB,C\nC,A\n"}, "cycle", []int{2, 3, 4}},
		{object{"data": header + "A,B\nC,C\n"}, "cycle", []int{2}},
		{object{"data": header + "A,B\nC,D\nD,E\n", "min_size": 3}, "min_size", []int{1}},
		{object{"data": "size,index_cases\n3,1\n1,2\n"}, "index cases", []int{2}},
		{object{"data": "size\n2\n1\n", "min_size": 2}, "min_size", []int{2}},
		{object{"data": "size,ongoing\n2,\n1,no\n"}, "missing", []int{1}},
		{object{"data": dated(4, -1, 5), "serial_interval_distribution": "gamma"}, `"normal"`, []int{2}},
		{object{"data": dated(4, 1, 5), "as_of": 64}, "after as_of", []int{3}},
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), c.request)
		var rows []int
		for _, fault := range familytest.Refusal(t, err, api.CodeInvalid, c.words).Faults {
			rows = append(rows, fault.Row)
		}
		if slices.Sort(rows); !slices.Equal(rows, c.rows) {
			t.Errorf("%s: got the rows %v, want %v", c.words, rows, c.rows)
		}
	}
}

func TestNegativeIntervalsAreFittedAsNormal(t *testing.T) {
	result := familytest.Estimate(t, New(), object{"data": dated(-3, 0, 2, 4, 6, 8, 11)})
	form, _ := result.Fit.Extra.Lookup("serial_interval_distribution")
	mean, sd := familytest.Term(t, result, "serial_interval_mean"), familytest.Term(t, result, "serial_interval_sd")
	// Each of the two days adds a twelfth to the variance of the lags.
	if form != "normal" || math.Abs(float64(mean.Estimate)-4) > 1e-5 || math.Abs(float64(sd.Estimate)-math.Sqrt(138.0/7-1.0/6)) > 1e-3 {
		t.Errorf("got %v, %+v and %+v", form, mean, sd)
	}
}
