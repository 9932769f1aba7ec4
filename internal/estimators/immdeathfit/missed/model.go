package missed

import (
	"math"

	"progeny/internal/models/immdeath"
)

// Limits of a fit.
const (
	// MaxCount bounds a count, and MaxAbundance the largest count over the detection.
	MaxCount     = 20_000
	MaxAbundance = 1e6
	// MaxCounts bounds the counts of all series together, and their censuses.
	MaxCounts = 100_000
)

// Census is the counts of one closed population. It may have none.
type Census struct {
	// Gap is the time since the census before. For the first it is the time since the
	// series was empty, which is infinite if it is stationary.
	Gap    float64
	Counts []float64
}

// Data is any number of series that share their parameters.
type Data struct {
	Series [][]Census
	// FreeStart gives the first census a mean of its own, in place of its Gap.
	FreeStart bool
}

// Model is the process, with how it starts and how it is seen.
type Model struct {
	immdeath.Process
	InitialMean, Detection float64
}

// The coordinates of a search, which are the logarithms of the parameters.
const (
	arrival = iota
	death
	initial
	detection
	dimensions
)

type (
	vector [dimensions]float64
	matrix [dimensions]vector
)

func (v *vector) add(weight float64, other vector) {
	for i := range v {
		v[i] += weight * other[i]
	}
}

func (v vector) dot(other vector) (sum float64) {
	for i := range v {
		sum += v[i] * other[i]
	}
	return sum
}

// addOuter adds weight times a·bᵀ.
func (m *matrix) addOuter(weight float64, a, b vector) {
	for i := range m {
		m[i].add(weight*a[i], b)
	}
}

func (m *matrix) times(v vector) (product vector) {
	for i := range m {
		product[i] = m[i].dot(v)
	}
	return product
}

func modelAt(x vector) Model {
	return Model{immdeath.New(math.Exp(x[arrival]), math.Exp(x[death])), math.Exp(x[initial]), math.Exp(x[detection])}
}

// stepTo returns the distribution of the step that leads to a series' census.
func (d *Data) stepTo(m Model, series []Census, census int) immdeath.Step {
	if census == 0 && d.FreeStart {
		return immdeath.Process{Equilibrium: m.InitialMean}.Over(math.Inf(1))
	}
	return m.Over(series[census].Gap)
}

// totals sizes up the data, for starting values and bounds.
type totals struct {
	// counted sums all counts, and first the series' first ones.
	counted, counts, first, largest float64
	// span sums the finite gaps.
	span, gaps, shortestGap float64
	repeated, stationary    bool
}

func (d *Data) totals() totals {
	t := totals{shortestGap: math.Inf(1)}
	for _, series := range d.Series {
		begun := false
		for i, census := range series {
			switch {
			case i == 0 && d.FreeStart:
			case math.IsInf(census.Gap, 1):
				t.stationary = true
			case census.Gap > 0:
				t.span, t.gaps, t.shortestGap = t.span+census.Gap, t.gaps+1, min(t.shortestGap, census.Gap)
			}
			t.repeated = t.repeated || len(census.Counts) > 1
			for _, count := range census.Counts {
				t.counted, t.counts, t.largest = t.counted+count, t.counts+1, max(t.largest, count)
				if !begun {
					t.first, begun = t.first+count, true
				}
			}
		}
	}
	return t
}
