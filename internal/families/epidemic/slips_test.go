package epidemic

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/numeric/random"
)

// steadily returns Poisson counts whose mean changes by this factor at each step.
func steadily(first, factor float64, steps int) []float64 {
	stream, counts := random.New(1), make([]float64, steps)
	for step := range counts {
		counts[step] = stream.Poisson(first * math.Pow(factor, float64(step)))
	}
	return counts
}

func totalsOf(counts []float64) []float64 { return floats.CumSum(make([]float64, len(counts)), counts) }

func changed(counts []float64, step int, value float64) []float64 {
	counts = slices.Clone(counts)
	counts[step] = value
	return counts
}

func TestSlipsInCountsAreSerious(t *testing.T) {
	falling, rising := steadily(2000, 0.97, 60), steadily(500, 1.1, 30)
	totals := totalsOf(falling)
	const cumulative, window = `, "counts": "cumulative", "method": "smooth"`, `, "window": 7, "history": 7`
	const weekly = `, "window": 2, "serial_interval": {"mean": 4.8, "sd": 2.3, "unit": "days"}`
	for name, c := range map[string]struct {
		data          []float64
		options, code string
		want          api.Severity
	}{
		"a total of 0":         {changed(totals, 55, 0), cumulative, warnCorrected, api.Serious},
		"a digit too many":     {changed(totals, 55, 10*totals[55]), cumulative, warnCorrected, api.Serious},
		"a slip long ago":      {changed(totals, 20, 0), cumulative, warnCorrected, api.Caution},
		"a small correction":   {changed(totals, 55, totals[54]-30), cumulative, warnCorrected, api.Note},
		"a week of totals":     {totals[52:], ``, warnCumulative, api.Serious},
		"totals of each year":  {slices.Concat(totals[:52], totals[:9]), ``, warnCumulative, api.Serious},
		"a week of new cases":  {rising[20:28], ``, warnCumulative, ""},
		"a backlog":            {changed(falling, 59, 3000), window, warnStray, api.Serious},
		"a partial last count": {changed(rising, 29, math.Round(0.4*rising[29])), `, "window": 2, "history": 7`, warnStray, api.Serious},
		"a partial last week":  {changed(rising, 29, math.Round(0.4*rising[29])), weekly, warnStray, api.Serious},
		"a whole last week":    {rising, weekly, warnStray, ""},
		"a backlog in growth":  {changed(rising, 29, 3*rising[29]), window, warnStray, ""},
	} {
		data := object{"cases": c.data}
		if c.options == weekly {
			data["week"] = totalsOf(slices.Repeat([]float64{1}, len(c.data)))
		}
		result := estimate(t, `"data": `+encoded(t, data)+c.options)
		if got := severityOf(result, c.code); got != c.want {
			t.Errorf("%s: %s is %q, want %q; %v", name, c.code, got, c.want, result.Warnings)
		}
	}
}

func TestSlipsInLineListsAreSerious(t *testing.T) {
	const days = 30
	// list has twelve cases a day, of which four are reported after each of 0, 1 and 2 days.
	list := func(row func(id, onset, reported int) string) string {
		text := "case_id,onset,reported\n"
		for id := range 12 * days {
			if onset, reported := id/12, id/12+id%3; reported < days {
				text += row(id, onset, reported)
			}
		}
		return text
	}
	plain := func(id, onset, reported int) string {
		return fmt.Sprintf("%d,%s,%s\n", id, date(onset), date(reported))
	}
	undatedFrom := func(day int) string {
		return list(func(id, onset, reported int) string {
			if reported >= day && id%2 == 0 {
				return fmt.Sprintf("%d,,%s\n", id, date(reported))
			}
			return plain(id, onset, reported)
		})
	}
	triangle := func(counts ...int) string {
		text := "onset,reported,cases\n"
		for onset := range days {
			for lag, count := range counts[:min(len(counts), days-onset)] {
				text += fmt.Sprintf("%s,%s,%d\n", date(onset), date(onset+lag), count)
			}
		}
		return text
	}
	twice := func(id, onset, reported int) string { return strings.Repeat(plain(id, onset, reported), 2) }
	for doubt, data := range map[string][]string{
		"":                      {list(plain), undatedFrom(0), triangle(4, 6, 2)},
		"last week's reports":   {undatedFrom(days - week)},
		"may be running totals": {triangle(4, 10, 12, 12)},
		"in several rows":       {list(twice)},
		"last date, 2024-10-27": {list(plain) + plain(999, 20, 300)},
	} {
		for _, text := range data {
			result := estimate(t, `"method": "smooth", "data": `+encoded(t, text))
			if strings.Contains(result.Summary, "may be wrong") != (doubt != "") || !strings.Contains(result.Summary, doubt) {
				t.Errorf("want the doubt %q: %s", doubt, result.Summary)
			}
		}
	}
}

func TestNewCasesAreFoundAmongTheirKin(t *testing.T) {
	for _, header := range []string{
		"data,totale_positivi,nuovi_positivi,totale_casi", "date,tot_cases,new_case,new_death", "date,population,weekly_count,cumulative_count",
	} {
		result := estimate(t, `"data": `+encoded(t, header+"\n2024-01-01,50,4,14\n2024-01-02,60,9,23\n2024-01-03,55,7,30"))
		if got := casesOf(result); !slices.Equal(got, []float64{4, 9, 7}) {
			t.Errorf("%s: got %v", header, got)
		}
	}
	_, err := familytest.TryEstimate(t.Context(), New(), with(t, `"data": {"day": [1, 2, 3], "active_cases": [4, 9, 7]}`))
	familytest.Refusal(t, err, api.CodeInvalid, "ill at the time")
}
