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
	// Serial is its test statistic, standard normal under the model.
	Autocorrelation, Serial float64
}

// Check returns the residuals' summary. follows tells whether transition i
// continues the series of the one before it.
func Check(ctx context.Context, data *Data, process immdeath.Process, follows func(i int) bool) (Residuals, error) {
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
		if product := residual * previous; follows(i) {
			lagged, laggedSize = lagged+product, laggedSize+product*product
		}
		previous, squares = residual, squares+residual*residual
	}
	summary.Autocorrelation, summary.Serial = math.NaN(), math.NaN()
	// Residuals of rounding size have no pattern of their own.
	if laggedSize > 0 && squares > 1e-18*float64(len(data.Transitions)) {
		// The floor is the model's own variance; it keeps runs of tiny residuals between rare events from counting.
		floor := squares * squares / float64(len(data.Transitions))
		summary.Autocorrelation, summary.Serial = lagged/squares, lagged/math.Sqrt(max(laggedSize, floor))
	}
	return summary, nil
}
