package immdeath

import (
	"math"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// Rough costs, in seconds.
const (
	perRequest  = 2e-4
	perRow      = 3e-7
	perForecast = 2e-5
	// perWork is for one unit of immdeathfit.TransitionWork, at one pair of rates.
	perWork = 2.5e-7
	// freeEvaluations lies between the 45 of a fit that pools its transitions and the 230 of one that cannot.
	freeEvaluations = 100
)

// perPiece is the cost of fitting a density, for each piece of the region.
var perPiece = map[string]float64{logLinear: 5e-4, gaussian: 5e-3}

// Cost implements family.LegacyEstimator, for counts in the tens or hundreds at equal gaps.
func (e *estimator) Cost(rows int) family.Cost {
	n := float64(rows)
	if e.Method == methodTracked || e.kind != uniform {
		return e.cost(rows, 0, 0, 1)
	}
	// Most transitions are then repeats, which cost nothing.
	return e.cost(rows, n, min(n, 2000)/4+n/40, 1)
}

// largeCountSeconds is what Cost leaves out, for each row, when counts near size are too large to repeat.
func largeCountSeconds(size float64) float64 {
	if !(size > 500) {
		return 0
	}
	return perWork * freeEvaluations * immdeathfit.TransitionWork(size, size)
}

// FrameCost implements family.FrameCoster. Large counts and uneven gaps make
// transitions differ, and each different one is a sum of its own.
func (e *estimator) FrameCost(frame *table.Frame) family.Cost {
	if frame == nil {
		return e.Cost(0)
	}
	// Faulty cells are for Estimate to report.
	times, _, _ := frame.Times("time")
	labels, _ := frame.Labels("series")
	series := float64(max(len(labels.Names), 1))
	censuses := float64(frame.Rows())
	var work float64
	if frame.Layout() == individualsLayout {
		censuses = min(censuses, series*distinct(len(times), func(row int) (float64, float64) { return times[row], 1 }))
		work = censuses
	} else if counts, _ := frame.Counts("count"); len(counts) > 1 {
		work = countsWork(times, counts)
	}
	listed := min(series*float64(len(e.Times)), table.MaxRows)
	return e.cost(frame.Rows(), max(censuses, listed), work+listed/10, series)
}

// countsWork takes neighbouring rows for transitions, which errs high when they are not in order.
func countsWork(times, counts []float64) float64 {
	return distinct(len(counts)-1, func(row int) ([3]float64, float64) {
		gap, from, to := 1.0, counts[row], counts[row+1]
		if len(times) == len(counts) {
			gap = float64(float32(times[row+1] - times[row]))
		}
		if math.IsNaN(from + to) {
			return [3]float64{}, 1
		}
		return [3]float64{gap, from, to}, immdeathfit.TransitionWork(from, to)
	})
}

// distinct estimates the total weight of the different keys among n items, from
// a sample. The keys met just once tell how often the rest will be new (Good 1953).
func distinct[Key comparable](n int, item func(i int) (key Key, weight float64)) float64 {
	sample := min(n, 1<<13)
	seen := make(map[Key]int, min(sample, 256))
	var all, once float64
	for i := range sample {
		key, weight := item(i * n / sample)
		switch seen[key]++; seen[key] {
		case 1:
			all, once = all+weight, once+weight
		case 2:
			once -= weight
		}
	}
	return all + once*float64(n-sample)/float64(max(sample, 1))
}

// evaluations is about how often the likelihood is computed.
func (e *estimator) evaluations() float64 {
	switch {
	case e.Parameters != nil:
		return 1
	case e.options.KnownDeath != nil:
		return 12
	case e.options.KnownArrival != nil:
		return 60
	default:
		return freeEvaluations
	}
}

func (e *estimator) cost(rows int, censuses, work, series float64) family.Cost {
	cost := family.Cost{Seconds: perRequest + perRow*(float64(rows)+censuses) + perWork*work*e.evaluations(), Cells: 100}
	if e.wants(fittedTable) {
		cost.Cells += 6 * censuses
	}
	if e.wants(forecastTable) {
		cost = cost.Plus(family.Cost{Seconds: perForecast, Cells: 6}.Times(min(series*float64(len(e.ForecastTimes)), maxForecasts)))
	}
	if e.region != nil && rows > 0 {
		// Finding whether a point is inside may take a look at every piece's sides.
		cost.Seconds += float64(e.region.Pieces()) * (perPiece[e.kind] + 1e-9*float64(rows))
	}
	return cost
}
