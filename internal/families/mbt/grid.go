package mbt

import (
	"math"
	"sort"

	"progeny/internal/estimators/mbtfit"
	model "progeny/internal/models/mbt"
	"progeny/internal/table"
)

// defaultClasses bounds the ages of a model without data, and the default times.
const defaultClasses = 100

// classStarts returns the ages at which the first classes start.
func classStarts(classes int, classLength float64) []float64 {
	ages := make([]float64, classes)
	for i := range ages {
		ages[i] = table.Tidy(float64(i) * classLength)
	}
	return ages
}

// naturalAges returns the start of each class seen or, without data, of each that 1% of newborns reach.
func (r *result) naturalAges() []float64 {
	if r.data != nil {
		return r.dataAges()
	}
	classes, ageing, longest := 1, r.tree.Ageing(), model.MostEvents/r.tree.FastestRate()
	for age := r.classLength; classes < defaultClasses && age < longest && ageing.At(age, 0).Survival >= 0.01; age += r.classLength {
		classes++
	}
	return classStarts(classes, r.classLength)
}

func (m *measured) dataAges() []float64 {
	if m.data.HasLives() {
		return classStarts(len(m.data.Classes), m.classLength)
	}
	ages := make([]float64, len(m.data.Classes))
	for i, class := range m.data.Classes {
		ages[i] = class.Age
	}
	return ages
}

// classAt returns the observed class that holds an age, or else the nearest, and
// whether it starts there.
func (m *measured) classAt(age float64) (class model.Class, starts bool) {
	if m.data == nil {
		return model.Class{Width: m.classLength}, false
	}
	const rounding = 1e-9
	classes := m.data.Classes
	later := sort.Search(len(classes), func(i int) bool { return classes[i].Age > age+rounding*classes[i].Width })
	class = classes[max(later-1, 0)]
	return class, math.Abs(class.Age-age) <= rounding*class.Width
}

// curveSpans is spansAt, if the curves are wanted.
func (m *measured) curveSpans(natural []float64) []mbtfit.Span {
	if !m.request.Wants(curvesTable) {
		return nil
	}
	return m.spansAt(natural)
}

// spansAt returns the classes that start at the request's ages, or else at these.
func (m *measured) spansAt(ages []float64) []mbtfit.Span {
	if len(m.options.Ages) > 0 {
		ages = m.options.Ages
	}
	spans := make([]mbtfit.Span, len(ages))
	for i, age := range ages {
		class, _ := m.classAt(age)
		spans[i] = mbtfit.Span{Age: age, Width: class.Width}
	}
	return spans
}

func (r *result) populationTimes() []float64 {
	if len(r.options.Times) > 0 {
		return r.options.Times
	}
	ages := r.naturalAges()
	last, _ := r.classAt(ages[len(ages)-1])
	end := table.Tidy(ages[len(ages)-1] + last.Width)
	if len(ages) > defaultClasses {
		return classStarts(defaultClasses+1, end/defaultClasses)
	}
	return append(ages, end)
}
