package smooth

import (
	"context"
	"math"
)

// Future describes a forecast.
type Future struct {
	Steps int
	// StepsPerYear is 0 if the season is not to be used.
	StepsPerYear float64
}

const (
	// fadeTime is the number of generations in which log θ goes all but 1/e of the way to its target.
	fadeTime = 5
	// leastVolatility is the standard deviation that a generation adds to log θ, however steady it has been.
	leastVolatility = 0.03
)

// A scenario holds factors on the speed of the fading and on the season's guidance. One series can tell neither,
// so forecasts average over both, widely enough for their intervals to hold no fading and no season.
type scenario struct{ fading, guidance float64 }

var scenarios = [...]scenario{{0.3, 0.4}, {0.3, 1.6}, {1.7, 0.4}, {1.7, 1.6}}

// Forecast returns the distribution of the local cases at each step after the series, if no more are imported.
func (f *Fit) Forecast(ctx context.Context, future Future) ([]Count, error) {
	logMeans, season := make([]moments, future.Steps), f.season(ctx, future)
	for _, e := range f.ends {
		for _, s := range scenarios {
			if err := e.project(ctx, s, season, logMeans); err != nil {
				return nil, err
			}
		}
	}
	counts := make([]Count, future.Steps)
	for ahead := range counts {
		logMean := logMeans[ahead].normal()
		logMean.mean += math.Log(f.weekdays.latest[(len(f.Steps)+ahead)%week].mean)
		counts[ahead] = Count{parts: heavyTailed(logMean, f.Dispersion.Value)}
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
		clustering := math.Log1p(1/f.periodSize() - 1/f.size)
		logMeans[ahead].add(e.weight, normal{r.logMean, r.covariance.quadratic(&r.gradient) + clustering})
		f.advance(p, r, 1)
	}
	return nil
}
