package mbt

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// tapeSize is about the most numbers that a kernel keeps for its backward pass.
const tapeSize = 1 << 20

// kernel computes the first coefficients in z of exp((A + zD₁)·span) for a
// chain, with death as one more phase, and carries gradients back through them.
// With A = D₀ they are the P(k) and p(k) of eq. 4.3 and 4.4. With A = D they
// are the factorial moments of the births, over k!.
//
// The matrix is upper triangular, with a polynomial in each entry. A row holds
// its entries from the last column back to the diagonal, so that it lines up
// with the row below, and then one polynomial of zeros.
type kernel struct {
	phases, width int // width counts the coefficients
	moments       bool
	rows          []int     // where each row starts
	size          int       // of one matrix
	carries       []float64 // 0 at each constant coefficient, which no birth leads to; else 1

	chain   Chain
	series  series
	span    float64 // after halving
	rate    float64 // of uniformisation
	tilt    float64
	staying []float64 // the diagonal of A + rate·I
	tape    []float64 // every intermediate matrix, in order

	// value is the result. The caller adds derivatives with respect to it to adjoint.
	value, adjoint, spare []float64
}

func newKernel(phases, degree int, moments bool) *kernel {
	k := &kernel{phases: phases, width: degree + 1, moments: moments, size: 1, staying: make([]float64, phases)}
	for i := 0; i <= phases; i++ {
		k.rows = append(k.rows, k.size)
		k.size += k.rowLength(i) + k.width
	}
	k.carries = make([]float64, k.rowLength(0)+1)
	for e := range k.carries {
		k.carries[e] = float64(min(1, e%k.width))
	}
	k.adjoint, k.spare = make([]float64, k.size), make([]float64, k.size)
	return k
}

func (k *kernel) rowLength(i int) int { return (k.phases - i + 1) * k.width }

// at returns the place of the constant coefficient of entry (i, j). Death is column k.phases.
func (k *kernel) at(i, j int) int { return k.rows[i] + (k.phases-j)*k.width }

func (k *kernel) matrix(index int) []float64 { return k.tape[index*k.size:][:k.size] }

// plan chooses the series for a span with a mean of so many events.
func (k *kernel) plan(events float64) series {
	squaringCost := float64(k.phases+3) * float64(k.width+4) / 9
	if k.width >= widePolynomial {
		squaringCost = float64(k.phases+3) * float64(k.width+80) / 36
	}
	return planSeries(events, k.width-1+k.phases, squaringCost, max(20, tapeSize/k.size))
}

// forward sets k.value, with coefficient c multiplied by tiltᶜ, and clears k.adjoint.
func (k *kernel) forward(ctx context.Context, chain Chain, span, tilt float64) error {
	k.prepare(chain, span, tilt)
	first := k.matrix(0)
	clear(first)
	for i := range k.rows {
		first[k.at(i, i)] = 1
	}
	terms := k.series.terms
	for t := range terms {
		k.addTerm(k.matrix(t+1), k.matrix(t), k.span/float64(terms-t))
	}
	k.value = k.matrix(terms)
	floats.Scale(math.Exp(-k.rate*k.span), k.value)
	for s := range k.series.squarings {
		k.value[k.at(k.phases, k.phases)] = 1
		next := k.matrix(terms + s + 1)
		if err := k.square(ctx, next, k.value); err != nil {
			return err
		}
		k.value = next
	}
	clear(k.adjoint)
	return nil
}

func (k *kernel) prepare(chain Chain, span, tilt float64) {
	for i := range k.staying {
		k.staying[i] = chain.Onward(i) + chain.Death[i]
		if !k.moments {
			k.staying[i] += chain.Birth[i]
		}
	}
	k.chain, k.tilt, k.rate = chain, tilt, slices.Max(k.staying)
	for i, leaving := range k.staying {
		k.staying[i] = k.rate - leaving
	}
	k.series = k.plan(k.rate * span)
	k.span = math.Ldexp(span, -k.series.squarings)
	if need := (k.series.terms + k.series.squarings + 1) * k.size; need > len(k.tape) {
		k.tape = make([]float64, need+need/2)
	}
}

// addTerm is one step of Horner's rule: to = I + step·(A + rate·I + zD₁)·from.
func (k *kernel) addTerm(to, from []float64, step float64) {
	dead := k.rows[k.phases]
	to[dead] = 1 + step*k.rate*from[dead]
	for i, start := range k.rows[:k.phases] {
		stay, onward, birth := step*k.staying[i], step*k.chain.Onward(i), step*k.tilt*k.chain.Birth[i]
		out := to[start:][:k.rowLength(i)]
		own, fewer := from[start:][:len(out)], from[start-1:][:len(out)]
		below, carries := from[k.rows[i+1]:][:len(out)], k.carries[:len(out)]
		for e := range out {
			out[e] = stay*own[e] + onward*below[e] + birth*carries[e]*fewer[e]
		}
		out[0] += step * k.chain.Death[i] * from[dead]
		out[len(out)-k.width]++
	}
}

// backward adds to gradient the derivatives that follow from k.adjoint, which it spoils.
func (k *kernel) backward(ctx context.Context, gradient Chain) error {
	terms := k.series.terms
	for s := k.series.squarings - 1; s >= 0; s-- {
		if err := k.unsquare(ctx, k.spare, k.adjoint, k.matrix(terms+s)); err != nil {
			return err
		}
		k.adjoint, k.spare = k.spare, k.adjoint
	}
	floats.Scale(math.Exp(-k.rate*k.span), k.adjoint)
	for t := terms - 1; t >= 0; t-- {
		k.undoTerm(k.matrix(t), k.span/float64(terms-t), gradient)
	}
	return nil
}

// undoTerm carries k.adjoint back through addTerm, in place.
func (k *kernel) undoTerm(from []float64, step float64, gradient Chain) {
	for i := k.phases - 1; i >= 0; i-- {
		start, length := k.rows[i], k.rowLength(i)
		stay, birth, inward := step*k.staying[i], step*k.tilt*k.chain.Birth[i], 0.0
		if i > 0 {
			inward = step * k.chain.Transition[i-1]
		}
		byDeath := k.adjoint[start] * from[k.rows[k.phases]]
		byStay, byOnward, byBirth := undoRow(
			k.adjoint[start:][:length+1], k.adjoint[k.rows[max(i-1, 0)]:], from[start:], from[k.rows[i+1]:], k.carries[1:],
			stay, inward, birth)
		gradient.Death[i] += step * (byDeath - byStay)
		gradient.Birth[i] += step * k.tilt * byBirth
		if !k.moments {
			gradient.Birth[i] -= step * byStay
		}
		if i < k.phases-1 {
			gradient.Transition[i] += step * (byOnward - byStay)
		}
	}
}

// undoRow is a function of its own so that its loop stays in registers.
// adjoint has one extra number at its end.
func undoRow(adjoint, above, own, below, carries []float64, stay, inward, birth float64) (byStay, byOnward, byBirth float64) {
	more := adjoint[1:]
	adjoint, above, own = adjoint[:len(more)], above[:len(more)], own[:len(more)]
	below, carries = below[:len(more)], carries[:len(more)]
	for e := range more {
		here, next := adjoint[e], carries[e]*more[e]
		byStay += here * own[e]
		byOnward += here * below[e]
		byBirth += next * own[e]
		adjoint[e] = stay*here + birth*next + inward*above[e]
	}
	return byStay, byOnward, byBirth
}
