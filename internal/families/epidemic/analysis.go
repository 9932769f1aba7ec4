package epidemic

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// analysis is the work on one table.
type analysis struct {
	estimator
	frame  *table.Frame
	report *family.Report
	line   *timeline
	counts counts
	// data is nil when the request has none.
	data   *epidemicfit.Data
	result epidemicfit.Result
	// fitted holds each step's expected cases, if a table or figure needs them.
	fitted          []float64
	windows, phases *spanRows
	forecast        *api.Table
	// doubt, if any, is a sentence on why the data may not be what the model takes them for.
	doubt string
}

func (a *analysis) run(ctx context.Context) error {
	if err := a.read(ctx); err != nil {
		return err
	}
	if a.data != nil && a.wants(fittedTable) {
		a.fitted = make([]float64, a.data.Len())
		for step := range min(a.history, len(a.fitted)) {
			a.fitted[step] = math.NaN()
		}
	}
	estimate := a.estimate
	if a.given() {
		estimate = a.evaluate
	}
	if err := estimate(ctx); err != nil {
		return err
	}
	a.addTerms()
	if a.addFit(ctx); ctx.Err() != nil {
		return ctx.Err()
	}
	a.addWarnings()
	if err := a.addTables(ctx); err != nil {
		return err
	}
	a.report.Summary = a.summary()
	if a.request.Plots {
		a.report.Figures = a.figures(ctx)
	}
	return nil
}

func (a *analysis) read(ctx context.Context) (err error) {
	if a.frame.Rows() == 0 {
		return a.readNothing()
	}
	if a.line, err = readTimeline(ctx, a.frame, a.request); err != nil {
		return err
	}
	if a.counts, err = readCounts(a.frame, a.line, a.request.Missing); err != nil {
		return err
	}
	if err = a.checkUnit(); err != nil {
		return err
	}
	if a.kernel == nil {
		if a.kernel, err = a.weights.kernel(a.line.days()); err != nil {
			return err
		}
	}
	a.counts.History = a.history
	a.data, err = epidemicfit.NewData(ctx, a.kernel, a.counts.Series)
	return err
}

func (a *analysis) readNothing() (err error) {
	switch {
	case !a.given():
		return problem.Option("/data", "There are no data. Give the new cases at each step, such as [2, 3, 5, 8].")
	case a.request.Horizon > 0:
		return problem.Option("/data", "A forecast starts from the cases so far. Give them as data, or remove horizon.")
	case a.kernel == nil:
		a.kernel, err = a.weights.kernel(1)
	}
	return cmp.Or(err, family.LegacyNeedsData(&a.request.EstimateRequest, fittedTable))
}

// checkUnit keeps a serial interval in days from being read as one in weeks.
func (a *analysis) checkUnit() error {
	serial, at := a.weights.serial, a.weights.pointer+"/serial_interval/unit"
	switch {
	case serial == nil || a.line.daily() || serial.Unit == "steps":
	case a.unitAssumed():
	case a.weights.gamma() && serial.Unit == "":
		return problem.Option(at, `One step of these data is %s, but serial intervals are usually quoted in days, and mixing the two gives a wrong R. `+
			`Say what mean and sd are in: set unit to "steps", or to "days" to have them converted.`, a.line.spacing)
	case !a.weights.gamma() && serial.Unit == "days":
		return problem.Option(at, `One step of these data is %s, so pmf cannot be by day. Give the probability of each lag in steps, with unit "steps".`, a.line.spacing)
	}
	return nil
}

// unitAssumed reports that mean and sd are taken in the unit that numbered steps are named for.
func (a *analysis) unitAssumed() bool {
	return a.weights.gamma() && a.weights.serial.Unit == "" && !a.line.axis.Dates && a.line.length == 1 && !a.line.daily()
}

