package table

import "progeny/internal/table/meaning"

// Evidence is what it takes to guess a role's column.
type Evidence int

// The kinds of evidence.
const (
	ByCells   Evidence = iota // cells that fit, under a name that says nothing against them
	ByMeaning                 // the same, under a name that shares a meaning with the role
	Never
)

// meanings returns all that the name of the role's column may mean.
func (r Role) meanings() meaning.Set {
	set := r.Means | meaning.Of(r.Name) | meaningOfAll(r.Synonyms)
	switch r.Kind {
	case Time:
		set |= meaning.Calendar | meaning.Visit
	case Label:
		set |= meaning.Identifier
	}
	return set &^ (meaning.Counting | r.MeansNot)
}

// subject returns the meanings that speak for the role, without those that any label may have.
func (r Role) subject() meaning.Set {
	return r.meanings() &^ meaning.Identifier
}

// admits reports whether a name says nothing against the role. One that speaks
// for it may also say whose it is, as female_births does, or that a number is a rate.
func (r Role) admits(name meaning.Set) bool {
	allowed := r.meanings()
	if name.Has(r.subject()) {
		allowed |= meaning.Sex | meaning.Individual | map[Kind]meaning.Set{Number: meaning.Rate, Label: meaning.Calendar}[r.Kind]
	}
	if name.Has(allowed & meaning.Age) {
		allowed |= meaning.Calendar // as in "age (years)"
	}
	return name.Within(allowed)
}

func meaningOfAll(names []string) (set meaning.Set) {
	for _, name := range names {
		set |= meaning.Of(name)
	}
	return set
}
