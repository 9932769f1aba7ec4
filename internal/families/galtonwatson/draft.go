package galtonwatson

import (
	"fmt"
	"strings"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// The components of a census's laws, and of a female share in the laws table.
const (
	fateComponent      = "fate"
	offspringComponent = "offspring"
	jointComponent     = "joint"
	sexRatioComponent  = "sex_ratio"
)

// noType stands where a law has no one type of offspring.
const noType = -1

// lawKey identifies a law.
type lawKey struct {
	from, to  int
	component string
}

// draft is a law as the user knows it, before it joins a process.
type draft struct {
	lawKey
	form galtonwatson.Form
	role galtonwatson.Role
	// most is the most offspring in one outcome.
	most  float64
	share int
	// outcomes are those of an Outcomes law, and targets the types in those of a given one.
	outcomes [][]galtonwatson.Child
	targets  []int
	// rank is the place, from 1, of a given law that a life table could not tell from another; else 0.
	rank int

	// The rest is for a law that is fitted.
	rows []*row
	// pairs gives the fate and births of each outcome of a census's law.
	pairs []pair
	// dormant marks the offspring law of a stage that was never seen to breed.
	dormant  bool
	settings lawSettings
}

type pair struct {
	fate   int
	births float64
}

func (d *draft) law() galtonwatson.Law {
	child := galtonwatson.Child{Type: d.to, Role: d.role, Share: d.share}
	switch d.form {
	case galtonwatson.Counts:
		return galtonwatson.CountsLaw(d.from, child, int(d.most))
	case galtonwatson.Poisson:
		return galtonwatson.PoissonLaw(d.from, child)
	}
	for _, outcome := range d.outcomes {
		for c := range outcome {
			if outcome[c].Role == galtonwatson.Unknown {
				outcome[c].Role = d.role
			}
		}
	}
	return galtonwatson.Law{From: d.from, Form: galtonwatson.Outcomes, Outcomes: d.outcomes}
}

// size is the number of the law's values.
func (d *draft) size() int {
	switch d.form {
	case galtonwatson.Counts:
		return int(d.most) + 1
	case galtonwatson.Poisson:
		return 1
	}
	return max(len(d.outcomes), len(d.pairs))
}

// single reports that the law leaves at most one individual, as survival does.
func (d *draft) single() bool { return d.form != galtonwatson.Poisson && d.most <= 1 }

// name describes the law in a sentence.
func (d *draft) name(types *typeList) string {
	name := types.quoted(d.from)
	if d.to != noType && d.form != galtonwatson.Outcomes {
		name += " → " + types.quoted(d.to)
	}
	if d.component != "" {
		name = fmt.Sprintf("%s (%s)", name, strings.Trim(problem.Quote(d.component), `"`))
	}
	return name
}

// checkSize refuses laws with more outcomes than can be held.
func checkSize(pointer string, drafts []*draft, types *typeList) error {
	values, broods := 0, make([]float64, len(types.names))
	for _, d := range drafts {
		if values += d.size(); values > maxValues {
			return problem.TooMuchWork(pointer, "The laws have more than %d outcomes in all. Use Poisson laws for large broods, or fewer types.", maxValues)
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