func (a *analysis) evaluate(ctx context.Context) (err error) {
	nan := math.NaN()
	fit := &a.result.Last
	*fit = epidemicfit.Fit{Theta: a.request.Parameters.Theta, StdError: nan, Lower: nan, Upper: nan, Interval: epidemicfit.NoInterval}
	if a.kernel.Reproduction(fit.Theta) > 1e100 {
		return problem.Option("/parameters/theta", "This theta gives a reproduction number above 1e100. Check it.")
	}
	if a.data == nil {
		return nil
	}
	fit.Span = epidemicfit.Span{From: min(a.history, a.data.Len()), To: a.data.Len()}
	a.result.Goodness, err = a.data.Evaluate(ctx, fit.Theta)
	a.result.Pooled = a.result.Goodness
	a.recordFitted(fit.From, fit)
	return err
}

func (a *analysis) estimate(ctx context.Context) error {
	steps := a.data.Len() - a.history
	switch {
	case steps < 1:
		return problem.Option("/history", "The data have %s, and the history takes the first %d, which leaves none to fit. Give more data, or a smaller history.",
			family.Count(a.data.Len(), "step", "steps"), a.history)
	case a.hasWindows() && *a.request.Window > steps:
		return problem.Option("/window", "The window is %d steps, but only %d follow the history. Use a shorter one.", *a.request.Window, steps)
	}
	if a.hasPhases() || !a.hasWindows() {
		if err := a.estimatePhases(ctx); err != nil || !a.hasWindows() {
			return err
		}
	}
	return a.estimateWindows(ctx)
}

func (a *analysis) estimatePhases(ctx context.Context) error {
	starts, err := a.phaseStarts()
	if err != nil {
		return err
	}
	if a.hasPhases() && a.wants(phasesTable) {
		a.phases = a.newSpanRows(phasesTable, len(starts)+1)
	}
	var visit func(*epidemicfit.Fit)
	if a.phases != nil || a.fitted != nil {
		visit = func(fit *epidemicfit.Fit) {
			a.phases.add(fit)
			a.recordFitted(fit.From, fit)
		}
	}
	a.result, err = a.data.Phases(ctx, a.options, starts, visit)
	return err
}

func (a *analysis) estimateWindows(ctx context.Context) (err error) {
	width := *a.request.Window
	if a.wants(windowsTable) {
		a.windows = a.newSpanRows(windowsTable, a.data.Len()-a.history-width+1)
	}
	var visit func(*epidemicfit.Fit)
	if a.windows != nil || a.fitted != nil {
		visit = func(fit *epidemicfit.Fit) {
			a.windows.add(fit)
			if fit.From == a.history {
				a.recordFitted(fit.From, fit)
			} else {
				a.recordFitted(fit.To-1, fit)
			}
		}
	}
	a.result, err = a.data.Windows(ctx, a.options, width, visit)
	return err
}

func (a *analysis) recordFitted(first int, fit *epidemicfit.Fit) {
	for step := first; a.fitted != nil && step < fit.To; step++ {
		a.fitted[step] = a.data.Expected(step, fit.Theta)
	}
}

// phaseStarts returns the first step of each phase but the first.
func (a *analysis) phaseStarts() ([]int, error) {
	var starts []int
	previous := -1
	for i, start := range a.request.PhaseStarts {
		pointer := fmt.Sprintf("/phase_starts/%d", i)
		moment, err := a.line.axis.Place(pointer, start)
		if err != nil {
			return nil, err
		}
		step := a.line.firstFrom(moment)
		switch {
		case i == 0 && moment == a.line.times[0]:
			// The first phase, named by the first row although the history follows.
		case step < a.history || step >= a.data.Len() || moment < a.line.times[0]:
			return nil, problem.Option(pointer, "%s lies outside the fitted steps, which run %s. Correct it or remove it.",
				a.line.axis.Format(moment), a.line.between(a.history, a.data.Len()-1))
		case step <= previous:
			return nil, problem.Option(pointer, "Each phase must start at least one step after the one before. Put the starts in order, without repeats.")
		case step > a.history:
			starts = append(starts, step)
		}
		previous = step
	}
	return starts, nil
}
