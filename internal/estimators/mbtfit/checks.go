package mbtfit

import (
	"context"
	"math"
	"slices"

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

// FirstAge returns the youngest age whose mortality was observed, or NaN if there is none.
func (d *Data) FirstAge() float64 {
	if i := slices.IndexFunc(d.Classes, func(class mbt.Class) bool { return !math.IsNaN(class.Mortality) }); i >= 0 {
		return d.Classes[i].Age
	}
	return math.NaN()
}

// LastAge returns the end of the oldest class.
func (d *Data) LastAge() float64 {
	last := d.Classes[len(d.Classes)-1]
	return last.Age + last.Width
}

// Observations counts the rates that enter eq. 3.1.
func (d *Data) Observations() int {
	count := 0
	for _, class := range d.Classes {
		count += class.Observations()
	}
	return count
}

// Instant reports whether a rate of the chosen chain is as fast as a fit allows.
func (f *Fitted) Instant() bool {
	o := f.optimum()
	return len(o.movable) < len(o.point)
}
