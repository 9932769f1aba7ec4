package lifetable

import "math"

// Kind is a way in which a published table gives mortality.
type Kind int

// The kinds.
const (
	Yearly    Kind = iota // the chance of dying in one unit of age
	Dying                 // qₓ, the chance of dying in the class
	Surviving             // pₓ
	Survivors             // lₓ, of any radix
	Rate                  // deaths for each unit of time lived
)

// Source is one column that gives mortality, by class. An empty cell is NaN.
type Source struct {
	Kind   Kind
	Values []float64
}

// Chance returns the chance of dying in a class of this width, or NaN.
func (s Source) Chance(class int, width float64) float64 { return s.shifted(class, width, 0) }

// shifted returns the chance if the cells were out by so much towards more deaths.
func (s Source) shifted(class int, width, by float64) float64 {
	switch value := s.Values[class]; {
	case s.Kind == Yearly:
		return -math.Expm1(width * math.Log1p(-min(1, value+by)))
	case s.Kind == Dying:
		return value + by
	case s.Kind == Surviving:
		return 1 - value + by
	case s.Kind == Rate:
		return -math.Expm1(-(value + by) * width)
	case class+1 == len(s.Values) || value == 0:
		return math.NaN()
	default:
		return 1 - (s.Values[class+1]-by)/(value+by)
	}
}

// roundingError returns half a unit of the last decimal that the column uses. A chance or a rate is taken to have two at the least.
func (s Source) roundingError() float64 {
	scale := 100.0
	if s.Kind == Survivors && s.Values[0] > 1 {
		scale = 1
	}
	for _, value := range s.Values {
		for scale < 1e9 && math.Abs(value*scale-math.Round(value*scale)) > 1e-6 {
			scale *= 10
		}
	}
	return 0.5 / scale
}

// bounds returns the least and the most chance of dying that the cells allow, however they were rounded
// and, for a rate, whenever in the class the deaths fall.
func (s Source) bounds(class int, width, rounded float64) (least, most float64) {
	const slack = 0.01 // for cells that were cut to three digits
	least, most = s.shifted(class, width, -rounded), s.shifted(class, width, rounded)
	if s.Kind == Rate {
		low := max(0, s.Values[class]-rounded) * width
		least, most = low/(1+low), (s.Values[class]+rounded)*width
	}
	return least * (1 - slack), most * (1 + slack)
}

// Disagreements lists the classes in which two sources cannot both be right, and counts those compared.
// A last class in which all die is open, and has no width to compare by.
func Disagreements(a, b Source, widths []float64) (classes []int, compared int) {
	roundedA, roundedB := a.roundingError(), b.roundingError()
	for class, width := range widths {
		leastA, mostA := a.bounds(class, width, roundedA)
		leastB, mostB := b.bounds(class, width, roundedB)
		open := class == len(widths)-1 && max(a.Chance(class, width), b.Chance(class, width)) == 1
		if open || math.IsNaN(leastA+leastB) {
			continue
		}
		compared++
		if leastA > mostB || leastB > mostA {
			classes = append(classes, class)
		}
	}
	return classes, compared
}

// Interpolated fills each NaN from the nearest values on both sides, or with 0 if there are none.
func Interpolated(values []float64) []float64 {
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
