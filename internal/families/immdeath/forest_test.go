package immdeath

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func serious(result *api.Result) (codes []string) {
	for _, warning := range result.Warnings {
		if warning.Severity == api.Serious {
			codes = append(codes, warning.Code)
		}
	}
	return codes
}

func sameEstimates(t *testing.T, what string, got, want *api.Result) {
	t.Helper()
	first, _ := json.Marshal(got.Estimates)
	second, _ := json.Marshal(want.Estimates)
	if string(first) != string(second) {
		t.Errorf("%s gave %s, want %s", what, first, second)
	}
}

// withStatus writes one history of four trees, in these words for alive, dead and not yet there.
func withStatus(column, alive, dead, prior, options string) string {
	rows := strings.NewReplacer("A", alive, "D", dead, "P", prior).Replace(
		`0,t1,A\n0,t2,A\n0,t3,A\n0,t4,P\n5,t1,A\n5,t2,D\n5,t3,A\n5,t4,A\n9,t1,D\n9,t2,D\n9,t3,A\n9,t4,A`)
	return fmt.Sprintf(`{"data": "year,tag,%s\n%s"%s}`, column, rows, options)
}

func TestOnlyTheLivingCount(t *testing.T) {
	want := estimate(t, `{"data": "time,individual\n0,1\n0,2\n0,3\n5,1\n5,3\n5,4\n9,3\n9,4"}`)
	for _, request := range []string{
		withStatus("status", "alive", "dead", "prior", ""),
		withStatus("DFstatus", "Alive", "stem dead", "gone", ""),
		withStatus("status", "A", "D", "P", ""),
		withStatus("STATUSCD", "1", "2", "3", ""),
		withStatus("alive", "1", "0", "0", ""),
		withStatus("dead", "FALSE", "TRUE", "TRUE", ""),
		withStatus("condition", "live", "dead", "missing", ""),
		withStatus("status", "", "dead", "prior", ""),
		withStatus("status", "1", "0", "0", `, "alive": [1]`),
		withStatus("code", "ok", "x", "y", `, "alive": "OK", "columns": {"status": "code"}`),
	} {
		got := estimate(t, request)
		if sameEstimates(t, request, got, want); serious(got) != nil {
			t.Errorf("%s: %v", request, got.Warnings)
		}
	}
	for request, fragment := range map[string]string{
		withStatus("status", "1", "0", "0", ""):                             "List in alive",
		withStatus("status", "P", "A", "A", ""):                             `whether "P" means alive`,
		withStatus("status", "alive", "dead", "broken below", ""):           `row 4`,
		withStatus("status", "ok", "dead", "dead", `, "alive": ["living"]`): "No row",
		`{` + counts + `, "alive": ["A"]}`:                                  "there is none",
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), request)
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
}

func TestACensusIsAtTheMeanOfItsDates(t *testing.T) {
	want := estimate(t, `{"data": "time,individual\n2,a\n2,b\n2,c\n103,a\n103,b\n103,d"}`)
	const rows = `I,1,a,A\nI,2,b,A\nI,3,c,A\nI,,d,P\nII,105,a,A\nII,101,b,A\nII,,c,D\nII,103,d,A`
	got := estimate(t, `{"data": "census,day,tag,status\n`+rows+`"}`)
	if sameEstimates(t, "a census column", got, want); serious(got) != nil {
		t.Error(got.Warnings)
	}
	got = estimate(t, `{"data": "day,tag\n1,a\n2,b\n3,c\n105,a\n101,b\n103,d"}`)
	if sameEstimates(t, "clustered dates", got, want); !slices.Equal(serious(got), []string{warnClustered}) {
		t.Error(got.Warnings)
	}
	// One that is only missed makes no cluster.
	if got = estimate(t, `{"data": "day,tag\n1,a\n1,b\n1,c\n2,a\n2,c\n90,a\n90,b"}`); serious(got) != nil || got.Fit.N != 2 {
		t.Error(got.Warnings)
	}
}

func TestForestRefusals(t *testing.T) {
	for data, fragment := range map[string]string{
		`year,tag,StemTag\n0,a,1\n0,a,2\n1,a,1\n1,b,1`:             `"StemTag" tells apart`,
		`year,tag\n0,a\n0,a\n1,a\n1,b`:                             "several stems",
		`census,day,tag\n1,1,a\n1,9,b\n2,2,a\n2,9,b`:               "not apart in time",
		`census,day,tag\n1,1,a\nl,2,b\n1,4,c\n2,90,a\n2,91,b`:      `"l" and "1"`,
		`census,day,tag\n1,1,a\n1,2,b\n2,,a\n2,,b`:                 `census "2"`,
		`census,day,tag\n1,1,a\n1,2,b\n,9,a\n2,9,b`:                "census is missing",
		`day,tag,status\n1,a,alive\n1,b,alive\n,a,alive\n9,b,dead`: "row 3",
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), `{"data": "`+data+`"}`)
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
	got := estimate(t, `{"data": "year,tag,stem\n0,a,1\n0,a,2\n1,a,1\n1,b,1", "columns": {"individual": "tag+stem"}}`)
	sameEstimates(t, "stems", got, estimate(t, `{"data": "time,individual\n0,1\n0,2\n1,1\n1,3"}`))
}

func TestSeriousDoubts(t *testing.T) {
	undying := longRequest("", "year,tag", 120, func(i int) string { return fmt.Sprintf("%d,%d", i/40, i%40) })
	// A level that shifts late, under noise that hides it from one census to the next.
	shifting := longRequest("", "time,count", 100, func(i int) string { return fmt.Sprintf("%d,%d", i, 50+i*i/400+i*i*7%23) })
	for request, code := range map[string]string{
		shifting:                                 warnTrend,
		undying:                                  api.WarnBoundary,
		`{"data": [10, 14, 21, 29, 44, 61, 90]}`: warnBreeding,
		`{"data": [10, 14, 21, 29, 44, 61, 90, 131, 190], "detection": 0.9}`:            warnBreeding,
		`{"data": "plot,year,tag\np,0,a\np,0,b\np,1,a\np,1,c\nq,0,d\nq,0,e"}`:           "column_matters",
		`{"data": "day,visit,count\n1,1,5\n2,2,4\n366,1,6\n367,2,7\n731,1,3\n732,2,5"}`: "column_matters",
		withStatus("status", "alive", "dead", "sick", `, "alive": ["sick"]`):            warnStatus,
	} {
		result := estimate(t, request)
		if !slices.Contains(serious(result), code) || strings.Contains(result.Summary, "settles") {
			t.Errorf("%.90s: want %s, got %q", request, code, result.Summary)
		}
	}
	if result := estimate(t, `{"data": [10, 21, 29, 41, 50, 62, 70]}`); serious(result) != nil {
		t.Errorf("steady arrivals gave %v", result.Warnings)
	}
}
