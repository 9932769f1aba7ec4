package epidemic

import (
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func TestSlipsThatGiveAPreciseWrongAnswerAreNamed(t *testing.T) {
	const gamma = `, "serial_interval": {"mean": 5, "sd": 2}`
	const steady = `"data": [100, 96, 104, 99, 108, 93, 101, 97, 103, 100, 95, 106, 99, 102]` + gamma
	for _, c := range []struct{ members, code, summary string }{
		{timed("week", "1 2 3", gamma+`, "history": 2`), warnUnit, "5 weeks"},
		{timed("semaine", "1 2 3", gamma+`, "history": 2, "columns": {"time": "semaine"}`), warnUnit, "5 weeks"},
		{timed("week", "1 2 3", `, "serial_interval": {"mean": 2, "sd": 1, "unit": "steps"}, "history": 2`), "", ""},
		{timed("dayofyear", "1 2 3", gamma+`, "history": 2`), "", ""},
		{`"data": [1, 2, 2, 4, 9, 12, 15, 18, 24, 26, 31, 40, 53, 65, 78, 89, 101, 107, 113, 119, 122]`, warnCumulative, "running totals"},
		{`"data": [10, 10, 16, 24, 36, 52, 80, 118, 175, 260, 390, 580]`, "", ""},
		{steady, warnMidOutbreak, "mid-outbreak"},
		{`"data": [12, 15, null, 22, 25, 31], "missing": "expected", "serial_interval": {"mean": 4, "sd": 2}`, warnMidOutbreak, "mid-outbreak"},
		{timed("time", "W1 W2 W3", gamma+`, "history": 2`), warnUnit, "5 weeks"},
		{`"data": [1, 1, 0, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0, 1], "serial_interval": {"mean": 8.4, "sd": 3.8}`, "", ""},
		{steady + `, "history": 11`, "", ""},
		{steady + `, "window": 3`, "", ""},
		{`"data": [100, 1, 6, 17, 23, 21, 19, 18, 21, 20, 22, 19]` + gamma, "", ""},
	} {
		result := estimate(t, c.members)
		for _, code := range []string{warnUnit, warnCumulative, warnMidOutbreak} {
			if warned := slices.ContainsFunc(result.Warnings, func(w api.Warning) bool { return w.Code == code }); warned != (code == c.code) {
				t.Errorf("%s: %s is %v", c.members, code, warned)
			}
		}
		if !strings.Contains(result.Summary, c.summary) {
			t.Errorf("%s: %s", c.members, result.Summary)
		}
	}
	checkClose(t, "R after the advice", familytest.Term(t, estimate(t, steady+`, "history": 11`), "theta").Estimate, 1, 0.05)
}

func TestTheFirstRowMayNameTheFirstPhase(t *testing.T) {
	phases := func(starts string) string { return encoded(t, estimate(t, `"phase_starts": `+starts).Tables["phases"]) }
	if got, want := phases("[1, 5]"), phases("[5]"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
