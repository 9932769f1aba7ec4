package epidemic

import "context"

// Means returns the expected counts of so many steps after the past.
func (k *Kernel) Means(theta float64, past []float64, steps int) []float64 {
	past = past[max(0, len(past)-k.Lags()):]
	counts := append(make([]float64, 0, len(past)+steps), past...)
	for range steps {
		a, b := k.Pressure(counts)
		counts = append(counts, Mean(theta, a, b))
	}
	return counts[len(past):]
}

// MixedMeans returns Means averaged over a gamma distribution of θ. The average is exact:
// each mean is a polynomial in θ, whose powers are replaced by their moments.
// If ctx ends it stops early.
func (k *Kernel) MixedMeans(ctx context.Context, shape, rate float64, past []float64, steps int) []float64 {
	pastA, pastB := make([]float64, steps), make([]float64, steps)
	for t := range steps {
		pastA[t], pastB[t] = k.pressureAhead(past, t+1)
	}
	// below and terms hold each step's terms of degree − 1 and degree, moments included.
	means, below, terms := make([]float64, steps), make([]float64, steps), make([]float64, steps)
	for degree := 0; degree <= steps && ctx.Err() == nil; degree++ {
		// A term of this degree needs as many generations, so none comes sooner.
		first := max(0, degree-1)
		clear(terms[:first])
		for t := first; t < steps; t++ {
			a, _ := k.Pressure(below[max(0, first-1):t])
			_, b := k.Pressure(terms[first:t])
			switch degree {
			case 0:
				b += pastB[t]
			case 1:
				a += pastA[t]
			}
			terms[t] = Mean((shape+float64(degree-1))/rate, a, b)
			means[t] += terms[t]
		}
		below, terms = terms, below
	}
	return means
}
