package mbt

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// CoarseDistribution is the distribution of a life seen only in its first classes, with all counts
// above a limit taken as one: the finite set of section 4.3.
type CoarseDistribution struct {
	class   classDistribution // counted has one more matrix, for the counts above the limit
	initial []float64
	classes int
}

// Coarse returns the distribution over the paper's M classes and K offspring.
func (t *Tree) Coarse(ctx context.Context, span float64, classes, offspring int) (*CoarseDistribution, error) {
	class, err := t.classDistribution(ctx, span, offspring, 1)
	if err != nil {
		return nil, err
	}
	above := make([]float64, len(class.pooled))
	for e, rest := range class.pooled {
		for _, matrix := range class.counted {
			rest -= matrix[e]
		}
		above[e] = max(rest, 0)
	}
	class.counted = append(class.counted, above)
	return &CoarseDistribution{class: class, initial: t.Initial, classes: classes}, nil
}

// Probability returns the chance of the set to which a life belongs. The life
// must be fully recorded until its death or the last class compared.
func (c *CoarseDistribution) Probability(life Life) float64 {
	counts, fate := make([]int16, min(len(life.Counts), c.classes)), life.Fate
	for i := range counts {
		counts[i] = min(life.Counts[i], int16(len(c.class.counted)-1))
	}
	if len(counts) == c.classes {
		fate = Unrecorded
	}
	return math.Exp(c.class.logProbability(c.initial, counts, fate))
}

// SumOfSquares returns Σf(v)² of eq. 4.8 without listing the lives. It follows
// G, the sum of xᵀx over the row vectors x = α·P(k₁)·P(k₂)… of all beginnings.
func (c *CoarseDistribution) SumOfSquares(ctx context.Context) (float64, error) {
	n := len(c.initial)
	order := n + 1
	gram, next, half := make([]float64, order*order), make([]float64, order*order), make([]float64, order*order)
	for i, share := range c.initial {
		floats.ScaleTo(gram[i*order:][:n], share, c.initial)
	}
	total := 0.0
	for class := 1; class <= c.classes; class++ {
		clear(next)
		for _, matrix := range c.class.counted {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			clear(half)
			for i := range n {
				addRowProduct(half[i*order:][:order], gram[i*order:][:n], matrix)
				for j, weight := range matrix[i*order:][:order] {
					floats.AddScaled(next[j*order:][:order], weight, half[i*order:][:order])
				}
			}
		}
		if class == c.classes {
			return total + floats.Sum(next), nil
		}
		total += next[order*order-1]
		gram, next = next, gram
	}
	return total, nil
}
