package mbt

import (
	"math"
	"sort"

	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
)

// defaultClasses bounds the ages of a model without data, and the default times.
const defaultClasses = 100

// classStarts returns the ages at which the first classes start.
func classStarts(classes int, classLength float64) []float64 {
	ages := make([]float64, classes)
	for i := range ages {
		ages[i] = family.Tidy(float64(i) * classLength)
	}
	return ages
}

// naturalAges returns the start of each class seen or, without data, of each that 1% of newborns reach.
func (a *analysis) naturalAges() []float64 {
	classes := 1
	switch {
	case a.data == nil:
		ageing, longest := a.tree.Ageing(), model.MostEvents/a.tree.FastestRate()
		for age := a.classLength; classes < defaultClasses && age < longest && ageing.At(age, 0).Survival >= 0.01; age += a.classLength {
			classes++
		}
	case a.data.HasLives():
		classes = len(a.data.Classes)
	default:
		ages := make([]float64, len(a.data.Classes))
		for i, class := range a.data.Classes {
			ages[i] = class.Age
		}
		return ages
	}
	return classStarts(classes, a.classLength)
}

// classAt returns the observed class that holds an age, or else the nearest, and
// whether it starts there.
func (a *analysis) classAt(age float64) (class model.Class, starts bool) {
	if a.data == nil {
		return model.Class{Width: a.classLength}, false
	}
	const rounding = 1e-9
	classes := a.data.Classes
	later := sort.Search(len(classes), func(i int) bool { return classes[i].Age > age+rounding*classes[i].Width })
	class = classes[max(later-1, 0)]
	return class, math.Abs(class.Age-age) <= rounding*class.Width
}

func (a *analysis) curveSpans() []mbtfit.Span {
	ages := a.request.Ages
	if len(ages) == 0 {
		ages = a.naturalAges()
	}
	spans := make([]mbtfit.Span, len(ages))
	for i, age := range ages {
		class, _ := a.classAt(age)
		spans[i] = mbtfit.Span{Age: age, Width: class.Width}
	}
	return spans
}

func (a *analysis) populationTimes() []float64 {
	if len(a.request.Times) > 0 {
		return a.request.Times
	}
	ages := a.naturalAges()
	last, _ := a.classAt(ages[len(ages)-1])
	end := family.Tidy(ages[len(ages)-1] + last.Width)
	if len(ages) > defaultClasses {
		return classStarts(defaultClasses+1, end/defaultClasses)
	}
	return append(ages, end)
}
