package mbt

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// flow multiplies row vectors by exp(A·t) for any t, where A is not negative
// off its diagonal. It keeps the exponentials of a short stride doubled again
// and again, so the work grows with log t. Nothing is subtracted, and sizes are
// kept as logarithms, so a result is accurate even where it would underflow.
type flow struct {
	order  int
	moves  []Move // the entries of A + shift·I
	shift  float64
	stride float64
	rungs  []rung

	term, next []float64
}

// rung is exp(A·stride·2ⁱ) = matrix·exp(logScale).
type rung struct {
	matrix   []float64
	logScale float64
}

// newFlow takes A as its entries, less leaving on the diagonal.
func newFlow(entries []Move, leaving []float64) *flow {
	order := len(leaving)
	f := &flow{order: order, moves: entries, shift: slices.Max(leaving), term: make([]float64, order), next: make([]float64, order)}
	for i, rate := range leaving {
		f.moves = append(f.moves, Move{From: i, To: i, Rate: f.shift - rate})
	}
	sums := make([]float64, order)
	for _, move := range f.moves {
		sums[move.From] += move.Rate
	}
	// A power of two leaves no remainder of a whole age.
	_, exponent := math.Frexp(max(slices.Max(sums), f.shift, 1e-300))
	f.stride = math.Ldexp(1, -exponent)
	return f
}

// advance scales v·exp(A·t) to sum to 1, and returns the log of its sum before that.
func (f *flow) advance(v []float64, t float64) (logSum float64) {
	strides := math.Floor(t / f.stride)
	f.creep(v, max(0, t-strides*f.stride))
	logSum = normalise(v)
	for i := 0; strides > 0; i, strides = i+1, math.Floor(strides/2) {
		if math.Mod(strides, 2) == 1 {
			step := f.rung(i)
			clear(f.next)
			addRowProduct(f.next, v, step.matrix)
			copy(v, f.next)
			logSum += step.logScale + normalise(v)
		}
	}
	return logSum
}

// creep multiplies v by exp(A·t) for a t of at most one stride, by Taylor's series.
func (f *flow) creep(v []float64, t float64) {
	if t == 0 {
		return
	}
	copy(f.term, v)
	for k, changed := 1, true; changed && k < 200; k++ {
		clear(f.next)
		for _, move := range f.moves {
			f.next[move.To] += f.term[move.From] * (move.Rate * t)
		}
		changed = false
		for i, sum := range f.next {
			f.term[i] = sum / float64(k)
			changed = changed || v[i]+f.term[i] != v[i]
			v[i] += f.term[i]
		}
	}
	scale(v, math.Exp(-f.shift*t))
}

func (f *flow) rung(index int) rung {
	for len(f.rungs) <= index {
		next := rung{matrix: make([]float64, f.order*f.order)}
		if len(f.rungs) == 0 {
			for i := range f.order {
				next.matrix[i*f.order+i] = 1
				f.creep(next.matrix[i*f.order:][:f.order], f.stride)
			}
		} else {
			last := f.rungs[len(f.rungs)-1]
			addMatrixProduct(next.matrix, last.matrix, last.matrix, f.order)
			next.logScale = 2*last.logScale + normalise(next.matrix)
		}
		f.rungs = append(f.rungs, next)
	}
	return f.rungs[index]
}

// normalise scales values to sum to 1, and returns the log of their sum before that.
func normalise(values []float64) float64 {
	sum := floats.Sum(values)
	scale(values, 1/sum)
	return math.Log(sum)
}
