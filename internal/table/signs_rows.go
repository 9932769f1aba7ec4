package table

import "progeny/internal/table/meaning"

// RepeatedIndividuals is the sign of a table that has several rows for an individual. An infector rightly recurs.
var RepeatedIndividuals = Sign{What: "names some individuals in several rows", Shows: func(f *Frame) bool {
	c := f.column(Spare)
	return c.speaksOf(meaning.Individual, meaning.Identifier) && !c.mentions([]string{"infector"}) && f.Distinct(Spare) < f.Rows()
}}

// TimeFollowed is the sign of individuals that were watched for unequal times.
var TimeFollowed = Sign{What: "seems to say how long each individual was followed", Shows: func(f *Frame) bool {
	c := f.column(Spare)
	return c.mentions([]string{"exit", "lifespan", "age_at_death"}) && c.resembles(Number) && !c.holdsDates() && f.Distinct(Spare) > 1
}}

// SplitsTally is the sign of a column within whose values a role's values are tallied apart.
func SplitsTally(role, tally string) Sign {
	return Sign{What: "splits the tally into parts", Splits: true, Shows: func(f *Frame) bool {
		return f.Has(tally) && f.Distinct(role) < f.Distinct(role, Spare)
	}}
}
