package galtonwatson

import (
	"math"

	"progeny/internal/numeric/random"
)

// hugeCount is a count at which chance moves a total by less than a millionth.
const hugeCount = 1e15

// fewOutcomes is the longest distribution for leaveFew, whose work grows with the square.
const fewOutcomes = 12

// Step draws the population one step after now, into next. counts is space as
// long as values. Past 10^15 it follows the mean, so a forecast cannot fail.
func (p *Process) Step(stream *random.Stream, values, now, next, counts []float64) {
	clear(next)
	for l := range p.Distributions {
		dist := &p.Distributions[l]
		switch n := now[dist.From]; {
		case n <= random.FewTrials && dist.short:
			next[dist.unit.Type] += float64(leaveFew(stream, int(n), dist.Of(values)))
		case n > 0:
			dist.Leave(stream, values, n, next, counts)
		}
	}
}

// Leave adds to next what n individuals leave by this distribution.
func (l *Distribution) Leave(stream *random.Stream, values []float64, n float64, next, counts []float64) {
	own := l.Of(values)
	if l.Form == Poisson {
		if mean := own[0] * values[l.unit.Share]; mean > 0 && n*mean < hugeCount {
			next[l.unit.Type] += stream.Poisson(n * mean)
		} else if mean > 0 {
			next[l.unit.Type] += n * mean
		}
		return
	}
	if l.Form == Counts && len(own) == 2 {
		next[l.unit.Type] += thin(stream, n, own[1]*values[l.unit.Share])
		return
	}
	counts = counts[:len(own)]
	if n < hugeCount {
		stream.Multinomial(n, own, counts)
	} else {
		for o, probability := range own {
			counts[o] = thin(stream, n, probability)
		}
	}
	for o, count := range counts {
		if count > 0 {
			for _, child := range l.Outcomes[o] {
				next[child.Type] += thin(stream, count*child.Count, values[child.Share])
			}
		}
	}
}

// leaveFew draws the offspring of a few individuals: how many leave one or more,
// how many of those leave two or more, and so on. With two outcomes it takes a number
// from the stream even for nobody; skipping that would change every seeded projection.
func leaveFew(stream *random.Stream, n int, chances []float64) (offspring int) {
	reaching := 1.0
	for k := 1; k < len(chances) && (n > 0 || len(chances) == 2); k++ {
		tail := 0.0
		for _, chance := range chances[k:] {
			tail += chance
		}
		if tail < reaching {
			n = stream.Trials(n, tail/reaching)
		}
		offspring, reaching = offspring+n, tail
	}
	return offspring
}

func thin(stream *random.Stream, n, share float64) float64 {
	switch {
	case share >= 1:
		return n
	case share == 0:
		return 0
	case n <= random.FewTrials:
		return float64(stream.Trials(int(n), share))
	case n < hugeCount:
		return stream.Binomial(n, share)
	case n*share < 1e9:
		return stream.Poisson(n * share)
	default:
		return math.Round(n * share)
	}
}
