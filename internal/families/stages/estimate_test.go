package stages_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/stages"
)

func TestEachYearRevealsTheTermsOfTheorem42(t *testing.T) {
	revealed := [][]string{
		{"baseline_0"}, {"rosettes_per_plant", "baseline_1"}, {"bank_ratio", "baseline_2"},
		{"old_seed_survival", "immigrant_rosettes", "initial_old_rosettes", "initial_new_rosettes", "growth_factor"},
	}
	for years := 1; years <= 4; years++ {
		result := estimate(t, object{"data": simulated(t, bank, 400, years, false)})
		for needed, terms := range revealed {
			for _, term := range terms {
				if known := !math.IsNaN(value(t, result, term)); known != (needed < years) {
					t.Errorf("with %d years, %s is known: %v", years, term, known)
				}
			}
		}
		if (result.Parameters != nil) != (years == 4) {
			t.Errorf("with %d years, parameters is %v", years, result.Parameters)
		}
		if years < 4 {
			warning(t, result, api.WarnNotIdentifiable, []string{"3 more years", "2 more years", "1 more year"}[years-1])
		}
	}
}

func TestAShortSurveyStillBoundsTheGrowthFactor(t *testing.T) {
	const truth = 0.92587
	for years, wantUpper := range map[int]bool{2: false, 3: true} {
		growth := familytest.Term(t, estimate(t, object{"data": simulated(t, bank, 400, years, false)}), "growth_factor")
		if !(growth.Lower > 0.5 && growth.Lower < truth) || growth.Upper.Defined() != wantUpper || growth.Upper < 1 {
			t.Errorf("with %d years: %+v", years, growth)
		}
	}
}

func TestAKnownSurvivalSavesAYear(t *testing.T) {
	data := simulated(t, bank, 2000, 3, false)
	result := estimate(t, object{"data": data, "fixed": object{"old_seed_survival": 0.5}})
	near(t, "growth_factor", value(t, result, "growth_factor"), 0.92587, 0.05)
	near(t, "the likelihood", float64(result.Fit.LogLikelihood), float64(estimate(t, object{"data": data}).Fit.LogLikelihood), 1e-10)
}

func TestEqualSurvivalAndBankRatioPoolTheInitialTerms(t *testing.T) {
	data := simulated(t, with(bank, object{"old_seed_survival": 0.2}), 200, 5, false)
	result := estimate(t, object{"data": data, "fixed": object{"old_seed_survival": 0.2, "bank_ratio": 0.2}})
	warning(t, result, api.WarnNotIdentifiable, "initial_old_rosettes and initial_new_rosettes", "baseline_0")
	near(t, "baseline_0", value(t, result, "baseline_0"), 30, 0.05)
	if !math.IsNaN(value(t, result, "initial_old_rosettes")) || result.Tables["fitted"].Cell(0, 4) != nil {
		t.Errorf("the first year's rosettes were split: %+v", result.Estimates)
	}
	again := estimate(t, object{"data": data, "parameters": result.Parameters})
	near(t, "the likelihood", float64(again.Fit.LogLikelihood), float64(result.Fit.LogLikelihood), 1e-12)
}

func TestMaturePlantsThatNeverVaryHideTheirSeed(t *testing.T) {
	result := estimate(t, object{"data": simulated(t, with(bank, object{"maturation": 0}), 200, 5, false)})
	warning(t, result, api.WarnNotIdentifiable, "never varies", "rosettes_per_plant", "growth_factor")
	near(t, "old_seed_survival", value(t, result, "old_seed_survival"), 0.5, 0.15)
	if !strings.Contains(result.Summary, "cannot tell") {
		t.Error(result.Summary)
	}
}

func TestSeedThatAlwaysWaitsAYearHasNoFiniteBankRatio(t *testing.T) {
	request := simulation(with(bank, object{"new_seed_germination": 0, "new_seed_burial": 0.7}), 300, 6, false)
	for seed := 1; ; seed++ {
		data := familytest.Simulate(t, stages.New(), with(request, object{"seed": seed})).Data
		result := estimate(t, object{"data": data})
		ratio, perPlant := familytest.Term(t, result, "bank_ratio"), familytest.Term(t, result, "rosettes_per_plant")
		if ratio.Estimate.Defined() && seed < 20 {
			continue
		}
		if ratio.Estimate.Defined() || !(ratio.Lower > 5) || ratio.Upper.Defined() || perPlant.Estimate != 0 || perPlant.Lower != 0 {
			t.Errorf("%+v and %+v", ratio, perPlant)
		}
		warning(t, result, api.WarnBoundary, "no seed germinates in its first year")
		near(t, "growth_factor", value(t, result, "growth_factor"), (0.5+math.Sqrt(0.25+4*0.7*0.2*14*0.15))/2, 0.05)
		return
	}
}

func TestKnownGerminationUnlocksTheSeeds(t *testing.T) {
	data := simulated(t, bank, 300, 6, false)
	free := estimate(t, object{"data": data})
	germination := object{"old_seed_germination": 0.2, "new_seed_germination": 0.3}
	result := estimate(t, object{"data": data, "fixed": germination})
	for term, want := range map[string]float64{
		"fecundity": value(t, free, "rosettes_per_plant") / 0.3, "immigration": value(t, free, "immigrant_rosettes") / 0.3,
		"new_seed_burial": value(t, free, "bank_ratio") * 0.3 / 0.2, "initial_old_seeds": value(t, free, "initial_old_rosettes") / 0.2,
	} {
		near(t, term, value(t, result, term), want, 1e-4)
	}
	byProduct := estimate(t, object{"data": data, "fixed": with(germination, object{"fecundity": 14})})
	near(t, "rosettes_per_plant", value(t, byProduct, "rosettes_per_plant"), 4.2, 1e-12)
	bySeeds := estimate(t, object{"data": data, "fixed": object{"fecundity": 14}})
	near(t, "new_seed_germination", value(t, bySeeds, "new_seed_germination"), value(t, free, "rosettes_per_plant")/14, 1e-12)
}

