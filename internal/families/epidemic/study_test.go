package epidemic

import (
	"math"
	"slices"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func simulation(theta, design, rest string) string {
	return `{"family": "epidemic", "parameters": {"theta": ` + theta + `, "a": [0.01, 0.08], "b": [0.05, 0.05]}, "design": {` + design + `}` + rest + `}`
}

func TestInitialCountsAreTheRowsUpToTimeZero(t *testing.T) {
	data := familytest.Simulate(t, New(), simulation("11", `"initial": [7, 8, 9], "steps": 2`, "")).Data
	if !slices.Equal(data.Numbers("time"), []float64{-2, -1, 0, 1, 2}) || !slices.Equal(data.Numbers("cases")[:3], []float64{7, 8, 9}) {
		t.Errorf("got %s", encoded(t, data))
	}
}

func TestImpossibleDesignsAreRefused(t *testing.T) {
	for design, fragment := range map[string]string{
		`"initial": [5, 0, 0], "steps": 3, "condition": "each-step"`:                                "over before it starts",
		`"initial": [5], "steps": 1000, "condition": "survival"`:                                    "in a billion",
		`"initial": [5], "steps": 3, "changes": [{"time": 4, "theta": 1}]`:                          "after the last step",
		`"initial": [5], "steps": 3, "changes": [{"time": 2, "theta": 1}, {"time": 2, "theta": 2}]`: "in order",
		`"initial": [5], "steps": 3, "variance_ratio": 0.5`:                                         "at least 1",
		`"initial": [5], "steps": 3, "changes": [{"time": 2, "theta": 1e300}]`:                      "2^53",
	} {
		_, err := familytest.TrySimulate(t.Context(), New(), simulation("5", design, ""))
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
}

const controlled = `"initial": [200, 200], "steps": 12, "changes": [{"time": 7, "theta": 8}]`

func TestAStudyFollowsTheTruthThroughChanges(t *testing.T) {
	nan := math.NaN()
	for options, want := range map[string]struct {
		theta float64
		curve []float64
	}{
		`{}`:                    {nan, nil},
		`{"phase_starts": [7]}`: {8, []float64{12, 8}},
		`{"phase_starts": [6]}`: {nan, []float64{12, nan}},
		`{"window": 5}`:         {8, []float64{12, 12, nan, nan, nan, nan, 8, 8}},
		`{"history": 8}`:        {8, nil},
	} {
		result := familytest.Study(t, New(), simulation("12", controlled, `, "replicates": 400, "estimate": `+options))
		summary, curves := result.Tables["summary"], result.Tables["curves"]
		truths := append([]float64{summary.Numbers("true")[0]}, curves.Numbers("true")...)
		coverages := append([]float64{summary.Numbers("coverage")[0]}, curves.Numbers("coverage")...)
		if encoded(t, numbers(truths)) != encoded(t, numbers(append([]float64{want.theta}, want.curve...))) {
			t.Fatalf("%s: the true values are %v", options, truths)
		}
		for i, coverage := range coverages {
			if !math.IsNaN(truths[i]) {
				checkClose(t, options, coverage, 0.95, 0.04)
			}
		}
	}
}

func numbers(values []float64) (list []api.Number) {
	for _, value := range values {
		list = append(list, api.Number(value))
	}
	return list
}

func TestTheOutlookIsJudgedAgainstEachReplicatesOwn(t *testing.T) {
	summary := familytest.Study(t, New(), simulation("8", `"initial": [100, 100], "steps": 8`, `, "replicates": 300`)).Tables["summary"]
	coverage := summary.Numbers("coverage")
	for _, name := range []string{"no_further_cases_probability", "remaining_cases"} {
		checkClose(t, name, coverage[slices.Index(summary.Texts("term"), name)], coverage[0], 1e-12)
	}
}

func TestAStudyThatCouldOnlyFailIsRefused(t *testing.T) {
	for options, fragment := range map[string]string{
		`{"window": 13}`: "estimate.window", `{"phase_starts": [40]}`: "estimate.phase_starts", `{"history": 14}`: "estimate.history",
		`{"horizon": 3}`: "estimate.horizon", `{"method": "bayes"}`: "estimate.method", `{"b": [0.1]}`: "estimate.serial_interval",
	} {
		_, err := familytest.TryStudy(t.Context(), New(), simulation("12", controlled, `, "estimate": `+options))
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
}
