package galtonwatson

import (
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/galtonwatson/reading"
)

func given(dists string) string {
	return `"parameters": {"types": ["a", "b"], "laws": [` + dists + `]}`
}

func TestWarnings(t *testing.T) {
	const stays = `{"from": "a", "to": "a", "probabilities": [0.5, 0.5]}`
	for _, test := range []struct{ code, members string }{
		{api.WarnPriorDominated, survival + `, "laws": [{"max_offspring": 9}]`},
		{api.WarnSmallSample, survival},
		{api.WarnWeaklyIdentified, `"data": [0, 0, 0, 1]`},
		{api.WarnBoundary, survival},
		{api.WarnBoundary, `"data": [0, 0, 0]`},
		{api.WarnRowsSkipped, `"data": "stage,fate\na,a\na,"`},
		{api.WarnOverdispersed, `"data": {"offspring": [0, 20], "count": [50, 50]}, "laws": [{"distribution": "poisson"}]`},
		{api.WarnOverdispersed, `"data": "time,offspring,count\n1,0,90\n1,1,10\n2,0,10\n2,1,90"`},
		{warnUnbalanced, `"data": "time,offspring,count\n1,0,90\n1,1,10\n2,0,10\n2,1,90"`},
		{warnNoReproduction, `"data": "stage,fate\na,a\na,dead"`},
		{reading.WarnNewborn, `"data": "stage,fate,offspring\na,b,0\nb,dead,2"`},
		{warnPoisson, `"data": [5000, 5100]`},
		{warnPopulation, `"data": "year,stage,fate,offspring\n1,a,a,1\n1,a,,"`},
		{"labels_merged", `"data": "stage,fate,offspring\nlarge,large,1\nLarge.,dead,0"`},
		{reading.WarnDeadEnd, `"data": "from,to,offspring\nadult,adlut,1"`},
		{warnZerosMissing, `"data": "from,to,offspring,count\na,b,1,5\nb,b,0,4\nb,b,1,9\nb,a,2,3"`},
		{warnIndependentFates, `"data": "from,to,offspring\na,a,1\na,b,1\nb,a,3"`},
		{warnNotSeparated, `"data": "from,to,offspring\na,b,1\nb,a,1"`},
		{warnHeavyTail, `"data": "stage,fate,offspring,count\na,a,1,5\na,a,0,5"`},
		{warnBeyondHorizon, survival + `, "population": {"all": 1000}`},
		{warnPeriodic, given(`{"from": "a", "to": "b", "poisson_mean": 1}, {"from": "b", "to": "a", "poisson_mean": 1}`)},
		{warnReducible, given(stays + `, {"from": "b", "to": "b", "poisson_mean": 0.5}`)},
		{warnReducible, given(stays+`, {"from": "b", "to": "b", "poisson_mean": 2}, {"from": "b", "to": "a", "poisson_mean": 2}`) + `, "population": {"a": 3}`},
		{warnUndefined, given(`{"from": "a", "to": "b", "poisson_mean": 1}`)},
		{api.WarnImpossibleData, given(stays) + `, "data": "from,to,offspring\na,a,2"`},
		{warnReducible, given(stays + `, {"from": "a", "to": "b", "poisson_mean": 1}, {"from": "b", "to": "b", "probabilities": [0, 1]}`)},
		{api.WarnFewDraws, survival + `, "level": 0.99`},
		{api.WarnOptionIgnored, given(stays) + `, "joint": true`},
	} {
		if result := estimate(t, request(test.members)); !familytest.Warned(result.Warnings, test.code) {
			t.Errorf("%s: no %s in %v", test.members, test.code, result.Warnings)
		}
	}
	if result := estimate(t, with(example(t, "decline"), object{"draws": 400})); len(result.Warnings) > 0 {
		t.Errorf("sound data have warnings: %v", result.Warnings)
	}
}

