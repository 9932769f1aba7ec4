package galtonwatson

import (
	"math"
	"slices"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

// multinomial shares individuals among the outcomes of one distribution.
type multinomial struct {
	// hazards holds each outcome's chance given that it is no earlier one.
	hazards []float64
	// first is the outcome of hazards[0]; mean is set for a Poisson distribution.
	first, mean float64
}

// PoissonSpan returns how many counts carry all but 10^-30 of a Poisson distribution.
func PoissonSpan(mean float64) float64 { return math.Ceil(24*math.Sqrt(mean)) + 40 }

func newMultinomial(dist *Distribution, values []float64) multinomial {
	s := multinomial{hazards: slices.Clone(dist.Of(values))}
	if dist.Form == Poisson {
		s.mean = s.hazards[0]
		s.first = max(0, math.Floor(s.mean-12*math.Sqrt(s.mean)))
		s.hazards = make([]float64, int(PoissonSpan(s.mean)))
		for k := range s.hazards {
			s.hazards[k] = math.Exp(prob.PoissonLog(s.first+float64(k), s.mean))
		}
	}
	tail := 0.0
	for k, probability := range slices.Backward(s.hazards) {
		tail += probability
		if probability > 0 {
			s.hazards[k] = probability / tail
		}
	}
	return s
}

// tally draws how many of n individuals have each outcome, and visits those that
// some have, in order. The outcome of a Poisson distribution is the number of offspring.
func (s *multinomial) tally(stream *random.Stream, n float64, visit func(outcome, count float64)) {
	if n*n < s.mean {
		s.tallyFew(stream, int(n), visit)
		return
	}
	for k := 0; n > 0; k++ {
		if count := stream.Binomial(n, s.hazards[k]); count > 0 {
			visit(s.first+float64(k), count)
			n -= count
		}
	}
}

// tallyFew draws individuals one by one, which is quicker when they are fewer than the outcomes.
func (s *multinomial) tallyFew(stream *random.Stream, n int, visit func(outcome, count float64)) {
	broods := make([]float64, n)
	for i := range broods {
		broods[i] = stream.Poisson(s.mean)
	}
	slices.Sort(broods)
	for start, end := 0, 1; start < n; end++ {
		if end == n || broods[end] != broods[start] {
			visit(broods[start], float64(end-start))
			start = end
		}
	}
}
