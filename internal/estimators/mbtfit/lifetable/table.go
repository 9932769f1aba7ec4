package lifetable

import (
	"math"
	"slices"
	"sort"
)

// Table is a life table. Each class starts where the one before ends, and those who outlive the last repeat it for ever.
type Table struct {
	Classes []Class
	// Pulse puts the births of a class at its start, and not through it.
	Pulse bool
}

// Span is an age class at which the curves are wanted.
type Span struct {
	Age, Width float64
}

// Measures is what a table implies for one alive at its first age, who is taken for a newborn. What the table does not tell is NaN.
type Measures struct {
	LifeExpectancy, NetReproduction, GrowthRate, Extinction, GenerationTime float64
	// Curves goes with the spans.
	Curves []Point
}

// Point describes those who reach the start of a span.
type Point struct {
	Survival, Mortality, Fertility, Extinction, RemainingLife float64
}

// Measure returns the terms, and the curves at these spans, whose ages must rise.
func (t Table) Measure(spans []Span) Measures {
	nan := math.NaN()
	m := Measures{t.remaining(lived)[0], t.NetReproduction(), nan, nan, nan, nil}
	lasting := nan
	if !math.IsNaN(m.NetReproduction) {
		lasting = lastingChance(func(u float64) float64 { return t.lasting(u)[0] }, m.NetReproduction)
		m.GrowthRate, m.Extinction, m.GenerationTime = t.GrowthRate(), 1-lasting, t.generationTime()
	}
	if len(spans) > 0 {
		m.Curves = t.split(spans).curves(spans, lasting)
	}
	return m
}

// NetReproduction returns the mean offspring of a whole life.
func (t Table) NetReproduction() float64 { return t.remaining(born)[0] }

// Survival returns the share that reach the start of each class, and then the end of the last.
func (t Table) Survival() []float64 {
	alive := append(make([]float64, 0, len(t.Classes)+1), 1)
	for i, class := range t.Classes {
		alive = append(alive, alive[i]*(1-class.Mortality))
	}
	return alive
}

// SharesFrom returns the shares of the time lived and of the births that come from the start of a class
// on. The class after the last is its first repeat.
func (t Table) SharesFrom(class int) (time, offspring float64) {
	alive := t.Survival()[class]
	share := func(remaining []float64) float64 {
		later := times(alive, remaining[class])
		if math.IsInf(later, 1) || !(later > 0) {
			return min(1, max(0, later))
		}
		return later / remaining[0]
	}
	time, offspring = share(t.remaining(lived)), share(t.remaining(born))
	if math.IsNaN(offspring) {
		return time, 0
	}
	return time, offspring
}

// EvenDeathsExcess returns how much life expectancy gains from spreading deaths evenly through classes of equal width,
// when survival is really smooth: the first term of the Euler–Maclaurin formula.
func (t Table) EvenDeathsExcess() float64 { return t.Classes[0].Width * t.Classes[0].decay() / 12 }

func lived(c Class) float64 { return c.Lived }
func born(c Class) float64  { return c.Offspring }

// times is a product in which a weight of 0 cancels any value.
func times(weight, value float64) float64 {
	if weight == 0 {
		return 0
	}
	return weight * value
}

// remaining returns the mean total still to come for one at the start of each class, and then at the end of the last.
func (t Table) remaining(in func(Class) float64) []float64 {
	n := len(t.Classes)
	totals := make([]float64, n+1)
	totals[n] = times(in(t.Classes[n-1]), 1/t.Classes[n-1].Mortality)
	for i, class := range slices.Backward(t.Classes) {
		totals[i] = in(class) + times(1-class.Mortality, totals[i+1])
	}
	return totals
}

// rounding is the share of a class's width within which two ages are the same.
const rounding = 1e-7

// split returns the same table with a class starting at each end of each span, as far as the classes go.
func (t Table) split(spans []Span) Table {
	edges := make([]float64, 0, 2*len(spans))
	for _, span := range spans {
		edges = append(edges, span.Age, span.Age+span.Width)
	}
	slices.Sort(edges)
	classes := make([]Class, 0, len(t.Classes)+1)
	for _, class := range t.Classes {
		for near := rounding * class.Width; len(edges) > 0 && edges[0] < class.End()-near; edges = edges[1:] {
			if edges[0] > class.Age+near {
				before, after := class.cut(edges[0], t.Pulse)
				classes, class = append(classes, before), after
			}
		}
		classes = append(classes, class)
	}
	repeat := t.Classes[len(t.Classes)-1]
	repeat.Age = repeat.End()
	return Table{append(classes, repeat), t.Pulse}
}

// curves needs a table that was split at the spans. lasting is the chance that a newborn's family never dies out.
func (t Table) curves(spans []Span, lasting float64) []Point {
	alive, life, offspring, lasts := t.Survival(), t.remaining(lived), t.remaining(born), t.lasting(lasting)
	starting := func(age, near float64) int {
		i := sort.Search(len(t.Classes), func(i int) bool { return t.Classes[i].Age >= age-near })
		if i == len(t.Classes) || t.Classes[i].Age > age+near {
			return -1
		}
		return i
	}
	nan, points := math.NaN(), make([]Point, len(spans))
	for s, span := range spans {
		points[s] = Point{nan, nan, nan, nan, nan}
		near := 2 * rounding * span.Width
		from, to := starting(span.Age, near), starting(span.Age+span.Width, near)
		if from < 0 || from == len(t.Classes)-1 {
			continue
		}
		points[s] = Point{alive[from], nan, nan, 1 - lasts[from], life[from]}
		if to == from+1 {
			points[s].Mortality, points[s].Fertility = t.Classes[from].Mortality, t.Classes[from].Offspring
		} else if to > from {
			through := alive[to] / alive[from]
			points[s].Mortality, points[s].Fertility = 1-through, max(0, offspring[from]-times(through, offspring[to]))
		}
	}
	return points
}
