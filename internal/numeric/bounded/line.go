package bounded

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	sufficientDecrease = 1e-4 // Armijo's constant
	curvatureCondition = 0.9  // Wolfe's constant
	maxTrials          = 25
)

// lineSearch looks along m.step for a lower point, and leaves it in m.point.
// It backtracks from a rise, and extends the step until Wolfe's curvature condition holds.
func (m *Minimiser) lineSearch(ctx context.Context, s *Search, derivative float64) (value float64, found bool) {
	if !(derivative < 0) {
		return s.Value, false
	}
	longest := m.maxStepLength(s.X)
	length, backtracked := min(1, longest), false
	value = s.Value
	for range maxTrials {
		if ctx.Err() != nil || s.Value+length*derivative == s.Value {
			break
		}
		m.place(s.X, length)
		candidate := m.evaluate(s, m.trial, m.trialGradient)
		if candidate >= value || candidate > s.Value+sufficientDecrease*length*derivative {
			if found {
				break
			}
			vertex := -derivative * length / (2 * (candidate - s.Value - derivative*length))
			length, backtracked = length*min(max(vertex, 0.1), 0.5), true
			continue
		}
		value, found = candidate, true
		m.trial, m.point = m.point, m.trial
		m.trialGradient, m.pointGradient = m.pointGradient, m.trialGradient
		if backtracked || length >= longest || floats.Dot(m.pointGradient, m.step) > curvatureCondition*derivative {
			break
		}
		length = min(4*length, longest)
	}
	return value, found
}

// maxStepLength returns the largest multiple of m.step that may be taken from x.
func (m *Minimiser) maxStepLength(x []float64) float64 {
	longest := math.Inf(1)
	for i, step := range m.step {
		switch {
		case step > 0:
			longest = min(longest, min(m.upper[i]-x[i], maxMove)/step)
		case step < 0:
			longest = min(longest, max(m.lower[i]-x[i], -maxMove)/step)
		}
	}
	return longest
}

// place sets m.trial. A variable within rounding error of a bound lands on it.
func (m *Minimiser) place(x []float64, length float64) {
	for i, step := range m.step {
		to, rounding := x[i]+length*step, 1e-12*math.Abs(length*step)
		switch {
		case to <= m.lower[i]+rounding:
			to = m.lower[i]
		case to >= m.upper[i]-rounding:
			to = m.upper[i]
		}
		m.trial[i] = to
	}
}
