package galtonwatson

import (
	"fmt"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func TestGivenDistributionsAreTestedAgainstTheData(t *testing.T) {
	const fates = `{"from": "a", "outcomes": [{"probability": %v}, {"probability": %v, "offspring": {"a": 1}}]}, {"from": "a", "to": "a", "kind": "births", "poisson_mean": %v}`
	counts := func(p float64) string {
		return fmt.Sprintf(`{"from": "a", "to": "a", "probabilities": [%v, %v]}`, 1-p, p)
	}
	poisson := func(mean float64) string { return fmt.Sprintf(`{"from": "a", "to": "a", "poisson_mean": %v}`, mean) }
	for name, dists := range map[string][2]string{
		"survival":       {counts(0.8), counts(0.5)},
		"rare survival":  {counts(0.01), counts(0.3)},
		"rare births":    {poisson(0.01), poisson(0.5)},
		"small broods":   {poisson(1), poisson(0.001)},
		"large broods":   {poisson(2000), poisson(2100)},
		"census, fates":  {fmt.Sprintf(fates, 0.3, 0.7, 0.4), fmt.Sprintf(fates, 0.7, 0.3, 0.4)},
		"census, births": {fmt.Sprintf(fates, 0.3, 0.7, 0.4), fmt.Sprintf(fates, 0.3, 0.7, 1)},
	} {
		model := func(i int) object { return parse(t, `{"types": ["a"], "laws": [`+dists[i]+`]}`) }
		const trials = 100
		var warned [2]int
		for seed := range trials {
			data := familytest.Simulate(t, New(), object{
				"family": "galton-watson", "parameters": model(0), "design": object{"population": object{"a": 200}, "steps": 1}, "seed": seed,
			}).Data
			for i := range warned {
				if familytest.Warned(estimate(t, object{"data": data, "parameters": model(i), "tables": []string{}}).Warnings, api.WarnOverdispersed) {
					warned[i]++
				}
			}
		}
		if warned[0] > 4 || warned[1] < 95 {
			t.Errorf("%s: of %d data sets, the true laws warn in %d and the wrong ones in %d", name, trials, warned[0], warned[1])
		}
	}
}
