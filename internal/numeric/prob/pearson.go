package prob

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Pearson is a χ² statistic with its degrees of freedom.
type Pearson struct{ ChiSquare, Degrees float64 }

// Add takes in one residual, unless the model gives it no variance.
func (p *Pearson) Add(residual, variance float64) {
	if variance > 0 {
		p.ChiSquare += residual * residual / variance
		p.Degrees++
	}
}

// Plus returns the statistic of two independent sets of data together.
func (p Pearson) Plus(other Pearson) Pearson {
	return Pearson{p.ChiSquare + other.ChiSquare, p.Degrees + other.Degrees}
}

// Dispersion returns χ² over its degrees of freedom, or NaN without any.
func (p Pearson) Dispersion() float64 {
	if p.Degrees <= 0 {
		return math.NaN()
	}
	return p.ChiSquare / p.Degrees
}

// Overdispersed reports more than chance variation: a dispersion above 1.2, with p < 0.01.
func (p Pearson) Overdispersed() bool {
	if !(p.Degrees > 0 && p.ChiSquare > 1.2*p.Degrees) {
		return false
	}
	return math.IsInf(p.ChiSquare, 1) || mathext.GammaIncRegComp(p.Degrees/2, p.ChiSquare/2) < 0.01
}

// Excess is the dispersion if it is beyond chance, and otherwise 1.
func (p Pearson) Excess() float64 {
	if p.Overdispersed() {
		return p.Dispersion()
	}
	return 1
}
