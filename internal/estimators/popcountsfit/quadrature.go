package popcountsfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// integrate returns one model's posterior. A smooth approach to a level pins the autocorrelation
// more closely than the grid can show, so the grid closes in on the cells that hold the weight.
func (f logFitter) integrate(ctx context.Context, p prior) (result posterior) {
	const mostPasses = 4
	if !p.regulated {
		return f.sum(ctx, p, []span{{}})
	}
	window, size := span{0, 1}, GridSize(f.Len())
	for range mostPasses {
		cells := window.cells(size)
		result = f.sum(ctx, p, cells)
		if len(result.components) == 0 {
			break
		}
		first := slices.Index(cells, result.components[0].autocorrelation)
		last := slices.Index(cells, result.components[len(result.components)-1].autocorrelation)
		if last-first >= fewCells {
			break
		}
		window = span{cells[max(first-1, 0)].low, cells[min(last+1, size-1)].high}
	}
	return result
}

// fewCells is the width of a posterior, in cells, under which its grid is too coarse.
const fewCells = 6

// sum is the quadrature over these cells of the autocorrelation, which a random walk takes no notice of.
func (f logFitter) sum(ctx context.Context, p prior, cells []span) (result posterior) {
	result.components = make([]component, 0, len(cells)*len(p.shares)*len(p.precisions))
	for _, cell := range cells {
		rate := node{0, 1}
		if p.regulated {
			rate = node{-math.Log(cell.node().value) / f.typicalGap, cell.node().weight}
		}
		for _, share := range p.shares {
			if ctx.Err() != nil {
				return result
			}
			model := unitModel(f.typicalGap, rate.value, share.value)
			model.Displaced = p.displaced
			pass := f.filter(model, nil)
			// The integral is exact for a prior in units of the noise, so the prior is put in those units at the noise's estimate.
			_, unexplained := pass.regress(0)
			noise := (unexplained + p.squares) / float64(pass.innovations-1)
			for _, precision := range p.precisions {
				precision.value *= noise
				location, squares := pass.regress(precision.value)
				model.Location, squares = location, squares+p.squares
				information, degrees := pass.xx+precision.value, float64(pass.innovations-1)
				shrinkage := 1 / information
				if precision.value > 0 {
					degrees, shrinkage = degrees+1, precision.value/information
				}
				weight := math.Log(rate.weight*share.weight*precision.weight) +
					(math.Log(shrinkage)-pass.logDeterminant-degrees*math.Log(squares))/2
				result.components = append(result.components, component{model, cell, pass.last, squares / degrees, 1 / information, weight})
				result.degrees = degrees
			}
		}
	}
	logWeights := make([]float64, len(result.components))
	for i, c := range result.components {
		logWeights[i] = c.weight
	}
	result.logMarginal = floats.LogSumExp(logWeights)
	for i := range result.components {
		result.components[i].weight = math.Exp(logWeights[i] - result.logMarginal)
	}
	return result.pruned()
}
