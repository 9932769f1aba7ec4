package epidemicfit

import (
	"context"
	"errors"
	"math"
	"slices"

	"progeny/internal/estimators/epidemicfit/smooth"
	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
)

// Nowcast is the complete local counts of the steps that are not yet fully reported.
type Nowcast struct {
	// From is the first such step, and Steps goes on from it to the end. It is nil without a delay.
	// An accumulated step has none of its own, since its cases are in the next count.
	From  int
	Steps []inference.Estimate
}

// NowcastLead is the number of complete steps before the incomplete ones from which a nowcast learns, beside the kernel's reach.
const NowcastLead = 60

// firstIncomplete returns the first step with cases still to be reported, or else the last step.
func (s *Series) firstIncomplete() int {
	if step := slices.IndexFunc(s.Share, func(share float64) bool { return share < 1 }); step >= 0 {
		return step
	}
	return len(s.Share) - 1
}

// from returns the series from a step on.
func (s Series) from(step int) Series {
	for _, values := range []*[]float64{&s.Cases, &s.Imported, &s.Share, &s.ShareLogError} {
		if *values != nil {
			*values = (*values)[step:]
		}
	}
	if s.Accumulated != nil {
		s.Accumulated = s.Accumulated[step:]
	}
	s.History = max(0, s.History-step)
	return s
}

// nowcastTail nowcasts by smoothing the end of the series, since a nowcast must follow the latest trend whatever the method.
func nowcastTail(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options) (Nowcast, error) {
	if len(series.Share) == 0 {
		return Nowcast{}, nil
	}
	reach := series.StepsOf(kernel.LagQuantile(0.99))
	cut := max(0, series.firstIncomplete()-NowcastLead-reach)
	tail := series.from(cut)
	if cut > 0 {
		tail.History = max(tail.History, reach)
	}
	options.Kernels = nil
	fit, err := smoothed(ctx, kernel, tail, options)
	if err != nil {
		return Nowcast{}, err
	}
	nowcast := nowcastOf(ctx, fit, tail, options.Level)
	nowcast.From += cut
	return nowcast, ctx.Err()
}

// smoothed returns the smooth fit, or nil if the counts say nothing.
func smoothed(ctx context.Context, kernel *epidemic.Kernel, s Series, options Options) (*smooth.Fit, error) {
	model := smooth.Model{Weights: smooth.Weights{A: kernel.A, B: kernel.B}, Level: options.Level}
	if len(options.Kernels) > 0 {
		model.Quadrature = []smooth.Weights{{A: kernel.A, B: kernel.B, Probability: 1 - nodeProbability*float64(len(options.Kernels))}}
	}
	for _, node := range options.Kernels {
		model.Quadrature = append(model.Quadrature, smooth.Weights{A: node.A, B: node.B, Probability: nodeProbability})
	}
	fit, err := smooth.Estimate(ctx, smooth.Series{
		Cases: s.Cases, Imported: s.Imported, History: s.History, Accumulated: s.Accumulated,
		Share: s.Share, ShareLogError: s.ShareLogError, Substeps: s.Substeps, Weekdays: s.Weekdays,
	}, model)
	if errors.Is(err, smooth.ErrNoInformation) {
		return nil, nil
	}
	return fit, err
}

// nowcastOf reads the nowcast from a smooth fit. Without one, each count is scaled up by its share, and has no interval.
func nowcastOf(ctx context.Context, fit *smooth.Fit, series Series, level float64) Nowcast {
	if series.Share == nil {
		return Nowcast{}
	}
	nowcast := Nowcast{From: series.firstIncomplete()}
	low, high := prob.Tails(level)
	for step := nowcast.From; step < len(series.Cases); step++ {
		complete := inference.Point(series.Cases[step] / max(series.Share[step], math.SmallestNonzeroFloat64)).WithError(0)
		if fit != nil && !series.accumulated(step) && ctx.Err() == nil {
			count := fit.Nowcast(step)
			complete = inference.Point(count.Mean()).WithError(count.SD()).
				WithInterval(inference.Predictive, count.Quantile(low), count.Quantile(high))
		}
		nowcast.Steps = append(nowcast.Steps, complete)
	}
	return nowcast
}
