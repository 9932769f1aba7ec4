package handlers_test

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"progeny/api"
)

const regions = "region,date,new_cases\nN,2024-03-01,4\nN,2024-03-02,7\nN,2024-03-03,9\nS,2024-03-01,1\nS,2024-03-02,2\nS,2024-03-03,2\n"

func TestInspectNamesTheOptionsStillToGive(t *testing.T) {
	for query, want := range map[string][]string{
		"": {"serial_interval", "by"}, "?by=region": {"serial_interval"}, "?where.region=S": {"serial_interval"},
	} {
		found := decode[api.Inspection](serveAll(t).post("/v1/inspect"+query, regions).ok())
		best := found.Candidates[0]
		if best.Family != "epidemic" || best.Columns["cases"] != "new_cases" || !slices.Equal(best.Needs, want) {
			t.Errorf("%q: got %+v", query, best)
		}
		if date := found.Columns[slices.IndexFunc(found.Columns, func(c api.InspectedColumn) bool { return c.Name == "date" })]; date.Kind != "time" {
			t.Errorf("%q: got %+v", query, date)
		}
	}
}

func TestInspectAnswersATableThatNoFamilyTakes(t *testing.T) {
	found := decode[api.Inspection](serveAll(t).post("/v1/inspect", "name,colour\nash,green\nelm,brown\n").ok())
	if found.Rows != 2 || len(found.Candidates) != 0 || !slices.Equal(found.Columns[1].Examples, []string{"green", "brown"}) {
		t.Errorf("got %+v", found)
	}
	serveAll(t).post("/v1/inspect", `{"by": "site"}`).refused(http.StatusUnprocessableEntity, api.CodeInvalid, "no table")
}

func TestOnlyATableForAnotherFamilyGetsASuggestion(t *testing.T) {
	wrong := decode[api.Problem](serveAll(t).post("/v1/estimate/stage-structured?where.region=N", regions))
	if wrong.Suggestion == nil || wrong.Suggestion.Family != "epidemic" || !strings.Contains(wrong.Detail, "/v1/estimate/epidemic") ||
		!slices.Contains(wrong.Columns, "new_cases") {
		t.Errorf("got %+v", wrong)
	}
	faulty := decode[api.Problem](serveAll(t).post("/v1/estimate/epidemic?a=1", "time,cases\n1,4\n2,\n3,5\n"))
	if faulty.Code != api.CodeInvalid || faulty.Suggestion != nil {
		t.Errorf("got %+v", faulty)
	}
}

func TestTalliesInDoubtAreRefusedWithoutASuggestion(t *testing.T) {
	for _, name := range []string{"galton-watson", "transmission-chains"} {
		for _, tally := range []string{"offspring,observed\n0,60\n1,20\n2,9\n", "offspring,proportion\n0,0.6\n1,0.2\n2,0.15\n5,0.05\n"} {
			refusal := decode[api.Problem](serveAll(t).post("/v1/estimate/"+name, tally))
			if !strings.Contains(refusal.Detail, "columns.count") || refusal.Suggestion != nil {
				t.Errorf("%s: got %+v", name, refusal)
			}
		}
	}
}

func TestCSVHeadersCarrySeveritiesAndTheReading(t *testing.T) {
	body := "day,\"größe\r\nX-Evil: 1\"\n1,2\n2,3\n3,3\n"
	query := url.Values{"a": {"1"}, "draws": {"4000"}, "columns.cases": {"größe X-Evil: 1"}}
	answer := serveAll(t).post("/v1/estimate/epidemic?"+query.Encode(), body, "Accept", "text/csv").ok()
	severities, escaped := answer.header.Get("Progeny-Severities"), answer.header.Get("Progeny-Reading")
	if !strings.Contains(severities, "option_ignored=note") || !strings.Contains(severities, "small_sample=caution") {
		t.Errorf("the severities are %q", severities)
	}
	reading, err := url.PathUnescape(escaped)
	if err != nil || !strings.Contains(reading, "größe") || strings.ContainsAny(escaped, "ö\r\n") || answer.header.Get("X-Evil") != "" {
		t.Errorf("the reading is %q", escaped)
	}
}

func TestYearlyTotalsArePointedToTheirFamily(t *testing.T) {
	for _, totals := range []string{
		"year,bears\n2001,44\n2002,47\n2003,46\n2004,44\n2005,46\n2006,45\n2007,46\n2008,40\n",
		"site,2001,2002,2003,2004,2005,2006\nnorth,44,47,46,44,46,41\n",
	} {
		for _, name := range []string{"galton-watson", "markovian-binary-tree", "stage-structured", "transmission-chains"} {
			answer := serveAll(t).post("/v1/estimate/"+name, totals)
			answer.refused(http.StatusUnprocessableEntity, api.CodeInvalid, "/v1/estimate/population-counts")
		}
	}
}
