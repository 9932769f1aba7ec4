package family

import (
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/options"
	"progeny/internal/problem"
)

// Request is what every family is told of an estimate request: the shared
// options, which options were given, and which tables to make.
type Request struct {
	*api.EstimateRequest
	given       options.Given
	description *Description
	unmet       []Need
}

// Need is something that a table cannot be made without, in the words that
// follow "The table x needs".
type Need string

// The needs that families share. A Definition settles NeedsFit itself.
const (
	NeedsFit  Need = "a fit, and with parameters nothing is fitted. Remove one or the other"
	NeedsData Need = "data to compare with the model. Send data, or leave the table out"
)

// Facts says which needs are met. A need counts as met until some facts deny it.
type Facts map[Need]bool

// Given reports whether the request gave an option, such as "draws" or "prior.mean", even at its default.
func (r Request) Given(option string) bool { return r.given[option] }

// With returns the request with more facts known. It refuses the first table
// that the request names and that then cannot be made.
func (r Request) With(facts Facts) (Request, error) {
	r.unmet = slices.Clip(r.unmet)
	for need, met := range facts {
		if !met {
			r.unmet = append(r.unmet, need)
		}
	}
	for i, name := range r.Tables {
		for _, described := range r.description.Tables {
			if need := r.lacks(described); described.Name == name && need != "" {
				return r, problem.Option(fmt.Sprintf("/tables/%d", i), "The table %s needs %s.", name, need)
			}
		}
	}
	return r, nil
}

func (r Request) lacks(described Table) Need {
	for _, need := range described.Needs {
		if slices.Contains(r.unmet, need) {
			return need
		}
	}
	return ""
}

func (r Request) asks(described Table) bool {
	return r.Tables == nil || slices.Contains(r.Tables, described.Name)
}

// Wants reports whether a table is to be made, for the answer or for its figures.
func (r Request) Wants(described Table) bool {
	return (r.asks(described) || (r.Plots && described.Drawn)) && r.lacks(described) == ""
}

// TableCost is the cost of a table of so many rows that takes so long to make, if it is wanted.
func (r Request) TableCost(described Table, rows, seconds float64) Cost {
	if !r.Wants(described) {
		return Cost{}
	}
	return Cost{Seconds: seconds, Cells: rows * float64(len(described.Columns))}
}
