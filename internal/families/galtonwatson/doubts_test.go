package galtonwatson

import (
	"fmt"
	"math"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/galtonwatson/plans"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
)

// tagged writes a row, or none, for each of 120 individuals in each of four years.
func tagged(header string, row func(tag, year int) string) object {
	csv := header
	for year := 2001; year <= 2004; year++ {
		for tag := range 120 {
			if text := row(tag, year); text != "" {
				csv += "\n" + text
			}
		}
	}
	return object{"data": csv, "draws": 200}
}

func TestIndividualsThatWereNotLookedForAreDoubted(t *testing.T) {
	for _, test := range []struct {
		seen            func(tag, year int) bool
		vanished, place api.Severity
	}{
		{func(tag, year int) bool { return tag >= 20*(year-2001) }, "", ""},
		{func(tag, year int) bool { return year < 2004 || tag < 6 }, api.Serious, ""},
		{func(tag, year int) bool { return year < 2003 || tag%3 > 0 }, "", api.Serious},
	} {
		result := estimate(t, tagged("plot,tag,year,stage,offspring", func(tag, year int) string {
			if !test.seen(tag, year) {
				return ""
			}
			return fmt.Sprintf("p%d,t%d,%d,adult,%d", tag%3, tag, year, tag%2)
		}))
		if severityOf(result, reading.WarnVanished) != test.vanished || severityOf(result, "column_matters") != test.place {
			t.Errorf("want %q and %q in %v", test.vanished, test.place, result.Warnings)
		}
	}
}

func TestOnlyAnIndividualsOwnOffspringAreASecondKind(t *testing.T) {
	for name, test := range map[string]struct {
		cells func(tag, year int) (offspring float64, spare int)
		want  api.Severity
	}{
		"its own":          {func(tag, year int) (float64, int) { return float64(tag % 2), (tag + year) % 5 }, api.Serious},
		"its plot's":       {func(tag, year int) (float64, int) { return float64(tag % 2), (tag%3 + year) % 5 }, ""},
		"shared out by it": {func(tag, year int) (float64, int) { return float64(tag%5) / float64(year-1990), tag % 5 }, ""},
	} {
		result := estimate(t, tagged("plot,year,stage,fate,offspring,seedlings", func(tag, year int) string {
			offspring, spare := test.cells(tag, year)
			return fmt.Sprintf("p%d,%d,adult,%s,%v,%d", tag%3, year, []string{"dead", "adult"}[min(1, tag%7)], offspring, spare)
		}))
		if severityOf(result, "column_matters") != test.want {
			t.Errorf("%s: %v", name, result.Warnings)
		}
	}
}

// With one type and huge samples, λ is the mean of the years' rates, whose interval is Student's.
func TestGrowthAllowsForTheYearsNotSeen(t *testing.T) {
	csv := "year,stage,fate,offspring,count"
	for year, alive := range []int{70, 80, 75, 72, 78} {
		csv += fmt.Sprintf("\n%d,a,a,0,%d000\n%[1]d,a,dead,0,%[3]d000\n%[1]d,a,a,1,10000", year, alive-10, 100-alive)
	}
	growth := familytest.Term(t, estimate(t, object{"data": csv, "environment": "years", "draws": 1000, "horizon": 1}), termGrowth)
	near(t, "half the interval", float64(growth.Upper-growth.Lower)/2, 2.776*math.Sqrt(17.0/5)/100, 0.008)
}

func TestNamesAreCheckedWithoutAModel(t *testing.T) {
	types, _ := typelist.New("", []string{"young", "adult"})
	for fragment, options := range map[string]*api.GaltonWatsonRequest{
		"population.adlut":           {Population: map[string]float64{"adlut": 1}},
		"laws.0.to":                  {Laws: []api.GaltonWatsonLawSettings{{From: "adult", To: "egg"}}},
		"scenarios.0.changes.0.from": {Scenarios: []api.GaltonWatsonScenario{{GaltonWatsonPlan: api.GaltonWatsonPlan{Changes: []api.GaltonWatsonChange{{From: "egg"}}}}}},
	} {
		names, err := plans.NewNames(options)
		if err != nil {
			t.Fatal(err)
		}
		_ = familytest.Refusal(t, names.Check(types), api.CodeInvalid, fragment)
	}
}
