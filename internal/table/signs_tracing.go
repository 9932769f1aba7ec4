package table

import (
	"slices"
	"strings"

	"progeny/internal/table/meaning"
)

// Unfinished is the sign of rows of which some may still change.
var Unfinished = Sign{What: "seems to tell what is finished from what is ongoing", Shows: func(f *Frame) bool {
	const mostKinds = 4
	const sure = "ongoing censored finished ended complete completed extinct cours termine laufend beendet abgeschlossen curso finalizado"
	const unsure = "active open closed over actif clos aktiv activo cerrado" // a setting is closed too, and surveillance active
	c := f.column(Spare)
	labels, words := c.kinds(), sure
	if c.means.Has(meaning.Status) || c.folded == "state" {
		words += " " + unsure
	}
	return len(labels) > 1 && len(labels) <= mostKinds &&
		(saysAny(c.Name, sure) || saysOnly(c.Name, unsure+" is") || saysAny(strings.Join(labels, " "), words))
}}

// Uninfected is the sign of a list of contacts, of whom only some became cases.
var Uninfected = Sign{What: "seems to tell the infected from contacts who were not", Splits: true, Shows: func(f *Frame) bool {
	const fillers, mostKinds = " is was became contact infectee secondary final lab", 4
	c := f.column(Spare)
	labels := c.kinds()
	switch {
	case len(labels) < 2 || len(labels) > mostKinds:
		return false
	case c.resembles(Flag):
		const infected = "infected infection case positive transmission transmitted pcr result"
		return saysAny(c.Name, infected) && saysOnly(c.Name, infected+" test status"+fillers)
	}
	return saysOnly(c.Name, "infected infection case status result test pcr outcome classification"+fillers) &&
		slices.ContainsFunc(labels, func(label string) bool {
			return saysAny(label, "negative neg negatif negativ negativo uninfected healthy discarded") ||
				(saysAny(label, "not non no") && saysAny(label, "case infected"))
		})
}}

// RepeatedClusters is the sign of a table that has several rows for a cluster of cases.
var RepeatedClusters = Sign{What: "names some clusters in several rows", Shows: func(f *Frame) bool {
	return f.column(Spare).namesClusters("") && f.Distinct(Spare) < f.Rows()
}}

// WholeClusters is the sign of a table with a row for each cluster: the column names each once, or is a total of one more than the role's.
func WholeClusters(role string) Sign {
	return Sign{What: "suggests that each row is a whole cluster", Shows: func(f *Frame) bool {
		c := f.column(Spare)
		if c.namesClusters("") {
			return f.Rows() > 1 && f.Distinct(Spare) == f.Rows()
		}
		return saysAny(c.Name, "size total cases") && c.resembles(Count) && f.Distinct(role) > 1 &&
			slices.EqualFunc(c.asCounts().values, f.column(role).asCounts().values, func(all, part float64) bool { return all == part+1 })
	}}
}

// NamedWithinClusters is the sign of a role whose names start again in each cluster or household.
func NamedWithinClusters(role string) Sign {
	return Sign{What: "tells apart rows that have the same " + role, Shows: func(f *Frame) bool {
		return f.column(Spare).namesClusters("household hh family outbreak") && f.Distinct(role) < f.Distinct(role, Spare) &&
			f.Distinct(f.placingRoles()...) < f.Distinct(append(f.placingRoles(), Spare)...)
	}}
}

// Untallied refuses a table with shares or numbers of cases, beside a role that lists each of its values once and in order.
func Untallied(role, tally string) Concern {
	const fewestRows, telling = 4, meaning.Rate | meaning.Cases
	sign := Sign{What: "seems to say how often each value of " + role + " was seen", Shows: func(f *Frame) bool {
		c := f.column(Spare)
		if f.Rows() < fewestRows || !c.speaksOf(telling, meaning.Identifier|meaning.Place|meaning.Individual) || !c.resembles(Number) {
			return false
		}
		values := f.column(role).peek(Count).values
		return slices.IsSorted(values) && !slices.Contains(values, bad) && f.Distinct(role) == f.Rows()
	}}
	return Concern{Sign: sign, Role: tally, Refuse: true, Effect: "Each row would count once. A tally is in whole numbers, not shares."}
}

// namesClusters knows cluster and chain_id, and any more words, but not cluster_type. An outbreak may be a whole data set.
func (c *column) namesClusters(more string) bool {
	clusters := "cluster chain " + more
	if c.means.Has(meaning.Identifier) {
		clusters += " outbreak"
	}
	return saysAny(c.Name, clusters) && saysOnly(c.Name, clusters+" id no nr number name code transmission")
}

func saysAny(text, words string) bool {
	return meaning.Mentions(text, strings.Fields(words)...)
}

func saysOnly(text, words string) bool {
	own := meaning.Words(text)
	return len(own) > 0 && !slices.ContainsFunc(own, func(word string) bool { return !slices.Contains(strings.Fields(words), word) })
}
