package bounded

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	sufficientFall = 1e-4 // Armijo's constant
	stillSteep     = 0.9  // Wolfe's constant
	mostTrials     = 25
)

// searchLine looks along m.step for a lower point, and leaves it in m.point.
// It backs off from a rise, and goes further while the slope stays steep.
func (m *Minimiser) searchLine(ctx context.Context, s *Search, slope float64) (value float64, found bool) {
	if !(slope < 0) {
		return s.Value, false
	}
	longest := m.longestStride(s.X)
	stride, backedOff := min(1, longest), false
	value = s.Value
	for range mostTrials {
		if ctx.Err() != nil || s.Value+stride*slope == s.Value {
			break
		}
		m.place(s.X, stride)
		tried := m.evaluate(s, m.trial, m.trialGradient)
		if tried >= value || tried > s.Value+sufficientFall*stride*slope {
			if found {
				break
			}
			vertex := -slope * stride / (2 * (tried - s.Value - slope*stride))
			stride, backedOff = stride*min(max(vertex, 0.1), 0.5), true
			continue
		}
		value, found = tried, true
		m.trial, m.point = m.point, m.trial
		m.trialGradient, m.pointGradient = m.pointGradient, m.trialGradient
		if backedOff || stride >= longest || floats.Dot(m.pointGradient, m.step) > stillSteep*slope {
			break
		}
		stride = min(4*stride, longest)
	}
	return value, found
}

// longestStride returns the largest multiple of m.step that may be taken from x.
func (m *Minimiser) longestStride(x []float64) float64 {
	longest := math.Inf(1)
	for i, step := range m.step {
		switch {
		case step > 0:
			longest = min(longest, min(m.upper[i]-x[i], longestMove)/step)
		case step < 0:
			longest = min(longest, max(m.lower[i]-x[i], -longestMove)/step)
		}
	}
	return longest
}

// place sets m.trial. A variable within rounding error of a bound lands on it.
func (m *Minimiser) place(x []float64, stride float64) {
	for i, step := range m.step {
		to, rounding := x[i]+stride*step, 1e-12*math.Abs(stride*step)
		switch {
		case to <= m.lower[i]+rounding:
			to = m.lower[i]
		case to >= m.upper[i]-rounding:
			to = m.upper[i]
		}
		m.trial[i] = to
	}
}
