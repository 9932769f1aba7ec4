package mbt

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/solve"
)

// rewardSolver finds the mean total reward of a life from each phase on. It solves
// (discount·I − D₀ − keep·D₁)x = reward by the elimination of Grassmann, Taksar
// and Heyman (1985), which builds each pivot from sums. So rates far apart lose
// no digits, and a phase that is never left gives +Inf rather than noise.
type rewardSolver struct {
	tree            *Tree
	births          []float64
	rates           []float64
	exitRates, sums []float64
	// diverged says that the last system had a pivot that was not positive.
	diverged bool
}

func newRewardSolver(t *Tree) *rewardSolver {
	n := t.Phases()
	return &rewardSolver{
		tree: t, births: t.birthRates(), rates: make([]float64, n*n), exitRates: make([]float64, n), sums: make([]float64, n),
	}
}

// solve leaves x in r.sums, and returns its mean for a newborn.
func (r *rewardSolver) solve(reward []float64, keep, discount float64) float64 {
	n := r.tree.Phases()
	clear(r.rates)
	for _, move := range r.tree.Moves {
		if move.Birth {
			move.Rate *= keep
		}
		r.rates[move.From*n+move.To] += move.Rate
	}
	for i, death := range r.tree.Death {
		r.exitRates[i], r.sums[i] = death+discount+(1-keep)*r.births[i], reward[i]
	}
	r.diverged = false
	for i := range n {
		r.eliminate(i)
	}
	for i := n - 1; i >= 0; i-- {
		r.sums[i] += weighted(r.rates[i*n+i+1:(i+1)*n], r.sums[i+1:])
	}
	return weighted(r.tree.Initial, r.sums)
}

func (r *rewardSolver) eliminate(i int) {
	n := r.tree.Phases()
	onward := r.rates[i*n+i+1 : (i+1)*n]
	if pivot := r.exitRates[i] + floats.Sum(onward); pivot > 0 {
		for j := range onward {
			onward[j] /= pivot
		}
		r.exitRates[i] /= pivot
		r.sums[i] /= pivot
	} else {
		// Whoever comes here stays for ever, and earns nothing or without end.
		if r.sums[i] > 0 || floats.Sum(onward) > 0 {
			r.sums[i] = math.Inf(1)
		}
		clear(onward)
		r.exitRates[i], r.diverged = 1, true
	}
	for from := i + 1; from < n; from++ {
		if rate := r.rates[from*n+i]; rate > 0 {
			floats.AddScaled(r.rates[from*n+i+1:(from+1)*n], rate, onward)
			r.exitRates[from] += rate * r.exitRates[i]
			r.sums[from] += rate * r.sums[i]
		}
	}
}

// weighted is a dot product in which a weight of 0 cancels an infinite value.
func weighted(weights, values []float64) float64 {
	sum := 0.0
	for i, weight := range weights {
		if weight != 0 {
			sum += weight * values[i]
		}
	}
	return sum
}

// LifeExpectancy returns α(−D)⁻¹1, which is +Inf if some never die.
func (t *Tree) LifeExpectancy() float64 {
	return newRewardSolver(t).solve(slices.Repeat([]float64{1}, t.Phases()), 1, 0)
}

// RemainingLives returns the mean life still to come in each phase, (−D)⁻¹1.
func (t *Tree) RemainingLives() []float64 {
	r := newRewardSolver(t)
	r.solve(slices.Repeat([]float64{1}, t.Phases()), 1, 0)
	return r.sums
}

// NetReproduction returns the mean offspring of a whole life, α(−D)⁻¹D₁1.
func (t *Tree) NetReproduction() float64 {
	r := newRewardSolver(t)
	return r.solve(r.births, 1, 0)
}

// SharesAfter returns the shares of the time lived and of the births that come after an age.
func (t *Tree) SharesAfter(age float64) (time, offspring float64) {
	r, at := newRewardSolver(t), t.Ageing().At(age, 0)
	share := func(reward []float64) float64 {
		whole := r.solve(reward, 1, 0)
		if whole == 0 || math.IsInf(whole, 1) {
			return min(whole, 1)
		}
		return at.Survival * at.Mean(r.sums) / whole
	}
	return share(slices.Repeat([]float64{1}, t.Phases())), share(r.births)
}

// GrowthRate returns the leading eigenvalue of Ω = D + D₁1α. That is the root
// of Lotka's equation α(rI − D)⁻¹D₁1 = 1, unless those past breeding die out
// more slowly still; then it is their rate, and byBirths is false.
func (t *Tree) GrowthRate() (rate float64, byBirths bool) {
	r := newRewardSolver(t)
	shortfall := func(rate float64) float64 {
		offspring := r.solve(r.births, 1, rate)
		if r.diverged {
			return -1
		}
		return 2/(1+offspring) - 1
	}
	// The eigenvalue lies between the least and the greatest row sum of Ω.
	sums := floats.SubTo(make([]float64, t.Phases()), r.births, t.Death)
	low, high := slices.Min(sums), slices.Max(sums)
	atLow, atHigh, atZero := shortfall(low), shortfall(high), shortfall(0)
	switch {
	case atLow >= 0:
		rate = low
	case atHigh <= 0:
		rate = high
	case atZero == 0:
		rate = 0
	case atZero > 0 && high > 0:
		rate = solve.Root(shortfall, low, 0, atLow, atZero, -low*1e-30)
	case atZero < 0 && low < 0:
		if r.diverged && shortfall(high*1e-30) > 0 {
			return 0, false
		}
		rate = solve.Root(shortfall, 0, high, atZero, atHigh, high*1e-30)
	default:
		rate = solve.Root(shortfall, low, high, atLow, atHigh, 0)
	}
	return rate, rate > 0 || math.Abs(shortfall(rate)) < 0.01
}
