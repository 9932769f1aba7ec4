package popcounts

import (
	"math"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

// BirthDeath is the linear birth-death process: each individual gives birth and dies at constant rates.
type BirthDeath struct{ Birth, Death float64 }

// Growth returns the rate at which the mean grows.
func (m BirthDeath) Growth() float64 { return m.Birth - m.Death }

// Lineage is what becomes of one individual over a gap (Kendall 1948). Its line is Lost, or else
// Survives with a geometric number of members: after each there is Another, or it is the Last.
// Both members of each pair are kept, so that the smaller keeps its digits.
type Lineage struct{ Lost, Survives, Another, Last float64 }

// Over returns the lineage after a gap.
func (m BirthDeath) Over(gap float64) Lineage {
	// Written with the decaying exponential, so that nothing overflows.
	rate := math.Abs(m.Growth())
	decay, span := math.Exp(-rate*gap), gap
	if rate > 0 {
		span = -math.Expm1(-rate*gap) / rate
	}
	total := 1 + min(m.Birth, m.Death)*span
	lineage := Lineage{Lost: m.Death * span / total, Survives: 1 / total, Another: m.Birth * span / total, Last: decay / total}
	if m.Death > m.Birth {
		lineage.Survives, lineage.Last = lineage.Last, lineage.Survives
	}
	return lineage
}

// LogProbability returns the log of the chance that from individuals become to. It sums over the number of lines that
// survive, which is binomial, while their members are negative binomial. Unlike those of the textbook sum, no term is negative.
func (l Lineage) LogProbability(from, to float64) float64 {
	if to == 0 || from == 0 {
		if to > 0 {
			return math.Inf(-1)
		}
		return prob.BinomialLog(0, from, l.Survives, l.Lost)
	}
	logTerm := func(lines float64) float64 {
		return prob.BinomialLog(lines, from, l.Survives, l.Lost) + prob.BinomialLog(lines, to, l.Last, l.Another) + math.Log(lines/to)
	}
	most, odds := min(from, to), l.Lost*l.Another/(l.Survives*l.Last)
	if odds == 0 {
		return logTerm(most)
	}
	if !(odds < math.Inf(1)) {
		return logTerm(1)
	}
	// Neighbouring terms have the ratio (from − j)(to − j)/(odds·j(j + 1)), which is near 1 at the largest.
	mode := 2 * from * to / (from + to + math.Sqrt((from-to)*(from-to)+4*odds*from*to))
	mode = max(1, min(most, math.Round(mode)))
	const negligible = 1e-14
	sum := 1.0
	for j, term := mode, 1.0; j < most && term > negligible; j++ {
		term *= (from - j) * (to - j) / (odds * j * (j + 1))
		sum += term
	}
	for j, term := mode-1, 1.0; j >= 1 && term > negligible; j-- {
		term *= odds * j * (j + 1) / ((from - j) * (to - j))
		sum += term
	}
	return logTerm(mode) + math.Log(sum)
}

// Moments returns the mean and variance of what size individuals become.
func (l Lineage) Moments(size float64) (mean, variance float64) {
	mean = size * l.Survives / l.Last
	return mean, mean * (l.Lost + l.Another) / l.Last
}

// Draw returns what size individuals become, which is +Inf past 2^53.
func (l Lineage) Draw(stream *random.Stream, size float64) float64 {
	if size == 0 || math.IsInf(size, 1) {
		return size
	}
	lines := stream.Binomial(size, l.Survives)
	if lines == 0 || l.Another == 0 {
		return lines
	}
	return lines + stream.Poisson(stream.Gamma(lines)*l.Another/l.Last)
}

// Advance implements Model.
func (m BirthDeath) Advance(stream *random.Stream, size, gap float64) float64 {
	return m.Over(gap).Draw(stream, size)
}

// Observe implements Model. Counts are exact.
func (m BirthDeath) Observe(_ *random.Stream, size float64) float64 { return size }

// Extinction returns the chance that a population of this size ever dies out.
func (m BirthDeath) Extinction(size float64) float64 {
	switch {
	case size == 0:
		return 1
	case m.Death == 0:
		return 0
	}
	return math.Pow(min(1, m.Death/m.Birth), size)
}
