package epidemic

import (
	"math"

	"progeny/internal/numeric/random"
)

// GammaDelay returns the probabilities, from lag 0, of the whole steps between two events that are a gamma time apart,
// the first at any moment of its step. It returns nil if more than maxLags would be needed.
func GammaDelay(mean, sd float64, maxLags int) []float64 {
	return GammaSerialInterval(mean+1, sd, maxLags)
}

// Reporting is how simulated cases reach the records.
type Reporting struct {
	// Weekdays is nil, or the factor on the cases recorded at each of seven steps in turn, from the path's first.
	Weekdays []float64
	// Delay is nil, or the probability of each delay from lag 0.
	Delay []float64
}

// Record draws the cases that will be recorded for a step, in the end. A weekday's factor below 1
// loses each case by chance, and one above 1 adds a Poisson number.
func (r Reporting) Record(stream *random.Stream, step int, cases float64) float64 {
	if r.Weekdays == nil || math.IsInf(cases, 1) {
		return cases
	}
	factor := r.Weekdays[step%len(r.Weekdays)]
	if factor < 1 {
		return stream.Binomial(cases, factor)
	}
	return cases + stream.Poisson(cases*(factor-1))
}
