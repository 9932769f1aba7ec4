package mbt

import (
	"context"
	"errors"
	"math"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// analysis is one table's way from data to report.
type analysis struct {
	*estimator
	report *family.Report
	// data is nil without data, and fitted is nil with parameters.
	data    *mbtfit.Data
	fitting mbtfit.Options
	fitted  *mbtfit.Fitted
	tree    *model.Tree
	spans   []mbtfit.Span
	values  mbtfit.Values
	// unanchored says that the data begin after birth, and the fit leaves the ages before that open.
	unanchored bool
}

func (a *analysis) run(ctx context.Context, frame *table.Frame, seed int64) error {
	if err := a.read(ctx, frame); err != nil {
		return err
	}
	if a.data != nil && len(a.data.Classes) == 0 {
		return problem.New(api.CodeInvalid, "The lives record no count of offspring, no death and no survival. Give at least one.")
	}
	find := a.evaluate
	if a.given == nil {
		a.fitting = a.options(a.data.HasLives(), len(a.data.Classes))
		a.fitting.Seed, find = seed, a.fit
	}
	for _, step := range []func(context.Context) error{find, a.measure, a.checkDispersion, a.tabulate} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	a.warn()
	a.report.Summary = a.summary()
	return nil
}

func (a *analysis) read(ctx context.Context, frame *table.Frame) error {
	switch {
	case frame != nil && a.vectors != nil:
		return problem.Option("/life_vectors", "The lives are given both here and as data. Give them once.")
	case frame == nil && a.vectors == nil && a.given == nil:
		return problem.Option("/data", "There are no data to fit. Send life histories or a table of rates as data, or send life_vectors or parameters.")
	case frame == nil:
		a.data = a.vectors
		return nil
	case frame.Layout() == ratesLayout:
		return a.readRates(frame)
	}
	sample, stride, err := readHistories(ctx, frame, a.classLength)
	if err != nil {
		return err
	}
	if a.data = mbtfit.FromLives(sample, a.classLength); stride > 1 && a.request.ClassLength == nil {
		a.report.Warn(warnClassLength, "Every age is a multiple of %d, but the classes were taken to have length 1, with the ages between unobserved. "+
			"If each row covers %d units of age, these results are wrong: set class_length to %d.", stride, stride, stride)
	}
	return nil
}

func (a *analysis) readRates(frame *table.Frame) error {
	switch interval := api.Interval(a.request.Interval); {
	case a.request.Method == "likelihood":
		return problem.Option("/method", "A likelihood needs the lives of individuals, and these data are a table of rates. Use the method rates.")
	case a.given == nil && (interval == api.IntervalDelta || interval == api.IntervalBootstrap):
		return problem.Option("/interval", "An interval needs the lives of individuals: a table of rates does not say how precise it is. Remove interval.")
	}
	classes, incomplete, err := readRates(frame)
	a.data = &mbtfit.Data{Classes: classes}
	a.report.WarnRows(frame, warnMissingRates, incomplete,
		"A rate is empty in %s. It is left out of the sum of squares, so nothing holds the model to it. Where empty means none, write 0.",
		family.Count(len(incomplete), "class", "classes"))
	return err
}

// evaluate scores the given parameters against the data, if there are any.
func (a *analysis) evaluate(ctx context.Context) error {
	a.tree, a.report.Parameters = a.given, a.request.Parameters
	a.report.Fit.Extra.Set("phases", len(a.request.Parameters.DeathRates))
	if a.data == nil {
		return checkSpan(a.tree, "/parameters", a.classLength)
	}
	if err := checkSpan(a.tree, "/parameters", a.data.LastAge()); err != nil {
		return err
	}
	if !a.data.HasLives() || a.request.Method == "rates" {
		a.setSquares(mbtfit.WeightedSquares(a.tree, a.data.Classes))
		return nil
	}
	logLikelihood, err := a.tree.LogLikelihood(ctx, a.data.Sample, a.classLength)
	a.report.SetLikelihood(a.data.Sample.Individuals(), logLikelihood, 0)
	if math.IsInf(logLikelihood, -1) {
		a.report.Warn(api.WarnImpossibleData, "Under these parameters some life is impossible, or has a class with a chance below 1e-300, so there is no log-likelihood. "+
			"Look for a birth or a death where its rate is 0.")
	}
	return err
}

func (a *analysis) setSquares(squares float64) {
	a.report.Fit.N = a.data.Observations()
	a.report.Fit.Extra.Set("weighted_squares", squares)
}

func (a *analysis) fit(ctx context.Context) (err error) {
	if err := a.checkFit(); err != nil {
		return err
	}
	if a.fitted, err = mbtfit.Fit(ctx, a.data, a.fitting); errors.Is(err, mbtfit.ErrNoFit) {
		return problem.New(api.CodeInvalid, "These data are too unlikely under every starting model for a fit to begin. "+
			"Look for a mistyped age or count, and count age from 0 at birth.")
	} else if err != nil {
		return err
	}
	a.reportFit()
	return nil
}

// reportFit gives the optimum as the fit's figure, so that it compares with
// other software's. Parameters with a closed tail have their own beside it.
func (a *analysis) reportFit() {
	chosen, best := a.fitted.Chosen, a.fitted.Best
	a.tree, a.report.Fit.Converged = best.Chain.Tree(), chosen.Converged && best.Converged
	a.report.Fit.Extra.Set("phases", best.Chain.Phases())
	if a.unanchored = a.data.FirstAge() > 0 && best.Chain.Phases() > 1; !a.unanchored {
		a.report.Parameters = chainParameters(best.Chain)
	}
	if a.fitting.Method == mbtfit.Regression {
		a.report.Method = "rates"
		if a.setSquares(chosen.Squares); a.fitted.TailClosed {
			a.report.Fit.Extra.Set("weighted_squares_at_parameters", best.Squares)
		}
		return
	}
	a.report.Method = "likelihood"
	a.report.SetLikelihood(a.data.Sample.Individuals(), chosen.LogLikelihood, model.RateCount(best.Chain.Phases()))
	if a.fitted.TailClosed {
		a.report.Fit.Extra.Set("log_likelihood_at_parameters", best.LogLikelihood)
	}
	if a.fitting.Criterion == mbtfit.MSIL {
		a.report.Fit.Extra.Set("msil_classes", a.fitting.Partition.Classes)
		a.report.Fit.Extra.Set("msil_offspring", a.fitting.Partition.Offspring)
	}
}

// measure finds the terms and the curves, with their intervals.
func (a *analysis) measure(ctx context.Context) (err error) {
	if err := checkSpan(a.tree, "/ages", highest(a.request.Ages)); err != nil {
		return err
	}
	if a.wants(curvesTable) {
		a.spans = a.curveSpans()
	}
	kind := a.interval(a.data.HasLives())
	switch kind {
	case api.IntervalDelta:
		a.values, err = a.fitted.Delta(ctx, a.spans, a.request.Level)
	case api.IntervalBootstrap:
		var failed int
		a.values, failed, err = a.fitted.Bootstrap(ctx, a.spans, a.request.Level, a.request.Resamples)
		a.warnOfResamples(failed)
	default:
		a.values, err = mbtfit.Measure(ctx, a.tree, a.spans)
	}
	if err != nil {
		return err
	}
	if a.unanchored {
		a.values.Unanchor(a.spans, a.data.FirstAge())
	}
	if a.singleClass() {
		a.values.Untime(a.data.Classes[0].Width)
	}
	for i, value := range a.values.Terms() {
		a.report.Add(newTerm(termNames[i], value, kind))
	}
	return nil
}

// singleClass reports a fit to data in which nobody outlives the first class.
func (a *analysis) singleClass() bool {
	return a.fitted != nil && a.data.FirstAge() == 0 && a.data.Classes[0].Mortality == 1 && (len(a.data.Classes) == 1 || !a.data.HasLives())
}

func newTerm(name string, value mbtfit.Value, kind api.Interval) api.Estimate {
	term := api.NewEstimate(name, value.Estimate).WithError(value.StdError)
	if api.Number(value.Lower).Defined() || api.Number(value.Upper).Defined() {
		term = term.WithInterval(kind, value.Lower, value.Upper)
	}
	if api.Number(value.RobustStdError).Defined() {
		term = term.WithRobustError(value.RobustStdError)
	}
	return term
}