func TestFitsRoundTrip(t *testing.T) {
	twoCensus := with(bank, object{"winter_survival": nil, "maturation": nil, "rosette_to_mature": 0.15})
	for _, parameters := range []object{with(bank, object{"fecundity_variance": 200}), twoCensus} {
		for _, seeds := range []bool{false, true} {
			data := simulated(t, parameters, 100, 5, seeds)
			fit := estimate(t, object{"data": data})
			given := estimate(t, object{"data": data, "parameters": fit.Parameters})
			near(t, "the likelihood", float64(given.Fit.LogLikelihood), float64(fit.Fit.LogLikelihood), 1e-12)
			near(t, "growth_factor", value(t, given, "growth_factor"), value(t, fit, "growth_factor"), 1e-12)
			if again := simulated(t, fit.Parameters, 3, 2, seeds); !slices.Equal(again.Names(), data.Names()) ||
				given.Method != api.MethodGiven {
				t.Errorf("%s, and columns %v for %v", given.Method, again.Names(), data.Names())
			}
		}
	}
}

func TestFittedRosettesAddUp(t *testing.T) {
	for _, years := range []int{3, 5} {
		result := estimate(t, object{"data": simulated(t, bank, 100, years, false), "plots": true})
		fitted, surplus := result.Tables["fitted"], 0.0
		for row, expected := range fitted.Numbers("expected") {
			sum := 0.0
			for _, part := range []string{"seed_bank", "local_seed", "immigration", "unknown_origin"} {
				if amount := fitted.Numbers(part)[row]; !math.IsNaN(amount) {
					sum += amount
				}
			}
			near(t, "the sum of the origins", sum, expected, 1e-9)
			surplus += fitted.Numbers("observed")[row] - expected
		}
		// At a maximum, scaling every linear term gains nothing.
		near(t, "observed less expected", surplus, 0, 1e-4)
		if fitted.Len() != years || len(result.Plots) != 3 {
			t.Errorf("%d rows and %d plots", fitted.Len(), len(result.Plots))
		}
	}
}

func TestOverdispersionIsReportedAndAllowedFor(t *testing.T) {
	parameters := with(bank, object{"immigration_variance": 600})
	data := simulated(t, parameters, 200, 5, false)
	robust, plain := estimate(t, object{"data": data}), estimate(t, object{"data": data, "covariance": "model"})
	warning(t, robust, api.WarnOverdispersed, "do not remove that bias")
	warning(t, plain, api.WarnOverdispersed, "set covariance to robust")
	if ratio := familytest.Term(t, robust, "baseline_1").StdError / familytest.Term(t, plain, "baseline_1").StdError; ratio < 1.3 {
		t.Errorf("the robust error is only %v times the model's", ratio)
	}
	few := simulated(t, parameters, 20, 5, false)
	widened, narrow := estimate(t, object{"data": few}), estimate(t, object{"data": few, "covariance": "model"})
	warning(t, widened, api.WarnSmallSample)
	if familytest.Term(t, widened, "rosettes_per_plant").Upper <= familytest.Term(t, narrow, "rosettes_per_plant").Upper {
		t.Error("with few populations the default interval was not widened")
	}
}

func TestSharedGoodYearsWithholdTheVerdict(t *testing.T) {
	data := simulated(t, bank, 100, 6, false)
	if familytest.Warned(estimate(t, object{"data": data}).Warnings, "year_effects") {
		t.Error("constant rates were taken for year effects")
	}
	for row, year := range data.Numbers("year") {
		if year == 3 {
			data.Numbers("rosettes")[row] *= 2
		}
	}
	result := estimate(t, object{"data": data})
	if warning(t, result, "year_effects"); strings.Contains(result.Summary, "the plant") {
		t.Error(result.Summary)
	}
}

func TestUnlikePopulationsWithholdTheVerdict(t *testing.T) {
	data := simulated(t, bank, 120, 6, true)
	richer := simulated(t, with(bank, object{"immigration": 40, "initial_old_seeds": 150, "initial_new_seeds": 100}), 60, 6, true)
	for _, unlike := range []bool{false, true} {
		for _, method := range []string{"complete", "hidden-seeds"} {
			result := estimate(t, object{"data": data, "method": method})
			if familytest.Warned(result.Warnings, "population_effects") != unlike || strings.Contains(result.Summary, "the plant") == unlike {
				t.Errorf("%s, unlike %v: %s %v", method, unlike, result.Summary, result.Warnings)
			}
		}
		for _, column := range []string{"old_seeds", "new_seeds", "rosettes", "vernalized", "mature"} {
			copy(data.Numbers(column), richer.Numbers(column))
		}
	}
}

func TestCancelledFitsStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, seeds := range []bool{false, true} {
		_, err := familytest.TryEstimate(ctx, stages.New(), object{"data": simulated(t, bank, 50, 5, seeds)})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}
