package mbtfit

import (
	"math"
	"slices"

	"progeny/internal/models/mbt"
)

// Data is a sample of lives with the rates that they show, or rates alone.
type Data struct {
	Classes []mbt.Class
	// Sample, Tallies and ClassLength are empty for rates alone.
	Sample      mbt.Sample
	Tallies     []Tally
	ClassLength float64
}

// FromLives returns the data of a sample of lives.
func FromLives(sample mbt.Sample, classLength float64) *Data {
	tallies := Tallies(sample)
	return &Data{Classes: observedClasses(tallies, classLength), Sample: sample, Tallies: tallies, ClassLength: classLength}
}

// HasLives reports whether the data follow individuals.
func (d *Data) HasLives() bool { return d != nil && len(d.Sample.Lives) > 0 }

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

// Informs reports whether a method would see any mortality, and any fertility.
func (d *Data) Informs(method Method) (mortality, fertility bool) {
	for _, class := range d.Classes {
		if class.Weight > 0 || method == Likelihood {
			mortality = mortality || !math.IsNaN(class.Mortality)
			fertility = fertility || !math.IsNaN(class.Fertility)
		}
	}
	return mortality, fertility
}

// Size is what the work of a fit depends on.
type Size struct {
	// Records counts the classes of all lives since each was first seen, and MostOffspring is the largest count in one.
	Individuals, Records, MostOffspring int
	// Classes counts the age classes, and Widths their distinct widths.
	Classes, Widths int
}

// Size returns the size of the data.
func (d *Data) Size() Size {
	size := Size{
		Individuals: d.Sample.Individuals(), MostOffspring: d.Sample.MostOffspring(),
		Classes: len(d.Classes), Widths: len(distinctWidths(d.Classes)),
	}
	for _, life := range d.Sample.Lives {
		size.Records += len(life.Counts) - life.Entry
	}
	return size
}
