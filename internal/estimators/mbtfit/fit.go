package mbtfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/mbt"
	"progeny/internal/work/progress"
)

// Data is a sample of lives with the rates that they show, or rates alone.
type Data struct {
	Classes []mbt.Class
	// Sample, Tallies and ClassLength are empty for rates alone.
	Sample      mbt.Sample
	Tallies     []Tally
	ClassLength float64
}

// FromLives returns the data of a sample of lives.
func FromLives(sample mbt.Sample, classLength float64) *Data {
	tallies := Tallies(sample)
	return &Data{Classes: ObservedClasses(tallies, classLength), Sample: sample, Tallies: tallies, ClassLength: classLength}
}

// HasLives reports whether the data follow individuals.
func (d *Data) HasLives() bool { return d != nil && len(d.Sample.Lives) > 0 }

func (d *Data) target(method Method) *target {
	if method == Likelihood {
		return likelihoodTarget(d.Sample, d.ClassLength)
	}
	return squaresTarget(d.Classes)
}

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
	Phases    []int
	Criterion Criterion
	Folds     int
	Partition Partition // for MSIL
	Starts    int
	Seed      int64
}

// Candidate is the best chain found with one number of phases. A figure that
// the method or the criterion does not give is NaN.
type Candidate struct {
	Chain              mbt.Chain
	Converged          bool
	LogLikelihood, AIC float64
	Squares            float64
	// HeldOut is the criterion's own figure: the mean held-out log-likelihood,
	// MSIL*, or the weighted squares of the classes left out.
	HeldOut float64
}

// Fitted is the outcome of Fit.
type Fitted struct {
	Candidates []Candidate
	// Chosen is the criterion's choice. Best, which is measured, is the same unless TailClosed.
	Chosen, Best Candidate
	// ByDefault says that the criterion could rank no candidate, so that AIC
	// chose, or for a regression the fewest phases.
	ByDefault bool
	// TailClosed says that some never died in the chosen candidate, and that Best
	// is its refit in which they do.
	TailClosed bool

	data       *Data
	options    Options
	target     *target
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
)

// Fit fits each number of phases and chooses one.
func Fit(ctx context.Context, data *Data, options Options) (*Fitted, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	f := &Fitted{data: data, options: options, target: data.target(options.Method)}
	most := slices.Max(options.Phases)
	solutions, err := f.target.climb(ctx, ladder{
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
		if err := f.holdOut(ctx); err != nil {
			return nil, err
		}
	}
	f.choose()
	f.Chosen = f.Best
	return f, f.closeTail(ctx)
}

func (f *Fitted) candidate(best solution) Candidate {
	nan := math.NaN()
	candidate := Candidate{Chain: f.target.chain(best.rates), Converged: best.converged, LogLikelihood: nan, AIC: nan, Squares: nan, HeldOut: nan}
	if f.options.Method == Likelihood {
		candidate.LogLikelihood, candidate.AIC = -best.loss, 2*(float64(len(best.rates))+best.loss)
	} else {
		candidate.Squares = WeightedSquares(candidate.Chain.Tree(), f.data.Classes)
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
	case !f.options.HoldsOut():
		score = byAIC
	case f.options.Method == Likelihood && f.options.Criterion == CrossValidation:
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

// WeightedSquares returns eq. 3.1 for any tree.
func WeightedSquares(tree *mbt.Tree, classes []mbt.Class) float64 {
	ageing, total := tree.Ageing(), 0.0
	for _, class := range classes {
		at := ageing.At(class.Age, class.Width)
		total += class.Squares(at.Mortality, at.Fertility)
	}
	return total
}
