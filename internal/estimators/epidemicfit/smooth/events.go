package smooth

import "math"

// An event is the explanation of a count.
type event int

const (
	ordinary event = iota
	// jump is a sudden change of R.
	jump
	// stray is one report that says nothing of the outbreak, such as a holiday's or a backlog.
	stray
	// restart is a lasting change of level that R does not explain: a new introduction, or reporting that stops or resumes.
	restart
)

// logPriors holds the log probability of each event at a count.
var logPriors = [...]float64{ordinary: 0, jump: math.Log(0.002), stray: math.Log(0.005), restart: math.Log(0.0005)}

const (
	// jumpVariance is that of the change in log θ at a jump.
	jumpVariance = 0.25
	// surprise is the standardised residual from which the rare events are considered.
	surprise = 3
	// lookAhead is the number of later periods that help to tell the events apart.
	lookAhead = 2
	// longestStray is the most stray reports in a row. After them, something has changed.
	longestStray = 3
)

// logRatio is the log of a count over its mean, kept finite at 0.
func logRatio(count, mean float64) float64 { return math.Log((count + 0.5) / (mean + 0.5)) }

// cauchyLogDensity is that of the logRatio of a stray report or a restart.
func cauchyLogDensity(x float64) float64 { return -math.Log(math.Pi * (1 + x*x)) }

// unrelatedLogDensity is the same for the count itself.
func unrelatedLogDensity(count, mean float64) float64 {
	return cauchyLogDensity(logRatio(count, mean)) - math.Log(count+0.5)
}

// eventsOf returns the event of each record.
func eventsOf(records []record) []event {
	events := make([]event, len(records))
	for i := range records {
		events[i] = records[i].event
	}
	return events
}

// surprised compares a count with its mean on the cube-root scale, where a gamma variable is nearly normal.
// That scale is too lenient above a small mean, so a plain bound applies too.
func (f *filter) surprised(p period, r *record) bool {
	mean := f.reported.value
	reach := surprise * math.Sqrt(1/mean+1/f.countSize(p)+r.covariance.quadratic(&r.gradient))
	ratio, lowest, highest := p.count/mean, 1-reach/3, 1+reach/3
	return ratio < lowest*lowest*lowest || ratio > min(highest*highest*highest, 1+2*reach+surprise/mean)
}

// explain returns the most probable event at a period, given its count and the next few.
func (f *filter) explain(i int) event {
	best, highest, r := ordinary, math.Inf(-1), &record{}
	for _, candidate := range []event{ordinary, jump, stray, restart} {
		if candidate == jump && i == f.data.last {
			continue // Nothing could confirm it: see unconfirmedJump.
		}
		if candidate == stray && f.strays == longestStray {
			continue
		}
		trial, logDensity := f.clone(), 0.0
		for j := i; j <= min(i+lookAhead, f.data.last); j++ {
			trial.predict(f.data.periods[j], r)
			// A later count may be stray too, which bounds what it can say against the candidate.
			least := math.Inf(-1)
			if j == i {
				r.event = candidate
			} else if p := f.data.periods[j]; p.scored {
				least = logPriors[stray] + unrelatedLogDensity(p.count, trial.reported.value)
			}
			logDensity += max(least, trial.absorb(j, r))
		}
		if logDensity > highest {
			best, highest = candidate, logDensity
		}
	}
	return best
}

// unconfirmedJump returns the variance that log θ gains from a stray last count, which may yet prove to be the start of a jump:
// the probability of that times the square of the jump.
func unconfirmedJump(logRatio, byTheta float64) float64 {
	variance := jumpVariance*byTheta*byTheta + 1e-9
	logDensity := -logRatio*logRatio/(2*variance) - math.Log(2*math.Pi*variance)/2
	oddsAgainst := math.Exp(logPriors[stray] + cauchyLogDensity(logRatio) - logPriors[jump] - logDensity)
	size := jumpVariance * byTheta * logRatio / variance
	return size * size / (1 + oddsAgainst)
}
