package stages_test

import (
	"maps"
	"math"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/stages"
)

type object = map[string]any

var (
	paper = object{
		"old_seed_survival": 0.15, "new_seed_burial": 0.006, "old_seed_germination": 0.5, "new_seed_germination": 0.5,
		"winter_survival": 0.21, "maturation": 0.01, "fecundity": 13, "immigration": 80, "initial_old_seeds": 50, "initial_new_seeds": 50,
	}
	bank = object{
		"old_seed_survival": 0.5, "new_seed_burial": 0.3, "old_seed_germination": 0.2, "new_seed_germination": 0.3,
		"winter_survival": 0.5, "maturation": 0.3, "fecundity": 14, "immigration": 10, "initial_old_seeds": 90, "initial_new_seeds": 40,
	}
)

// with returns base with these changes. A nil value removes a name.
func with(base, changes object) object {
	changed := maps.Clone(base)
	maps.Copy(changed, changes)
	maps.DeleteFunc(changed, func(_ string, value any) bool { return value == nil })
	return changed
}

func simulation(parameters any, populations, years int, seeds bool) object {
	return object{
		"family": "stage-structured", "parameters": parameters,
		"design": object{"populations": populations, "years": years, "seeds_observed": seeds},
	}
}

func simulated(t *testing.T, parameters any, populations, years int, seeds bool) *api.Table {
	t.Helper()
	return familytest.Simulate(t, stages.New(), simulation(parameters, populations, years, seeds)).Data
}

func estimate(t *testing.T, request object) *api.Result {
	t.Helper()
	return familytest.Estimate(t, stages.New(), request)
}

func value(t *testing.T, result *api.Result, term string) float64 {
	t.Helper()
	return float64(familytest.Term(t, result, term).Estimate)
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// warning returns a warning that must be there, and must hold each fragment.
func warning(t *testing.T, result *api.Result, code string, fragments ...string) api.Warning {
	t.Helper()
	for _, found := range result.Warnings {
		if found.Code != code {
			continue
		}
		for _, fragment := range fragments {
			if !strings.Contains(found.Message, fragment) {
				t.Errorf("%s lacks %q: %s", code, fragment, found.Message)
			}
		}
		return found
	}
	t.Fatalf("no warning %s in %v", code, result.Warnings)
	return api.Warning{}
}
