// Package table turns whatever a user sends into typed columns.
//
// A reader gives a Table of named columns. Matching it to a family's layouts
// gives a Frame, whose columns go by role and are read as typed values.
package table

import (
	"slices"

	"progeny/internal/table/meaning"
)

// Kind is what a role's column holds.
type Kind string

// The kinds of role.
const (
	Time   Kind = "time"   // numbers or dates
	Count  Kind = "count"  // whole numbers from 0 to 2^53
	Number Kind = "number" // any finite numbers
	Label  Kind = "label"  // names
	Flag   Kind = "flag"   // yes or no
)

// Role is a part that a column plays in a model.
type Role struct {
	Name  string
	About string
	Kind  Kind
	// Synonyms are other usual names, the likeliest first.
	Synonyms []string
	Required bool
	// Hints are words that suggest an optional role, but are too unsure to fill it.
	Hints []string
	// Unless lists roles that make this one needless. Once one of them is filled, an unused column that suggests this one gets only a note.
	Unless []string
	// Tally marks the number of individuals that a row stands for. Leaving that
	// out changes everything, so a column that may be it is refused until settled.
	Tally bool
	// Opposites are words for columns that must never be guessed to be this role.
	Opposites []string
	// Means adds to the meanings of Name and Synonyms. A column whose name has any other is never guessed to be this role.
	Means meaning.Set
	// MeansNot takes away meanings that only a synonym has: density may fill a role that no other rate may.
	MeansNot meaning.Set
	// Guess is the evidence on which a required role takes a column of another name.
	Guess Evidence
	// Sign, if not nil, lets an optional role take the one spare column that shows it.
	Sign *Sign
	// Exact keeps apart labels that differ only in case. Those of individuals always are.
	Exact bool
	// Column, if not empty, is the column that the request's option at the pointer Option names for this role.
	Column, Option string
}

// Layout is a set of columns that a family reads.
type Layout struct {
	Name  string
	About string
	Roles []Role
	// Series is the role that a bare array fills, if one may.
	Series string
	// Shapes are what the rows must show. A table that lacks one goes to another layout, or is refused.
	Shapes []Shape
	// Typical, if not nil, tells the tables that are more likely meant for this layout than for others that fit.
	Typical func(*Frame) bool
	// Concerns are the spare columns that would change what the rows mean.
	Concerns []Concern
	// Wide takes a table with a column for each time. Counts over time need not declare it.
	Wide *Spread
	// Matrix takes a square table with the same names down the side and across the top.
	Matrix *Spread
	// Labels are spellings that the request lists. Variants are read as them, and they are kept apart.
	Labels []string
	// Of says what the rows are, as in "291 rows of new cases". Opening, if not nil, gives those words instead.
	Of      string
	Opening func(*Frame) string
}

// Spread names the roles that a table's cells, headers and rows fill once it has a row for each cell. Rows may be empty.
type Spread struct{ Cells, Headers, Rows string }

// With returns the layout with more roles.
func (l Layout) With(roles ...Role) Layout {
	l.Roles = slices.Concat(l.Roles, roles)
	return l
}

func (l Layout) role(name string) (Role, bool) {
	return l.first(func(role Role) bool { return role.Name == name })
}

func (l Layout) timeRole() (Role, bool) {
	return l.first(func(role Role) bool { return role.Kind == Time })
}

func (l Layout) first(test func(Role) bool) (Role, bool) {
	if i := slices.IndexFunc(l.Roles, test); i >= 0 {
		return l.Roles[i], true
	}
	return Role{}, false
}

// wide returns how the layout takes a wide table, or nil.
func (l Layout) wide() *Spread {
	time, timed := l.timeRole()
	if l.Wide != nil || !timed || !l.countsOverTime() {
		return l.Wide
	}
	series, _ := l.role("series")
	return &Spread{Cells: l.Series, Headers: time.Name, Rows: series.Name}
}

// countsOverTime reports whether the rows are steps, whose times are taken as even when there are none.
func (l Layout) countsOverTime() bool {
	role, _ := l.role(l.Series)
	return role.Kind == Count || role.Means.Has(meaning.Abundance)
}

// TimeRole returns the optional role time, with its usual synonyms.
func TimeRole(about string) Role {
	return Role{
		Name: "time", About: about, Kind: Time,
		Synonyms: []string{"date", "dates", "day", "week", "month", "year", "t"},
	}
}
