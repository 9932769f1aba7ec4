package epidemicfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/prob"
)

// roughness returns the dispersion of a span's counts, at least 1, from the differences between successive ratios of count to
// mean (von Neumann 1941). Unlike Pearson's, it does not grow when θ drifts. The pairs of steps must pass keep, unless that is nil.
func (d *Data) roughness(span Span, theta float64, keep func(step int) bool) (dispersion float64, pairs int) {
	sum, previous := 0.0, -1
	for step := max(0, span.From); step < span.To; step++ {
		if !d.scored[step] || !(d.mean(step, theta) > 0) || (keep != nil && !keep(step)) {
			continue
		}
		if previous >= 0 {
			before, now := d.mean(previous, theta), d.mean(step, theta)
			change := d.Cases[step]/now - d.Cases[previous]/before
			sum, pairs = sum+change*change/(1/before+1/now), pairs+1
		}
		previous = step
	}
	return atLeastOne(sum / float64(pairs)), pairs
}

// Recent returns the fit of the last steps of the last span, if θ there is clearly not the span's.
// turned says that R is then on the other side of 1.
func (r *Result) Recent(ctx context.Context) (recent *Fit, turned bool) {
	const fewestPairs, roughSteps, threshold = 4, 14, 3.3
	last := &r.Last
	if r.Given || r.Method == Smooth || !last.Determined() {
		return nil, false
	}
	whole := last.Totals.LeastSquares()
	for length := r.trendSteps(); 3*length <= 2*(last.To-last.From) && !turned; length *= 2 {
		span := Span{last.To - length, last.To}
		totals := r.totals(span)
		theta, expected := totals.LeastSquares(), whole*totals.A+totals.B
		rough := Span{max(last.From, last.To-max(length, roughSteps)), last.To}
		dispersion, pairs := r.roughness(rough, r.totals(rough).LeastSquares(), nil)
		// The span's estimate rests in part on these steps, which brings the two closer.
		chiSquare := 2 * prob.Deviance(totals.Cases, expected) / (1 - totals.A/last.Totals.A)
		// The factor makes a normal quantile one of Student's t, for a dispersion from so few pairs.
		if totals.A == 0 || pairs < fewestPairs || !(chiSquare > dispersion*threshold*threshold*(1+6/float64(pairs))) {
			continue
		}
		turned = (r.Kernel.Reproduction(theta) > 1) != (r.Kernel.Reproduction(last.Value) > 1)
		if recent == nil || turned {
			e := r.clone().estimator(Options{Method: MLE, Level: r.Level, Dispersed: true})
			recent = new(e.point(ctx, span, totals))
			if e.complete(ctx, recent, e.pearson(recent)) != nil {
				return nil, false
			}
		}
	}
	return recent, turned
}

// The checks of the tail look back so many steps, and learn what is usual from as many before those.
const tailSteps = 14

// Shortfall is a run of last steps with far fewer cases than the steps before it would give.
type Shortfall struct {
	Span
	Cases, Expected float64
}

// Shortfall returns the run of last steps, if any, that has under this share of its expected cases, beyond chance.
func (r *Result) Shortfall(share float64) *Shortfall {
	const leastChiSquare, fewestPairs = 16, 3
	end := r.lastSource()
	zeros := r.emptyFrom(end)
	var worst *Shortfall
	highest := 0.0
	for from := end - 1; from >= 1 && (from >= end-tailSteps || from >= zeros); from-- {
		if from < end-tailSteps {
			from = max(1, zeros)
		}
		before, run := Span{max(r.phaseStart(from, zeros), from-tailSteps), from}, Span{from, end}
		// The latest steps alone set the rate, since it may have been falling.
		latest, seen := r.totals(Span{max(before.From, from-r.trendSteps()), from}), r.totals(run)
		theta := latest.LeastSquares()
		usual := r.usualShare(run, theta)
		direct := usual * (theta*seen.A + seen.B)
		if !(seen.Cases < direct) {
			continue
		}
		dispersion, pairs := r.roughness(before, theta, nil)
		// The last factor allows for the error of that rate.
		chiSquare := 2 * prob.Deviance(seen.Cases, direct) / dispersion / (1 + usual*seen.A/latest.A)
		if pairs < fewestPairs || chiSquare < max(leastChiSquare, highest) {
			continue
		}
		// A pause in growth is no shortfall, so R is at most 1.
		if expected := usual * r.projected(run, min(theta, r.neutralTheta())); seen.Cases < share*expected {
			worst, highest = &Shortfall{run, seen.Cases, expected}, chiSquare
		}
	}
	return worst
}

