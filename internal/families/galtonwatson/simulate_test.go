package galtonwatson

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/familytest"
)

var simulated = map[string]struct{ dists, column string }{
	"life table": {`{"from": "a", "to": "b", "probabilities": [0.4, 0.6]}, {"from": "b", "to": "a", "poisson_mean": 0.8},
		{"from": "b", "to": "b", "probabilities": [0.5, 0.5]}`, "from"},
	"two laws of a pair": {`{"from": "a", "to": "a", "probabilities": [0.6, 0.4]}, {"from": "a", "to": "a", "probabilities": [0.7, 0.1, 0.2]},
		{"from": "b", "to": "a", "probabilities": [0.5, 0.5]}`, "component"},
	"census": {`{"from": "a", "outcomes": [{"probability": 0.5}, {"probability": 0.2, "offspring": {"a": 1}}, {"probability": 0.3, "offspring": {"b": 1}}]},
		{"from": "b", "to": "b", "probabilities": [0.3, 0.7]}, {"from": "b", "to": "a", "poisson_mean": 0.7}`, "stage"},
	"joint": {`{"from": "a", "to": "b", "probabilities": [0.4, 0.6]},
		{"from": "b", "outcomes": [{"probability": 0.5}, {"probability": 0.5, "offspring": {"a": 2, "b": 1}, "fate": "b"}]}`, "stage"},
	"no census": {`{"from": "a", "outcomes": [{"probability": 0.7}, {"probability": 0.3, "offspring": {"a": 2, "b": 2}}]},
		{"from": "b", "to": "a", "probabilities": [0.5, 0.5]}`, "from"},
}

func TestSimulatedRowsAreReadAsTheyAre(t *testing.T) {
	for name, test := range simulated {
		t.Run(name, func(t *testing.T) {
			model := parse(t, "{"+given(test.dists)+"}")
			body := with(model, parse(t, `{"family": "galton-watson", "design": {"population": {"a": 400000, "b": 300000}, "steps": 3}}`))
			data := familytest.Simulate(t, New(), body).Data
			if !slices.Contains(data.Names(), test.column) {
				t.Fatalf("columns %v", data.Names())
			}
			fit, truth := estimate(t, object{"data": data, "draws": 200}), estimate(t, with(model, object{"data": data, "draws": 100}))
			near(t, "growth", value(t, fit, termGrowth), value(t, truth, termGrowth), 0.004)
			if !truth.Fit.LogLikelihood.Defined() || familytest.Warned(fit.Warnings, warnUnbalanced) {
				t.Errorf("log-likelihood %v, warnings %v", truth.Fit.LogLikelihood, fit.Warnings)
			}
			path := familytest.Simulate(t, New(), with(body, object{"output": "summary"})).Tables["summary"].Numbers("mean")
			near(t, "the end of the same path", path[len(path)-1], floats.Sum(fit.Tables["population"].Numbers("count")), 0)
		})
	}
}

func TestStudiesCover(t *testing.T) {
	for name, test := range simulated {
		t.Run(name, func(t *testing.T) {
			result := familytest.Study(t, New(), `{"family": "galton-watson", `+given(test.dists)+`, "replicates": 60,
				"design": {"population": {"a": 200, "b": 200}, "steps": 3}, "estimate": {"draws": 200, "horizon": 20}}`)
			summary := result.Tables["summary"]
			if summary.Numbers("failed")[0] > 0 || !(summary.Numbers("coverage")[0] > 0.8) {
				t.Errorf("%s %v", result.Summary, result.Warnings)
			}
		})
	}
}

func TestStudyFollowsEachReplicatesFuture(t *testing.T) {
	body := with(example(t, "study"), parse(t, `{"replicates": 300, "level": 0.9, "estimate": {"draws": 100, "tables": ["survival"]}}`))
	summary := familytest.Study(t, New(), body).Tables["summary"]
	coverage := func(term string) float64 {
		return summary.Numbers("coverage")[slices.Index(summary.Texts("term"), term)]
	}
	near(t, "coverage of the time", coverage(termTime), 0.93, 0.05)
	if coverage(termBoundedTime) < coverage(termTime) {
		t.Error("the bounds cover less often than the exact interval")
	}
}

func TestSimulateRefusals(t *testing.T) {
	run := func(mean, population string) error {
		_, err := familytest.TrySimulate(t.Context(), New(), `{"family": "galton-watson", `+given(`{"from": "a", "to": "a", "poisson_mean": `+mean+`}`)+
			`, "design": {"steps": 100, "population": `+population+`}}`)
		return err
	}
	_ = familytest.Refusal(t, run("50", `{"a": 10}`), api.CodeInvalid, "2^53")
	_ = familytest.Refusal(t, run("1", `{"a": 0}`), api.CodeInvalid, "nobody")
	_ = familytest.Refusal(t, run("1e15", `{"a": 1}`), api.CodeTooMuchWork, "Poisson")
}
