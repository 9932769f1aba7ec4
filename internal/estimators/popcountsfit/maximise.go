package popcountsfit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// tie is the difference of log-likelihoods that is put down to rounding.
const tie = 1e-8

type peak struct{ at, height float64 }

// peaks returns the local maxima of f that a rising grid shows, refined, and the highest first. The grid's ends may be among them.
func peaks(f func(float64) float64, grid []float64) []peak {
	heights := make([]float64, len(grid))
	for i, x := range grid {
		heights[i] = f(x)
	}
	var found []peak
	highest := floats.MaxIdx(heights)
	for i, height := range heights {
		left, right := max(i-1, 0), min(i+1, len(grid)-1)
		if i != highest && (height < max(heights[left], heights[right]) || height < min(heights[left], heights[right])+tie) {
			continue
		}
		best := peak{grid[i], height}
		x, lowest := solve.Minimum(func(x float64) float64 { return -f(x) }, grid[left], grid[right], 1e-6*(grid[right]-grid[left]))
		if -lowest > height+tie {
			best = peak{x, -lowest}
		}
		found = append(found, best)
	}
	slices.SortStableFunc(found, func(a, b peak) int { return cmp.Compare(b.height, a.height) })
	return found
}

// maximum is the best model of log N, with the best log-likelihoods when either variance is held at 0.
type maximum struct {
	model                                             popcounts.LogLinear
	logLikelihood, withoutProcess, withoutObservation float64
	secondPeak                                        bool
}

// SearchPasses is about how many passes of the filter the Gompertz model's search takes. A random walk's takes a thirtieth.
const SearchPasses = 1500

// maximise uses REML for a random walk, and maximum likelihood for the Gompertz model.
func (f logFitter) maximise(ctx context.Context, regulated, displaced bool) maximum {
	const gridSize, fastestReturn = 16, 7.0
	shares := []float64{0}
	for _, cell := range (span{0, 1}).cells(gridSize) {
		shares = append(shares, cell.high)
	}
	unit := func(returnRate, share float64) popcounts.LogLinear {
		model := unitModel(f.typicalGap, returnRate, share)
		model.Displaced = displaced
		return model
	}
	height := func(returnRate, share float64) float64 {
		if ctx.Err() != nil {
			return 0
		}
		logLikelihood, _ := f.filter(unit(returnRate, share), nil).maximised(!regulated)
		return logLikelihood
	}
	overShares := func(returnRate float64) []peak {
		return peaks(func(share float64) float64 { return height(returnRate, share) }, shares)
	}
	returnRate, found, withoutObservation := 0.0, overShares(0), height(0, 0)
	share := found[0].at
	// From a return too slow to show in the series, to one that leaves a thousandth of a departure after a gap.
	logRates := floats.Span(make([]float64, gridSize), math.Log(0.01/f.Span()), math.Log(fastestReturn/f.typicalGap))
	if regulated {
		found = peaks(func(x float64) float64 { return overShares(math.Exp(x))[0].height }, logRates)
		withoutObservation = peaks(func(x float64) float64 { return height(math.Exp(x), 0) }, logRates)[0].height
		returnRate = math.Exp(found[0].at)
		share = overShares(returnRate)[0].at
	}
	best := maximum{withoutProcess: height(returnRate, 1), withoutObservation: withoutObservation}
	if displaced {
		best.withoutProcess = peaks(func(x float64) float64 { return height(math.Exp(x), 1) }, logRates)[0].height
	}
	if regulated && !displaced && found[0].height < best.withoutProcess+1e-3 {
		// Independent counts are fitted as well by an instant return as by error alone, and at any rate of return.
		returnRate, share = fastestReturn/f.typicalGap, 1
	}
	best.secondPeak = len(found) > 1 && found[0].height-found[1].height < prob.ProfileDrop(f.level)
	best.model = unit(returnRate, share)
	pass := f.filter(best.model, nil)
	logLikelihood, scale := pass.maximised(!regulated)
	location, squares := pass.regress(0)
	if squares == leastSquares {
		scale, best.secondPeak = 0, false
	}
	best.logLikelihood, best.model.Location = logLikelihood, location
	best.model.ProcessVariance *= scale
	best.model.ObservationVariance *= scale
	return best
}