// emptyFrom returns the step from which there are no cases up to end, but for a straggler or two, such as a mistyped date gives.
func (d *Data) emptyFrom(end int) int {
	const stragglers = 2
	for seen := 0.0; end > 0; end-- {
		if count := d.Cases[end-1]; count > 0 {
			seen += count
		}
		if seen > stragglers {
			break
		}
	}
	return end
}

// trendSteps returns the fewest steps that show the present θ. Where steps may be days it is a week, which cancels weekday effects.
func (d *Data) trendSteps() int {
	if d.Generation() < 2 {
		return 2
	}
	return 7
}

// phaseStart returns the step from which θ may be taken as steady, before a run. A phase of nothing but zeros still needs explaining.
func (r *Result) phaseStart(from, zeros int) int {
	if starts := r.plan.PhaseStarts; len(starts) > 0 && from < zeros {
		return min(from, starts[len(starts)-1])
	}
	return 0
}

// usualShare returns the share of its mean that a run of days had a week before, if it is shorter than a week and that share is under 1.
func (d *Data) usualShare(run Span, theta float64) float64 {
	const week = 7
	if d.Generation() < 2 || run.To-run.From >= week || run.From < week {
		return 1
	}
	then := d.totals(Span{run.From - week, run.To - week})
	if share := then.Cases / (theta*then.A + then.B); share > 0 && share < 1 {
		return share
	}
	return 1
}

// projected returns the cases that a run's counts would hold, had the outbreak gone on at θ.
func (d *Data) projected(run Span, theta float64) float64 {
	parts, sum := d.substeps(), 0.0
	run.To = min(run.To, run.From+tailSteps)
	means := d.Kernel.Means(theta, d.before(run.From), (run.To-run.From)*parts)
	for step := run.From; step < run.To; step++ {
		if !math.IsNaN(d.Cases[step]) || d.accumulated(step) {
			sum += d.share(step) * floats.Sum(means[(step-run.From)*parts:][:parts])
		}
	}
	return sum
}

// Batches returns the last steps that have no case although many were due, if the counts after such zeros make up for them.
func (d *Data) Batches() (zeros []int) {
	const leastDue, makeUp = 8, 1.25
	stretch := Span{max(0, d.Len()-2*tailSteps), d.Len()}
	theta := d.totals(stretch).LeastSquares()
	follows := func(step int) bool { return step > 0 && d.Cases[step-1] == 0 }
	// Between batches the level is not that of the whole, so the dispersion is measured at their own.
	var ordinary, batches Totals
	plain := func(step int) bool { return d.Cases[step] > 0 && !follows(step) }
	for step := stretch.From; step < stretch.To; step++ {
		if plain(step) {
			ordinary = ordinary.plus(d.term(step))
		} else if d.Cases[step] > 0 {
			batches = batches.plus(d.term(step))
		}
	}
	dispersion, _ := d.roughness(stretch, max(theta, ordinary.LeastSquares()), plain)
	if !(batches.Cases > makeUp*(theta*batches.A+batches.B)) {
		return nil
	}
	for step := max(0, d.Len()-d.trendSteps()-1); step < d.Len(); step++ {
		if d.scored[step] && d.Cases[step] == 0 && d.mean(step, theta) > leastDue*dispersion {
			zeros = append(zeros, step)
		}
	}
	return zeros
}
