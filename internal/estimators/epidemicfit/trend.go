package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/epidemicfit/smooth"
	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
)

// estimateTrend fits by the method Smooth. The Result's last span is the last step.
func estimateTrend(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options) (*Result, error) {
	series.Imported = series.completeImports()
	fit, err := smoothed(ctx, kernel, series, options)
	if err != nil {
		return nil, err
	}
	nowcast := nowcastOf(ctx, fit, series, options.Level)
	r := &Result{Data: newData(ctx, kernel, series, nowcast), Options: options, Trend: fit, Nowcast: nowcast}
	r.Expected = slices.Repeat([]float64{math.NaN()}, r.Len())
	r.Last = Fit{Span: Span{r.History, r.Len()}, Estimate: inference.Unknown(), Dispersion: math.NaN()}
	if fit == nil {
		return r, ctx.Err()
	}
	r.Last.Totals = r.totals(r.Last.Span)
	r.Last.From, r.Last.Estimate = r.Len()-1, fit.Steps[r.Len()-1].Theta
	r.Goodness = Goodness{N: fit.N, Free: fit.N, LogLikelihood: fit.LogLikelihood}
	for p := range r.periods {
		if p.From >= fit.First {
			r.Expected[p.To-1] = 0
			for step := p.From; step < p.To; step++ {
				r.Expected[p.To-1] += fit.Steps[step].Expected * r.share(step)
			}
		}
	}
	return r, ctx.Err()
}

// Variance returns the variance that the model gives a count of this mean.
func (r *Result) Variance(mean float64) float64 {
	if r.Trend == nil {
		return mean
	}
	return mean * (1 + mean/r.Trend.Dispersion.Value)
}

func (h Horizon) future() smooth.Future {
	return smooth.Future{Steps: h.Steps, StepsPerYear: h.StepsPerYear}
}

// UsesSeason reports whether the forecast draws on earlier years.
func (r *Result) UsesSeason(h Horizon) bool { return r.Trend != nil && r.Trend.UsesSeason(h.future()) }

func (r *Result) forecastTrend(ctx context.Context, h Horizon) ([]Prediction, error) {
	counts, err := r.Trend.Forecast(ctx, h.future())
	low, high := prob.Tails(r.Level)
	predictions := make([]Prediction, len(counts))
	for step := 0; step < len(counts) && ctx.Err() == nil; step++ {
		count := counts[step]
		p := Prediction{Mean: count.Mean(), Lower: count.Quantile(low), Median: count.Quantile(0.5), Upper: count.Quantile(high)}
		p.MixedMean = p.Mean
		for _, quantile := range h.Quantiles {
			p.Quantiles = append(p.Quantiles, count.Quantile(quantile))
		}
		predictions[step] = p
	}
	return predictions, err
}
