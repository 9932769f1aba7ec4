package galtonwatson

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/work/pool"
)

const termAtHorizon = "risk_at_horizon"

// Forty individuals that survive with a Beta(9, 3) chance are at most 20 after two steps.
func TestTheRiskCarriesChanceAndTheUncertainRates(t *testing.T) {
	const points = 2000
	want := 0.0
	for i := range points {
		p := (float64(i) + 0.5) / points
		want += mathext.RegIncBeta(20, 21, 1-p*p) * math.Pow(p, 8) * (1 - p) * (1 - p) / mathext.Beta(9, 3) / points
	}
	result := estimate(t, `{`+survival+`, "population": {"all": 40}, "threshold": 20, "horizon": 2, "draws": 20000, "tables": []}`)
	near(t, "risk", value(t, result, termAtHorizon), want, 0.012)
}

func TestPlainRisksStayExactToAnyYear(t *testing.T) {
	const model = `"parameters": {"types": ["a"], "laws": [{"from": "a", "to": "a", "probabilities": [0.02, 0.98]}]}, "population": {"a": 3}`
	result := estimate(t, request(model, `"step_years": 2, "generation_years": 6, "scenarios": [{"name": "one", "population": {"a": 1}}]`))
	lost := func(steps float64) float64 { return 1 - math.Pow(0.98, steps) }
	near(t, "risk", value(t, result, termAtHorizon), math.Pow(lost(5), 3), 1e-14)
	near(t, "scenario", result.Tables["scenarios"].Numbers(termAtHorizon)[0], lost(5), 1e-14)
	for k, steps := range []float64{9, 15, 50} {
		near(t, "criterion", result.Tables["criterion_e"].Numbers("risk")[k], math.Pow(lost(steps), 3), 1e-14)
	}
}

func TestScenariosInheritThePlanAndItsRandomNumbers(t *testing.T) {
	body := with(sixTypes(20, true), object{"draws": 300, "horizon": 40})
	result := estimate(t, with(body, object{"scenarios": []object{{"name": "same"}, {"name": "calm", "catastrophes": []object{}, "threshold": 12}}}))
	calm := estimate(t, with(body, object{"catastrophes": []object{}, "threshold": 12}))
	want := []float64{value(t, result, termAtHorizon), value(t, calm, termAtHorizon)}
	if got := result.Tables["scenarios"].Numbers(termAtHorizon); !slices.Equal(got, want) || got[0] == got[1] {
		t.Errorf("got %v, want %v", got, want)
	}
	if !math.IsNaN(value(t, result, termRisk)) || !math.IsNaN(result.Tables["types"].Numbers("founders_needed")[0]) || result.Tables["survival"] != nil {
		t.Error("a plan has terms of the plain branching process")
	}
}

func TestFuturesDependOnNeitherWorkersNorTables(t *testing.T) {
	body := with(sixTypes(20, true), object{"draws": 500, "horizon": 30, "scenarios": []object{{"name": "room", "ceiling": 500}}})
	all := estimate(t, body)
	err := pool.New(3, 1, nil).Run(t.Context(), pool.Long, func(ctx context.Context) error {
		spread, err := familytest.TryEstimate(ctx, New(), body)
		if err == nil && asJSON(t, spread) != asJSON(t, all) {
			t.Error("the workers changed the answer")
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for name, rows := range all.Tables {
		one := estimate(t, with(body, object{"tables": []string{name}}))
		if asJSON(t, []any{one.Estimates, one.Summary, one.Tables[name]}) != asJSON(t, []any{all.Estimates, all.Summary, rows}) {
			t.Errorf("asking for only %s changed the answer", name)
		}
	}
}

func TestAReintroductionStartsFromNobody(t *testing.T) {
	empty := square + `, "population": {"adult": 0}`
	for _, term := range []string{termRisk, termTime, termAtHorizon} {
		if got := value(t, estimate(t, request(empty)), term); !math.IsNaN(got) {
			t.Errorf("%s of nobody is %v", term, got)
		}
	}
	result := estimate(t, request(empty, `"releases": [{"type": "adult", "count": 1000}]`))
	near(t, "risk", value(t, result, termAtHorizon), 0, 0)
	totals := result.Tables["projection"].Numbers("mean")
	near(t, "after the release", totals[4+3], 1000, 0)
	near(t, "a step later", totals[8+3], 1000*(0.62+0.85), 6)
}

func TestYearsComeBackAsParametersAndAreSimulated(t *testing.T) {
	body := with(example(t, "years"), object{"draws": 300})
	fit := estimate(t, body)
	delete(body, "data")
	given := estimate(t, with(body, object{"parameters": fit.Parameters}))
	for _, term := range []string{termGrowth, termStochastic, termYearlySD, termAtHorizon} {
		near(t, term, value(t, given, term), value(t, fit, term), 1e-9)
	}
	for environment, want := range map[string]float64{"years": value(t, fit, termYearlySD), "constant": 0} {
		design := object{"population": object{"seedling": 1e12, "small": 1e12, "large": 1e12}, "steps": 120, "environment": environment}
		data := familytest.Simulate(t, New(), object{"family": "galton-watson", "parameters": fit.Parameters, "design": design}).Data
		refit := estimate(t, object{"data": data, "environment": "years", "newborn": "seedling", "draws": 100, "horizon": 1, "tables": []string{}})
		near(t, "SD in the environment "+environment, value(t, refit, termYearlySD), want, 0.02)
	}
}

func TestBadPlansAreRefusedByPlace(t *testing.T) {
	const one = `{"from": "a", "to": "a", "poisson_mean": 1}`
	plan := func(members string) string { return square + `, "population": {"adult": 5}, ` + members }
	for members, fragments := range map[string][]string{
		plan(`"counted": ["adlt"]`): {"counted.0", `Did you mean "adult"`},
		plan(`"scenarios": [{"name": "x", "releases": [{"type": "egg", "count": 1}]}]`): {"scenarios.0.releases.0.type"},
		plan(`"releases": [{"type": "adult", "count": 1.5}]`):                           {"whole"},
		plan(`"releases": [{"type": "adult", "count": 1, "start": 3, "end": 2}]`):       {"releases.0.end"},
		plan(`"harvest": [{"type": "adult"}]`):                                          {"count and share"},
		plan(`"catastrophes": [{"probability": 0.1}]`):                                  {"harms nobody"},
		plan(`"changes": [{"from": "young", "kind": "births", "factor": 2}]`):           {"changes.0", "No rate"},
		plan(`"environment": "years"`):                                                  {"at least two"},
		plan(`"ceiling": 9, "tables": ["survival"]`):                                    {"table risk"},
		square + `, "scenarios": [{"name": "x"}]`:                                       {"scenarios.0.population"},
		`"data": [0, 2], "changes": [{"kind": "births", "factor": 2}]`:                  {"cannot be told"},
		`"parameters": {"types": ["a"]}`:                                                {"parameters.laws", "required"},
		`"parameters": {"types": ["a"], "years": [{"laws": [` + one + `]}, {"laws": [{"from": "a", "to": "a", "probabilities": [1]}]}]}`: {"years.1.laws.0"},
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), request(members))
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragments...)
	}
	_, err := familytest.TryEstimate(t.Context(), New(), `{"draws": 1000000, `+plan(`"threshold": 2, "step_years": 0.001}`))
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork, "fewer draws")
}
