package epidemicfit

import "math"

// Delay is the distribution of the time from onset to report, in whole days or steps.
type Delay struct {
	// Reported holds the share of cases reported by each lag, from lag 0. Beyond it the share is 1.
	Reported []float64
	// LogError is nil, or holds the standard errors of the logarithms.
	LogError []float64
}

// complete is the share from which a count is taken as fully reported.
const complete = 0.9995

// KnownDelay returns the delay with these probabilities, from lag 0.
func KnownDelay(pmf []float64) Delay {
	var total, sum float64
	for _, p := range pmf {
		total += p
	}
	var d Delay
	for _, p := range pmf {
		sum += p
		if sum >= complete*total {
			break
		}
		d.Reported = append(d.Reported, sum/total)
	}
	return d
}

// Reports tallies the cases whose delay is known.
type Reports struct {
	// at counts the cases by delay, and oldest by the time from their onset to the present.
	at, oldest []float64
	// Cases is their number.
	Cases float64
}

// Add records cases that were reported after delay, and whose onset was age ago. The delay is from 0 to the age.
func (r *Reports) Add(delay, age int, cases float64) {
	for len(r.at) <= age {
		r.at, r.oldest = append(r.at, 0), append(r.oldest, 0)
	}
	r.at[delay] += cases
	r.oldest[age] += cases
	r.Cases += cases
}

// Learn estimates the delay by the product of its hazards in reverse time (Lagakos et al. 1988), which allows for the recent cases
// with long delays being unseen. The errors are Greenwood's. Lags beyond longest, or that too few cases are old enough to show,
// are left out, since one slow report among the first cases would scale up every later count. beyond is the share of the
// old enough cases that had such a lag.
func (r *Reports) Learn(longest int) (d Delay, beyond float64) {
	fewest := min(30, r.Cases/2)
	// atRisk[lag] counts the cases old enough to show the lag, and reported by then.
	atRisk, last := make([]float64, len(r.at)), 0
	for lag, risk := 0, 0.0; lag < len(r.at); lag++ {
		atRisk[lag] = risk + r.at[lag]
		risk = atRisk[lag] - r.oldest[lag]
	}
	for lag := range min(len(r.at), longest+1) {
		if atRisk[lag] >= fewest && r.at[lag] > 0 {
			last = lag
		}
	}
	d = Delay{make([]float64, last), make([]float64, last)}
	share, variance := 1.0, 0.0
	for lag := last; lag > 0; lag-- {
		// The added 1 makes the factor that completes a count unbiased, and keeps every share above 0.
		earlier, all := atRisk[lag]-r.at[lag]+1, atRisk[lag]+1
		share, variance = share*earlier/all, variance+r.at[lag]/(all*earlier)
		if share >= complete {
			d.Reported, d.LogError = d.Reported[:lag-1], d.LogError[:lag-1]
		} else {
			d.Reported[lag-1], d.LogError[lag-1] = share, math.Sqrt(variance)
		}
	}
	var late, old float64
	for lag := last + 1; lag < len(r.at); lag++ {
		late, old = late+r.at[lag], old+r.oldest[lag]
	}
	return d, late / max(1, old)
}

// Lag returns the least lag by which this share of the cases is reported.
func (d Delay) Lag(share float64) int {
	for lag, reported := range d.Reported {
		if reported >= share {
			return lag
		}
	}
	return len(d.Reported)
}

// Ages says how old each step's cases are, in the delay's lags.
type Ages struct {
	// Youngest is the age of the last step's latest cases, and Step the age that each earlier step adds.
	Youngest, Step float64
	// Grain is the distance between the ages within a step.
	Grain int
}

// Apply gives a series its shares. Within a step that holds several ages, a growing outbreak has
// more of its cases at the youngest, so the ages are weighted by the growth since the step before.
func (d Delay) Apply(series *Series, ages Ages) {
	const rounds, leastShare = 3, 0.1
	n := len(series.Cases)
	series.Share = make([]float64, n)
	if d.LogError != nil {
		series.ShareLogError = make([]float64, n)
	}
	growth := 0.0
	for step, count := range series.Cases {
		youngest := math.Floor(ages.Youngest + float64(n-1-step)*ages.Step + 1e-9)
		share, logError := d.within(youngest, ages, growth)
		for round := 0; round < rounds && step > 0 && min(share, series.Share[step-1]) > leastShare &&
			!math.IsNaN(count+series.Cases[step-1]); round++ {
			growth = math.Log((count/share + 1) / (series.Cases[step-1]/series.Share[step-1] + 1))
			share, logError = d.within(youngest, ages, growth)
		}
		series.Share[step] = share
		if d.LogError != nil {
			series.ShareLogError[step] = logError
		}
	}
}

// within returns the share reported of a step in which the cases grow at this rate, and the standard error of its logarithm.
func (d Delay) within(youngest float64, ages Ages, growth float64) (share, logError float64) {
	if youngest >= float64(len(d.Reported)) {
		return 1, 0
	}
	var total, reported, spread float64
	count := max(1, int(math.Round(ages.Step))/ages.Grain)
	for i := range count {
		lag, weight := int(youngest)+i*ages.Grain, math.Exp(-growth*float64(i)/float64(count))
		total += weight
		if lag < len(d.Reported) {
			weight *= d.Reported[lag]
		}
		if lag < len(d.LogError) {
			spread += weight * d.LogError[lag]
		}
		reported += weight
	}
	return reported / total, spread / max(reported, math.SmallestNonzeroFloat64)
}
