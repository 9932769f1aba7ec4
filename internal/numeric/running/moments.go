// Package running summarises a stream of values without keeping them.
package running

import "math"

// Moments holds the first four central moments, by the updates of Pébay (2008).
type Moments struct {
	n, mean, m2, m3, m4 float64
}

// Add takes in one value.
func (m *Moments) Add(x float64) {
	m.n++
	n := m.n
	step := (x - m.mean) / n
	square := step * step * n * (n - 1)
	m.mean += step
	m.m4 += square*step*step*(n*n-3*n+3) + 6*step*step*m.m2 - 4*step*m.m3
	m.m3 += square*step*(n-2) - 3*step*m.m2
	m.m2 += square
}

// Count returns how many values were added.
func (m *Moments) Count() float64 { return m.n }

// Mean is NaN without values.
func (m *Moments) Mean() float64 {
	if m.n == 0 {
		return math.NaN()
	}
	return m.mean
}

// SD divides by n − 1, and is NaN with fewer than two values.
func (m *Moments) SD() float64 {
	if m.n < 2 {
		return math.NaN()
	}
	return math.Sqrt(m.m2 / (m.n - 1))
}

// Skewness is m₃/m₂^1.5, and NaN when the values do not vary.
func (m *Moments) Skewness() float64 { return math.Sqrt(m.n) * m.m3 / (m.m2 * math.Sqrt(m.m2)) }

// Kurtosis is m₄/m₂², which is 3 for a normal distribution.
func (m *Moments) Kurtosis() float64 { return m.n * m.m4 / (m.m2 * m.m2) }

// MeanError returns the standard error of the mean.
func (m *Moments) MeanError() float64 { return m.SD() / math.Sqrt(m.n) }
