package lifetable

import (
	"math"
	"slices"
)

// Schedule is a table as it was published, in order of age. An empty cell is NaN.
type Schedule struct {
	Ages, Widths []float64
	// Sources agree with each other. The first with a value gives a class's chance of dying.
	Sources []Source
	// Lived, if not nil, is the time lived in each class by one alive at its start: Lₓ/lₓ.
	Lived []float64
	// Open says that the last class has no end. LastLife is the life left at its start, or NaN.
	Open     bool
	LastLife float64
	// Fertility may be nil.
	Fertility []float64
	Per       Per
	Pulse     bool
}

// Per says what a fertility is measured against.
type Per int

// The measures of fertility.
const (
	PerTimeLived Per = iota // a demographer's rate
	PerYearBegun            // for one alive at the start of each unit of age, as in Lemma 7.1 of Hautphenne, Massaro and Turner (2018)
	PerClass                // for one alive at the start of the class
)

// Ending says what a table tells of those who reach its last class.
type Ending int

// The endings.
const (
	Stated       Ending = iota // all die in it, or it is open and has a rate
	Continued                  // some outlive it, and its rates are taken to go on
	Extrapolated               // it is open, and its death rate comes from the classes before
	CutOff                     // nothing is said, and all are taken to die in it
)

// Tabulated is a schedule made into classes.
type Tabulated struct {
	// Table starts at the first class with a mortality. An empty rate is filled from
	// the classes beside it, but fertility is 0 before the first given and after the last.
	Table Table
	// Given has every class, with NaN for an empty rate.
	Given  []Class
	Ending Ending
}

// Tabulate returns the classes of the schedule.
func (s Schedule) Tabulate() Tabulated {
	n := len(s.Ages)
	classes, yearly := make([]Class, n), make([]float64, n)
	for i := range classes {
		classes[i], yearly[i] = s.class(i)
	}
	given, ending := slices.Clone(classes), s.close(classes)
	if s.Sources[0].Kind != Yearly || ending == CutOff {
		given[n-1] = classes[n-1]
	}
	yearly, fertility := Interpolated(yearly), s.filledFertility()
	for i, class := range classes {
		if math.IsNaN(class.Mortality) {
			class = fromYearly(class.Age, class.Width, yearly[i])
		}
		if fertility != nil {
			class.Offspring = fertility[i] * s.exposure(class, yearly[i])
			given[i].Offspring = s.Fertility[i] * s.exposure(class, yearly[i])
		}
		classes[i] = class
	}
	first := slices.IndexFunc(given, func(class Class) bool { return !math.IsNaN(class.Mortality) })
	if first < 0 {
		first = n
	}
	return Tabulated{Table{classes[first:], s.Pulse}, given, ending}
}

// class returns a class without its offspring, and the chance of dying in one unit of age there.
func (s Schedule) class(i int) (class Class, yearly float64) {
	age, width, rate := s.Ages[i], s.Widths[i], s.rate(i)
	class = FromChance(age, width, math.NaN())
	for _, source := range s.Sources {
		switch chance := source.Chance(i, width); {
		case math.IsNaN(chance) || !math.IsNaN(class.Mortality):
		case source.Kind == Yearly:
			return fromYearly(age, width, source.Values[i]), source.Values[i]
		case source.Kind == Rate:
			class = FromRate(age, width, rate)
		default:
			class = FromChance(age, width, chance)
		}
	}
	lived := class.Mortality / rate
	if s.Lived != nil && !math.IsNaN(s.Lived[i]) {
		lived = s.Lived[i]
	}
	if lived > 0 && !math.IsInf(lived, 1) {
		class.Lived = min(width, max(width*(1-class.Mortality), lived))
	}
	return class, -math.Expm1(math.Log1p(-class.Mortality) / width)
}

func (s Schedule) rate(class int) float64 {
	for _, source := range s.Sources {
		if source.Kind == Rate && !math.IsNaN(source.Values[class]) {
			return source.Values[class]
		}
	}
	return math.NaN()
}

// fromYearly spreads the deaths evenly through each year of the class.
func fromYearly(age, width, yearly float64) Class {
	class := FromChance(age, width, Source{Yearly, []float64{yearly}}.Chance(0, width))
	if width > 1 && yearly > 0 {
		class.Lived = class.Mortality / yearly * (1 - yearly/2)
	}
	return class
}

// close settles the last class.
func (s Schedule) close(classes []Class) Ending {
	n := len(classes)
	last, life := &classes[n-1], s.LastLife
	if rate := s.rate(n - 1); rate > 0 {
		life = 1 / rate
	}
	silent := math.IsNaN(last.Mortality)
	switch {
	case last.Mortality < 1 && s.Open:
		return Stated
	case last.Mortality < 1 || (silent && s.Sources[0].Kind == Yearly):
		return Continued
	case life > last.Width/2 && (s.Open || !s.Pulse):
		*last = FromRate(last.Age, last.Width, 1/life)
		return Stated
	case life > 0:
		last.Mortality, last.Lived = 1, min(life, last.Width)
		return Stated
	case s.Open && n > 1 && classes[n-2].Mortality < 1:
		*last = FromRate(last.Age, last.Width, OpenRate(classes[max(n-3, 0)], classes[n-2]))
		return Extrapolated
	case silent && n > 1 && !math.IsNaN(classes[n-2].Mortality):
		*last = FromChance(last.Age, last.Width, 1)
		return CutOff
	case silent:
		return Continued
	}
	return Stated
}

// exposure returns what a class's fertility is multiplied by to give its offspring.
func (s Schedule) exposure(class Class, yearly float64) float64 {
	switch {
	case s.Per == PerClass:
		return 1
	case s.Per == PerTimeLived:
		return class.Lived
	case class.Width == 1 || class.Mortality == 0:
		return class.Width
	case s.Sources[0].Kind == Yearly && yearly > 0:
		return fromYearly(class.Age, class.Width, yearly).Mortality / yearly
	}
	return class.Mortality / -math.Expm1(math.Log1p(-class.Mortality)/class.Width)
}

func (s Schedule) filledFertility() []float64 {
	given := func(value float64) bool { return !math.IsNaN(value) }
	first := slices.IndexFunc(s.Fertility, given)
	if first < 0 {
		return nil
	}
	filled := Interpolated(s.Fertility)
	clear(filled[:first])
	for i := len(filled) - 1; !given(s.Fertility[i]); i-- {
		filled[i] = 0
	}
	return filled
}
