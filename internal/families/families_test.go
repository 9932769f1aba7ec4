package families_test

import (
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families"
	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
)

// These tests hold the families side by side: the same fault gets the same answer from each.

const (
	epidemic     = "epidemic"
	galtonWatson = "galton-watson"
	immdeath     = "immigration-death"
	mbt          = "markovian-binary-tree"
	stages       = "stage-structured"

	cases  = `"data": [30, 40, 50, 40, 45], `
	broods = `"data": {"offspring": [0, 1, 2], "count": [50, 100, 50]}, `
	counts = `"data": [20, 23, 19, 22, 20], `
	plots  = `"data": "plot,year,rosettes,mature\na,1,20,5\na,2,22,5\nb,1,19,5\nb,2,21,5\nb,3,20,4", `
)

var lives = `"life_vectors": [` + strings.Repeat("[2,3,-1],[3,1,2,-1],", 10) + `[2,-1]], `

func law(law string) string {
	return `"parameters": {"types": ["a"], "laws": [{"from": "a", "to": "a", ` + law + `}]}`
}

func plant(rosettes string) string {
	return `"parameters": {"old_seed_survival": 0, "bank_ratio": 0, "rosettes_per_plant": 0, "rosette_to_mature": 0.25, "initial_old_rosettes": 0, ` +
		`"initial_new_rosettes": ` + rosettes + `, "immigrant_rosettes": ` + rosettes + `}`
}

func named(name string) family.Family {
	all := families.All()
	return all[slices.IndexFunc(all, func(model family.Family) bool { return model.Describe().Name == name })]
}

func estimate(t *testing.T, name, members string) *api.Result {
	t.Helper()
	return familytest.Estimate(t, named(name), "{"+members+"}")
}

func TestGivenParametersAreHeldAgainstTheData(t *testing.T) {
	for name, c := range map[string]struct{ data, right, wrong, impossible string }{
		epidemic:     {cases, `"parameters": {"theta": 1.1, "a": [1]}`, `"parameters": {"theta": 3, "a": [1]}`, `"parameters": {"theta": 0, "a": [1]}`},
		galtonWatson: {broods, law(`"probabilities": [0.25, 0.5, 0.25]`), law(`"probabilities": [0.5, 0.25, 0.25]`), law(`"probabilities": [0.9, 0.1]`)},
		immdeath: {
			counts, `"parameters": {"arrival_rate": 10, "death_rate": 0.5}`, `"parameters": {"arrival_rate": 100, "death_rate": 0.5}`,
			`"parameters": {"arrival_rate": 100, "death_rate": 0}`,
		},
		mbt: {
			lives, `"parameters": {"death_rates": 0.4, "birth_rates": 2.5}`, `"parameters": {"death_rates": 0.4, "birth_rates": 0.3}`,
			`"parameters": {"death_rates": 0, "birth_rates": 0.3}`,
		},
		stages: {plots, plant("20"), plant("3"), plant("0")},
	} {
		for parameters, want := range map[string]string{c.right: "", c.wrong: api.WarnOverdispersed, c.impossible: api.WarnImpossibleData} {
			warnings := estimate(t, name, c.data+parameters).Warnings
			for _, code := range []string{api.WarnOverdispersed, api.WarnImpossibleData} {
				if familytest.Warned(warnings, code) != (code == want) {
					t.Errorf("%s with %s: want %q, got %v", name, parameters, want, warnings)
				}
			}
		}
	}
}

func TestGivenPlantsHaveTheFieldsOfAFit(t *testing.T) {
	extra := estimate(t, stages, plots+plant("20")).Fit.Extra
	populations, _ := extra.Lookup("populations")
	years, _ := extra.Lookup("years")
	dispersion, _ := extra.Lookup("dispersion")
	if value, _ := dispersion.(float64); populations != 2 || years != 3 || value < 0.0599 || value > 0.0601 {
		t.Errorf("got %v", extra)
	}
}

