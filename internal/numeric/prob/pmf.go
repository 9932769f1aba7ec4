// Package prob holds the probabilities, quantiles and tests that gonum lacks,
// or that it gets wrong at an edge or for large counts.
package prob

import "math"

// PoissonLog returns log P(X = k) for a Poisson mean ≥ 0 and a whole k. It uses
// the saddle-point form of Loader (2000), which keeps its digits for huge counts.
func PoissonLog(k, mean float64) float64 {
	switch {
	case k == 0:
		return -mean
	case k < 0 || mean == 0 || math.IsInf(mean, 1):
		return math.Inf(-1)
	}
	return -stirlingError(k) - Deviance(k, mean) - 0.5*math.Log(2*math.Pi*k)
}

// BinomialLog returns log P(X = k) for n trials, by Loader (2000). It takes both
// p and q = 1 − p, so that the caller can keep the digits of the smaller.
func BinomialLog(k, n, p, q float64) float64 {
	switch {
	case k < 0 || k > n:
		return math.Inf(-1)
	case n == 0:
		return 0
	case k == 0:
		return n * logOfPart(q, p)
	case k == n:
		return n * logOfPart(p, q)
	case p == 0 || q == 0:
		return math.Inf(-1)
	}
	return stirlingError(n) - stirlingError(k) - stirlingError(n-k) -
		Deviance(k, n*p) - Deviance(n-k, n*q) - 0.5*math.Log(2*math.Pi*k*(n-k)/n)
}

// Deviance returns k·log(k/mean) + mean − k, half the Poisson deviance, without
// cancellation when k is near the mean.
func Deviance(k, mean float64) float64 {
	if k == 0 {
		return mean
	}
	if !(math.Abs(k-mean) < 0.25*(k+mean)) {
		if ratio := k / mean; !math.IsInf(ratio, 1) {
			return k*math.Log(ratio) + mean - k
		}
		// Log2, unlike Log on amd64, is right for a subnormal mean.
		return k*(math.Log(k)-math.Ln2*math.Log2(mean)) + mean - k
	}
	v := (k - mean) / (k + mean)
	// Loader's series, to where it cannot change a float64. Its parts do not wait for each other, which beats Log.
	w := v * v
	w2 := w * w
	w4 := w2 * w2
	first := 1.0/3 + w*(1.0/5) + w2*(1.0/7+w*(1.0/9))
	second := 1.0/11 + w*(1.0/13) + w2*(1.0/15+w*(1.0/17))
	third := 1.0/19 + w*(1.0/21) + w2*(1.0/23+w*(1.0/25))
	return v * (k - mean + 2*k*w*(first+w4*(second+w4*third)))
}

func logOfPart(part, rest float64) float64 {
	if rest < 0.5 {
		return math.Log1p(-rest)
	}
	return math.Log(part)
}

var smallStirlingErrors = func() (table [32]float64) {
	for n := 1; n < len(table); n++ {
		table[n] = directStirlingError(float64(n))
	}
	return table
}()

func directStirlingError(n float64) float64 {
	logFactorial, _ := math.Lgamma(n + 1)
	return logFactorial - (n+0.5)*math.Log(n) + n - 0.5*math.Log(2*math.Pi)
}

// stirlingError returns log n! less Stirling's formula, for n > 0.
func stirlingError(n float64) float64 {
	if n < float64(len(smallStirlingErrors)) {
		if whole := int(n); float64(whole) == n {
			return smallStirlingErrors[whole]
		}
		return directStirlingError(n)
	}
	r := 1 / (n * n)
	return (1.0/12 - r*(1.0/360-r*(1.0/1260-r*(1.0/1680-r/1188)))) / n
}
