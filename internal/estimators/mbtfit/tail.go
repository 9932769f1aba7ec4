package mbtfit

import (
	"context"
	"errors"
	"math"

	"progeny/internal/models/mbt"
)

// mostSurvivors is the largest share of newborns that may end in a deathless
// phase for its tail to be closed. With more, half a death would decide the answer.
const mostSurvivors = 0.05

// halfDeath is a penalty that credits one phase with half a death, as a table
// with an empty cell is given half a count. It levels off above the usual death
// rate, so that it cannot reward a phase for being instantly fatal.
type halfDeath struct {
	phase int
	usual float64
}

// add returns the penalty's term of the log-likelihood, and adds its gradient. A nil penalty is 0.
func (h *halfDeath) add(chain, gradient mbt.Chain) float64 {
	if h == nil {
		return 0
	}
	death := chain.Death[h.phase]
	gradient.Death[h.phase] += (1/death - 1/(death+h.usual)) / 2
	return math.Log(death/(death+h.usual)) / 2
}

// closeTail corrects a best fit in which a few never die. That happens by chance
// when the oldest one or two outlive the study, and it makes the mean lifetime
// infinite. A likelihood credits them with half a death. A regression has no
// such scale, and gives them at least the mean death rate.
func (f *Fitted) closeTail(ctx context.Context) error {
	last, reaching := lastReached(f.Best.Chain)
	if f.Best.Chain.Death[last] > 0 || reaching > mostSurvivors {
		return nil
	}
	start, usual := f.objective.perClass(f.Best.Chain), f.objective.hazards.meanDeath
	mbt.ChainOf(start).Death[last] = usual / 10
	closing := *f.objective
	if f.Method == Likelihood {
		f.penalty = &halfDeath{phase: last, usual: usual}
		closing = *likelihoodObjective(ctx, f.data.Sample, f.data.ClassLength, f.penalty)
	} else {
		closing.floors = make([]float64, len(start))
		mbt.ChainOf(closing.floors).Death[last] = usual
	}
	closed, err := closing.multistart(ctx, [][]float64{start})
	if errors.Is(err, ErrNoFit) {
		f.penalty = nil
		return nil
	} else if err != nil {
		return err
	}
	closed.loss += f.penalty.add(mbt.ChainOf(closed.rates), mbt.ChainOf(start))
	if refit := f.candidate(closed); f.Method == Likelihood || f.tolerates(refit) {
		f.TailClosed, f.tailBreeds, f.Best = true, f.Best.Chain.Birth[last] > 0, refit
	}
	return nil
}

// lastReached returns the first phase that leads to no other, and the share of newborns that reach it.
func lastReached(chain mbt.Chain) (phase int, reaching float64) {
	for reaching = 1; chain.Onward(phase) > 0; phase++ {
		reaching *= chain.Onward(phase) / (chain.Onward(phase) + chain.Death[phase])
	}
	return phase, reaching
}

// tolerates reports whether the rates allow a closed tail. They do not when the
// adults truly die far more seldom than the young. Rates from lives are noisy
// at old ages; a table is taken at its word.
func (f *Fitted) tolerates(refit Candidate) bool {
	closed, open := weightedSquares(refit.Chain.Tree(), f.data.Classes), weightedSquares(f.Best.Chain.Tree(), f.data.Classes)
	if f.data.HasLives() {
		return closed <= 2*open
	}
	return closed <= 1.01*open
}

// openTail removes the upper ends that only a closed tail provides: the
// best fit itself has none.
func (f *Fitted) openTail(values Values, spans int) {
	if f.TailClosed {
		values[LifeExpectancy].Upper = math.Inf(1)
		for span := range spans {
			values.At(span)[RemainingLife].Upper = math.Inf(1)
		}
	}
	if f.tailBreeds {
		values[NetReproduction].Upper = math.Inf(1)
	}
}
