package mbt

import (
	"context"
	"errors"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	model "progeny/internal/models/mbt"
	"progeny/internal/numeric/prob"
	"progeny/internal/problem"
)

// result is a model, fitted or given, with all that was measured of it. Reporting only reads it.
type result struct {
	*job
	// data is nil without data, and fitted is nil with parameters.
	data       *mbtfit.Data
	fitted     *mbtfit.Fitted
	tree       *model.Tree
	parameters *parameters
	score      mbtfit.Score
	pearson    prob.Pearson

	spans           []mbtfit.Span
	values          mbtfit.Values
	failedResamples int
}

func (j *job) fit(ctx context.Context, seed int64) (*result, error) {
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
	if err != nil {
		return nil, err
	}
	return r, r.measure(ctx)
}

func (j *job) scoreGiven(ctx context.Context, data *mbtfit.Data) (r *result, err error) {
	r = &result{job: j, data: data, tree: j.given, parameters: j.options.Parameters}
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
	return &result{job: j, data: data, fitted: fitted, tree: chain.Tree(), parameters: chainParameters(chain), score: score}, nil
}

// measure finds the terms and the curves with their intervals, and the dispersion.
func (r *result) measure(ctx context.Context) (err error) {
	if err := checkSpan(r.tree, "/ages", highest(r.options.Ages)); err != nil {
		return err
	}
	if r.request.Wants(curvesTable) {
		r.spans = r.curveSpans()
	}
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
