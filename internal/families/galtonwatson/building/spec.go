package building

import (
	"fmt"
	"strings"

	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// Limits on a model.
const (
	MaxOffspring = 1000
	// MaxBrood bounds the offspring of one individual over all its finite distributions.
	MaxBrood = 20_000
	MaxYears = 1000
	// MaxYearlyValues bounds the outcomes of all years together.
	MaxYearlyValues = 1_000_000
)

// Spec is a distribution as the user knows it, before it joins a process.
type Spec struct {
	reading.Key
	Form galtonwatson.Form
	Role galtonwatson.Role
	// Most is the most offspring in one outcome.
	Most  float64
	Share int
	// Outcomes are those of an Outcomes distribution, and targets the types in those of a given one.
	Outcomes [][]galtonwatson.Child
	Targets  []int
	// rank is the place, from 1, of a given distribution that a life table could not tell from another; else 0.
	rank int

	// The rest is for a distribution that is fitted.
	Rows []*reading.Record
	// pairs gives the fate and births of each outcome of a census's distribution.
	pairs []pair
	// neverBred marks the offspring distribution of a stage that was never seen to breed.
	neverBred bool
	// Lightened marks a default prior that was given a total weight of 1.
	Lightened bool
	settings  specSettings
}

type pair struct {
	fate   int
	births float64
}

func (d *Spec) distribution() galtonwatson.Distribution {
	child := galtonwatson.Child{Type: d.To, Role: d.Role, Share: d.Share}
	switch d.Form {
	case galtonwatson.Counts:
		return galtonwatson.NewCounts(d.From, child, int(d.Most))
	case galtonwatson.Poisson:
		return galtonwatson.NewPoisson(d.From, child)
	}
	for _, outcome := range d.Outcomes {
		for c := range outcome {
			if outcome[c].Role == galtonwatson.Unknown {
				outcome[c].Role = d.Role
			}
		}
	}
	return galtonwatson.Distribution{From: d.From, Form: galtonwatson.Outcomes, Outcomes: d.Outcomes}
}

// Size is the number of the distribution's values.
func (d *Spec) Size() int {
	switch d.Form {
	case galtonwatson.Counts:
		return int(d.Most) + 1
	case galtonwatson.Poisson:
		return 1
	}
	return max(len(d.Outcomes), len(d.pairs))
}

// Single reports that the distribution leaves at most one individual, as survival does.
func (d *Spec) Single() bool { return d.Form != galtonwatson.Poisson && d.Most <= 1 }

// name describes the distribution in a sentence.
func (d *Spec) name(types *typelist.List) string {
	name := types.Quoted(d.From)
	if d.To != reading.NoType && d.Form != galtonwatson.Outcomes {
		name += " → " + types.Quoted(d.To)
	}
	if d.Component != "" {
		name = fmt.Sprintf("%s (%s)", name, strings.Trim(problem.Quote(d.Component), `"`))
	}
	return name
}

// checkSize refuses distributions with more outcomes than can be held.
func checkSize(pointer string, specs []*Spec, types *typelist.List) error {
	values, broods := 0, make([]float64, len(types.Names))
	for _, d := range specs {
		values += d.Size()
		if values > reading.MaxValues {
			return reading.TooManyOutcomes(pointer)
		}
		if d.Form != galtonwatson.Poisson {
			broods[d.From] += d.Most
		}
		if broods[d.From] > MaxBrood {
			return problem.TooMuchWork(pointer, "The distributions of %s allow more than %d offspring in all. Use Poisson distributions for large broods.", types.Quoted(d.From), MaxBrood)
		}
	}
	return nil
}

// Breeds reports that a distribution can leave newborn.
func (d *Spec) Breeds() bool {
	return (d.Role == galtonwatson.Birth || d.Component == reading.JointComponent) && d.To != reading.NoType &&
		(d.Most > 0 || d.Form == galtonwatson.Poisson)
}

// BarrenByDefault reports that no offspring are possible, only because none were listed.
func (d *Spec) BarrenByDefault() bool {
	return d.Form == galtonwatson.Counts && d.Most == 0 && !d.settings.most.given()
}

// PoissonByDefault reports a distribution that is Poisson only because its broods were too large to list.
func (d *Spec) PoissonByDefault() bool {
	return d.Form == galtonwatson.Poisson && d.Most > MaxOffspring && !d.settings.distribution.given() && !d.settings.prior.given()
}
