package immdeathfit

import (
	"context"
	"math"

	"progeny/internal/models/immdeath"
	"progeny/internal/work/pool"
)

// surface is the log-likelihood of one data set (Cronie and Yu 2015, eq. 4.1).
// Once its context ends every value is NaN, which ends every search on it.
type surface struct {
	ctx     context.Context
	err     error
	tallies []tally
	tracked bool
	// groups, if any, and rest share out the tallies.
	groups []gapGroup
	rest   []tally

	// The fewest deaths and newcomers that the data prove, and the most newcomers they allow.
	fewestDeaths, fewestNewcomers, mostNewcomers float64
	// exposure is the time lived by all, by the trapezium rule.
	exposure    float64
	shortestGap float64
	largest     float64
	stationary  bool
	// stalled records a search that ran out of steps.
	stalled bool
}

func newSurface(ctx context.Context, data *Data) *surface {
	s := &surface{ctx: ctx, tracked: data.Tracked}
	s.tallies = data.tallies(s.stopped)
	shortest, longest := data.gapRange()
	if longest == 0 {
		shortest, longest = 1, 1
	}
	for _, t := range s.tallies {
		s.fewestDeaths += t.weight * data.FewestDeaths(t.Transition)
		s.fewestNewcomers += t.weight * data.FewestNewcomers(t.Transition)
		s.mostNewcomers += t.weight * (t.To - t.Survivors)
		s.largest = max(s.largest, t.From, t.To)
		if math.IsInf(t.Gap, 1) {
			s.stationary = true
		} else {
			s.exposure += t.weight * t.Gap * (t.From + t.To) / 2
		}
	}
	s.shortestGap, s.exposure = shortest, max(s.exposure, longest)
	return s
}

func (s *surface) stopped() bool {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	return s.err != nil
}

// TransitionWork weighs a transition between two counts by the length of its sum over survivors.
func TransitionWork(from, to float64) float64 { return 1 + min(math.Sqrt(min(from, to))/60, 4) }

// work adds up the weights of the distinct transitions.
func (s *surface) work() (total float64) {
	if s.tracked {
		return float64(len(s.tallies))
	}
	for _, t := range s.tallies {
		total += TransitionWork(t.From, t.To)
	}
	return total
}

// value is the log-likelihood and its derivatives at one pair of rates.
type value struct {
	logLikelihood float64
	immdeath.Derivatives
	// arrivals is the expected number of newcomers, and newcomers that number given the data.
	arrivals, newcomers float64
	// deaths is the number of deaths among those counted, given the data.
	deaths float64
	// The sums of products of the transitions' scores, for the sandwich.
	outerLL, outerLM, outerMM float64
}

func (v *value) add(weight float64, other *value) {
	v.logLikelihood += weight * other.logLikelihood
	v.Add(weight, other.Derivatives)
	v.arrivals += weight * other.arrivals
	v.newcomers += weight * other.newcomers
	v.deaths += weight * other.deaths
	v.outerLL += weight * other.outerLL
	v.outerLM += weight * other.outerLM
	v.outerMM += weight * other.outerMM
}

// exactly sums the value over tallies, one by one.
func (s *surface) exactly(process immdeath.Process, tallies []tally) value {
	total := spreadSum(s, tallies, (*value).add, func(part []tally) value { return s.sum(process, part) })
	if s.err != nil {
		return undefinedValue()
	}
	return total
}

// spreadSum adds up a sum over chunks of tallies, on idle workers if there are several.
func spreadSum[T any](s *surface, tallies []tally, add func(total *T, weight float64, part *T), sum func([]tally) T) (none T) {
	const chunk = 2048
	switch {
	case s.stopped():
		return none
	case len(tallies) <= chunk:
		return sum(tallies)
	}
	parts := make([]T, (len(tallies)+chunk-1)/chunk)
	s.err = pool.Each(s.ctx, len(parts), func(i int) error {
		parts[i] = sum(tallies[i*chunk : min((i+1)*chunk, len(tallies))])
		return nil
	})
	for i := 1; i < len(parts); i++ {
		add(&parts[0], 1, &parts[i])
	}
	return parts[0]
}

func undefinedValue() value {
	return value{logLikelihood: math.NaN(), Derivatives: immdeath.Derivatives{L: math.NaN(), M: math.NaN()}}
}

func (s *surface) sum(process immdeath.Process, tallies []tally) (total value) {
	steps := newStepper(process)
	for i := range tallies {
		t := &tallies[i]
		step := steps.over(t.Gap)
		var outcome immdeath.Outcome
		if s.tracked {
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
func (s *surface) noise(level float64) float64 {
	return 1e-9 + 1e-13*math.Abs(level) + 2e-15*math.Sqrt(s.largest*float64(len(s.tallies)))
}

// LogLikelihood returns the log-likelihood of the data under a process.
func LogLikelihood(ctx context.Context, data *Data, process immdeath.Process) (float64, error) {
	s := newSurface(ctx, data)
	return s.at(process).logLikelihood, s.err
}
