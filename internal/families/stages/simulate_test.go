package stages_test

import (
	"slices"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/stages"
)

func TestASummaryOfOneReplicateTotalsItsRows(t *testing.T) {
	request := simulation(bank, 7, 4, true)
	rows := familytest.Simulate(t, stages.New(), request).Data
	summary := familytest.Simulate(t, stages.New(), with(request, object{"output": "summary"})).Tables["summary"]
	if summary.Len() != 4*5 {
		t.Fatalf("%d rows", summary.Len())
	}
	for i, series := range summary.Texts("series") {
		total := 0.0
		for row, year := range rows.Numbers("year") {
			if year == summary.Numbers("time")[i] {
				total += rows.Numbers(series)[row]
			}
		}
		near(t, series, summary.Numbers("mean")[i], total, 0)
	}
}

func TestCountingSeedsLeavesThePlantsAsTheyWere(t *testing.T) {
	if !slices.Equal(simulated(t, bank, 5, 4, true).Numbers("mature"), simulated(t, bank, 5, 4, false).Numbers("mature")) {
		t.Error("the plants differ")
	}
}

func TestImpossibleSimulationsAreRefused(t *testing.T) {
	hidden := estimate(t, object{"data": simulated(t, bank, 100, 5, false)}).Parameters
	_, err := familytest.TrySimulate(t.Context(), stages.New(), simulation(hidden, 5, 4, true))
	_ = familytest.Refusal(t, err, api.CodeInvalid, "design.seeds_observed")
	_, err = familytest.TrySimulate(t.Context(), stages.New(), simulation(with(bank, object{"fecundity": 1e9}), 5, 9, false))
	_ = familytest.Refusal(t, err, api.CodeInvalid, "2^53")
	_, err = familytest.TryStudy(t.Context(), stages.New(),
		with(simulation(bank, 5, 4, false), object{"estimate": object{"method": "complete"}}))
	_ = familytest.Refusal(t, err, api.CodeInvalid, "estimate.method")
}

func TestStudiesFollowEveryEstimatedTerm(t *testing.T) {
	for _, options := range []object{
		{"method": "complete"},
		{"method": "hidden-seeds", "fixed": object{"old_seed_survival": 0.5, "new_seed_burial": 0.3,
			"old_seed_germination": 0.2, "new_seed_germination": 0.3}},
	} {
		var estimated []string
		for _, term := range estimate(t, with(options, object{"data": simulated(t, bank, 60, 4, true)})).Estimates {
			if term.Interval != api.IntervalNone {
				estimated = append(estimated, term.Term)
			}
		}
		request := with(simulation(bank, 60, 4, true), object{"estimate": options, "replicates": 200})
		summary := familytest.Study(t, stages.New(), request).Tables["summary"]
		if !slices.Equal(summary.Texts("term"), estimated) {
			t.Errorf("the study follows %v, and a fit estimates %v", summary.Texts("term"), estimated)
		}
		for row, coverage := range summary.Numbers("coverage") {
			if !(coverage >= 0.9) {
				t.Errorf("%s is covered %v of the time", summary.Texts("term")[row], coverage)
			}
		}
	}
}
