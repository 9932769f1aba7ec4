package chainsfit

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/chains"
)

// Distribution names a form of the offspring distribution.
type Distribution string

// The distributions. Poisson has an infinite k, and Geometric a k of 1.
const (
	NegativeBinomial Distribution = "negative-binomial"
	Poisson          Distribution = "poisson"
	Geometric        Distribution = "geometric"
)

// The limits of the search, which stand for 0 and for infinity.
const leastR, mostR, leastK = 1e-12, 1e9, 1e-8

// AssumedK is the k at which R is bounded when the data show no transmission. They then say
// nothing of k, and as k falls to 0 any R fits them. It is the low end of what is seen in outbreaks.
const AssumedK = 0.1

func yOf(k float64) float64 { return math.Log1p(1 / k) }

func kOf(y float64) float64 { return 1 / math.Expm1(y) }

// Candidate is the best model of one distribution.
type Candidate struct {
	Distribution  Distribution
	Model         chains.Offspring
	LogLikelihood float64
	// Free counts the parameters.
	Free int
}

// Fit is a model with its uncertainty.
type Fit struct {
	Candidate
	R, K inference.Estimate
	// Candidates holds every distribution, the negative binomial first. It is empty for a given model.
	Candidates []Candidate
	// NoSpread says that the data show no transmission, so that AssumedK bounds R.
	NoSpread bool
	// Undetermined says that the likelihood has no peak, and rises on as k falls to 0 or R grows.
	Undetermined bool
	region       *inference.Region
}

// Given returns a model as a Fit without uncertainty.
func Given(model chains.Offspring, l *Likelihood) *Fit {
	return &Fit{Candidate: Candidate{NegativeBinomial, model, l.At(model), 0}, R: inference.Point(model.R), K: inference.Point(model.K)}
}

func (l *Likelihood) surface(distribution Distribution) inference.Surface {
	s := inference.Surface{
		X:      inference.Axis{Low: math.Log(leastR), Start: math.Log(max(l.ratio(), leastR)), High: math.Log(mostR)},
		Y:      inference.Axis{Low: 0, Start: 1, High: yOf(leastK)},
		Solved: len(l.tails) == 0,
		Slice: func(y float64) func(float64) float64 {
			slice := l.slice(kOf(y))
			return func(x float64) float64 { return slice(math.Exp(x)) }
		},
	}
	if !s.Solved {
		s.X.Start = -0.25
	}
	switch {
	case distribution == Poisson:
		s.Y = inference.Fixed(0)
	case distribution == Geometric:
		s.Y = inference.Fixed(yOf(1))
	case !l.spread:
		s.Y = inference.Fixed(yOf(AssumedK))
	}
	return s
}

// Estimate fits every distribution, and finds the intervals of the chosen one.
func Estimate(ctx context.Context, l *Likelihood, chosen Distribution, level float64) (*Fit, error) {
	fit := &Fit{NoSpread: !l.spread}
	for _, distribution := range []Distribution{NegativeBinomial, Poisson, Geometric} {
		s := l.surface(distribution).Until(ctx)
		peak := s.Peak()
		candidate := Candidate{distribution, modelAt(peak.X, peak.Y), peak.Height, 1}
		if s.Solved {
			candidate.Model.R = l.ratio()
			candidate.LogLikelihood = l.At(candidate.Model)
		}
		if distribution == NegativeBinomial {
			candidate.Free = 2
		}
		if distribution == chosen {
			fit.Candidate, fit.region = candidate, s.Region(peak, level)
		}
		fit.Candidates = append(fit.Candidates, candidate)
	}
	fit.setParameters()
	return fit, ctx.Err()
}

func modelAt(x, y float64) chains.Offspring {
	if x == math.Log(leastR) {
		return chains.Offspring{R: 0, K: kOf(y)}
	}
	return chains.Offspring{R: math.Exp(x), K: kOf(y)}
}

func (f *Fit) setParameters() {
	r, k := f.region, f.Model.K
	f.R = r.X.Transform(r.XHat, math.Exp, f.Model.R, 0, math.Inf(1))
	f.Undetermined = r.XHat.Value == r.X.High || r.YHat.Value == yOf(leastK)
	switch {
	case f.Distribution != NegativeBinomial:
		f.K = inference.Point(k)
	case f.NoSpread:
		f.K = inference.Unknown()
	default:
		f.K = r.Y.Transform(r.YHat, kOf, -k*(k+1), math.Inf(1), 0)
	}
	// Where small chains go unseen, R can fall to 0 with k, and it is the limit of k that stops it.
	if f.K.Lower == 0 && f.R.Lower < 1000*leastK && !r.Solved {
		f.R.Lower = 0
	}
	f.R.Value = f.Model.R
	if f.Undetermined {
		f.R.Value, f.K.Value, f.R.StdError, f.K.StdError = math.NaN(), math.NaN(), math.NaN(), math.NaN()
	}
}

// derive returns a term that does not fall as R rises, with its range over the likelihood region.
func (f *Fit) derive(term func(chains.Offspring) float64) inference.Estimate {
	estimate := inference.Unknown()
	if f.region != nil {
		estimate = f.region.Estimate(func(x, y float64) float64 { return term(modelAt(x, y)) })
	}
	estimate.Value = term(f.Model)
	if f.Undetermined {
		estimate.Value = math.NaN()
	}
	return estimate
}

// OutbreakProbability estimates the chance that so many introductions take off.
func (f *Fit) OutbreakProbability(introductions float64, control chains.Control) inference.Estimate {
	// Under the threshold the term goes on below 0, so that the search has a slope to follow.
	return f.derive(func(model chains.Offspring) float64 {
		return model.OutbreakProbability(introductions, control) + min(0, control.Reproduction(model.R)-1)
	}).Map(func(value float64) float64 { return max(0, value) }, 1)
}

// ShareCausing80 estimates the least share of cases that cause 80% of the offspring.
func (f *Fit) ShareCausing80() inference.Estimate {
	if f.NoSpread {
		return inference.Unknown()
	}
	return f.derive(chains.Offspring.ShareCausing80)
}

// MeanChainSize estimates the mean size of a chain from one case, which is infinite from R = 1.
func (f *Fit) MeanChainSize() inference.Estimate {
	size := func(r float64) float64 { return 1 / max(0, 1-r) }
	return f.R.Map(size, math.Pow(size(f.R.Value), 2))
}

// ProfileR returns values of R across its interval and a little beyond, with the greatest log-likelihood at each.
func (f *Fit) ProfileR() (values, logLikelihoods []float64) { return f.region.ProfileX(math.Exp) }

// ProfileK is ProfileR for k, which falls. It is empty if k was not fitted.
func (f *Fit) ProfileK() (values, logLikelihoods []float64) { return f.region.ProfileY(kOf) }
