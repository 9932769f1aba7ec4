package prob

import "math"

// NegativeBinomialLog returns log P(X = k) for a whole k, where X has this mean and the variance
// mean + mean²/size. An infinite size gives the Poisson distribution. It keeps its digits for huge
// counts and sizes, by writing the probability as a binomial one in the form of Loader (2000).
func NegativeBinomialLog(k, mean, size float64) float64 {
	switch {
	case math.IsInf(size, 1) || mean == 0 || k < 0:
		return PoissonLog(k, mean)
	case k == 0:
		return -size * math.Log1p(mean/size)
	}
	n := k + size
	scale := n / (mean + size)
	return stirlingError(n) - stirlingError(size) - stirlingError(k) -
		Deviance(size, size*scale) - Deviance(k, mean*scale) - 0.5*math.Log(2*math.Pi*k*n/size)
}
