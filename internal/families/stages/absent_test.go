package stages_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/stages"
)

var sparse = with(bank, object{"immigration": 1, "initial_old_seeds": 4, "initial_new_seeds": 3})

// rowsWhere writes as CSV the rows of a simulated survey that pass a test.
func rowsWhere(data *api.Table, counts []string, keep func(population, year int, total float64) bool) string {
	var csv strings.Builder
	csv.WriteString("population,year," + strings.Join(counts, ","))
	columns, population := make([][]float64, len(counts)), -1
	for i, name := range counts {
		columns[i] = data.Numbers(name)
	}
	for row, year := range data.Numbers("year") {
		if year == 0 {
			population++
		}
		line, total := fmt.Sprintf("\np%d,%v", population, year), 0.0
		for _, column := range columns {
			line, total = line+fmt.Sprintf(",%v", column[row]), total+column[row]
		}
		if keep(population, int(year), total) {
			csv.WriteString(line)
		}
	}
	return csv.String()
}

var plantCounts = []string{"rosettes", "vernalized", "mature"}

func TestAbsentZeroGivesTheAnswerOfTheWholeTable(t *testing.T) {
	data := simulated(t, sparse, 150, 6, true)
	for _, counts := range [][]string{plantCounts, append([]string{"old_seeds", "new_seeds"}, plantCounts...)} {
		whole := estimate(t, object{"data": rowsWhere(data, counts, func(int, int, float64) bool { return true })})
		// A row in the first year keeps the plots that never had a plant.
		short := rowsWhere(data, counts, func(_, year int, total float64) bool { return total > 0 || year == 0 })
		filled := estimate(t, object{"data": short, "absent": "zero"})
		got, _ := json.Marshal([]any{filled.Estimates, filled.Fit, filled.Tables})
		want, _ := json.Marshal([]any{whole.Estimates, whole.Fit, whole.Tables})
		if string(got) != string(want) || warning(t, filled, "zeros_filled", "from 0 to 5").Severity != api.Note {
			t.Errorf("%v:\n%s, want\n%s", counts, got, want)
		}
	}
}

func TestZerosMissing(t *testing.T) {
	small, large := simulated(t, sparse, 150, 6, false), simulated(t, with(bank, object{"immigration": 100}), 60, 6, false)
	for name, c := range map[string]struct {
		data   *api.Table
		keep   func(population, year int, total float64) bool
		absent any
		want   bool
	}{
		"empty plots left out":        {small, func(_, _ int, total float64) bool { return total > 0 }, nil, true},
		"said to be unvisited":        {small, func(_, _ int, total float64) bool { return total > 0 }, "missing", false},
		"gaps beside zeros":           {small, func(p, year int, _ float64) bool { return (p+year)%5 > 0 }, nil, false},
		"large counts, whole":         {large, func(int, int, float64) bool { return true }, nil, false},
		"large counts, a visit lost":  {large, func(p, year int, _ float64) bool { return p != 3 || year != 2 }, nil, false},
		"large counts, a year lost":   {large, func(_, year int, _ float64) bool { return year != 4 }, nil, false},
		"large counts, late starts":   {large, func(p, year int, _ float64) bool { return year >= p%3 }, nil, false},
		"large counts, frequent gaps": {large, func(p, year int, _ float64) bool { return (p+year)%4 > 0 }, nil, true},
	} {
		result := estimate(t, object{"data": rowsWhere(c.data, plantCounts, c.keep), "absent": c.absent})
		if familytest.Warned(result.Warnings, "zeros_missing") != c.want {
			t.Errorf("%s: %v", name, result.Warnings)
		}
		if c.want && (!strings.Contains(result.Summary, `absent to "zero"`) || strings.Contains(result.Summary, ", so the plant")) {
			t.Errorf("%s: %s", name, result.Summary)
		}
	}
}

func TestAbsentZeroFillsOnlyWhatWasCounted(t *testing.T) {
	const rows = header + "a,1,3,2,1\na,4,2,1,1\nb,2,1,1,0\nb,4,1,1,1\n"
	for _, c := range []struct {
		more, caution string
		n             int
	}{
		{"", "the first is 3", 8},
		{"a,3,,,\n", "", 4},            // no survey in year 3
		{"b,1,,,\nb,3,1,1,1\n", "", 7}, // b was first visited in year 2
		{"c,3,1,1,1\n", "never had a plant", 12},
	} {
		result := estimate(t, object{"data": rows + c.more, "absent": "zero", "parameters": sparse})
		var cautions string
		for _, w := range result.Warnings {
			if w.Code == "zeros_filled" && w.Severity == api.Caution {
				cautions += w.Message
			}
		}
		if result.Fit.N != c.n || !strings.Contains(cautions, c.caution) || (cautions == "") != (c.caution == "") {
			t.Errorf("with %q: n = %d, %v", c.more, result.Fit.N, result.Warnings)
		}
	}
}

func TestTooManyAbsentRowsAreRefused(t *testing.T) {
	rows := header + "first,1,1,1,1\n"
	for population := range 1000 {
		rows += fmt.Sprintf("p%d,1000,1,1,1\n", population)
	}
	_, err := familytest.TryEstimate(t.Context(), stages.New(), object{"data": rows, "absent": "zero"})
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork, "1001000 rows")
}
