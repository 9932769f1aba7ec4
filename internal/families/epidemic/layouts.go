package epidemic

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

var incidenceLayout = table.Layout{
	Name: "incidence", About: "One row for each step of time.", Series: "cases", Of: "new cases",
	Roles: []table.Role{
		table.TimeRole("Numbers or dates, at equal steps; 1, 2, … if absent."),
		{
			Name: "cases", About: "New cases infected locally, or their running totals.", Kind: table.Count, Required: true,
			Synonyms: []string{
				"local", "I", "incidence", "count", "confirm", "new_cases", "local_cases", "counts", "new_case", "new_confirmed", "daily_cases",
				"weekly_cases", "weekly_count", "nuovi_positivi", "nouveaux_cas", "casos_nuevos", "casos_novos", "neue_Faelle", "Faelle_neu",
			},
			Means: meaning.Deaths | meaning.Total,
		},
		{
			Name: "imported", About: "New cases infected elsewhere, which are not among cases.", Kind: table.Count,
			Synonyms: []string{"imported_cases", "imports"}, Hints: []string{"import", "importations", "travel"},
		},
		{
			Name: localRole, About: "The local cases, where cases is their total with the imported ones. It is then used in place of cases.",
			Kind: table.Count,
			Sign: &table.Sign{What: "holds the local part of the cases", Shows: func(f *table.Frame) bool { return f.Has("imported") && showsLocalPart(f) }},
		},
	},
	Shapes: []table.Shape{countsOverTime, countsNewCases},
	Concerns: []table.Concern{
		{Sign: table.Sign{What: "seems to hold the local part of the cases", Shows: showsLocalPart}, Effect: importsAsLocal, Remedy: nameParts},
		{
			Sign: table.PartOf("cases"), Effect: importsAsLocal, Remedy: nameParts,
			When: func(f *table.Frame) bool {
				return !f.Has(localRole) && meaning.Mentions(f.Name(table.Spare), originWords...)
			},
		},
		{
			Sign: table.MoreOffspring, When: func(f *table.Frame) bool { return !f.Has("time") },
			Effect: "With no time column, the rows may be a tally of broods and not steps of an outbreak.", Remedy: "add a time column",
		},
	},
}

const (
	localRole      = "local_part"
	importsAsLocal = "Imported cases would be counted as local infections, which makes R too high."
	nameParts      = "name the local cases in columns.cases and the imported ones in columns.imported"
)

var originWords = []string{"local", "locally", "domestic", "autochthonous", "indigenous", "imported", "imports", "travel", "overseas"}

// countsOverTime keeps the cases that each patient caused, or the sizes of clusters, from being guessed to be a series.
func countsOverTime(f *table.Frame) string {
	if f.Guessed("cases") && !f.Has("time") && meaning.Mentions(f.Name("cases"), "secondary", "onward", "caused", "cluster", "chain") {
		return "The column " + problem.Quote(f.Name("cases")) + " seems to count cases by their source, and there is no time. " +
			"If its rows are steps of time, name it in columns.cases."
	}
	return ""
}

// countsNewCases keeps those who are ill at the time from being guessed to be the new cases. They lag those, and smooth them.
func countsNewCases(f *table.Frame) string {
	name := f.Name("cases")
	if f.Guessed("cases") && !meaning.Mentions(name, "new") && meaning.Mentions(name, "active", "current", "currently", "prevalent",
		"occupied", "occupancy", "actifs", "aktive", "activos", "ativos", "attualmente") {
		return "The column " + problem.Quote(name) + " seems to count all who are ill at the time, and R needs the new cases. " +
			"If it holds those, name it in columns.cases."
	}
	return ""
}

// showsLocalPart knows the local cases beside a column that is called cases, and so would be taken for them.
func showsLocalPart(f *table.Frame) bool {
	if f.Given("cases") || !meaning.Mentions(f.Name(table.Spare), "local", "locally") || !f.Means(table.Spare).Within(meaning.Cases) {
		return false
	}
	local, err := f.Numbers(table.Spare)
	all, allErr := f.Numbers("cases")
	above, below := 0, 0
	for row := 0; err == nil && allErr == nil && row < len(local); row++ {
		if local[row] > all[row] {
			above++
		} else if local[row] < all[row] {
			below++
		}
	}
	return below > 10*above
}

