package handlers_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families"
	"progeny/internal/families/family"
	"progeny/internal/options"
	"progeny/internal/server/handlers"
)

// These are the promises that every family keeps, tried on each of its examples.

type request = map[string]any

func with(base request, pairs ...any) request {
	changed := maps.Clone(base)
	for i := 0; i < len(pairs); i += 2 {
		changed[pairs[i].(string)] = pairs[i+1]
	}
	return changed
}

func forExamples(t *testing.T, route string, test func(t *testing.T, info api.FamilyInfo, body request)) {
	for _, info := range decode[api.Catalogue](serveAll(t).get("/v1/families").ok()).Families {
		found := false
		for _, example := range info.Examples {
			if strings.HasPrefix(example.Route, route) {
				found = true
				t.Run(info.Name+"/"+example.Name, func(t *testing.T) {
					t.Parallel()
					test(t, info, decode[request](reply{t: t, body: example.Request}))
				})
			}
		}
		if !found {
			t.Errorf("%s has no example for %s", info.Name, route)
		}
	}
}

func (s *server) call(route string, body request) reply {
	s.t.Helper()
	return s.post(route, encode(s.t, body)).ok()
}

func workers(n int) func(*handlers.Config) { return func(c *handlers.Config) { c.Workers = n } }

func TestFitsDependOnlyOnDataAndOptions(t *testing.T) {
	forExamples(t, "/v1/estimate", func(t *testing.T, info api.FamilyInfo, body request) {
		one, many := serveAll(t, workers(1)), serveAll(t, workers(5))
		whole := decode[api.Result](one.call(info.Route, body))
		drawn := decode[api.Result](many.call(info.Route, with(body, "plots", true)))
		if len(drawn.Plots) == 0 || whole.Summary == "" {
			t.Errorf("%d plots, and the summary %q", len(drawn.Plots), whole.Summary)
		}
		drawn.Plots = nil
		if encode(t, drawn) != encode(t, whole) {
			t.Error("the answer changes with plots or the number of workers")
		}
		bare := decode[api.Result](many.call(info.Route, with(body, "tables", []string{})))
		if len(bare.Tables) > 0 || encode(t, bare.Estimates) != encode(t, whole.Estimates) {
			t.Error("the terms change with the tables asked for")
		}
		if whole.Parameters != nil {
			given := decode[api.Result](many.call(info.Route, request{"parameters": whole.Parameters}))
			if given.Method != api.MethodGiven || len(given.Estimates) == 0 {
				t.Errorf("at the fitted parameters: %s", given.Summary)
			}
		}
	})
}

// checkShards holds replicates 1–6 from one worker against 1–2 and 3–6 from several.
func checkShards(t *testing.T, route string, body request, rowsOf func(reply) json.RawMessage) {
	one, many := serveAll(t, workers(1)), serveAll(t, workers(5))
	whole := one.call(route, with(body, "replicates", 6))
	if !bytes.Equal(many.call(route, with(body, "replicates", 6)).body, whole.body) {
		t.Error("the answer changes with the number of workers")
	}
	first := rowsOf(many.call(route, with(body, "replicates", 2)))
	second := rowsOf(many.call(route, with(body, "replicates", 4, "first_replicate", 3)))
	if string(first[:len(first)-1])+","+string(second[1:]) != string(rowsOf(whole)) {
		t.Error("the shards do not join up")
	}
}

func TestSimulatedShardsJoinUp(t *testing.T) {
	forExamples(t, "/v1/simulate", func(t *testing.T, _ api.FamilyInfo, body request) {
		checkShards(t, "/v1/simulate", with(body, "output", "data"), func(r reply) json.RawMessage {
			return decode[map[string]json.RawMessage](r)["data"]
		})
	})
}

func TestStudyShardsJoinUp(t *testing.T) {
	forExamples(t, "/v1/study", func(t *testing.T, _ api.FamilyInfo, body request) {
		checkShards(t, "/v1/study", with(body, "keep_replicates", true), func(r reply) json.RawMessage {
			return decode[struct{ Tables map[string]json.RawMessage }](r).Tables["replicates"]
		})
	})
}

func TestAnEmptyRequestIsRefused(t *testing.T) {
	s := serveAll(t)
	for _, info := range decode[api.Catalogue](s.get("/v1/families").ok()).Families {
		s.post(info.Route, "{}").refused(422, api.CodeInvalid)
	}
}

func TestCatalogueHasTheFitFieldsAndTheLimitsOfTheTags(t *testing.T) {
	// These limits share an entry with another, under its name.
	listedUnder := map[string]string{
		"epidemic a": "lags", "epidemic b": "lags", "epidemic resamples": "draws",
		"markovian-binary-tree ages": "classes", "markovian-binary-tree life_vectors": "individuals",
	}
	// These bound only the length of a list, or differ between a fit and a design.
	unlisted := []string{
		"epidemic initial", "epidemic changes", "galton-watson laws", "markovian-binary-tree times", "markovian-binary-tree phases",
	}
	for i, info := range decode[api.Catalogue](serveAll(t).get("/v1/families").ok()).Families {
		d := families.All()[i].Describe()
		if !slices.EqualFunc(info.Fit, d.Fit, func(listed api.Entry, field family.Column) bool { return listed.Name == field.Name }) {
			t.Errorf("%s lists the fit fields %v", d.Name, info.Fit)
		}
		for _, field := range slices.Concat(options.Fields(d.Request), options.Fields(d.Design)) {
			_, rule, limited := strings.Cut(field.Rules, options.LimitRule+"=")
			key := d.Name + " " + field.Name
			if !limited || slices.Contains(unlisted, key) {
				continue
			}
			rule, _, _ = strings.Cut(rule, ",")
			if !slices.ContainsFunc(info.Limits, func(limit api.Limit) bool {
				return limit.Name == cmp.Or(listedUnder[key], field.Name) && strconv.Itoa(int(limit.Value)) == rule
			}) {
				t.Errorf("%s has the limit %s, which is not listed", key, rule)
			}
		}
	}
}
