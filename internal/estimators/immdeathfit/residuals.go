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
}

// Autocorrelated reports a correlation that is both beyond chance and large enough to matter.
func (r Residuals) Autocorrelated() bool {
	const level, leastCorrelation = 0.999, 0.1
	return math.Abs(r.Autocorrelation) > leastCorrelation && math.Abs(r.serial) > prob.Z(level)
}

func checkResiduals(ctx context.Context, data *Data, process immdeath.Process) (Residuals, error) {
	var (
		summary                               Residuals
		previous, squares, lagged, laggedSize float64
	)
	steps := newStepper(process)
	for i, t := range data.Transitions {
		if i%65536 == 0 && ctx.Err() != nil {
			return summary, ctx.Err()
		}
		step := steps.over(t.Gap)
		difference, variance := t.To-step.Mean(t.From), step.Variance(t.From)
		if data.Tracked {
			summary.Add(t.Survivors-t.From*step.Survival, t.From*step.Survival*step.Loss)
			summary.Add(t.To-t.Survivors-step.Arrivals, step.Arrivals)
		} else {
			summary.Add(difference, variance)
		}
		residual := 0.0
		if variance > 0 {
			residual = difference / math.Sqrt(variance)
		}
		if product := residual * previous; i > 0 && (data.Series == nil || data.Series[i] == data.Series[i-1]) {
			lagged, laggedSize = lagged+product, laggedSize+product*product
		}
		previous, squares = residual, squares+residual*residual
	}
	summary.Autocorrelation, summary.serial = math.NaN(), math.NaN()
	// Residuals of rounding size have no pattern of their own.
	if len(data.Transitions) >= LeastForRobust && laggedSize > 0 && squares > 1e-18*float64(len(data.Transitions)) {
		// The floor is the model's own variance; it keeps runs of tiny residuals between rare events from counting.
		floor := squares * squares / float64(len(data.Transitions))
		summary.Autocorrelation, summary.serial = lagged/squares, lagged/math.Sqrt(max(laggedSize, floor))
	}
	return summary, nil
}
