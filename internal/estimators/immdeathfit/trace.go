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

// trace returns the profile through the estimate, which may be NaN, and on until it is drop below top.
func (r *profiler) trace(estimate, top, drop float64) []ProfilePoint {
	if math.IsNaN(estimate) {
		estimate = 0
	}
	set := r.confidenceSet(top, drop)
	if len(set.pieces) == 0 {
		return nil
	}
	lowest, highest := set.ends()
	first, last := lowest.death, highest.death
	if set.openAbove() {
		last = max(10/r.shortestGap, 3*first, 2*estimate)
	}
	var points []ProfilePoint
	if set.openBelow() {
		first = min(last/100, max(0.05/r.exposure, last/1e4))
		if r.stationary {
			lowest.arrival = 0
		}
		points = append(points, ProfilePoint{0, lowest.arrival, lowest.logLikelihood})
	}
	rates := make([]float64, ProfilePoints, ProfilePoints+1)
	for i := range rates {
		rates[i] = first * math.Pow(last/first, float64(i)/(ProfilePoints-1))
	}
	if estimate > 0 {
		rates = append(rates, estimate)
	}
	slices.Sort(rates)
	stage := progress.Begin(r.ctx, "tracing the profile", len(rates))
	r.last = lowest
	for _, death := range slices.Compact(rates) {
		p := r.at(death)
		points = append(points, ProfilePoint{death, p.arrival, p.logLikelihood})
		stage.Add(1)
	}
	return points
}
