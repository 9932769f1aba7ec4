package smooth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Weights holds the known weights of each lag, from lag 1: a count's mean is Σ(θaₖ + bₖ)X₍ₙ₋ₖ₎. B is nil or as long as A.
type Weights struct {
	A, B []float64
	// Probability is the weight of a node of a quadrature rule.
	Probability float64
}

const (
	// negligibleTail is the share of the weights that is cut from their end.
	negligibleTail = 1e-5
	// introductions is the mean number of unrecorded imports in a generation. It lets an outbreak start again after a run of zeros.
	introductions = 0.05
	// largestMean keeps sums finite in a long gap or forecast.
	largestMean = 1e30
)

// kernel is the weights with what the filter derives from them.
type kernel struct {
	a, b []float64
	// pending holds the share of a case's infections that come at each lag or later.
	pending []float64
	// generation is the mean lag.
	generation float64
	// centre is the θ about which the prior lies: that of R = 1, unless b leaves little room for it.
	centre float64
}

func newKernel(w Weights) *kernel {
	sumA, sumB := floats.Sum(w.A), floats.Sum(w.B)
	k := &kernel{centre: max(1-sumB, 0.25) / sumA, pending: make([]float64, len(w.A))}
	lags, tail := len(w.A), 0.0
	for lag := lags - 1; lag >= 0; lag-- {
		tail += (k.centre*w.A[lag] + valueAt(w.B, lag, 0)) / (k.centre*sumA + sumB)
		k.pending[lag] = tail
		if tail < negligibleTail {
			lags = lag
		}
	}
	k.a, k.pending = w.A[:lags], k.pending[:lags]
	if sumB > 0 {
		k.b = w.B[:lags]
	}
	k.generation = floats.Sum(k.pending)
	return k
}

// A substep holds the terms of the renewal equation at one lag of a period.
type substep struct {
	// pastA and pastB are the pressure from the cases before the period.
	pastA, pastB       float64
	imported, exposure float64
	// local is the mean of the local cases.
	local sensitive
}

// sensitive is a quantity with its derivatives in log θ and in the log of the factor on past cases.
type sensitive struct{ value, byTheta, byScale float64 }

func (s *sensitive) add(weight float64, other sensitive) {
	s.value += weight * other.value
	s.byTheta += weight * other.byTheta
	s.byScale += weight * other.byScale
}

// renewal runs the renewal equation through one period at a time.
type renewal struct {
	*kernel
	// recent holds the infectious cases before the period, newest first.
	recent   []float64
	substeps []substep
	// scale is the factor on recent at the latest run, and reported the mean of the period's count there.
	scale    float64
	reported sensitive
}

func (r renewal) clone() renewal {
	r.recent, r.substeps = slices.Clone(r.recent), nil
	return r
}

// begin finds the pressure of the recent cases on a period.
func (r *renewal) begin(d *data, p period) {
	r.substeps = r.substeps[:0]
	for step := p.from; step < p.to; step++ {
		for range d.substeps {
			s := substep{imported: valueAt(d.imported, step, 0) / float64(d.substeps), exposure: valueAt(d.exposure, step, 1)}
			if lag := len(r.substeps); lag < len(r.a) {
				s.pastA = floats.Dot(r.a[lag:], r.recent[:len(r.a)-lag])
				if r.b != nil {
					s.pastB = floats.Dot(r.b[lag:], r.recent[:len(r.a)-lag])
				}
			}
			r.substeps = append(r.substeps, s)
		}
	}
}

// run finds the period's means at a state, and returns the log of its count's mean with the gradient in the state.
func (r *renewal) run(state vector) (float64, vector) {
	theta, background := r.centre*boundedExp(state[logTheta]), introductions/r.generation
	r.scale, r.reported = boundedExp(state[logScale]), sensitive{}
	for i := range r.substeps {
		s := &r.substeps[i]
		past := r.scale * (theta*s.pastA + s.pastB)
		local := sensitive{past + background, r.scale * theta * s.pastA, past}
		for lag, a := range r.a[:min(i, len(r.a))] {
			source := &r.substeps[i-1-lag]
			weight, cases := theta*a+valueAt(r.b, lag, 0), source.local.value+source.imported
			local.value += weight * cases
			local.byTheta += weight*source.local.byTheta + theta*a*cases
			local.byScale += weight * source.local.byScale
		}
		if local.value > largestMean {
			shrink := largestMean / local.value
			local = sensitive{largestMean, shrink * local.byTheta, shrink * local.byScale}
		}
		s.local = local
		r.reported.add(s.exposure, local)
	}
	mean := r.reported
	return math.Log(mean.value), vector{logTheta: mean.byTheta / mean.value, logScale: mean.byScale / mean.value}
}

func boundedExp(x float64) float64 {
	if x == 0 {
		return 1
	}
	if math.Abs(x) > 40 {
		x = math.Copysign(40, x)
	}
	return math.Exp(x)
}

// total returns the mean of all the period's local cases, reported or not.
func (r *renewal) total() float64 {
	total := 0.0
	for i := range r.substeps {
		total += r.substeps[i].local.value
	}
	return total
}

// end adds the period's cases to the recent ones, moved from their means by the share gain of the way to the count.
// It returns the infections that all of them have still to cause, and the part of those that is due to the period's local cases.
// lead is by how much that part is more sensitive to θ than the count is: 0 in one substep, and near 1 in many generations.
func (r *renewal) end(count, gain float64) (pending sensitive, fresh, lead float64) {
	ratio := 0.0
	if gain > 0 {
		ratio = gain * count / r.reported.value
	}
	factor, length := 1-gain+ratio, len(r.substeps)
	for lag := len(r.recent) - 1; lag >= length; lag-- {
		cases := r.scale * r.recent[lag-length]
		r.recent[lag] = cases
		pending.value += r.pending[lag] * cases
	}
	pending.byScale = pending.value
	var local sensitive
	for lag := range min(length, len(r.recent)) {
		s := &r.substeps[length-1-lag]
		r.recent[lag] = factor*s.local.value + s.imported
		local.add(r.pending[lag], s.local)
		pending.value += r.pending[lag] * s.imported
	}
	pending.add(factor, local)
	// The part that is set by the count does not move with the count's mean.
	pending.add(-ratio*local.value/r.reported.value, sensitive{0, r.reported.byTheta, r.reported.byScale})
	if length > 1 && r.reported.byTheta > 0 {
		lead = min(1, local.byTheta/local.value*r.reported.value/r.reported.byTheta-1)
	}
	return pending, factor * local.value, lead
}
