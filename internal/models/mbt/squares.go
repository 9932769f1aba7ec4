package mbt

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Class is what was observed of one age class. Mortality is the chance of dying
// in it and Fertility the mean offspring in it, both for one alive at its start
// (Corollary 7.1). Either is NaN when it is not known.
type Class struct {
	Age, Width           float64
	Mortality, Fertility float64
	Weight               float64
	// Balance, unless it is 0, multiplies the weight of fertility.
	Balance float64
}

// FertilityWeight returns the weight of the error in fertility.
func (c Class) FertilityWeight() float64 { return c.Weight * cmp.Or(c.Balance, 1) }

// Squares returns the class's term of eq. 3.1 for a model with these rates.
func (c Class) Squares(mortality, fertility float64) float64 {
	death, birth := residual(mortality, c.Mortality), residual(fertility, c.Fertility)
	return c.Weight * (death*death + cmp.Or(c.Balance, 1)*birth*birth)
}

// Observations returns how many of the class's two rates count in eq. 3.1.
func (c Class) Observations() int {
	count := 0
	for _, rate := range [...]float64{c.Mortality, c.Fertility} {
		if c.Weight > 0 && !math.IsNaN(rate) {
			count++
		}
	}
	return count
}

func residual(fitted, observed float64) float64 {
	if math.IsNaN(observed) {
		return 0
	}
	return fitted - observed
}

// Regression evaluates eq. 3.1 and its gradient for chains of one size. It is
// for one goroutine.
type Regression struct {
	classes []Class
	phases  int
	widths  []float64
	kernels []*kernel // one for each distinct width
	kernel  []int     // of each class

	// chances holds the distribution of the phase at the start of each class, among the living.
	chances, adjoint, earlierAdjoint []float64
	survival, mortality, fertility   []float64
}

// NewRegression prepares to evaluate chains with so many phases. Each class
// must start where the one before ends.
func NewRegression(classes []Class, phases int) *Regression {
	if first := classes[0].Age; first > 0 {
		classes = append([]Class{{Width: first}}, classes...)
	}
	r := &Regression{
		classes: classes, phases: phases, chances: make([]float64, (len(classes)+1)*phases),
		adjoint: make([]float64, phases), earlierAdjoint: make([]float64, phases), survival: make([]float64, len(classes)),
		mortality: make([]float64, len(classes)), fertility: make([]float64, len(classes)),
	}
	for _, class := range classes {
		r.kernel = append(r.kernel, intern(&r.widths, class.Width))
	}
	for range r.widths {
		r.kernels = append(r.kernels, newKernel(phases, 1, true))
	}
	r.chances[0] = 1
	return r
}

// Evaluate returns the weighted sum of squares and writes its gradient. The
// value is NaN if nobody lives to the last class, or if ctx ends.
func (r *Regression) Evaluate(ctx context.Context, chain, gradient Chain) float64 {
	for i, k := range r.kernels {
		if ctx.Err() != nil || k.forward(ctx, chain, r.widths[i], 1) != nil {
			return math.NaN()
		}
	}
	total := 0.0
	for c, class := range r.classes {
		r.forward(c)
		total += class.Squares(r.mortality[c], r.fertility[c])
	}
	clear(r.adjoint)
	for c := len(r.classes) - 1; c >= 0; c-- {
		r.backward(c)
	}
	gradient.clear()
	for _, k := range r.kernels {
		if ctx.Err() != nil || k.backward(ctx, gradient) != nil {
			return math.NaN()
		}
	}
	return total
}

// forward finds the rates in a class, and the phases at the start of the next.
func (r *Regression) forward(c int) {
	n, k := r.phases, r.kernels[r.kernel[c]]
	next := r.chances[(c+1)*n:][:n]
	clear(next)
	mortality, fertility := 0.0, 0.0
	for i, chance := range r.chances[c*n:][:n] {
		row := k.value[k.rows[i]:][:k.rowLength(i)]
		births := row[1]
		for j, e := n-1, 3; e < len(row); j, e = j-1, e+2 {
			next[j] += chance * row[e-1]
			births += row[e]
		}
		mortality += chance * row[0]
		fertility += chance * births
	}
	r.mortality[c], r.fertility[c], r.survival[c] = mortality, fertility, floats.Sum(next)
	if c == len(r.classes)-1 {
		// Nothing follows the last class, so nobody need survive it.
		r.survival[c] = 1
	}
	floats.Scale(1/r.survival[c], next)
}

// backward carries r.adjoint, the adjoint of the next class's chances, back through forward.
func (r *Regression) backward(c int) {
	n, k, class := r.phases, r.kernels[r.kernel[c]], r.classes[c]
	byMortality := 2 * class.Weight * residual(r.mortality[c], class.Mortality)
	byFertility := 2 * class.FertilityWeight() * residual(r.fertility[c], class.Fertility)
	floats.AddConst(-floats.Dot(r.adjoint, r.chances[(c+1)*n:][:n]), r.adjoint)
	floats.Scale(1/r.survival[c], r.adjoint)
	for i, chance := range r.chances[c*n:][:n] {
		row := k.value[k.rows[i]:][:k.rowLength(i)]
		adjoint := k.adjoint[k.rows[i]:][:len(row)]
		sum := byMortality*row[0] + byFertility*row[1]
		adjoint[0] += chance * byMortality
		adjoint[1] += chance * byFertility
		for j, e := n-1, 3; e < len(row); j, e = j-1, e+2 {
			sum += r.adjoint[j]*row[e-1] + byFertility*row[e]
			adjoint[e-1] += chance * r.adjoint[j]
			adjoint[e] += chance * byFertility
		}
		r.earlierAdjoint[i] = sum
	}
	r.adjoint, r.earlierAdjoint = r.earlierAdjoint, r.adjoint
}
