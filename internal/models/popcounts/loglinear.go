// Package popcounts holds the processes behind a population's totals: Gaussian
// processes of the logarithm of its size, and the linear birth-death process.
package popcounts

import (
	"math"

	"progeny/internal/numeric/random"
)

// Model is a LogLinear or a BirthDeath.
type Model interface {
	// Advance draws the population's size after a gap of time.
	Advance(stream *random.Stream, size, gap float64) float64
	// Observe draws the count of a population of this size.
	Observe(stream *random.Stream, size float64) float64
}

// LogLinear is a Gaussian process of log N, counted with normal error on the same scale. With a ReturnRate
// of 0 it is a random walk with drift (Dennis et al. 1991; Humbert et al. 2009). Above 0 it is the Gompertz
// model (Dennis et al. 2006), in its form for any gaps (Dennis and Ponciano 2014).
type LogLinear struct {
	// Location is the drift of a random walk, or the level of log N to which the Gompertz model returns.
	Location   float64
	ReturnRate float64
	// ProcessVariance is that of log N one unit of time ahead.
	ProcessVariance, ObservationVariance float64
	// Displaced says that a Gompertz series may begin far from its level, as after a release or a crash.
	Displaced bool
}

// Transition says that log N after a gap is normal, with mean Persistence × log N + Loading × Location.
type Transition struct{ Persistence, Loading, Variance float64 }

// Regulated reports whether the model is Gompertz's.
func (m LogLinear) Regulated() bool { return m.ReturnRate > 0 }

// Stationary reports whether a series begins with a draw from the stationary distribution.
func (m LogLinear) Stationary() bool { return m.Regulated() && !m.Displaced }

// Over returns the transition over a gap. An infinite gap gives the Gompertz model's stationary distribution.
func (m LogLinear) Over(gap float64) Transition {
	if !m.Regulated() {
		return Transition{1, gap, m.ProcessVariance * gap}
	}
	loading := -math.Expm1(-m.ReturnRate * gap)
	return Transition{1 - loading, loading, m.ProcessVariance * loading * (2 - loading) / -math.Expm1(-2*m.ReturnRate)}
}

// Advance implements Model.
func (m LogLinear) Advance(stream *random.Stream, size, gap float64) float64 {
	t := m.Over(gap)
	return math.Pow(size, t.Persistence) * math.Exp(t.Loading*m.Location+math.Sqrt(t.Variance)*stream.NormFloat64())
}

// Observe implements Model.
func (m LogLinear) Observe(stream *random.Stream, size float64) float64 {
	return size * math.Exp(math.Sqrt(m.ObservationVariance)*stream.NormFloat64())
}

// FirstPassage returns the chance that a random walk, watched continuously, falls by distance within a time
// (Dennis et al. 1991; Morris and Doak 2002, eq. 3.5). In a steep decline the second term is a huge factor
// times a tiny one, so it is found in logs.
func (m LogLinear) FirstPassage(distance, time float64) float64 {
	drift, sd := m.Location, math.Sqrt(m.ProcessVariance*time)
	switch {
	case distance <= 0 || (sd == 0 && distance+drift*time <= 0):
		return 1
	case sd == 0:
		return 0
	}
	direct, reflected := (distance+drift*time)/sd, (distance-drift*time)/sd
	const farTail = 30
	if reflected < farTail {
		return min(1, normalTail(direct)+math.Exp(-2*drift*distance/m.ProcessVariance+math.Log(normalTail(reflected))))
	}
	// The exponents cancel to −direct²/2, and leave Mills's ratio (Abramowitz and Stegun 1964, eq. 26.2.12).
	r := 1 / (reflected * reflected)
	mills := (1 - r*(1-3*r*(1-5*r*(1-7*r)))) / reflected
	return min(1, normalTail(direct)+mills*math.Exp(-direct*direct/2)/math.Sqrt(2*math.Pi))
}

func normalTail(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }
