// Package epidemic is the branching process of Pénisson (2014): given the past,
// the new cases at step n are Poisson with mean Σₖ Ψₖ X₍ₙ₋ₖ₎, where Ψₖ = aₖθ + bₖ.
package epidemic

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Kernel holds the known weights a and b of each lag. Index 0 is lag 1.
type Kernel struct {
	A, B []float64
	// The weights in the order of time, oldest first, for dot products.
	backA, backB []float64
	sumA, sumB   float64
	reach        int
}

// NewKernel returns the kernel of weights that are finite and not negative. b
// is nil or as long as a, and some a is above 0.
func NewKernel(a, b []float64) *Kernel {
	if b == nil {
		b = make([]float64, len(a))
	}
	k := &Kernel{A: a, B: b, backA: slices.Clone(a), backB: slices.Clone(b), sumA: floats.Sum(a), sumB: floats.Sum(b)}
	slices.Reverse(k.backA)
	slices.Reverse(k.backB)
	for i := range a {
		if a[i] > 0 || b[i] > 0 {
			k.reach = i + 1
		}
	}
	return k
}

// Lags returns d, the number of weights.
func (k *Kernel) Lags() int { return len(k.A) }

// Reach returns the longest lag at which a case can infect.
func (k *Kernel) Reach() int { return k.reach }

// Linear reports that b is 0, so that the mean is proportional to θ.
func (k *Kernel) Linear() bool { return k.sumB == 0 }

// Weight returns Ψ at a lag from 1 to d.
func (k *Kernel) Weight(lag int, theta float64) float64 {
	return Mean(theta, k.A[lag-1], k.B[lag-1])
}

// Reproduction returns R = ΣΨₖ, the mean number of cases that one case causes.
func (k *Kernel) Reproduction(theta float64) float64 { return theta*k.sumA + k.sumB }

// SumA returns Σaₖ, which is dR/dθ.
func (k *Kernel) SumA() float64 { return k.sumA }

// Theta returns the θ of a reproduction number. At 1 it is the critical value,
// eq. 3.2 of Pénisson (2014).
func (k *Kernel) Theta(reproduction float64) float64 { return (reproduction - k.sumB) / k.sumA }

// MeanLag returns the mean lag under a: the mean serial interval, if a is one.
func (k *Kernel) MeanLag() float64 {
	total := 0.0
	for i, weight := range k.A {
		total += float64(i+1) * weight
	}
	return total / k.sumA
}

// LagQuantile returns the least lag by which this share of the weights a has passed.
func (k *Kernel) LagQuantile(share float64) int {
	left := share * k.sumA
	for i, weight := range k.A {
		left -= weight
		if left <= 0 {
			return i + 1
		}
	}
	return k.Lags()
}

// Pressure returns Aₙ = ΣaₖX₍ₙ₋ₖ₎ and Bₙ = ΣbₖX₍ₙ₋ₖ₎ for the step after the
// counts. Zeros stand before the first count.
func (k *Kernel) Pressure(counts []float64) (a, b float64) { return k.pressureAhead(counts, 1) }

// Pending returns the pressure that the counts put on all later steps together.
func (k *Kernel) Pending(counts []float64) (a, b float64) {
	var tailA, tailB float64
	for lag := k.reach; lag >= 1; lag-- {
		tailA, tailB = tailA+k.A[lag-1], tailB+k.B[lag-1]
		if lag <= len(counts) {
			a += tailA * counts[len(counts)-lag]
			b += tailB * counts[len(counts)-lag]
		}
	}
	return a, b
}

// pressureAhead returns the pressure of the counts on the step so far after their last.
func (k *Kernel) pressureAhead(counts []float64, ahead int) (a, b float64) {
	end := len(k.A) - ahead + 1
	used := min(len(counts), end)
	if used <= 0 {
		return 0, 0
	}
	recent := counts[len(counts)-used:]
	a = floats.Dot(k.backA[end-used:end], recent)
	if k.sumB > 0 {
		b = floats.Dot(k.backB[end-used:end], recent)
	}
	return a, b
}

// Mean returns θa + b. Where a is 0 it does not depend on θ, which may then be
// unknown or infinite.
func Mean(theta, a, b float64) float64 {
	if a == 0 {
		return b
	}
	return theta*a + b
}
