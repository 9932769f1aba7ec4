package mbt

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// propagator multiplies row vectors by exp(A·t) for any t, where A is not negative
// off its diagonal. It keeps the exponentials of a short step doubled again
// and again, so the work grows with log t. Nothing is subtracted, and sizes are
// kept as logarithms, so a result is accurate even where it would underflow.
type propagator struct {
	order  int
	moves  []Move // the entries of A + shift·I
	shift  float64
	step   float64
	powers []power

	term, next []float64
}

// power is exp(A·step·2ⁱ) = matrix·exp(logScale).
type power struct {
	matrix   []float64
	logScale float64
}

// newPropagator takes A as its entries, less leaving on the diagonal.
func newPropagator(entries []Move, leaving []float64) *propagator {
	order := len(leaving)
	p := &propagator{order: order, moves: entries, shift: slices.Max(leaving), term: make([]float64, order), next: make([]float64, order)}
	for i, rate := range leaving {
		p.moves = append(p.moves, Move{From: i, To: i, Rate: p.shift - rate})
	}
	sums := make([]float64, order)
	for _, move := range p.moves {
		sums[move.From] += move.Rate
	}
	// A power of two leaves no remainder of a whole age.
	_, exponent := math.Frexp(max(slices.Max(sums), p.shift, 1e-300))
	p.step = math.Ldexp(1, -exponent)
	return p
}

// advance scales v·exp(A·t) to sum to 1, and returns the log of its sum before that.
func (p *propagator) advance(v []float64, t float64) (logSum float64) {
	steps := math.Floor(t / p.step)
	p.taylor(v, max(0, t-steps*p.step))
	logSum = normalise(v)
	for i := 0; steps > 0; i, steps = i+1, math.Floor(steps/2) {
		if math.Mod(steps, 2) == 1 {
			power := p.power(i)
			clear(p.next)
			addRowProduct(p.next, v, power.matrix)
			copy(v, p.next)
			logSum += power.logScale + normalise(v)
		}
	}
	return logSum
}

// taylor multiplies v by exp(A·t) for a t of at most one step, by Taylor's series.
func (p *propagator) taylor(v []float64, t float64) {
	if t == 0 {
		return
	}
	copy(p.term, v)
	for k, changed := 1, true; changed && k < 200; k++ {
		clear(p.next)
		for _, move := range p.moves {
			p.next[move.To] += p.term[move.From] * (move.Rate * t)
		}
		changed = false
		for i, sum := range p.next {
			p.term[i] = sum / float64(k)
			changed = changed || v[i]+p.term[i] != v[i]
			v[i] += p.term[i]
		}
	}
	floats.Scale(math.Exp(-p.shift*t), v)
}

func (p *propagator) power(index int) power {
	for len(p.powers) <= index {
		next := power{matrix: make([]float64, p.order*p.order)}
		if len(p.powers) == 0 {
			for i := range p.order {
				next.matrix[i*p.order+i] = 1
				p.taylor(next.matrix[i*p.order:][:p.order], p.step)
			}
		} else {
			last := p.powers[len(p.powers)-1]
			addMatrixProduct(next.matrix, last.matrix, last.matrix, p.order)
			next.logScale = 2*last.logScale + normalise(next.matrix)
		}
		p.powers = append(p.powers, next)
	}
	return p.powers[index]
}

// normalise scales values to sum to 1, and returns the log of their sum before that.
func normalise(values []float64) float64 {
	sum := floats.Sum(values)
	floats.Scale(1/sum, values)
	return math.Log(sum)
}