func TestRefusals(t *testing.T) {
	for members, fragment := range map[string]string{
		`"level": 0.9`:                                             "no data",
		`"data": "offspring,n\n0,50\n2,9"`:                         "columns.count",
		`"data": [1, -1]`:                                          "row 2",
		`"data": [1, 0.5]`:                                         "must be whole",
		`"data": "stage,fate\na,m"`:                                "option dead",
		`"data": "stage,fate\na,dead\ndead,a"`:                     "row 2",
		`"data": "from,to,offspring\na,dead,0"`:                    "is a fate",
		`"data": "from,to,offspring\na,total,0"`:                   "sum over all types",
		`"data": "stage,fate,offspring\na,a,0.5", "joint": true`:   "whole numbers",
		plants + `, "types": ["small"]`:                            "not among the types",
		plants + `, "population": {"smal": 1}`:                     `Did you mean "small"`,
		plants + `, "population": {"small": 1.5}`:                  "must be whole",
		plants + `, "tables": ["survival"]`:                        "option population",
		plants + `, "tables": ["backtest"]`:                        "time column",
		plants + `, "laws": [{"to": "large", "max_offspring": 2}]`: "No distribution matches",
		plants + `, "laws": [{"from": "small", "component": "fate", "prior": {"alpha": [1, 1]}}]`:                 "has 3 outcomes",
		plants + `, "laws": [{"component": "fate", "sex_ratio": {"female": 1, "male": 1}}]`:                       "does not apply",
		plants + `, "laws": [{"from": "small", "to": "small", "prior": {"mean": 0.3, "weight": 5}}]`:              "never seen to breed",
		survival + `, "laws": [{"from": "all", "to": "all", "component": "survival", "prior": {"alpha": 2}}]`:     "second distribution",
		`"data": "from,to,offspring\na,a,1\nb,a,3", "laws": [{"to": "a", "sex_ratio": {"female": 1, "male": 1}}]`: "thin survivors",
		survival + `, "joint": true`:                                                      "needs a census",
		survival + `, "laws": [{"max_offspring": 0}]`:                                     "row 2 has 1",
		survival + `, "laws": [{"from": "all"}]`:                                          "sets nothing",
		survival + `, "laws": [{"prior": {"mean": [0.5, 0.4], "weight": 1}}]`:             "sum to 1",
		survival + `, "laws": [{"prior": {"mean": [0.5, 0.5]}}]`:                          "one of",
		`"data": {"offspring": [1], "count": [0]}, "laws": [{"distribution": "poisson"}]`: "could be anything",
		given(`{"from": "a", "to": "c", "poisson_mean": 1}`):                              "parameters.laws.0.to",
		given(`{"from": "a", "to": "a", "poisson_mean": 1, "probabilities": [1]}`):        "exactly one",
		given(`{"from": "a", "to": "a", "poisson_mean": 1, "kind": "survival"}`):          "at most one",
		given(`{"from": "a", "outcomes": [{"probability": 1, "fate": "b"}]}`):             "surviving parent",
	} {
		t.Run(fragment, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), New(), request(members))
			_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
		})
	}
	for _, body := range []object{ageClasses(201), with(ageClasses(200), object{"draws": 1_000_000, "horizon": 1000})} {
		_, err := familytest.TryEstimate(t.Context(), New(), body)
		_ = familytest.Refusal(t, err, api.CodeTooMuchWork, "types")
	}
}

func TestExtremesGiveProbabilities(t *testing.T) {
	for _, members := range []string{
		`"data": [0]`, `"data": [1]`, `"data": [9007199254740992]`,
		`"data": {"offspring": [0, 1, 2], "count": [9e15, 1, 9e15]}`,
		`"data": {"offspring": [0, 2], "count": [0, 0]}, "laws": [{"prior": {"alpha": [1e-290, 1e-290, 1e-290]}}]`,
		`"parameters": {"types": ["all"], "laws": [{"from": "all", "to": "all", "poisson_mean": 1e16}]}`,
		`"parameters": {"types": ["all"], "laws": [{"from": "all", "to": "all", "poisson_mean": 1e-300}]}`,
	} {
		result := estimate(t, `{"draws": 100, "plots": true, "population": {"all": 9e15}, `+members+"}")
		for _, chance := range append(result.Tables["survival"].Numbers("probability"), value(t, result, termRisk), value(t, result, termViability)) {
			if !(chance >= 0 && chance <= 1) {
				t.Fatalf("%s: a probability of %v", members, chance)
			}
		}
	}
}

func TestWording(t *testing.T) {
	const lastUnknown = `"data": "year,stage,fate,offspring,count\n1,a,a,1,9\n2,a,,,17\n2,a,`
	for members, fragment := range map[string]string{
		`"data": "stage,fate,offspring\na,a,1\na,,0"`:                   "no death is recorded",
		lastUnknown + `dead,0,1"`:                                       "give population for the risk",
		lastUnknown + `a,0,1"`:                                          "there may be more",
		`"data": "stage,fate,offspring\na,a,1\na,dead,", "joint": true`: "their fates too",
		`"data": "offspring,birds\n0,50\n0,9"`:                          "name it in columns.count",
	} {
		if result := estimate(t, request(members)); !strings.Contains(result.Summary+asJSON(t, result.Warnings), fragment) {
			t.Errorf("%s: no %q in %s %v", members, fragment, result.Summary, result.Warnings)
		}
	}
}
