package immdeathfit

import (
	"math"
	"slices"

	"progeny/internal/work/progress"
)

// ProfilePoints is about how many points a profile has.
const ProfilePoints = 41

// ProfilePoint is the best that one death rate can do.
type ProfilePoint struct {
	Death, Arrival, LogLikelihood float64
}

// Profile returns the profile likelihood of the death rate, through its estimate
// and somewhat past its interval. It is empty when that rate is known.
func (f *Result) Profile() ([]ProfilePoint, error) {
	r := f.ridge
	if r == nil {
		return nil, nil
	}
	region := r.region(f.LogLikelihood, f.drop+2)
	if len(region.pieces) == 0 {
		return nil, r.err
	}
	lowest, highest := region.ends()
	first, last := lowest.death, highest.death
	if region.openAbove() {
		last = max(10/r.shortestGap, 3*first, 2*f.finiteDeath())
	}
	var curve []ProfilePoint
	if region.openBelow() {
		first = min(last/100, max(0.05/r.exposure, last/1e4))
		if r.stationary {
			lowest.arrival = 0
		}
		curve = append(curve, ProfilePoint{0, lowest.arrival, lowest.logLikelihood})
	}
	rates := make([]float64, ProfilePoints, ProfilePoints+1)
	for i := range rates {
		rates[i] = first * math.Pow(last/first, float64(i)/(ProfilePoints-1))
	}
	if estimate := f.finiteDeath(); estimate > 0 {
		rates = append(rates, estimate)
	}
	slices.Sort(rates)
	stage := progress.Begin(r.ctx, "tracing the profile", len(rates))
	r.last = lowest
	for _, death := range slices.Compact(rates) {
		p := r.at(death)
		curve = append(curve, ProfilePoint{death, p.arrival, p.logLikelihood})
		stage.Add(1)
	}
	return curve, r.err
}

// finiteDeath returns the estimate of the death rate, or 0 if there is none.
func (f *Result) finiteDeath() float64 {
	if math.IsNaN(f.Death.Estimate) {
		return 0
	}
	return f.Death.Estimate
}
