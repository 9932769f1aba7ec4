package smooth

import (
	"context"
	"math"
	"slices"
)

// Future describes a forecast.
type Future struct {
	Steps int
	// StepsPerYear is 0 if the season is not to be used.
	StepsPerYear float64
}

var (
	// fadeTime is the number of generations in which growth falls to 1/e of itself.
	fadeTime   = tune("fade", 10)
	volatility = tune("vol", 0.02)
	tailRatio  = tune("tail", 2)
	widen      = tune("widen", 1)
	trendTime  = tune("trend", 1e9)
)

// Forecast returns the distribution of the local cases at each step after the series, if no more are imported.
func (f *Fit) Forecast(ctx context.Context, future Future) ([]Count, error) {
	logMeans, season := make([]moments, future.Steps), f.season(future)
	for _, e := range f.ends {
		if err := e.project(ctx, len(f.Steps), season, func(ahead int, logMean normal) { logMeans[ahead].add(e.weight, logMean) }); err != nil {
			return nil, err
		}
	}
	counts := make([]Count, future.Steps)
	for ahead := range counts {
		logMean := logMeans[ahead].normal()
		logMean.mean += math.Log(f.weekdays.latest[(len(f.Steps)+ahead)%week].mean)
		for _, factor := range []float64{1 / tailRatio, 1, tailRatio} {
			part := newNegativeBinomial(1.0/3, normal{logMean.mean, logMean.variance * factor * widen}, f.Dispersion.Value)
			counts[ahead].parts = append(counts[ahead].parts, part)
		}
	}
	return counts, nil
}

// project runs the filter on without counts, while log θ fades towards the season's value at each step ahead.
func (e end) project(ctx context.Context, start int, season []float64, visit func(ahead int, logMean normal)) error {
	f, r := e.clone(), &record{}
	time := float64(f.data.substeps) / f.generation
	f.move = f.over(time)
	// The process may fade by itself; only the rest is added.
	kept := min(1, math.Exp(-time/fadeTime)/f.move.transition[logTheta][logTheta])
	fade := matrix{{kept}, {0, kept * math.Exp(-time/trendTime)}, {0, 0, 1}}
	for ahead, usual := range season {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		f.state = fade.times(&f.state)
		f.state[logTheta] += (1 - math.Exp(-time/fadeTime)) * usual
		f.covariance.transform(&fade)
		f.covariance[logTheta][logTheta] += volatility * volatility * time
		p := period{from: start + ahead, to: start + ahead + 1, count: math.NaN()}
		f.predict(p, r)
		visit(ahead, normal{r.logMean, r.covariance.quadratic(&r.gradient)})
		f.advance(p, r)
	}
	return nil
}

// posteriorAt returns the posterior of the period that holds a step.
func (f *Fit) posteriorAt(step int) smoothed {
	i, _ := slices.BinarySearchFunc(f.ends[0].data.periods, step+1, func(p period, to int) int { return p.to - to })
	return f.posterior[i]
}

// Nowcast returns the distribution of a step's complete count, given the part that is reported.
func (f *Fit) Nowcast(step int) Count {
	reported, share, size := f.series.Cases[step], f.series.share(step), f.Dispersion.Value
	logMean := normal{math.Log(f.Steps[step].Expected), f.posteriorAt(step).logMean.variance}
	if math.IsNaN(reported) {
		return Count{parts: []negativeBinomial{newNegativeBinomial(1, logMean, size)}}
	}
	if share >= 1 {
		return Count{known: reported}
	}
	// The reported cases update the gamma variable behind the negative binomial, and the rest are Poisson about it.
	prior := size / (size + share*f.Steps[step].Expected)
	shareError := valueAt(f.series.ShareLogError, step, 0) * (1 - prior*(1-share)) / (1 - share)
	logMean.mean += math.Log((1 - share) * prior * (size + reported) / size)
	spread := prior*math.Sqrt(logMean.variance) + min(shareError, 1)
	logMean.variance = spread * spread
	return Count{reported, []negativeBinomial{newNegativeBinomial(1, logMean, size+reported)}}
}
