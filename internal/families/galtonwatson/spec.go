package galtonwatson

import (
	"fmt"
	"strings"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// The components of a census's distributions, and of a female share in the distributions table.
const (
	fateComponent      = "fate"
	offspringComponent = "offspring"
	jointComponent     = "joint"
	sexRatioComponent  = "sex_ratio"
)

// noType stands where a distribution has no one type of offspring.
const noType = -1

// specKey identifies a distribution.
type specKey struct {
	from, to  int
	component string
}

// spec is a distribution as the user knows it, before it joins a process.
type spec struct {
	specKey
	form galtonwatson.Form
	role galtonwatson.Role
	// most is the most offspring in one outcome.
	most  float64
	share int
	// outcomes are those of an Outcomes distribution, and targets the types in those of a given one.
	outcomes [][]galtonwatson.Child
	targets  []int
	// rank is the place, from 1, of a given distribution that a life table could not tell from another; else 0.
	rank int

	// The rest is for a distribution that is fitted.
	rows []*record
	// pairs gives the fate and births of each outcome of a census's distribution.
	pairs []pair
	// neverBred marks the offspring distribution of a stage that was never seen to breed.
	neverBred bool
	// lightened marks a default prior that was given a total weight of 1.
	lightened bool
	settings  specSettings
}

type pair struct {
	fate   int
	births float64
}

func (d *spec) distribution() galtonwatson.Distribution {
	child := galtonwatson.Child{Type: d.to, Role: d.role, Share: d.share}
	switch d.form {
	case galtonwatson.Counts:
		return galtonwatson.NewCounts(d.from, child, int(d.most))
	case galtonwatson.Poisson:
		return galtonwatson.NewPoisson(d.from, child)
	}
	for _, outcome := range d.outcomes {
		for c := range outcome {
			if outcome[c].Role == galtonwatson.Unknown {
				outcome[c].Role = d.role
			}
		}
	}
	return galtonwatson.Distribution{From: d.from, Form: galtonwatson.Outcomes, Outcomes: d.outcomes}
}

// size is the number of the distribution's values.
func (d *spec) size() int {
	switch d.form {
	case galtonwatson.Counts:
		return int(d.most) + 1
	case galtonwatson.Poisson:
		return 1
	}
	return max(len(d.outcomes), len(d.pairs))
}

// single reports that the distribution leaves at most one individual, as survival does.
func (d *spec) single() bool { return d.form != galtonwatson.Poisson && d.most <= 1 }

// name describes the distribution in a sentence.
func (d *spec) name(types *typeList) string {
	name := types.quoted(d.from)
	if d.to != noType && d.form != galtonwatson.Outcomes {
		name += " → " + types.quoted(d.to)
	}
	if d.component != "" {
		name = fmt.Sprintf("%s (%s)", name, strings.Trim(problem.Quote(d.component), `"`))
	}
	return name
}

func tooManyOutcomes(pointer string) error {
	return problem.TooMuchWork(pointer, "The laws have more than %d outcomes in all. Use Poisson laws for large broods, or fewer types.", maxValues)
}

// checkSize refuses distributions with more outcomes than can be held.
func checkSize(pointer string, specs []*spec, types *typeList) error {
	values, broods := 0, make([]float64, len(types.names))
	for _, d := range specs {
		values += d.size()
		if values > maxValues {
			return tooManyOutcomes(pointer)
		}
		if d.form != galtonwatson.Poisson {
			broods[d.from] += d.most
		}
		if broods[d.from] > maxBrood {
			return problem.TooMuchWork(pointer, "The laws of %s allow more than %d offspring in all. Use Poisson laws for large broods.", types.quoted(d.from), maxBrood)
		}
	}
	return nil
}