var lineListLayout = table.Layout{
	Name: "line_list", About: "One row for each case.", Of: "cases in a line list",
	Roles: []table.Role{
		{
			Name: "onset", About: "The date on which the case fell ill, or the day's number.", Kind: table.Time, Required: true, Guess: table.Never,
			Synonyms: onsetNames,
		},
		{
			Name: "reported", About: "The date on which it was reported, from which the delay is learnt.", Kind: table.Time,
			Synonyms: []string{
				"date_of_report", "report_date", "date_report", "date_reported", "reported_date", "reporting_date", "report", "dt_report",
				"report_dt", "cdc_report_dt",
				"date_of_notification", "notification_date", "date_notified", "notified", "Meldedatum",
			},
		},
		{
			Name: "imported", About: "Whether the case was infected elsewhere.", Kind: table.Flag,
			Synonyms: []string{"is_imported", "import", "imported_case"}, Hints: []string{"travel", "travelled", "traveled"},
		},
		{
			Name: "count", About: "The cases that the row stands for; 1 if absent.", Kind: table.Count, Tally: true,
			Synonyms: []string{"cases", "n", "counts", "new_cases", "frequency", "freq"},
		},
	},
	Shapes: []table.Shape{listsCases},
	Concerns: []table.Concern{
		{
			Sign:   table.Sign{What: "marks some rows as not being cases", Shows: holdsLabel("not a case", "non-case", "discarded", "ruled out"), Splits: true},
			Effect: "Every row is counted as a case.",
		},
		{
			Sign: table.Sign{What: "marks some cases as imported", Shows: holdsLabel("imported")}, Role: "imported",
			Effect: importsAsLocal,
		},
		{
			Sign:   table.Sign{What: "names some cases in several rows", Shows: repeatsCases},
			Effect: "Every row is counted as a case.", Remedy: "keep one row for each case",
		},
	},
}

// repeatsCases knows a list with a row for each contact or test of a case. A few duplicates would not move R.
func repeatsCases(f *table.Frame) bool {
	words := meaning.Words(f.Name(table.Spare))
	other := func(word string) bool {
		return !slices.Contains([]string{"id", "caseid", "case", "patient", "person", "no", "number"}, word)
	}
	if f.Has("count") || !f.Means(table.Spare).Has(meaning.Identifier) || slices.ContainsFunc(words, other) {
		return false
	}
	ids, err := f.Labels(table.Spare)
	repeats := f.Rows() - f.Distinct(table.Spare, "onset")
	for _, code := range ids.Codes {
		if code < 0 {
			repeats--
		}
	}
	return err == nil && 20*repeats > f.Rows()
}

var onsetNames = []string{
	"date_of_onset", "onset_date", "date_onset", "dt_onset", "onset_dt", "onset_day", "day_of_onset", "onset_week", "symptom_onset",
	"symptom_onset_date", "date_of_symptom_onset", "date_symptom_onset", "date_onset_symptoms", "symptoms_onset", "illness_onset",
	"illness_onset_date", "Erkrankungsbeginn",
}

// listsCases keeps a table of counts by date from being read as one case to a row.
func listsCases(f *table.Frame) string {
	const lack = "If each row is one case, name its date in columns.onset."
	switch {
	case f.Given("onset") || f.Given("count"):
		return ""
	case !meaning.Mentions(f.Name("onset"), "onset", "erkrankungsbeginn") && !strings.Contains(strings.ToLower(f.Name("onset")), "onset"):
		// The time was put together from other columns, which say nothing of single cases.
		return lack
	case f.Has("count") && !f.Has("reported"):
		return "If the rows of one date are to be added up, name their counts in columns.count."
	case f.Has("count") || f.Distinct("onset") < f.Rows():
		return ""
	}
	// No date recurs. Then a column that could be a count speaks against a line list, unless another describes people.
	const counts, people = meaning.Cases | meaning.Deaths | meaning.Total | meaning.Abundance,
		meaning.Individual | meaning.Age | meaning.Sex
	others := f.Input().Ignored
	if slices.ContainsFunc(others, func(name string) bool { return meaning.Of(name).Within(counts | meaning.Rate) }) &&
		!slices.ContainsFunc(others, func(name string) bool { return meaning.Of(name).Has(people | meaning.Identifier) }) {
		return lack
	}
	return ""
}

// holdsLabel tests whether the spare column has one of these labels, beside another.
func holdsLabel(labels ...string) func(*table.Frame) bool {
	const mostLabels = 12
	return func(f *table.Frame) bool {
		if f.Means(table.Spare).Has(meaning.Identifier | meaning.Calendar | meaning.Age | meaning.Measurement | meaning.Coordinate) {
			return false
		}
		found, err := f.Labels(table.Spare)
		return err == nil && len(found.Names) <= mostLabels && slices.ContainsFunc(found.Names, func(name string) bool {
			return slices.ContainsFunc(labels, func(label string) bool { return table.SameLabel(name, label) })
		})
	}
}

// importedFlags reads which cases are imported: yes or no, or the words imported and local. A blank gives NaN.
func importedFlags(f *table.Frame) ([]float64, error) {
	flags, refusal := f.Flags("imported")
	if refusal == nil {
		return flags, nil
	}
	labels, err := f.Labels("imported")
	unclear := func(name string) bool {
		return !meaning.Mentions(name, originWords...) || meaning.Mentions(name, "no", "not", "non")
	}
	if err != nil || slices.ContainsFunc(labels.Names, unclear) {
		return nil, refusal
	}
	flags = slices.Repeat([]float64{math.NaN()}, f.Rows())
	imported := make([]float64, len(labels.Names))
	for code, name := range labels.Names {
		if meaning.Mentions(name, "imported", "imports", "travel", "overseas") {
			imported[code] = 1
		}
	}
	for row, code := range labels.Codes {
		if code >= 0 {
			flags[row] = imported[code]
		}
	}
	return flags, nil
}
