package immdeathfit

import (
	"math"

	"progeny/internal/numeric/prob"
)

// growth is the weighted regression of the change per unit of time on the number present.
// Under the model its slope is never above 0. The sums are about running means (West 1979).
type growth struct {
	gaps, weight                     float64
	meanFrom, meanChange, meanMisfit float64
	squares, changeSquares           float64
	// The cross-products of the number present with the change, and with the change less its prediction.
	withChange, withMisfit float64
}

// AddGrowth takes in one gap, with the mean and variance that the model gives its end.
func (g *growth) AddGrowth(gap, from, to, mean, variance float64) {
	weight := gap * gap / variance
	if !(weight > 0) || math.IsInf(weight, 1) {
		return
	}
	change, misfit := (to-from)/gap, (to-mean)/gap
	share := weight / (g.weight + weight)
	dFrom, dChange, dMisfit := from-g.meanFrom, change-g.meanChange, misfit-g.meanMisfit
	spread := g.weight * share
	g.squares, g.changeSquares = g.squares+spread*dFrom*dFrom, g.changeSquares+spread*dChange*dChange
	g.withChange, g.withMisfit = g.withChange+spread*dFrom*dChange, g.withMisfit+spread*dFrom*dMisfit
	g.meanFrom, g.meanChange, g.meanMisfit = g.meanFrom+share*dFrom, g.meanChange+share*dChange, g.meanMisfit+share*dMisfit
	g.gaps, g.weight = g.gaps+1, g.weight+weight
}

// breeding reports rising counts whose slope is a standard error above 0, and beyond chance above the model's own.
func (g *growth) breeding() bool {
	const level = 0.995
	if !(g.squares > 0 && g.meanChange > 0) {
		return false
	}
	dispersion := 1.0
	if g.gaps > 2 {
		dispersion = max(1, (g.changeSquares-g.withChange*g.withChange/g.squares)/(g.gaps-2))
	}
	stdError := math.Sqrt(dispersion * g.squares)
	return g.withChange > stdError && g.withMisfit > prob.Z(level)*stdError
}
