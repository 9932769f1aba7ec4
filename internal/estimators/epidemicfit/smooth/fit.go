package smooth

import (
	"context"
	"errors"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/prob"
)

// ErrNoInformation is returned for a series in which no count follows a case.
var ErrNoInformation = errors.New("no count follows a case, so the series says nothing of R")

// Model is what is known beside the counts.
type Model struct {
	Weights
	// Quadrature is nil, or the nodes of a rule over the uncertainty in the weights.
	Quadrature []Weights
	// Level is that of the intervals.
	Level float64
}

// Step is the posterior at one step.
type Step struct {
	// GrowthRate is per step.
	Theta, Reproduction, GrowthRate inference.Estimate
	// Expected is the mean of the step's complete local count, with its weekday effect.
	Expected float64
}

// Fit is the posterior of a series.
type Fit struct {
	Steps []Step
	// First is the first step whose count is explained. Before it, R is extrapolated.
	First int
	// GrowingProbability is P(R > 1) at the last step.
	GrowingProbability float64
	// Dispersion is k: a count's variance is mean + mean²/k.
	Dispersion inference.Estimate
	// Weekdays holds the latest day-of-week effects, which average 1: step i has that at i modulo 7.
	// It is nil unless the steps are days, and enough of them.
	Weekdays []inference.Estimate
	// LogLikelihood is that of the N explained counts, with R and the hyperparameters integrated out.
	LogLikelihood float64
	N             int
	// Outliers holds the steps whose counts R does not explain: stray reports, or the first at a new level.
	Outliers []int
	// MidOutbreak is the probability that cases came before the first step.
	MidOutbreak float64
	// Infectious holds the latest infectious cases by substep, oldest first.
	Infectious []float64

	series   Series
	data     *data
	weekdays weekdays
	// posterior holds the mixture over the hyperparameters and shares at each period.
	posterior []smoothed
	ends      []end
}

// An end is a filter that has passed through the series, with its posterior weight.
type end struct {
	*filter
	weight float64
}

// Work returns about how many nanoseconds of processor time a fit and its forecast take.
func Work(steps, substeps, lags, nodes, horizon int) float64 {
	perStep := 400 + float64(max(substeps, 1))*(50+float64(min(substeps, lags))*5+float64(lags))
	filtered := float64(steps)*float64(passes(steps)+3*components+nodes) + float64(horizon)*components
	return filtered*perStep + 100*float64(steps)*float64(lags) + 1e5*float64(horizon)
}

// Estimate returns the posterior of R at every step.
func Estimate(ctx context.Context, series Series, model Model) (*Fit, error) {
	periods := series.periods()
	first := slices.IndexFunc(periods, func(p period) bool { return p.scored })
	if first < 0 {
		return nil, ErrNoInformation
	}
	f := &Fit{First: periods[first].from, series: series, weekdays: noWeekdays(len(series.Cases))}
	if series.Weekdays {
		f.weekdays = learnWeekdays(ctx, series, periods)
		f.Weekdays = f.weekdays.estimates(prob.Z(model.Level))
	}
	f.data = newData(series, periods, first, f.weekdays.effects)
	l := newLattice(f.data, newKernel(model.Weights))
	nodes, logLikelihood, err := l.explore(ctx)
	if err != nil {
		return nil, err
	}
	l.data.volatility, err = localVolatility(ctx, l.filter(l.data, l.kernel, nodes[0].point))
	if err != nil {
		return nil, err
	}
	lower, upper := prob.Tails(model.Level)
	f.LogLikelihood = logLikelihood
	f.Dispersion = inference.Point(l.sizeQuantile(0.5)).WithInterval(inference.Credible, l.sizeQuantile(lower), l.sizeQuantile(upper))
	if err := f.mix(ctx, l, nodes); err != nil {
		return nil, err
	}
	shifts, err := serialShifts(ctx, l, nodes[0].point, model)
	if err != nil {
		return nil, err
	}
	return f, f.describe(ctx, l, model, shifts)
}

// periodAt returns the period that holds a step.
func (f *Fit) periodAt(step int) int {
	i, _ := slices.BinarySearchFunc(f.data.periods, step+1, func(p period, to int) int { return p.to - to })
	return i
}
