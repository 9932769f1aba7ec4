package immdeathfit

import (
	"context"
	"math"

	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
)

// Residuals sums up how well a process predicts each census from the one before.
type Residuals struct {
	// Pearson has a degree of freedom for each transition, or with tracked
	// individuals one for its survivors and one for its newcomers.
	prob.Pearson
	// Autocorrelation is that of the counts' Pearson residuals, one census apart.
	// serial is its test statistic, standard normal under the model.
	Autocorrelation, serial float64
	// Breeding says that the counts grow faster the more there are, which no rates can explain.
	Breeding bool
	// Trend says that the residuals rise or fall through the series.
	Trend bool
}

// Autocorrelated reports a correlation that is both beyond chance and large enough to matter.
func (r Residuals) Autocorrelated() bool {
	const level, leastCorrelation = 0.999, 0.1
	return math.Abs(r.Autocorrelation) > leastCorrelation && math.Abs(r.serial) > prob.Z(level)
}

// Check gathers Residuals, from the censuses of each series in order.
type Check struct {
	prob.Pearson
	growth
	censuses, previous, squares, lagged, laggedSize float64
	// place counts the censuses of the series so far. The rest are the sums for regressing the residuals on it.
	place, places, placeSquares, residuals, withPlace float64
}

// BeginSeries says that the next census follows none.
func (c *Check) BeginSeries() { c.previous, c.place = 0, 0 }

// AddCensus takes in how far a census is from its prediction.
func (c *Check) AddCensus(difference, variance float64) {
	residual := 0.0
	if variance > 0 {
		residual = difference / math.Sqrt(variance)
	}
	product := residual * c.previous
	c.lagged, c.laggedSize = c.lagged+product, c.laggedSize+product*product
	c.censuses, c.previous, c.squares = c.censuses+1, residual, c.squares+residual*residual
	c.place++
	c.places, c.placeSquares = c.places+c.place, c.placeSquares+c.place*c.place
	c.residuals, c.withPlace = c.residuals+residual, c.withPlace+c.place*residual
}

// trend reports a slope that is both beyond chance and large enough to matter.
func (c *Check) trend() bool {
	const level, leastCorrelation = 0.998, 0.1
	spread := c.placeSquares - c.places*c.places/c.censuses
	correlation := math.Abs(c.withPlace-c.places*c.residuals/c.censuses) / math.Sqrt(spread*max(c.squares, c.censuses))
	return spread > 0 && correlation > leastCorrelation && correlation*math.Sqrt(c.censuses) > prob.Z(level)
}

// Residuals returns what was gathered.
func (c *Check) Residuals() Residuals {
	r := Residuals{Pearson: c.Pearson, Autocorrelation: math.NaN(), serial: math.NaN(), Breeding: c.breeding(), Trend: c.trend()}
	// Residuals of rounding size have no pattern of their own.
	if c.censuses >= LeastForRobust && c.laggedSize > 0 && c.squares > 1e-18*c.censuses {
		// The floor is the model's own variance; it keeps runs of tiny residuals between rare events from counting.
		floor := c.squares * c.squares / c.censuses
		r.Autocorrelation, r.serial = c.lagged/c.squares, c.lagged/math.Sqrt(max(c.laggedSize, floor))
	}
	return r
}

func checkResiduals(ctx context.Context, data *Data, process immdeath.Process) (Residuals, error) {
	var check Check
	steps := newStepper(process)
	for i, t := range data.Transitions {
		if i%65536 == 0 && ctx.Err() != nil {
			return Residuals{}, ctx.Err()
		}
		if i > 0 && data.Series != nil && data.Series[i] != data.Series[i-1] {
			check.BeginSeries()
		}
		step := steps.over(t.Gap)
		mean, variance := step.Mean(t.From), step.Variance(t.From)
		if data.Tracked {
			check.Add(t.Survivors-t.From*step.Survival, t.From*step.Survival*step.Loss)
			check.Add(t.To-t.Survivors-step.Arrivals, step.Arrivals)
		} else {
			check.Add(t.To-mean, variance)
		}
		check.AddCensus(t.To-mean, variance)
		check.AddGrowth(t.Gap, t.From, t.To, mean, variance)
	}
	return check.Residuals(), nil
}
