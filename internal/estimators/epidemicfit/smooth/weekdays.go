package smooth

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
)

const (
	week = 7
	// smallestEffect stands for a day on which nothing is ever reported.
	smallestEffect = 1e-3
)

// evidence is a weighted sum of ratios of counts to their week's mean.
type evidence struct{ weight, sum float64 }

func (e evidence) plus(factor float64, other evidence) evidence {
	return evidence{e.weight + factor*other.weight, e.sum + factor*other.sum}
}

// effect is the mean ratio, shrunk towards 1 by a prior of some weight.
func (e evidence) effect(prior float64) float64 {
	return max(smallestEffect, 1+(e.sum-e.weight)/(e.weight+prior))
}

// weekdays holds the day-of-week effects.
type weekdays struct {
	// effects holds each step's, which owes nothing to its own count. So the effects' error shows in the dispersion.
	effects []float64
	// latest holds the effects at the end of the series, by step modulo 7, with the variances of their logarithms.
	latest [week]normal
	learnt bool
}

func noWeekdays(steps int) weekdays {
	w := weekdays{effects: make([]float64, steps)}
	for step := range w.effects {
		w.effects[step] = 1
	}
	for day := range w.latest {
		w.latest[day].mean = 1
	}
	return w
}

// weekdayRatios compares each nearly complete count with the mean of the week about it.
func weekdayRatios(s Series, counts []float64) []evidence {
	ratios := make([]evidence, len(counts))
	for step := week / 2; step < len(counts)-week/2; step++ {
		sum, known := 0.0, 0.0
		for i := step - week/2; i <= step+week/2; i++ {
			if !math.IsNaN(counts[i]) && s.share(i) > 0.5 {
				sum, known = sum+counts[i], known+1
			}
		}
		if known > week/2 && sum > 0 && !math.IsNaN(counts[step]) && s.share(step) > 0.9 {
			// Past some twenty cases, a count's noise is more the reporting's than Poisson.
			weight := 1 / (1 + 20*known/sum)
			ratios[step] = evidence{weight, weight * counts[step] * known / sum}
		}
	}
	return ratios
}

// otherWeeks sums, for each step, the ratios of the same day in the other weeks, discounted by memory for each week between.
func otherWeeks(ratios []evidence, memory float64) []evidence {
	others := make([]evidence, len(ratios))
	for day := range min(week, len(ratios)) {
		var before, after evidence
		step := day
		for ; step < len(ratios); step += week {
			others[step], before = before, ratios[step].plus(memory, before)
		}
		for step -= week; step >= 0; step -= week {
			others[step], after = others[step].plus(1, after), ratios[step].plus(memory, after)
		}
	}
	return others
}

// learnWeekdays chooses how fast the effects change, and how far they are shrunk, by leave-one-out cross-validation.
func learnWeekdays(ctx context.Context, s Series, periods []period) weekdays {
	ratios := weekdayRatios(s, s.completed(periods))
	w, weeks := noWeekdays(len(ratios)), float64(len(ratios))/week
	var memory, prior float64
	least, terms := math.Inf(1), 0.0
	for _, candidate := range []float64{1, 0.95, 0.88, 0.78, 0.65} {
		others := otherWeeks(ratios, candidate)
		for _, weight := range []float64{10 * weeks, 3 * weeks, weeks, 4, 1, 0.25, 0.03, 0.001} {
			loss := 0.0
			terms = 0
			for step, ratio := range ratios {
				if ratio.weight > 0 {
					residual := ratio.sum/ratio.weight - others[step].effect(weight)
					loss, terms = loss+ratio.weight*residual*residual, terms+1
				}
			}
			if loss < least {
				least, memory, prior = loss, candidate, weight
			}
		}
		if terms < week+3 || ctx.Err() != nil {
			return w
		}
	}
	w.learnt = true
	// A week more is added, whose effects are the latest.
	others := otherWeeks(append(ratios, make([]evidence, week)...), memory)
	for step, other := range others {
		from, sum := min(max(0, step-week/2), len(ratios)-week), 0.0
		if step >= len(ratios) {
			from = len(ratios)
		}
		for _, neighbour := range others[from : from+week] {
			sum += neighbour.effect(prior)
		}
		effect := other.effect(prior) * week / sum
		if step < len(ratios) {
			w.effects[step] = effect
		} else {
			w.latest[step%week] = normal{effect, least / terms / (other.weight + min(prior, 1)) / max(effect, 0.1)}
		}
	}
	return w
}

func (w weekdays) estimates(z float64) []inference.Estimate {
	if !w.learnt {
		return nil
	}
	estimates := make([]inference.Estimate, week)
	for day, effect := range w.latest {
		estimates[day] = inference.Point(effect.mean)
		if effect.variance > 0 {
			estimates[day] = logNormal(normal{math.Log(effect.mean), effect.variance}, z)
			estimates[day].Interval = inference.Wald
		}
	}
	return estimates
}
