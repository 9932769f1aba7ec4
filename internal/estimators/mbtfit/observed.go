package mbtfit

import (
	"math"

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
		for class := life.Entry; class < len(life.Counts); class++ {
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

// YearlyClasses turns yearly rates at two or more rising ages into the rates of
// whole classes, by Lemma 7.1. Without weights, they are weighted by Ŝₓ. A
// fertility whose mortality is missing is converted with that of its neighbours.
func YearlyClasses(ages, mortality, fertility, weights []float64) []mbt.Class {
	classes := make([]mbt.Class, len(ages))
	filled := interpolated(mortality)
	for i, age := range ages {
		next := min(i+1, len(ages)-1)
		width := ages[next] - ages[next-1]
		dying, years := -math.Expm1(width*math.Log1p(-filled[i])), width
		if filled[i] > 0 {
			years = dying / filled[i]
		}
		if math.IsNaN(mortality[i]) {
			dying = math.NaN()
		}
		classes[i] = mbt.Class{Age: age, Width: width, Mortality: dying, Fertility: fertility[i] * years}
		if weights != nil {
			classes[i].Weight = weights[i]
		}
	}
	if weights == nil {
		return weighBySurvival(classes)
	}
	return classes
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

// interpolated fills each NaN from the nearest values on both sides, or with 0 if there are none.
func interpolated(values []float64) []float64 {
	filled, before := make([]float64, len(values)), -1
	for i, value := range values {
		if math.IsNaN(value) {
			if before >= 0 {
				filled[i] = values[before]
			}
			continue
		}
		for gap := before + 1; gap <= i; gap++ {
			filled[gap] = value
			if before >= 0 && gap < i {
				filled[gap] += (values[before] - value) * float64(i-gap) / float64(i-before)
			}
		}
		before = i
	}
	return filled
}
