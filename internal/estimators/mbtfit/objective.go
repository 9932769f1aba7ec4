package mbtfit

import (
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/mbt"
	"progeny/internal/numeric/bounded"
)

// FastestRate is the most transitions or deaths per class that a fit may have.
// A phase so short is an instant as far as the data can tell.
const FastestRate = 1000

// objective is a loss to be minimised over chains. Its unit of time is the class.
type objective struct {
	// unit is the length of that class in the user's time.
	unit    float64
	newLoss func(phases int) loss
	// tolerance is a gain in the loss that is too small to matter.
	tolerance float64
	hazards   crudeHazards
	// floors, if not nil, holds the lowest value of each rate.
	floors []float64
}

// loss returns its value for a chain and writes its gradient.
type loss func(ctx context.Context, chain, gradient mbt.Chain) float64

// likelihoodObjective is minus eq. 4.2, with a penalty that may be nil.
func likelihoodObjective(ctx context.Context, sample mbt.Sample, classLength float64, penalty *halfDeath) *objective {
	paths := mbt.NewPaths(ctx, sample)
	return &objective{
		unit: classLength, tolerance: 1e-7,
		hazards: newCrudeHazards(observedClasses(Tallies(sample), 1)),
		newLoss: func(phases int) loss {
			likelihood := mbt.NewLikelihood(paths, phases)
			return func(ctx context.Context, chain, gradient mbt.Chain) float64 {
				value := likelihood.Evaluate(ctx, chain, gradient) + penalty.add(chain, gradient)
				for _, part := range [...][]float64{gradient.Transition, gradient.Death, gradient.Birth} {
					floats.Scale(-1, part)
				}
				return -value
			}
		},
	}
}

// squaresObjective is eq. 3.1 over the sum of the squared observations, which
// makes its size the same for any weights.
func squaresObjective(observed []mbt.Class) *objective {
	classes := slices.Clone(observed)
	last := classes[len(classes)-1]
	unit, size := (last.Age+last.Width-classes[0].Age)/float64(len(classes)), 0.0
	for _, class := range classes {
		size += class.Squares(0, 0)
	}
	widths := distinctWidths(classes)
	for i, class := range classes {
		// Widths that differ only by rounding share their exponential.
		wider := sort.Search(len(widths), func(w int) bool { return widths[w] > class.Width })
		classes[i].Width = widths[wider-1] / unit
		classes[i].Age /= unit
		if size > 0 {
			classes[i].Weight /= size
		}
	}
	return &objective{
		unit: unit, tolerance: 1e-11, hazards: newCrudeHazards(classes),
		newLoss: func(phases int) loss { return mbt.NewRegression(classes, phases).Evaluate },
	}
}

// distinctWidths returns the rising widths, each standing for those within rounding above it.
func distinctWidths(classes []mbt.Class) (widths []float64) {
	all := make([]float64, len(classes))
	for i, class := range classes {
		all[i] = class.Width
	}
	slices.Sort(all)
	for _, width := range all {
		if len(widths) == 0 || width > widths[len(widths)-1]*(1+1e-9) {
			widths = append(widths, width)
		}
	}
	return widths
}

// space gives an objective the coordinates in which it is searched:
// log(1 + rate/scale). A rate can then reach 0, while large ones move by factors.
type space struct {
	scales, lower, upper []float64
}

// linearShare is the share of a typical rate below which rates move by steps and not by factors.
const linearShare = 0.5

func (o *objective) space(phases int) space {
	byKind := func(change, birth float64) []float64 {
		return append(slices.Repeat([]float64{change}, 2*phases-1), slices.Repeat([]float64{birth}, phases)...)
	}
	s := space{scales: byKind(linearShare/o.hazards.lifetime, linearShare*o.hazards.meanBirth), lower: byKind(0, 0)}
	s.upper = s.point(byKind(FastestRate, FastestRate*max(1, o.hazards.meanBirth)))
	if o.floors != nil {
		s.lower = s.point(o.floors)
	}
	return s
}

func (s space) point(rates []float64) []float64 {
	point := make([]float64, len(rates))
	for i, rate := range rates {
		point[i] = math.Log1p(rate / s.scales[i])
	}
	return point
}

func (s space) rates(point []float64) []float64 {
	rates := make([]float64, len(point))
	s.setRates(rates, point)
	return rates
}

func (s space) setRates(rates, point []float64) {
	for i, x := range point {
		rates[i] = s.scales[i] * math.Expm1(x)
	}
}

// transformed returns a loss in these coordinates.
func (s space) transformed(ctx context.Context, evaluate loss) bounded.Objective {
	rates := make([]float64, len(s.scales))
	return func(point, gradient []float64) float64 {
		s.setRates(rates, point)
		value := evaluate(ctx, mbt.ChainOf(rates), mbt.ChainOf(gradient))
		for i, rate := range rates {
			gradient[i] *= rate + s.scales[i]
		}
		return value
	}
}

// chain returns rates per class as a chain in the user's time.
func (o *objective) chain(rates []float64) mbt.Chain {
	return mbt.ChainOf(floats.ScaleTo(make([]float64, len(rates)), 1/o.unit, rates))
}

// perClass is the inverse of chain.
func (o *objective) perClass(chain mbt.Chain) []float64 {
	rates := chain.Rates()
	return floats.ScaleTo(rates, o.unit, rates)
}
