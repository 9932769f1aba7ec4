package mbtfit

import (
	"math"

	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/models/mbt"
)

// Tally counts what a sample of lives shows of one age class.
type Tally struct {
	// Followed counts those alive at its start whose fate in it is known.
	Followed, Deaths float64
	// Counted counts those alive at its start whose offspring in it are known.
	Counted, Offspring, OffspringSquares float64
}

// Tallies returns a tally for each class, up to the oldest seen.
func Tallies(sample mbt.Sample) []Tally {
	tallies := make([]Tally, sample.Classes())
	for i, life := range sample.Lives {
		weight := sample.Weights[i]
		for class := life.Entry; class < len(life.Counts) && weight > 0; class++ {
			tally, fate := &tallies[class], life.FateIn(class)
			if fate != mbt.Unrecorded {
				tally.Followed += weight
			}
			if fate == mbt.Died {
				tally.Deaths += weight
			}
			if count := float64(life.Counts[class]); count != mbt.Unknown {
				tally.Counted += weight
				tally.Offspring += weight * count
				tally.OffspringSquares += weight * count * count
			}
		}
	}
	return tallies
}

// Total returns the sum of tallies.
func Total(tallies []Tally) (total Tally) {
	for _, tally := range tallies {
		total.Followed += tally.Followed
		total.Deaths += tally.Deaths
		total.Counted += tally.Counted
		total.Offspring += tally.Offspring
		total.OffspringSquares += tally.OffspringSquares
	}
	return total
}

// observedClasses returns the rates of section 3.1, weighted by Ŝₓ.
func observedClasses(tallies []Tally, classLength float64) []mbt.Class {
	classes := make([]mbt.Class, len(tallies))
	for i, tally := range tallies {
		classes[i] = mbt.Class{
			Age: float64(i) * classLength, Width: classLength,
			Mortality: tally.Deaths / tally.Followed, Fertility: tally.Offspring / tally.Counted,
		}
	}
	return weighBySurvival(classes)
}

// FromTable returns the data of a table of rates. Without weights, its classes are weighted by Ŝₓ.
func FromTable(rates []lifetable.Class, weights []float64) *Data {
	classes := make([]mbt.Class, len(rates))
	for i, class := range rates {
		classes[i] = mbt.Class{Age: class.Age, Width: class.Width, Mortality: class.Mortality, Fertility: class.Offspring}
		if weights != nil {
			classes[i].Weight = weights[i]
		}
	}
	if weights == nil {
		weighBySurvival(classes)
	}
	return &Data{Classes: classes}
}

func weighBySurvival(classes []mbt.Class) []mbt.Class {
	for i, survival := range observedSurvival(classes) {
		classes[i].Weight = survival
	}
	return classes
}

// observedSurvival returns Ŝₓ at the start of each class. A missing mortality drops its factor.
func observedSurvival(classes []mbt.Class) []float64 {
	survival, alive := make([]float64, len(classes)), 1.0
	for i, class := range classes {
		survival[i] = alive
		if !math.IsNaN(class.Mortality) {
			alive *= 1 - class.Mortality
		}
	}
	return survival
}
