package smooth

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/numeric/random"
)

// Count is the distribution of a count that is still to come: a known part, and a mixture of negative binomials.
type Count struct {
	known float64
	parts []negativeBinomial
}

type negativeBinomial struct{ weight, mean, size float64 }

// newNegativeBinomial returns the distribution of a count of some dispersion whose mean is uncertain. The mean is given the gamma
// distribution with about the median and log-variance of a log-normal one, whose upper tail no finite population could follow.
func newNegativeBinomial(weight float64, logMean normal, size float64) negativeBinomial {
	// With shape 1/c, the log-variance is near c + c²/2, and the median near the mean times (1 − c/9)³ (Wilson and Hilferty 1931).
	c := min(math.Sqrt(1+2*logMean.variance)-1, 4)
	root := 1 - c/9
	mean := math.Exp(max(-200, min(logMean.mean, 200))) / (root * root * root)
	return negativeBinomial{weight, mean, min(1/(c+(1+c)/size), 1e5)}
}

// heavyTailed returns the mixture for a forecast. Epidemics have calm and wild spells, so the variance is itself uncertain;
// and half of it is put in a symmetric pair, which leaves the upper tail between the gamma's and the log-normal's.
func heavyTailed(logMean normal, size float64) []negativeBinomial {
	var parts []negativeBinomial
	for _, factor := range []float64{0.3, 0.8, 1.9} {
		half := logMean.variance * factor / 2
		for _, sign := range []float64{-1, 1} {
			parts = append(parts, newNegativeBinomial(1.0/6, normal{logMean.mean + sign*math.Sqrt(half), half}, size))
		}
	}
	return parts
}

func (n negativeBinomial) cdf(count float64) float64 {
	if n.mean > 1e4*n.size {
		// Poisson noise no longer counts, and the beta function would lose its digits.
		return mathext.GammaIncReg(n.size, (count+0.5)*n.size/n.mean)
	}
	return mathext.RegIncBeta(n.size, count+1, n.size/(n.size+n.mean))
}

// Mean returns the mean.
func (c Count) Mean() float64 {
	mean := c.known
	for _, part := range c.parts {
		mean += part.weight * part.mean
	}
	return mean
}

// SD returns the standard deviation.
func (c Count) SD() float64 {
	var mixed moments
	for _, part := range c.parts {
		mixed.add(part.weight, normal{part.mean, part.mean + part.mean*part.mean/part.size})
	}
	return math.Sqrt(mixed.squares)
}

// Quantile returns the least count whose distribution function reaches p. Past 2^53 it is infinite.
func (c Count) Quantile(p float64) float64 {
	reaches := func(count float64) bool {
		sum := 0.0
		for _, part := range c.parts {
			sum += part.weight * part.cdf(count)
		}
		return sum >= p
	}
	if len(c.parts) == 0 {
		return c.known
	}
	below, above := -1.0, min(math.Ceil(c.Mean()-c.known)+1, random.MaxCount)
	for !reaches(above) {
		if !(above < random.MaxCount) {
			return math.Inf(1)
		}
		below, above = above, min(2*above, random.MaxCount)
	}
	for above-below > 1 {
		if middle := below + math.Floor((above-below)/2); reaches(middle) {
			above = middle
		} else {
			below = middle
		}
	}
	return c.known + above
}
