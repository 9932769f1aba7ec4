package mbtfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/mbt"
	"progeny/internal/work/progress"
)

// Method is a way to fit.
type Method int

// The methods.
const (
	Likelihood Method = iota // eq. 4.2
	Regression               // eq. 3.1
)

// Criterion is a way to choose the number of phases. A regression is always
// chosen by leaving out one class at a time.
type Criterion int

// The criteria of section 4.3.
const (
	AIC Criterion = iota
	CrossValidation
	MSIL
)

// Options says what to fit.
type Options struct {
	Method Method
	// Phases lists the candidates, rising.
	Phases []int
	// MostPhases is how far the fit may go beyond Phases, if it is poor or the largest is chosen.
	MostPhases int
	Criterion  Criterion
	Folds      int
	Partition  Partition // for MSIL
	Starts     int
	Seed       int64
}

// Candidate is the best chain found with one number of phases. A figure that
// the method or the criterion does not give is NaN.
type Candidate struct {
	Chain     mbt.Chain
	Converged bool
	Score
	AIC float64
	// HeldOut is the criterion's own figure: the mean held-out log-likelihood,
	// MSIL*, or the weighted squares of the classes left out.
	HeldOut float64
}

// Fitted is the outcome of Fit.
type Fitted struct {
	Options
	Candidates []Candidate
	// Chosen is the criterion's choice. Best, which is measured, is the same unless TailClosed or Balanced.
	Chosen, Best Candidate
	// ByDefault says that the criterion could rank no candidate, so that AIC
	// chose, or for a regression the fewest phases.
	ByDefault bool
	// TailClosed says that some never died in the chosen candidate, and that Best
	// is its refit in which they do.
	TailClosed bool
	// Balanced says that Best is a regression with mortality and fertility on one scale.
	Balanced bool
	// Misfit compares Best with the data.
	Misfit Misfit

	data       *Data
	objective  *objective
	penalty    *halfDeath
	tailBreeds bool
}

// The first index of each random stream.
const (
	fitStream int64 = iota
	shuffleStream
	foldStream
	resampleStream
	refitStream
	furtherStream
)

// Fit fits each number of phases and chooses one.
func Fit(ctx context.Context, data *Data, options Options) (*Fitted, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	f := newFitted(ctx, data, options)
	most := slices.Max(options.Phases)
	solutions, err := f.objective.fitEach(ctx, searchPlan{
		phases: options.Phases, starts: options.Starts, seed: options.Seed, path: []int64{fitStream},
		stage: progress.Begin(ctx, "fitting", most*(most+1)/2),
	})
	if err != nil {
		return nil, err
	}
	for _, best := range solutions {
		f.Candidates = append(f.Candidates, f.candidate(best))
	}
	if options.HoldsOut() {
		if err := f.holdOut(ctx, 0); err != nil {
			return nil, err
		}
	}
	if err := f.settle(ctx); err != nil {
		return nil, err
	}
	return f.improve(ctx)
}

// settle chooses among the candidates, closes the tail of the choice, and judges it.
func (f *Fitted) settle(ctx context.Context) error {
	f.ByDefault, f.TailClosed, f.tailBreeds, f.penalty = false, false, false, nil
	f.choose()
	f.Chosen = f.Best
	err := f.closeTail(ctx)
	f.Misfit = f.data.Misfit(f.Best.Chain.Tree())
	return err
}

func newFitted(ctx context.Context, data *Data, options Options) *Fitted {
	if options.Method == Regression {
		return &Fitted{Options: options, data: data, objective: squaresObjective(data.Classes)}
	}
	return &Fitted{Options: options, data: data, objective: likelihoodObjective(ctx, data.Sample, data.ClassLength, nil)}
}

func (f *Fitted) candidate(best solution) Candidate {
	chain, nan := f.objective.chain(best.rates), math.NaN()
	candidate := Candidate{Chain: chain, Converged: best.converged, Score: Score{nan, nan}, AIC: nan, HeldOut: nan}
	if f.Method == Likelihood {
		candidate.LogLikelihood, candidate.AIC = -best.loss, 2*(float64(len(best.rates))+best.loss)
	} else {
		candidate.Squares = weightedSquares(chain.Tree(), unbalanced(f.data.Classes))
	}
	return candidate
}

// HoldsOut reports whether the choice needs refits to parts of the data.
func (o Options) HoldsOut() bool {
	if o.Method == Regression {
		return len(o.Phases) > 1
	}
	return o.Criterion != AIC
}

func (f *Fitted) choose() {
	byAIC := func(c Candidate) float64 { return c.AIC }
	score := func(c Candidate) float64 { return c.HeldOut }
	switch {
	case !f.HoldsOut():
		score = byAIC
	case f.Method == Likelihood && f.Criterion == CrossValidation:
		score = func(c Candidate) float64 { return -c.HeldOut }
	}
	if !f.chooseLowest(score) {
		f.chooseLowest(byAIC)
		f.ByDefault = len(f.Candidates) > 1
	}
}

// chooseLowest takes the fewest phases on a tie, and reports whether any score was finite.
func (f *Fitted) chooseLowest(score func(Candidate) float64) bool {
	f.Best = f.Candidates[0]
	lowest := math.Inf(1)
	for _, candidate := range f.Candidates {
		if value := score(candidate); value+1e-9*math.Abs(value) < lowest {
			f.Best, lowest = candidate, value
		}
	}
	return !math.IsInf(lowest, 1)
}

// Score is how well a model fits. The figure of the method that was not used is NaN.
type Score struct {
	LogLikelihood, Squares float64
}

// Score returns eq. 4.2 or eq. 3.1 for any tree.
func (d *Data) Score(ctx context.Context, tree *mbt.Tree, method Method) (Score, error) {
	if method == Regression {
		return Score{math.NaN(), weightedSquares(tree, d.Classes)}, nil
	}
	logLikelihood, err := tree.LogLikelihood(ctx, d.Sample, d.ClassLength)
	return Score{logLikelihood, math.NaN()}, err
}

// weightedSquares returns eq. 3.1 for any tree.
func weightedSquares(tree *mbt.Tree, classes []mbt.Class) float64 {
	ageing, total := tree.Ageing(), 0.0
	for _, class := range classes {
		at := ageing.At(class.Age, class.Width)
		total += class.Squares(at.Mortality, at.Fertility)
	}
	return total
}
