package table

import "progeny/internal/table/meaning"

// RepeatedIndividuals is the sign of a table that has several rows for an individual.
var RepeatedIndividuals = Sign{What: "names some individuals in several rows", Shows: func(f *Frame) bool {
	return f.column(Spare).speaksOf(meaning.Individual, meaning.Identifier) && f.Distinct(Spare) < f.Rows()
}}

// SplitsTally is the sign of a column within whose values a role's values are tallied apart.
func SplitsTally(role, tally string) Sign {
	return Sign{What: "splits the tally into parts", Splits: true, Shows: func(f *Frame) bool {
		return f.Has(tally) && f.Distinct(role) < f.Distinct(role, Spare)
	}}
}
