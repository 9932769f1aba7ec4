package mbt

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// polynomial holds the first coefficients of a matrix polynomial. Each is a
// square matrix by rows, whose last row and column stand for death.
type polynomial [][]float64

func newPolynomial(degree, order int) polynomial {
	p := make(polynomial, degree+1)
	for k := range p {
		p[k] = make([]float64, order*order)
	}
	return p
}

// exponential returns the coefficients of exp((A + z·tilt·D₁)·span) up to a
// degree, as kernel does for a chain: A is D for moments, and otherwise D₀.
func (t *Tree) exponential(ctx context.Context, span float64, degree int, tilt float64, moments bool) (polynomial, error) {
	order := t.Phases() + 1
	moves, rate := t.uniformised(tilt, moments)
	plan := t.planExponential(span, degree)
	span = math.Ldexp(span, -plan.squarings)
	value, next := newPolynomial(degree, order), newPolynomial(degree, order)
	for term := plan.terms + 1; term >= 1; term-- {
		for k, matrix := range next {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			clear(matrix)
			for _, move := range moves {
				if from := k - births(move); from >= 0 {
					floats.AddScaled(matrix[move.From*order:][:order], move.Rate*span/float64(term), value[from][move.To*order:][:order])
				}
			}
		}
		for i := range order {
			next[0][i*order+i]++
		}
		value, next = next, value
	}
	for _, matrix := range value {
		floats.Scale(math.Exp(-rate*span), matrix)
	}
	for range plan.squarings {
		value[0][order*order-1] = 1
		for k, matrix := range next {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			clear(matrix)
			for first := range k + 1 {
				addMatrixProduct(matrix, value[first], value[k-first], order)
			}
		}
		value, next = next, value
	}
	return value, nil
}

func (t *Tree) planExponential(span float64, degree int) series {
	order := float64(t.Phases() + 1)
	squaringCost := float64(degree+2) / 2 * order * order / (float64(len(t.Moves)) + 2*order)
	forced := degree + t.Phases()
	if slices.ContainsFunc(t.Moves, func(move Move) bool { return move.Birth && move.From != move.To }) {
		// Each birth may then need a way back through every phase.
		forced = (degree + 1) * t.Phases()
	}
	return planSeries(t.FastestRate()*span, forced, squaringCost, math.MaxInt)
}

// uniformised returns the entries of A + rate·I and of tilt·D₁, with death as the last phase.
func (t *Tree) uniformised(tilt float64, moments bool) (moves []Move, rate float64) {
	leaving, dead := t.eventRates(), t.Phases()
	rate = slices.Max(leaving)
	for i, death := range t.Death {
		moves = append(moves, Move{From: i, To: i, Rate: rate - leaving[i]}, Move{From: i, To: dead, Rate: death})
	}
	for _, move := range t.Moves {
		if !move.Birth || moments {
			moves = append(moves, Move{From: move.From, To: move.To, Rate: move.Rate})
		}
		if move.Birth {
			move.Rate *= tilt
			moves = append(moves, move)
		}
	}
	return append(moves, Move{From: dead, To: dead, Rate: rate}), rate
}

func births(move Move) int {
	if move.Birth {
		return 1
	}
	return 0
}

// addMatrixProduct adds a·b to sum. All are square, by rows.
func addMatrixProduct(sum, a, b []float64, order int) {
	for i := range order {
		addRowProduct(sum[i*order:][:order], a[i*order:][:order], b)
	}
}

// addRowProduct adds row·matrix to sum.
func addRowProduct(sum, row, matrix []float64) {
	for i, weight := range row {
		if weight != 0 {
			floats.AddScaled(sum, weight, matrix[i*len(sum):][:len(sum)])
		}
	}
}

// classDistribution holds eq. 4.3 to 4.6: what happens in one class, by the phase at its start.
type classDistribution struct {
	counted polynomial
	pooled  []float64
}

func (t *Tree) classDistribution(ctx context.Context, span float64, mostOffspring int, tilt float64) (classDistribution, error) {
	counted, err := t.exponential(ctx, span, mostOffspring, tilt, false)
	if err != nil {
		return classDistribution{}, err
	}
	pooled, err := t.exponential(ctx, span, 0, 1, true)
	if err != nil {
		return classDistribution{}, err
	}
	return classDistribution{counted, pooled[0]}, nil
}

// logProbability returns the log of α·P(k₁)·P(k₂)…, ended as the fate says.
func (d classDistribution) logProbability(initial []float64, counts []int16, fate Fate) float64 {
	n := len(initial)
	chances, next := append(slices.Clone(initial), 0), make([]float64, n+1)
	total := 0.0
	for class, count := range counts {
		matrix := d.pooled
		if count != Unknown {
			matrix = d.counted[count]
		}
		clear(next)
		addRowProduct(next, chances[:n], matrix)
		probability := floats.Sum(next[:n])
		if last := class == len(counts)-1; last && fate == Died {
			probability = next[n]
		} else if last && fate == Unrecorded {
			probability += next[n]
		}
		// Below this, numbers have lost digits to underflow.
		if !(probability > 1e-300) {
			return math.Inf(-1)
		}
		total += math.Log(probability)
		floats.ScaleTo(chances, 1/probability, next)
	}
	return total
}

// LogLikelihood returns eq. 4.2 for classes of length span. It is −Inf if some
// class of some life is impossible, or too unlikely for a float64.
func (t *Tree) LogLikelihood(ctx context.Context, sample Sample, span float64) (float64, error) {
	most := sample.MostOffspring()
	tilt := broodTilt(most, slices.Max(t.birthRates())*span)
	class, err := t.classDistribution(ctx, span, most, tilt)
	if err != nil {
		return 0, err
	}
	total := 0.0
	for i, life := range sample.Lives {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		own := class.logProbability(t.Initial, life.Counts, life.Fate)
		if math.IsInf(own, -1) {
			return own, nil
		}
		for _, count := range life.Counts {
			own -= float64(max(count, 0)) * math.Log(tilt)
		}
		total += sample.Weights[i] * (own - class.logProbability(t.Initial, life.Counts[:life.Entry], Survived))
	}
	return total, nil
}

// ClassWork estimates the multiplications in the distribution of one class.
func (t *Tree) ClassWork(span float64, mostOffspring int) float64 {
	plan, order, width := t.planExponential(span, mostOffspring), float64(t.Phases()+1), float64(mostOffspring+1)
	return width * (order + 8) * (float64(plan.terms)*(float64(len(t.Moves))+2*order) + float64(plan.squarings)*width/2*order*order)
}

// OffspringMoments returns the mean and variance of the offspring in each of
// the first classes of length span, for one alive at its start.
func (t *Tree) OffspringMoments(ctx context.Context, span float64, classes int) (means, variances []float64, err error) {
	moments, err := t.exponential(ctx, span, 2, 1, true)
	if err != nil {
		return nil, nil, err
	}
	n := t.Phases()
	chances, next := slices.Clone(t.Initial), make([]float64, n+1)
	through := func(power int) float64 {
		clear(next)
		addRowProduct(next, chances, moments[power])
		return floats.Sum(next)
	}
	for range classes {
		mean, pairs := through(1), through(2)
		means, variances = append(means, mean), append(variances, 2*pairs+mean-mean*mean)
		through(0)
		floats.ScaleTo(chances, 1/floats.Sum(next[:n]), next[:n])
	}
	return means, variances, nil
}
