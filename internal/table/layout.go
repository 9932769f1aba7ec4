// Package table turns whatever a user sends into typed columns.
//
// A reader gives a Table of named columns. Matching it to a family's layouts
// gives a Frame, whose columns go by role and are read as typed values.
package table

import "slices"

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
	// Tally marks the number of individuals that a row stands for. Leaving that
	// out changes everything, so a column that may be it is refused until settled.
	Tally bool
	// Opposites are words for columns that must never be guessed to be this role.
	Opposites []string
}

// Layout is a set of columns that a family reads.
type Layout struct {
	Name  string
	About string
	Roles []Role
	// Series is the role that a bare array fills, if one may.
	Series string
}

// countsOverTime reports whether the rows are steps, whose times are taken as even when there are none.
func (l Layout) countsOverTime() bool {
	return slices.ContainsFunc(l.Roles, func(role Role) bool { return role.Name == l.Series && role.Kind == Count })
}

// TimeRole returns the optional role time, with its usual synonyms.
func TimeRole(about string) Role {
	return Role{
		Name: "time", About: about, Kind: Time,
		Synonyms: []string{"date", "dates", "day", "week", "month", "year", "t"},
	}
}
