package mbt

import (
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
)

func TestAClosedTailLeavesTheOptimumInFit(t *testing.T) {
	lives := slices.Concat(
		slices.Repeat([][]int{{0, -1}}, 17), slices.Repeat([][]int{{1, -1}}, 9), slices.Repeat([][]int{{0, 0, -1}, {1, 0, -1}}, 3),
		[][]int{{0, 0, 0, -1}, {0, 0, 1, -1}, {0, 1, -1}, {0, 1, -1}, {0, 1, 1, -1}, {1, 0, 1, 1, -1}, {1, 1, -1}, {1, 1, 1, -1}},
		[][]int{{1, 1, 1, 0, 1, 0, 1, 1, 0}},
	)
	for method, name := range map[string]string{"likelihood": "log_likelihood", "rates": "weighted_squares"} {
		figure := func(result *api.Result) api.Number {
			if squares, found := result.Fit.Extra.Lookup(name); found {
				return api.Number(squares.(float64))
			}
			return result.Fit.LogLikelihood
		}
		fit := familytest.Estimate(t, New(), object{"life_vectors": lives, "method": method, "phases": 2})
		again := familytest.Estimate(t, New(), object{"life_vectors": lives, "method": method, "parameters": fit.Parameters})
		near(t, name, figure(fit), api.Number(fit.Tables["selection"].Numbers(name)[0]))
		mended, found := fit.Fit.Extra.Lookup(name + "_at_parameters")
		if !found || figure(fit) == figure(again) {
			t.Fatalf("%s: the tail was not closed: %s", method, encoded(t, fit.Fit))
		}
		near(t, name+" at the parameters", api.Number(mended.(float64)), figure(again))
	}
}

func TestTheSummaryOfAPoorFitGivesTheDatasOwnFigures(t *testing.T) {
	result := familytest.Estimate(t, New(), `{"data": "age,mortality,fertility\n0,0,0\n1,0,5\n2,1,0", "phases": 1}`)
	if !strings.Contains(result.Summary, "a life of 2.5 and 5 offspring") {
		t.Error(result.Summary)
	}
}

func TestTheOutlookDoesNotContradictItself(t *testing.T) {
	r := &measured{job: &job{estimator: &estimator{request: family.Request{EstimateRequest: &api.EstimateRequest{}}}}}
	r.values = mbtfit.Values{{}, {Value: 2.2, Lower: 0.9, Upper: 5}, {Lower: 0.002}, {Value: 0.7, Lower: 0.6, Upper: 0.9}}
	report := r.request.NewReport("")
	for i, term := range r.values.Terms(inference.Delta) {
		report.AddTerm(termNames[i], term)
	}
	if outlook := r.outlook(report); !strings.Contains(outlook, "probably grows") || strings.Contains(outlook, "90%") {
		t.Error(outlook)
	}
}
