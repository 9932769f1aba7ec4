package smooth

import (
	"context"
)

// hyperparameters are what the filter takes as known.
type hyperparameters struct {
	dynamics
	// size is the dispersion k.
	size float64
	// transmitted is the share of the counts' noise that is real, and infects others. The rest is in the reporting.
	transmitted float64
	// midOutbreak says that cases came before the series, at about its first level.
	midOutbreak bool
}

const (
	// initialVariance is that of log θ at the start: R is from 0.2 to 5, with probability 0.95.
	initialVariance = 0.64
	// unseenVariance is that of the log of the recent cases where only one count speaks for them: in mid-outbreak, or at a restart.
	unseenVariance = 0.25
	// largestScaleVariance is reached in a long gap, after which the level is simply unknown.
	largestScaleVariance = 25
)

// filter is an extended Kalman filter. Between periods, its state is that predicted for the next.
type filter struct {
	hyperparameters
	renewal
	data       *data
	state      vector
	covariance matrix
	move       move
	// events is nil, or holds each period's event in place of the filter's own choice.
	events []event
	// strays is the number of stray reports since any other.
	strays int
}

// A record is what the smoother needs of a period.
type record struct {
	event event
	// state and covariance are predicted, and so is logMean, whose gradient is taken at the updated state.
	state, gradient vector
	covariance      matrix
	logMean         float64
	update
	// transition leads to the next period.
	transition matrix
}

func newFilter(d *data, k *kernel, h hyperparameters) *filter {
	f := &filter{hyperparameters: h, data: d, covariance: h.stationary()}
	f.renewal = renewal{kernel: k, recent: make([]float64, len(k.a))}
	if h.midOutbreak {
		for lag := range f.recent {
			f.recent[lag] = d.opening
		}
		f.covariance[logScale][logScale] = unseenVariance
	}
	return f
}

func (f *filter) clone() *filter {
	clone := *f
	clone.renewal = f.renewal.clone()
	return &clone
}

// pass filters the series and returns its log-likelihood. It fills records, unless that is nil.
func (f *filter) pass(ctx context.Context, records []record) (float64, error) {
	logLikelihood, scratch := 0.0, &record{}
	for i, p := range f.data.periods {
		if ctx.Err() != nil {
			return 0, ctx.Err()
		}
		r := scratch
		if records != nil {
			r = &records[i]
		}
		if i == f.data.first {
			f.covariance[logTheta][logTheta] = max(f.covariance[logTheta][logTheta], initialVariance)
		}
		f.predict(p, r)
		if f.events != nil {
			r.event = f.events[i]
		} else if p.scored && f.surprised(p, r) {
			r.event = f.explain(i)
		}
		logLikelihood += f.absorb(i, r)
	}
	return logLikelihood, nil
}

// predict starts the record of a period.
func (f *filter) predict(p period, r *record) {
	f.begin(f.data, p)
	r.event, r.state, r.covariance, r.update = ordinary, f.state, f.covariance, update{}
	r.logMean, r.gradient = f.run(f.state)
}

// periodSize returns the dispersion of the period's count. In a period of several generations each case brings its descendants,
// which multiplies the Poisson variance by about the square of their number. That number is the derivative of the log mean in log θ.
func (f *filter) periodSize() float64 {
	cluster := f.reported.byTheta / f.reported.value
	if cluster <= 1 {
		return f.size
	}
	return 1 / (1/f.size + f.transmitted*(cluster*cluster-1)/(f.total()+1))
}

// countSize adds the doubt about the share reported.
func (f *filter) countSize(p period) float64 {
	if p.shareVariance == 0 {
		return f.periodSize()
	}
	return 1 / (1/f.periodSize() + p.shareVariance)
}

// absorb takes in a period's count as the record's event, moves on to the next period, and returns the count's log probability.
func (f *filter) absorb(i int, r *record) float64 {
	p, logDensity := f.data.periods[i], logPriors[r.event]
	switch {
	case r.event == stray || r.event == restart:
		distance := logRatio(p.count, f.reported.value)
		logDensity += unrelatedLogDensity(p.count, f.reported.value)
		if r.event == restart {
			f.state[logScale] += distance
			f.run(f.state)
			f.loosen(r, jumpVariance) // R need not be what it was.
		} else if i == f.data.last {
			f.loosen(r, unconfirmedJump(distance, r.gradient[logTheta]))
		}
	case p.scored:
		if r.event == jump {
			f.loosen(r, jumpVariance)
		}
		logDensity += f.condition(p, r)
	}
	if r.event == stray {
		f.strays++
	} else if p.scored {
		f.strays = 0
	}
	steps := float64(p.to - p.from)
	if i+1 < len(f.data.periods) {
		steps = float64(f.data.periods[i+1].to-p.from) / 2
	}
	if time := steps * float64(f.data.substeps) / f.generation; time != f.move.time {
		f.move = f.over(time)
	}
	f.advance(p, r, valueAt(f.data.volatility, i+1, 1))
	return logDensity
}

// loosen adds to the variance of log θ at the start of a period.
func (f *filter) loosen(r *record, variance float64) {
	f.covariance[logTheta][logTheta] += variance
	r.covariance = f.covariance
}

// condition updates the state by a count, linearising the log mean afresh until it holds at the updated state.
// It returns the count's log probability.
func (f *filter) condition(p period, r *record) float64 {
	count, size := p.count, f.countSize(p)
	for round := 1; ; round++ {
		direction := f.covariance.times(&r.gradient)
		variance := max(0, r.gradient.dot(&direction))
		r.update = observe(count, size, normal{r.logMean, variance})
		f.state = r.state.plus(r.score, &direction)
		logMean, gradient := f.run(f.state)
		miss := logMean - r.logMean - variance*r.score
		if miss*miss < 0.01*(1/(count+1)+1/size) || round == 6 {
			f.covariance.addOuter(-r.information, &direction, &direction)
			return r.logDensity + logCoefficient(count, size) - p.logFactorial
		}
		r.logMean, r.gradient = logMean-r.score*gradient.dot(&direction), gradient
	}
}
