package stagesfit

import (
	"context"
	"iter"
	"math"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
)

// observation is one response with its two predictors.
type observation struct {
	population, row int
	x               [2]float64
	y               float64
}

// regression is a least-squares problem in two coefficients.
type regression struct {
	terms        [2]stages.Term
	observations iter.Seq[observation]
	n            int
	gram         matrix
	moments      vector
	free         mask
	// coefficients holds the fixed ones from the start, and the others once solved.
	coefficients  vector
	pseudoinverse *pseudoinverse
}

// observe yields every row whose response, lag years later, and predictors are
// all counted. A nil second predictor is the constant 1. It stops early
// when ctx ends.
func observe(ctx context.Context, survey *stages.Survey, response []float64, lag int, first, second []float64) iter.Seq[observation] {
	return func(yield func(observation) bool) {
		for population := range survey.Populations() {
			for row := survey.Starts[population]; row+lag < survey.Starts[population+1]; row++ {
				if row%4096 == 0 && ctx.Err() != nil {
					return
				}
				o := observation{population, row, [2]float64{first[row], 1}, response[row+lag]}
				if second != nil {
					o.x[1] = second[row]
				}
				if (lag == 0 || survey.Follows(row+1)) && !math.IsNaN(o.x[0]+o.x[1]+o.y) && !yield(o) {
					return
				}
			}
		}
	}
}

func newRegression(first, second stages.Term, fixed stages.Values, observations iter.Seq[observation]) *regression {
	r := &regression{terms: [2]stages.Term{first, second}, observations: observations}
	for o := range observations {
		r.n++
		for i, x := range o.x {
			r.moments[i] += x * o.y
			r.gram[i][0] += x * o.x[0]
			r.gram[i][1] += x * o.x[1]
		}
	}
	for i, term := range r.terms {
		r.coefficients[i], r.free[i] = fixed[term], !fixed.Has(term)
	}
	r.pseudoinverse = invert(&r.gram, r.free)
	return r
}

func (r *regression) fitted(o *observation) float64 {
	return r.coefficients[0]*o.x[0] + r.coefficients[1]*o.x[1]
}

// solve finds the coefficients by eq. A.7, A.10 or A.12, with none below lowest.
func (r *regression) solve(lowest float64) {
	limits := box{lower: vector{lowest, lowest}, upper: vector{inf, inf}, free: r.free}
	r.coefficients = leastSquares(&limits, r.coefficients, &r.gram, &r.moments)
}

// leastSquares solves the normal equations in a box. Repeating the step removes
// the ridge that keeps a singular system solvable.
func leastSquares(limits *box, at vector, gram *matrix, moments *vector) vector {
	for range 4 {
		gradient := gram.times(&at)
		gradient.add(-1, moments)
		at, _ = limits.minimiseQuadratic(at, &gradient, gram)
	}
	return at
}

// solveFates fits survival (a, a′) and germination (b, b′) together, since a
// seed cannot do both: a + b ≤ 1 and a′ + b′ ≤ 1 (eq. 2.1). It tries each of the
// two limits as an equality, and keeps the best solution that respects both.
func solveFates(survival, germination *regression) {
	var gram matrix
	var moments, start vector
	limits := box{upper: vector{1, 1, 1, 1}}
	for block, r := range [...]*regression{survival, germination} {
		for i := range 2 {
			at := 2*block + i
			copy(gram[at][2*block:], r.gram[i][:2])
			moments[at], start[at], limits.free[at] = r.moments[i], r.coefficients[i], r.free[i]
		}
	}
	for i := range 2 {
		limits.upper[i], limits.upper[i+2] = 1-start[i+2], 1-start[i]
	}
	best, least := start, inf
	for _, tied := range [...][2]bool{{false, false}, {true, false}, {false, true}, {true, true}} {
		at := tiedSolution(limits, start, gram, moments, tied)
		if at[0]+at[2] > 1+1e-15 || at[1]+at[3] > 1+1e-15 {
			continue
		}
		image := gram.times(&at)
		if loss := at.dot(&image)/2 - at.dot(&moments); loss < least {
			best, least = at, loss
		}
		if tied == [2]bool{} {
			break
		}
	}
	copy(survival.coefficients[:2], best[:2])
	copy(germination.coefficients[:2], best[2:4])
}

// tiedSolution substitutes b = 1 − a for each tied kind of seed.
func tiedSolution(limits box, start vector, gram matrix, moments vector, tied [2]bool) vector {
	for a := range tied {
		b := a + 2
		tied[a] = tied[a] && limits.free[a] && limits.free[b]
		if !tied[a] {
			continue
		}
		// The coordinate b now holds a + b, fixed at 1.
		start[b], limits.free[b] = 1, false
		moments[a] -= moments[b]
		gram[a].add(-1, &gram[b])
		for i := range gram {
			gram[i][a] -= gram[i][b]
		}
	}
	at := leastSquares(&limits, start, &gram, &moments)
	for a := range tied {
		if tied[a] {
			at[a+2] = 1 - at[a]
		}
	}
	return at
}

// weights returns how a quantity with this gradient in the coefficients
// responds to an observation's residual, and whether the data determine it.
func (r *regression) weights(first, second float64) (func(*observation) float64, bool) {
	w, determined := r.pseudoinverse.weights(&vector{first, second})
	return func(o *observation) float64 { return w[0]*o.x[0] + w[1]*o.x[1] }, determined
}

// influence linearises such a quantity, given each response's variance under the
// model. Its model variance is that of eq. A.9, A.11 or A.13.
func (r *regression) influence(populations int, weight, variance func(*observation) float64) influence {
	result := make(influence, populations)
	var o observation
	for o = range r.observations {
		result.record(o.population, weight(&o), o.y-r.fitted(&o), variance(&o))
	}
	return result
}

// binomialVariance is the variance of a sum of two binomial counts with these chances.
func (r *regression) binomialVariance(o *observation) float64 {
	first, second := r.coefficients[0], r.coefficients[1]
	return max(first*(1-first), 0)*o.x[0] + max(second*(1-second), 0)*o.x[1]
}

// pearson tests the responses against their binomial variance.
func (r *regression) pearson() prob.Pearson {
	counts := prob.Pearson{Degrees: -float64(r.pseudoinverse.rank)}
	for o := range r.observations {
		counts.Add(o.y-r.fitted(&o), r.binomialVariance(&o))
	}
	return counts
}

// squaredResiduals yields the observations of Remark 3.2, whose mean is δ²F + ρ².
func (r *regression) squaredResiduals(yield func(observation) bool) {
	for o := range r.observations {
		residual := o.y - r.fitted(&o)
		o.y = residual * residual
		if !yield(o) {
			return
		}
	}
}
