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
	// fadeTime is the number of generations in which log θ goes all but 1/e of the way to its target.
	fadeTime = tune("fade", 5)
	// leastVolatility is the standard deviation that a generation adds to log θ, however steady it has been.
	leastVolatility = tune("vol", 0.02)
	tailRatio       = tune("tail", 2.5)
	doubt           = tune("doubt", 0.7)
	sdoubt          = tune("sdoubt", 0.6)
	skew            = tune("skew", 0.5)
	widen           = tune("widen", 0.77)
)

// A scenario holds the factors on the speed of the fading and on the season's guidance, neither of which the series can tell.
type scenario struct{ fading, guidance float64 }

// Forecast returns the distribution of the local cases at each step after the series, if no more are imported.
func (f *Fit) Forecast(ctx context.Context, future Future) ([]Count, error) {
	logMeans, season := make([]moments, future.Steps), f.season(future)
	for _, e := range f.ends {
		for _, s := range []scenario{{1 - doubt, 1 - sdoubt}, {1 - doubt, 1 + sdoubt}, {1 + doubt, 1 - sdoubt}, {1 + doubt, 1 + sdoubt}} {
			if err := e.project(ctx, s, season, logMeans); err != nil {
				return nil, err
			}
		}
	}
	counts := make([]Count, future.Steps)
	for ahead := range counts {
		logMean := logMeans[ahead].normal()
		logMean.mean += math.Log(f.weekdays.latest[(len(f.Steps)+ahead)%week].mean)
		for _, factor := range []float64{1 / tailRatio, 1, tailRatio} {
			v := logMean.variance * factor * widen
			for _, z := range []float64{-1, 1} {
				part := newNegativeBinomial(1.0/6, normal{logMean.mean + z*math.Sqrt(v*skew), v * (1 - skew)}, f.Dispersion.Value)
				counts[ahead].parts = append(counts[ahead].parts, part)
			}
		}
	}
	return counts, nil
}

// project runs the filter on without counts, and adds the log mean of each step ahead to logMeans.
// Meanwhile log θ fades towards 0, or towards what the season suggests.
func (e end) project(ctx context.Context, s scenario, season []usual, logMeans []moments) error {
	f, r, start := e.clone(), &record{}, len(e.data.exposure)
	time := float64(f.data.substeps) / f.generation
	f.move = f.over(time)
	kept := math.Exp(-time * s.fading / fadeTime)
	// The process may fade by itself, and only the rest is added.
	rest := kept / max(kept, f.move.transition[logTheta][logTheta])
	fade, mean := matrix{{rest}, {0, rest}, {0, 0, 1}}, e.total()*float64(f.data.substeps)/float64(len(e.substeps))
	for ahead := range logMeans {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		f.state = fade.times(&f.state)
		if season != nil {
			f.state[logTheta] += (1 - math.Exp(-time/fadeTime)) * s.guidance * season[ahead].target(mean)
		}
		f.covariance.transform(&fade)
		f.covariance[logTheta][logTheta] += leastVolatility * leastVolatility * time
		p := period{from: start + ahead, to: start + ahead + 1, count: math.NaN()}
		f.predict(p, r)
		mean = f.reported.value
		logMeans[ahead].add(e.weight, normal{r.logMean, r.covariance.quadratic(&r.gradient) + math.Log1p(1/f.periodSize()-1/f.size)})
		f.advance(p, r, 1)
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
