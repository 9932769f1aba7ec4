package mbtfit

import (
	"context"

	"progeny/internal/models/mbt"
	"progeny/internal/numeric/prob"
)

// Pearson returns the χ² of the known counts of offspring about the tree's mean
// and variance at each age, with a degree for each count. Classes where births
// are rare are left out, since one birth there would swamp the sum.
func (d *Data) Pearson(ctx context.Context, tree *mbt.Tree) (fit prob.Pearson, err error) {
	const rare = 0.1
	means, variances, err := tree.OffspringMoments(ctx, d.ClassLength, len(d.Tallies))
	if err != nil {
		return fit, err
	}
	for i, tally := range d.Tallies {
		if mean := means[i]; mean >= rare && variances[i] > 0 {
			fit.ChiSquare += (tally.OffspringSquares - 2*mean*tally.Offspring + tally.Counted*mean*mean) / variances[i]
			fit.Degrees += tally.Counted
		}
	}
	return fit, nil
}

// BroodDispersion returns the χ² of the counts of offspring about the mean of their own class, as Poisson counts.
func BroodDispersion(tallies []Tally) (fit prob.Pearson) {
	for _, tally := range tallies {
		if tally.Offspring > 0 {
			fit.ChiSquare += tally.OffspringSquares*tally.Counted/tally.Offspring - tally.Offspring
			fit.Degrees += tally.Counted - 1
		}
	}
	return fit
}

// AtUpperBound reports whether a rate of the chosen chain is as fast as a fit allows.
func (f *Fitted) AtUpperBound() bool {
	o := f.optimum()
	return len(o.free) < len(o.point)
}

// LeftTruncated reports a fit to data that begin after birth, which leaves the ages before that open. It is false for nil.
func (f *Fitted) LeftTruncated() bool {
	return f != nil && f.data.FirstAge() > 0 && f.Best.Chain.Phases() > 1
}

// SingleClass reports a fit to data in which nobody outlives the first class. It is false for nil.
func (f *Fitted) SingleClass() bool {
	return f != nil && f.data.FirstAge() == 0 && f.data.Classes[0].Mortality == 1 && (len(f.data.Classes) == 1 || !f.data.HasLives())
}
