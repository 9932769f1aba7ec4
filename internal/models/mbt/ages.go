package mbt

import (
	"context"
	"math"
	"slices"
)

// MostEvents bounds the fastest rate times any age, time or class length.
// Rounding error grows in step with that product, to about 1e-7 here.
const MostEvents = 1e9

// Ageing follows the lives of a tree by age. It is for one goroutine.
type Ageing struct {
	tree *Tree
	// living follows the phases. tallied has two more, which count deaths and births.
	living, tallied *propagator
}

// AtAge describes those who reach an age.
type AtAge struct {
	Survival float64
	// Mortality and Fertility are d̄(x, ℓ) and b̄(x, ℓ) of Corollary 7.1.
	Mortality, Fertility float64
	// Phases is the distribution of their phase.
	Phases []float64
}

// Ageing prepares to follow the tree's lives.
func (t *Tree) Ageing() *Ageing {
	n := t.Phases()
	changes, leaving := t.phaseChanges()
	tallies := slices.Clone(changes)
	for i, rate := range t.birthRates() {
		tallies = append(tallies, Move{From: i, To: n, Rate: t.Death[i]}, Move{From: i, To: n + 1, Rate: rate})
	}
	return &Ageing{tree: t, living: newPropagator(changes, leaving), tallied: newPropagator(tallies, append(leaving, 0, 0))}
}

// phaseChanges returns D, as its entries off the diagonal and minus its diagonal.
func (t *Tree) phaseChanges() (changes []Move, leaving []float64) {
	leaving = slices.Clone(t.Death)
	for _, move := range t.Moves {
		if move.From != move.To {
			changes = append(changes, move)
			leaving[move.From] += move.Rate
		}
	}
	return changes, leaving
}

// At describes the class of this width that starts at age.
func (a *Ageing) At(age, width float64) AtAge {
	n := a.tree.Phases()
	buffer := make([]float64, 2*n+2)
	phases, tallies := buffer[:n], buffer[n:]
	copy(phases, a.tree.Initial)
	survival := math.Exp(a.living.advance(phases, age))
	copy(tallies, phases)
	size := math.Exp(a.tallied.advance(tallies, width))
	return AtAge{Survival: min(survival, 1), Mortality: min(size*tallies[n], 1), Fertility: size * tallies[n+1], Phases: phases}
}

// Mean returns the mean, over those who reach the age, of a value for each phase.
func (a AtAge) Mean(byPhase []float64) float64 {
	// Dividing by the total keeps the mean of ones at exactly 1.
	total := 0.0
	for _, chance := range a.Phases {
		total += chance
	}
	return weighted(a.Phases, byPhase) / total
}

// MeanSizes returns the mean size of a newborn's family at each time, α·exp(Ωt)·1. The only error is that of ctx.
func (t *Tree) MeanSizes(ctx context.Context, times []float64) ([]float64, error) {
	entries, leaving := t.phaseChanges()
	for i, rate := range t.birthRates() {
		for j, share := range t.Initial {
			if rate*share > 0 {
				entries = append(entries, Move{From: i, To: j, Rate: rate * share})
			}
		}
	}
	family := newPropagator(entries, leaving)
	sizes := make([]float64, len(times))
	for i, time := range times {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sizes[i] = math.Exp(family.advance(slices.Clone(t.Initial), time))
	}
	return sizes, nil
}
