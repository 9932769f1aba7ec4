package chains

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func simulation(design object, replicates int) object {
	return object{
		"family": description.Name, "design": design, "replicates": replicates,
		"parameters": object{"reproduction_number": 0.7, "dispersion_k": 0.4},
	}
}

func TestStudiesCoverInEveryLayout(t *testing.T) {
	for _, design := range []object{
		{"layout": "offspring", "introductions": 200},
		{"layout": "chains", "introductions": 200, "index_cases": 2, "min_size": 3, "max_size": 12},
		{"layout": "pairs", "introductions": 100, "serial_interval": object{"distribution": "normal", "mean": 4, "sd": 4}},
	} {
		summary := familytest.Study(t, New(), simulation(design, 60)).Tables["summary"]
		if !slices.Contains(summary.Texts("term"), inverseK) || !(floats.Min(summary.Numbers("coverage")) >= 0.85) {
			t.Errorf("%v: %v cover %v", design, summary.Texts("term"), summary.Numbers("coverage"))
		}
	}
}

func TestTheSummaryCountsTheCasesOfTheRows(t *testing.T) {
	for layout, cases := range map[string]func(*api.Table) float64{
		"offspring": func(rows *api.Table) float64 { return 50 + floats.Sum(rows.Numbers("offspring")) },
		"chains":    func(rows *api.Table) float64 { return floats.Sum(rows.Numbers("size")) },
		"pairs":     func(rows *api.Table) float64 { return float64(rows.Len()) },
	} {
		request := simulation(object{"layout": layout, "introductions": 50, "max_size": 15}, 1)
		want := cases(familytest.Simulate(t, New(), request).Data)
		request["output"] = "summary"
		means := familytest.Simulate(t, New(), request).Tables["summary"].Numbers("mean")
		if means[0] != 50 || means[len(means)-1] != want {
			t.Errorf("%s: got %v, want %v in the end", layout, means, want)
		}
	}
}

func TestNoOnsetIsDrawnAfterAsOf(t *testing.T) {
	design := object{"layout": "pairs", "introductions": 500, "as_of": 20, "serial_interval": object{"mean": 5, "sd": 2}}
	onsets := familytest.Simulate(t, New(), simulation(design, 1)).Data.Numbers("infectee_onset")
	if floats.Max(onsets) != 20 || slices.ContainsFunc(onsets, math.IsNaN) {
		t.Errorf("the last onset is %v", floats.Max(onsets))
	}
}
