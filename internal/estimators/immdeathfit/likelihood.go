package immdeathfit

import (
	"cmp"
	"context"
	"math"

	"progeny/internal/models/immdeath"
	"progeny/internal/work/pool"
)

// likelihood is the log-likelihood of one data set (Cronie and Yu 2015, eq. 4.1).
// Once its context ends every evaluation is NaN, which ends every search on it.
type likelihood struct {
	*Tallies
	ctx context.Context
	err error
	// groups, if any, and rest share out the tallies.
	groups []gapGroup
	rest   []tally
	// unconverged records a search that ran out of steps.
	unconverged bool
}

// evaluation is the log-likelihood and its derivatives at one pair of rates.
type evaluation struct {
	logLikelihood float64
	immdeath.Derivatives
	// arrivals is the expected number of newcomers, and newcomers that number given the data.
	arrivals, newcomers float64
	// deaths is the number of deaths among those counted, given the data.
	deaths float64
	// The sums of products of the transitions' scores, for the sandwich.
	outerLL, outerLM, outerMM float64
}

func (v *evaluation) add(weight float64, other *evaluation) {
	v.logLikelihood += weight * other.logLikelihood
	v.Add(weight, other.Derivatives)
	v.arrivals += weight * other.arrivals
	v.newcomers += weight * other.newcomers
	v.deaths += weight * other.deaths
	v.outerLL += weight * other.outerLL
	v.outerLM += weight * other.outerLM
	v.outerMM += weight * other.outerMM
}

// exactly sums the evaluation over tallies, one by one.
func (l *likelihood) exactly(process immdeath.Process, tallies []tally) evaluation {
	total := parallelSum(l, tallies, (*evaluation).add, func(part []tally) evaluation { return l.sum(process, part) })
	if l.err != nil {
		return evaluation{logLikelihood: math.NaN(), Derivatives: immdeath.Derivatives{L: math.NaN(), M: math.NaN()}}
	}
	return total
}

// parallelSum adds up a sum over chunks of tallies, on idle workers if there are several.
func parallelSum[T any](l *likelihood, tallies []tally, add func(total *T, weight float64, part *T), sum func([]tally) T) (none T) {
	const chunk = 2048
	l.err = cmp.Or(l.err, l.ctx.Err())
	switch {
	case l.err != nil:
		return none
	case len(tallies) <= chunk:
		return sum(tallies)
	}
	parts := make([]T, (len(tallies)+chunk-1)/chunk)
	l.err = pool.Each(l.ctx, len(parts), func(i int) error {
		parts[i] = sum(tallies[i*chunk : min((i+1)*chunk, len(tallies))])
		return nil
	})
	for i := 1; i < len(parts); i++ {
		add(&parts[0], 1, &parts[i])
	}
	return parts[0]
}

func (l *likelihood) sum(process immdeath.Process, tallies []tally) (total evaluation) {
	steps := newStepper(process)
	for i := range tallies {
		t := &tallies[i]
		step := steps.over(t.Gap)
		var outcome immdeath.Outcome
		if l.Tracked {
			outcome = step.Tracked(t.From, t.To, t.Survivors)
		} else {
			outcome = step.Counted(t.From, t.To)
		}
		d := step.Derivatives(t.From, &outcome)
		total.logLikelihood += t.weight * outcome.LogProbability
		total.Add(t.weight, d)
		total.arrivals += t.weight * step.Arrivals
		total.newcomers += t.weight * outcome.Newcomers
		total.deaths += t.weight * outcome.Deaths
		total.outerLL += t.weight * d.L * d.L
		total.outerLM += t.weight * d.L * d.M
		total.outerMM += t.weight * d.M * d.M
	}
	return total
}

// noise is the difference of log-likelihoods near level that rounding can explain.
func (l *likelihood) noise(level float64) float64 {
	return 1e-9 + 1e-13*math.Abs(level) + 2e-15*math.Sqrt(l.largest*float64(len(l.tallies)))
}
