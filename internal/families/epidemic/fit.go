package epidemic

import (
	"context"
	"fmt"
	"math"

	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/problem"
)

// fit builds what the rows do not bound (the kernel, the steps and the phases), and fits θ or applies the given one.
func (s *series) fit(ctx context.Context, seed int64) (result *epidemicfit.Result, err error) {
	o, kernel := s.options, s.kernel
	if kernel == nil {
		kernel, err = s.weights.kernel(s.calendar.Step.Days())
		if err != nil {
			return nil, err
		}
	}
	blank := 0.0
	if s.cases.unknown > 0 {
		blank = math.NaN()
	}
	data := epidemicfit.Series{Cases: s.cases.steps(s.calendar, blank), Imported: s.imported.steps(s.calendar, 0), History: s.history}
	options := epidemicfit.Options{
		Method: epidemicfit.Method(o.Method), Level: o.Level, Prior: epidemicfit.GammaOf(s.prior.Mean, s.prior.SD),
		Dispersed: s.dispersed(), Resamples: o.Resamples, Seed: seed,
	}
	if s.given() {
		if kernel.Reproduction(o.Parameters.Theta) > 1e100 {
			return nil, problem.Option("/parameters/theta", "This theta gives a reproduction number above 1e100. Check it.")
		}
		return epidemicfit.Evaluate(ctx, kernel, data, options, o.Parameters.Theta)
	}
	starts, err := s.phaseStarts()
	if err != nil {
		return nil, err
	}
	return epidemicfit.Estimate(ctx, kernel, data, options, epidemicfit.Plan{
		PhaseStarts: starts, Window: s.window(),
		KeepPhases: s.request.Wants(phasesTable), KeepWindows: s.request.Wants(windowsTable), KeepExpected: s.request.Wants(fittedTable),
	})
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
