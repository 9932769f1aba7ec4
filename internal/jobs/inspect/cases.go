package inspect

import (
	"maps"
	"slices"

	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// censusFamilies take any counts over time for the numbers present, so they would fit a table of new cases without complaint.
var censusFamilies = []string{"immigration-death", "population-counts"}

// demoteCensuses puts those families last, with an obstacle, if the table's names speak of cases.
func demoteCensuses(ranked []table.Candidate) []table.Candidate {
	var kept, demoted []table.Candidate
	for _, match := range ranked {
		input := match.Frame.Input()
		names := slices.Concat(slices.Sorted(maps.Values(input.Columns)), input.Ignored)
		at := slices.IndexFunc(names, speaksOfCases)
		if at < 0 || !slices.Contains(censusFamilies, match.Family) {
			kept = append(kept, match)
			continue
		}
		match.Named, match.Needs = false, nil
		match.Obstacle = "The column " + problem.Quote(names[at]) + " speaks of new cases, and this family is for the numbers present at each census."
		demoted = append(demoted, match)
	}
	return append(kept, demoted...)
}

func speaksOfCases(name string) bool {
	reports := meaning.Mentions(name, "report", "reports", "reported", "reporting") && !meaning.Mentions(name, "by")
	return reports || meaning.Of(name).Has(meaning.Cases) ||
		meaning.Mentions(name, "onset", "onsets", "symptom", "symptoms", "notified", "notification", "diagnosis", "diagnosed",
			"meldedatum", "erkrankungsbeginn", "sintomas", "sintomi")
}
