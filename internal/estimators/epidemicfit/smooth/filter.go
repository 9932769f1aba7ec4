package smooth

import (
	"context"
	"math"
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

// An event is the explanation of a count.
type event int

const (
	ordinary event = iota
	// jump is a sudden change of R.
	jump
	// stray is a report that says nothing of R, such as a holiday's or a backlog.
	stray
)

const (
	// initialVariance is that of log θ at the start: R is from 0.2 to 5, with probability 0.95.
	initialVariance = 0.64
	// openingVariance is that of the log of the cases before a series that starts in mid-outbreak.
	openingVariance = 0.25
	jumpVariance    = 0.25
	// surprise is the squared standardised residual from which a jump or a stray report is considered.
	surprise = 9
	// lookAhead is the number of later periods that help to tell the events apart.
	lookAhead = 2
	// largestScaleVariance is reached in a long gap, after which the level is simply unknown.
	largestScaleVariance = 25
)

// logPriors holds the log probability of each event at a count.
var logPriors = [...]float64{ordinary: 0, jump: math.Log(0.002), stray: math.Log(0.005)}

// filter is an extended Kalman filter. Between periods, its state is that predicted for the next.
type filter struct {
	hyperparameters
	renewal
	data *data
	// coefficients holds each period's logCoefficient.
	coefficients []float64
	state        vector
	covariance   matrix
	move         move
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

func newFilter(d *data, k *kernel, h hyperparameters, coefficients []float64) *filter {
	f := &filter{hyperparameters: h, data: d, coefficients: coefficients, covariance: h.stationary()}
	f.renewal = renewal{kernel: k, recent: make([]float64, len(k.a))}
	if h.midOutbreak {
		for lag := range f.recent {
			f.recent[lag] = d.opening
		}
		f.covariance[logScale][logScale] = openingVariance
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
	logLikelihood, begun, scratch := 0.0, false, &record{}
	for i, p := range f.data.periods {
		if i%256 == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		r := scratch
		if records != nil {
			r = &records[i]
		}
		if p.scored && !begun {
			begun = true
			f.covariance[logTheta][logTheta] = max(f.covariance[logTheta][logTheta], initialVariance)
		}
		f.predict(p, r)
		if p.scored && f.surprised(p.count, r) {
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

// surprised compares a count with its mean on the cube-root scale, where both are nearly normal.
func (f *filter) surprised(count float64, r *record) bool {
	mean := f.reported.value
	limit := surprise * (1/mean + 1/f.size + r.covariance.quadratic(&r.gradient))
	ratio, reach := count/mean, math.Sqrt(limit)/3
	lowest, highest := 1-reach, 1+reach
	return ratio < lowest*lowest*lowest || ratio > min(highest*highest*highest, 1+6*reach+3/mean)
}

// explain returns the most probable event at a period, given its count and the next few.
func (f *filter) explain(i int) event {
	best, highest, periods := ordinary, math.Inf(-1), f.data.periods
	for _, candidate := range []event{ordinary, jump, stray} {
		if candidate == jump && i == len(periods)-1 {
			continue // Nothing could confirm it.
		}
		trial, r, logDensity := f.clone(), &record{}, 0.0
		for j := i; j <= min(i+lookAhead, len(periods)-1); j++ {
			trial.predict(periods[j], r)
			if j == i {
				r.event = candidate
			}
			logDensity += trial.absorb(j, r)
		}
		if logDensity > highest {
			best, highest = candidate, logDensity
		}
	}
	return best
}

// absorb takes in a period's count as the record's event, moves on to the next period, and returns the count's log probability.
func (f *filter) absorb(i int, r *record) float64 {
	p, logDensity := f.data.periods[i], 0.0
	switch {
	case r.event == stray:
		logDensity = logPriors[stray] + strayLogDensity(p.count, f.reported.value)
	case p.scored:
		if r.event == jump {
			f.covariance[logTheta][logTheta] += jumpVariance
			r.covariance = f.covariance
		}
		f.condition(p.count, r)
		logDensity = logPriors[r.event] + r.logDensity + f.coefficients[i]
	}
	steps := float64(p.to - p.from)
	if i+1 < len(f.data.periods) {
		steps = float64(f.data.periods[i+1].to-p.from) / 2
	}
	if time := steps * float64(f.data.substeps) / f.generation; time != f.move.time {
		f.move = f.over(time)
	}
	f.advance(p, r)
	return logDensity
}

// condition updates the state by a count, linearising the log mean afresh until it holds at the updated state.
func (f *filter) condition(count float64, r *record) {
	for round := 1; ; round++ {
		direction := f.covariance.times(&r.gradient)
		variance := r.gradient.dot(&direction)
		r.update = observe(count, f.size, normal{r.logMean, variance})
		f.state = r.state.plus(r.score, &direction)
		logMean, gradient := f.run(f.state)
		miss := logMean - r.logMean - variance*r.score
		if miss*miss < 0.01*(1/(count+1)+1/f.size) || round == 6 {
			f.covariance.addOuter(-r.information, &direction, &direction)
			return
		}
		r.logMean, r.gradient = logMean-r.score*gradient.dot(&direction), gradient
	}
}

// carry returns how far the period's infectious cases go from their mean to the count, and the relative variance left in them.
func (f *filter) carry(p period, e event) (gain, variance float64) {
	whole, seen := 1/f.total()+1/f.size, 1/f.reported.value+1/f.size
	switch {
	case math.IsNaN(p.count):
		return 0, f.transmitted * whole
	case !p.scored:
		return 1, (1 - f.transmitted) * (1/(p.count+1) + 1/f.size)
	case e == stray:
		// The level may have moved or not, and the next counts will tell.
		distance := math.Log((p.count + 0.5) / (f.reported.value + 0.5))
		return 0.5, distance * distance / 4
	}
	gain = f.transmitted * min(1, whole/seen)
	return gain, f.transmitted * whole * (1 - gain)
}

// advance ends a period. Its cases join the recent ones, whose error is once more taken as a common factor with mean 1.
func (f *filter) advance(p period, r *record) {
	gain, variance := f.carry(p, r.event)
	pending, fresh := f.end(p.count, gain)
	r.transition = f.move.transition
	noise := 0.0
	if pending.value > 1e-100 {
		r.transition[logScale] = vector{logTheta: pending.byTheta / pending.value, logScale: pending.byScale / pending.value}
		noise = variance * (fresh / pending.value) * (fresh / pending.value)
		noise /= math.Sqrt(1 + noise) // Near log(1 + noise), as for a log-normal factor.
	}
	if spread := f.covariance.quadratic(&r.transition[logScale]); spread > largestScaleVariance {
		r.transition[logScale] = new(vector).plus(math.Sqrt(largestScaleVariance/spread), &r.transition[logScale])
	}
	f.state = f.move.transition.times(&f.state)
	f.covariance.transform(&r.transition)
	for i := range logScale {
		f.covariance[i][logTheta] += f.move.noise[i][logTheta]
		f.covariance[i][trend] += f.move.noise[i][trend]
	}
	f.covariance[logScale][logScale] += min(noise, 4)
}
