package mbt

import (
	"slices"

	"progeny/internal/numeric/solve"
)

// Extinction returns the chance that a family dies out: of a newborn founder,
// and of one in each phase. It is the least solution of 0 = d + D₀q + D₁q(α·q).
// Given s = α·q that equation is linear, so one root in s is all that is sought.
func (t *Tree) Extinction() (newborn float64, byPhase []float64) {
	rewards := newRewardSolver(t)
	offspring := rewards.solve(rewards.births, 1, 0)
	// Dividing out the root at 1 leaves α(−D₀ − sD₁)⁻¹D₁1 = 1, whose root stays
	// simple at the critical point. If some never die, 1 is no root.
	balance := func(s float64) float64 { return 2/(1+rewards.solve(rewards.births, s, 0)) - 1 }
	if rewards.diverged {
		balance = func(s float64) float64 { return rewards.solve(t.Death, s, 0) - s }
	} else if offspring <= 1 {
		return 1, slices.Repeat([]float64{1}, t.Phases())
	}
	root := 0.0
	if atZero, atOne := balance(0), balance(1); atOne >= 0 {
		root = 1
	} else if atZero > 0 {
		root = solve.Root(balance, 0, 1, atZero, atOne, 1e-17)
	}
	newborn = rewards.solve(t.Death, root, 0)
	for i, chance := range rewards.sums {
		rewards.sums[i] = min(chance, 1)
	}
	return min(newborn, 1), rewards.sums
}
