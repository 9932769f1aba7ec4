package mbtfit

import (
	"context"
	"math"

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

// Totals sums up a life over the classes observed, for one alive at the start of the first.
type Totals struct {
	// Time counts half of the class in which a death falls.
	Time, Offspring float64
}

// Totals returns the life table's totals by the observed rates and by the
// tree's. The tree's rates stand in for those that are missing.
func (d *Data) Totals(tree *mbt.Tree) (observed, fitted Totals) {
	ageing, seenAlive, fittedAlive := tree.Ageing(), 1.0, 1.0
	add := func(totals *Totals, alive *float64, width, mortality, fertility float64) {
		totals.Time += *alive * width * (1 - mortality/2)
		totals.Offspring += *alive * fertility
		*alive *= 1 - mortality
	}
	for _, class := range d.Classes {
		at := ageing.At(class.Age, class.Width)
		add(&fitted, &fittedAlive, class.Width, at.Mortality, at.Fertility)
		add(&observed, &seenAlive, class.Width, known(class.Mortality, at.Mortality), known(class.Fertility, at.Fertility))
	}
	return observed, fitted
}

func known(value, otherwise float64) float64 {
	if math.IsNaN(value) {
		return otherwise
	}
	return value
}

// PoorFit compares the life table's totals. For lives, the gap must also be
// beyond chance. For a table, any gap counts that turns decline into growth or back.
func (d *Data) PoorFit(observed, fitted Totals) bool {
	total := Total(d.Tallies)
	differs := func(observed, fitted, events float64) bool {
		tolerated := 0.05
		if d.HasLives() {
			tolerated = max(tolerated, 3/math.Sqrt(min(events, total.Deaths)))
		}
		return math.Abs(fitted-observed) > tolerated*observed+1e-9
	}
	reversed := !d.HasLives() && (observed.Offspring-1)*(fitted.Offspring-1) < 0
	return reversed || differs(observed.Time, fitted.Time, total.Deaths) || differs(observed.Offspring, fitted.Offspring, total.Offspring)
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
