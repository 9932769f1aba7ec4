package epidemic

import (
	"context"
	"fmt"

	"progeny/internal/estimators/epidemicfit"
	model "progeny/internal/models/epidemic"
	"progeny/internal/problem"
)

// outcome is a fit, with what was learnt on the way to it.
type outcome struct {
	result *epidemicfit.Result
	// windows is nil unless their table is wanted.
	windows *spans
	learnt  *learntDelay
}

// fit builds what the rows do not bound (the kernel, the steps and the phases), and fits θ or applies the given one.
func (s *series) fit(ctx context.Context, seed int64) (out outcome, err error) {
	o := s.options
	kernel, err := s.buildKernel()
	if err != nil {
		return out, err
	}
	data := s.steps()
	out.learnt, err = s.applyDelay(&data)
	if err != nil {
		return out, err
	}
	options := epidemicfit.Options{
		Method: epidemicfit.Method(o.Method), Level: o.Level, Prior: epidemicfit.GammaOf(s.prior.Mean, s.prior.SD),
		Dispersed: s.dispersed(), Resamples: o.Resamples, Seed: seed,
	}
	if s.given() {
		if kernel.Reproduction(o.Parameters.Theta) > 1e100 {
			return out, problem.Option("/parameters/theta", "This theta gives a reproduction number above 1e100. Check it.")
		}
		out.result, err = epidemicfit.Evaluate(ctx, kernel, data, options, o.Parameters.Theta)
		return out, err
	}
	options.Kernels, err = s.weights.nodes(s.lagDays())
	if err != nil {
		return out, err
	}
	plan := epidemicfit.Plan{Window: s.window(), KeepPhases: s.request.Wants(phasesTable), KeepExpected: s.request.Wants(fittedTable)}
	if !s.smooth() {
		plan.PhaseStarts, err = s.phaseStarts()
		if err != nil {
			return out, err
		}
	}
	if s.request.Wants(windowsTable) {
		out.windows = s.newSpans(windowsTable, "window", s.calendar.Len()-s.history-s.window()+1)
		plan.EachWindow = out.windows.add
	}
	out.result, err = epidemicfit.Estimate(ctx, kernel, data, options, plan)
	return out, err
}

func (s *series) buildKernel() (kernel *model.Kernel, err error) {
	kernel = s.kernel
	if kernel == nil {
		kernel, err = s.weights.kernel(s.lagDays())
	}
	if err != nil || s.repeated.absent() {
		return kernel, err
	}
	substeps := s.repeated.substeps(s.calendar.Step)
	other, err := s.repeated.kernel(s.calendar.Step.Days() / float64(substeps))
	if err != nil || substeps != s.substeps || !sameKernel(kernel, other) {
		return nil, weightsTwice()
	}
	return kernel, nil
}

// phaseStarts returns the first step of each phase but the first.
func (s *series) phaseStarts() ([]int, error) {
	var starts []int
	calendar, previous := s.calendar, -1
	for i, start := range s.options.PhaseStarts {
		pointer := fmt.Sprintf("/phase_starts/%d", i)
		moment, err := calendar.Axis.Place(pointer, start)
		if err != nil {
			return nil, err
		}
		step := calendar.FirstFrom(moment)
		switch {
		case i == 0 && moment == calendar.Time(0):
			// The first phase, named by the first row although the history follows.
		case step < s.history || step >= calendar.Len() || moment < calendar.Time(0):
			return nil, problem.Option(pointer, "%s lies outside the fitted steps, which run %s. Correct it or remove it.",
				calendar.Axis.Format(moment), calendar.Between(s.history, calendar.Len()-1))
		case step <= previous:
			return nil, problem.Option(pointer, "Each phase must start at least one step after the one before. Put the starts in order, without repeats.")
		case step > s.history:
			starts = append(starts, step)
		}
		previous = step
	}
	return starts, nil
}