func TestSharedWarnings(t *testing.T) {
	const (
		perron    = cases + `"a": [1], "method": "perron"`
		bootstrap = `"phases": 1, "starts": 1, "interval": "bootstrap"`
		scenarios = broods + `"scenarios": [{"name": "few", "population": {"all": 3}}]`
		rates     = `"data": "age,mortality,fertility\n0,0.2,1\n1,0.3,1\n2,0.5,1", "phases": 1`
		turnover  = `"data": [20, 23, 25, 22, 17, 15, 18]`
	)
	for _, c := range []struct {
		name, members, code string
		want                bool
	}{
		{epidemic, perron, api.WarnFewDraws, false},
		{epidemic, perron + `, "resamples": 199`, api.WarnFewDraws, true},
		{epidemic, cases + `"a": [1], "horizon": 1, "draws": 200`, api.WarnFewDraws, false},
		{epidemic, cases + `"a": [1], "horizon": 1, "draws": 199`, api.WarnFewDraws, true},
		{galtonWatson, broods + `"draws": 200`, api.WarnFewDraws, false},
		{galtonWatson, broods + `"draws": 199`, api.WarnFewDraws, true},
		{mbt, lives + bootstrap, api.WarnFewDraws, false},
		{mbt, lives + bootstrap + `, "resamples": 199`, api.WarnFewDraws, true},

		{immdeath, `"parameters": {"arrival_rate": 1, "death_rate": 1}, "fixed": {"death_rate": 2}`, api.WarnOptionIgnored, true},
		{stages, plant("20") + `, "fixed": {"bank_ratio": 2}`, api.WarnOptionIgnored, true},
		{galtonWatson, scenarios, api.WarnOptionIgnored, false},
		{galtonWatson, scenarios + `, "tables": ["laws"]`, api.WarnOptionIgnored, true},
		{galtonWatson, broods + `"horizon": 9, "population": {"all": 3}`, api.WarnOptionIgnored, false},
		{galtonWatson, broods + `"horizon": 9`, api.WarnOptionIgnored, true},
		{stages, `"data": "plot,year,rosettes,mature,new_seeds\na,1,20,5,90"`, api.WarnColumnIgnored, true},

		{epidemic, `"data": [30, 40], "a": [1], "dispersion": "estimated"`, api.WarnWeaklyIdentified, false},
		{mbt, rates, api.WarnWeaklyIdentified, false},
		{mbt, rates, "extinction_from_rates", true},
		{immdeath, turnover + `, "level": 0.9999`, "unbounded_interval", true},
	} {
		if warnings := estimate(t, c.name, c.members).Warnings; familytest.Warned(warnings, c.code) != c.want {
			t.Errorf("%s with %s: want %s to be %v, got %v", c.name, c.members, c.code, c.want, warnings)
		}
	}
}

func TestATableThatCannotBeMadeIsPointedAt(t *testing.T) {
	for _, c := range []struct{ name, members, pointer string }{
		{epidemic, cases + `"a": [1], "tables": ["fitted", "windows"]`, "/tables/1"},
		{epidemic, `"parameters": {"theta": 1, "a": [1]}, "tables": ["fitted"]`, "/tables/0"},
		{galtonWatson, broods + `"tables": ["laws", "scenarios"]`, "/tables/1"},
		{galtonWatson, broods + `"tables": ["laws", "survival"]`, "/tables/1"},
		{galtonWatson, law(`"poisson_mean": 1`) + `, "tables": ["backtest"]`, "/tables/0"},
		{immdeath, counts + `"tables": ["fitted", "forecast"]`, "/tables/1"},
		{immdeath, `"parameters": {"arrival_rate": 1, "death_rate": 1}, "tables": ["fitted"]`, "/tables/0"},
		{mbt, `"parameters": {"death_rates": 1, "birth_rates": 1}, "tables": ["curves", "selection"]`, "/tables/1"},
		{stages, plant("20") + `, "tables": ["fitted"]`, "/tables/0"},
	} {
		_, err := familytest.TryEstimate(t.Context(), named(c.name), "{"+c.members+"}")
		if got := familytest.Refusal(t, err, api.CodeInvalid, "needs").Faults[0].Pointer; got != c.pointer {
			t.Errorf("%s with %s: the pointer is %s", c.name, c.members, got)
		}
	}
	_, err := familytest.TryStudy(t.Context(), named(galtonWatson), `{"family": "galton-watson", `+law(`"poisson_mean": 1`)+
		`, "design": {"population": {"a": 9}, "steps": 2}, "estimate": {"tables": ["scenarios"]}}`)
	if got := familytest.Refusal(t, err, api.CodeInvalid, "option scenarios").Faults[0].Pointer; got != "/estimate/tables/0" {
		t.Errorf("in a study the pointer is %s", got)
	}
}

func TestFittedTablesShareTheirNames(t *testing.T) {
	for name, c := range map[string]struct {
		members string
		columns []string
	}{
		epidemic: {cases + `"a": [1]`, []string{"expected", "pearson_residual"}},
		immdeath: {counts + `"tables": ["fitted"]`, []string{"expected", "pearson_residual"}},
		stages:   {plots + plant("20"), []string{"expected"}},
	} {
		names := estimate(t, name, c.members).Tables["fitted"].Names()
		for _, column := range c.columns {
			if !slices.Contains(names, column) {
				t.Errorf("%s has no %s in %v", name, column, names)
			}
		}
	}
}
