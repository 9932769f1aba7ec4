package mbt

import (
	"context"
	"errors"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/numeric/prob"
	"progeny/internal/problem"
)

// measured is what any method finds. Reporting only reads it.
type measured struct {
	*job
	// data is nil without data.
	data            *mbtfit.Data
	spans           []mbtfit.Span
	values          mbtfit.Values
	resampled       bool
	failedResamples int
}

// result is a model, fitted or given, with all that was measured of it.
type result struct {
	measured
	// fitted is nil with parameters.
	fitted     *mbtfit.Fitted
	tree       *model.Tree
	parameters *parameters
	score      mbtfit.Score
	pearson    prob.Pearson
	// own is the life table of the data, if they have one. replaced says that no chain fitted, so that it gives the terms.
	own      *plainResult
	replaced bool
}

// answerByPhases fits a chain, or takes the request's parameters.
func (j *job) answerByPhases(ctx context.Context, seed int64) (*family.Report, error) {
	data, err := j.build(ctx)
	if err != nil {
		return nil, err
	}
	var r *result
	if j.given != nil {
		r, err = j.scoreGiven(ctx, data)
	} else {
		r, err = j.fitChain(ctx, data, seed)
	}
	if err == nil {
		err = r.measure(ctx)
	}
	if err == nil && data != nil {
		err = r.measureOwn(ctx, seed)
	}
	if err != nil {
		return nil, err
	}
	return r.report(ctx)
}

// measureOwn finds the data's own figures, with intervals if they are to stand in for the model's.
func (r *result) measureOwn(ctx context.Context, seed int64) error {
	plain, interval := r.plainOf(r.data), inference.NoInterval
	if len(plain.Table.Classes) == 0 {
		return nil
	}
	r.own = &plainResult{measured: measured{job: r.job, data: r.data}, plain: plain}
	r.replaced = r.fitted != nil && len(r.options.Phases) == 0 && r.fitted.Misfit.Grade >= mbtfit.TermsOff &&
		plain.FirstAge() == 0 && !r.fitted.SingleClass()
	if r.replaced {
		interval = r.interval
	}
	return r.own.measure(ctx, interval, seed)
}

func (j *job) scoreGiven(ctx context.Context, data *mbtfit.Data) (r *result, err error) {
	r = &result{measured: measured{job: j, data: data}, tree: j.given, parameters: j.options.Parameters}
	if data == nil {
		return r, checkSpan(r.tree, "/parameters", j.classLength)
	}
	if err := checkSpan(r.tree, "/parameters", data.LastAge()); err != nil {
		return nil, err
	}
	r.score, err = data.Score(ctx, r.tree, j.search.Method)
	return r, err
}

func (j *job) fitChain(ctx context.Context, data *mbtfit.Data, seed int64) (*result, error) {
	search := j.search
	search.Seed = seed
	err := checkRatesSeen(data, search.Method)
	if err == nil && search.Criterion == mbtfit.MSIL {
		search.Partition, err = choosePartition(data, valueOr(j.options.MSIL, api.MarkovianBinaryTreeMSIL{}))
	}
	if err != nil {
		return nil, err
	}
	fitted, err := mbtfit.Fit(ctx, data, search)
	if errors.Is(err, mbtfit.ErrNoFit) {
		return nil, problem.New(api.CodeInvalid, "These data are too unlikely under every starting model for a fit to begin. "+
			"Look for a mistyped age or count, and count age from 0 at birth.")
	} else if err != nil {
		return nil, err
	}
	// The score is the optimum's even if the tail was closed, so that it compares with other software's.
	chain, score := fitted.Best.Chain, fitted.Chosen.Score
	return &result{
		measured: measured{job: j, data: data}, fitted: fitted, tree: chain.Tree(), parameters: chainParameters(chain), score: score,
	}, nil
}

// measure finds the terms and the curves with their intervals, and the dispersion.
func (r *result) measure(ctx context.Context) (err error) {
	if err := checkSpan(r.tree, "/ages", highest(r.options.Ages)); err != nil {
		return err
	}
	if r.request.Wants(curvesTable) {
		r.spans = r.spansAt(r.naturalAges())
	}
	r.resampled = r.interval == inference.Bootstrap
	switch r.interval {
	case inference.Delta:
		r.values, err = r.fitted.Delta(ctx, r.spans, r.request.Level)
	case inference.Bootstrap:
		r.values, r.failedResamples, err = r.fitted.Bootstrap(ctx, r.spans, r.request.Level, r.options.Resamples)
	default:
		r.values, err = mbtfit.Measure(ctx, r.tree, r.spans)
	}
	if err != nil {
		return err
	}
	r.fitted.DropUnidentified(r.values, r.spans)
	if r.data.HasLives() {
		r.pearson, err = r.data.Pearson(ctx, r.tree)
	}
	return err
}
