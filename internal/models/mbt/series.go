package mbt

import "math"

// longestSeries bounds the mean number of events in a series, whose terms would otherwise overflow.
const longestSeries = 200

// series says how to compute an exponential by uniformisation: so many terms
// over a span halved so many times, and then as many squarings.
type series struct {
	terms, squarings int
}

// planSeries picks the cheapest series for a span with a mean of so many
// events. An entry that takes up to forced events to reach, such as a large
// brood, keeps its relative accuracy however small it is. squaringCost is in
// units of one term.
func planSeries(events float64, forced int, squaringCost float64, mostTerms int) series {
	best, lowest := series{}, math.Inf(1)
	for squarings, parts := 0, 1.0; float64(squarings)*squaringCost < lowest; squarings, parts = squarings+1, 2*parts {
		if events/parts > longestSeries {
			continue
		}
		terms := min(forced+poissonReach(events/parts), poissonReach((events+float64(forced))/parts))
		if cost := float64(terms) + float64(squarings)*squaringCost; cost < lowest && terms <= mostTerms {
			best, lowest = series{terms, squarings}, cost
		}
	}
	return best
}

// poissonReach returns a count that a Poisson variable of this mean passes with
// a probability of about 1e-13 at most.
func poissonReach(mean float64) int {
	if mean < 1 {
		return int(7 + 10*math.Sqrt(math.Sqrt(mean)))
	}
	return int(mean + 7.4*math.Sqrt(mean) + 9)
}

// broodTilt returns the factor τ by which births are weighted, so that τᵏP(k)
// stays in range for broods far larger than the model's mean.
func broodTilt(mostOffspring int, highestMean float64) float64 {
	if tilt := float64(mostOffspring) / (math.E * highestMean); tilt > 1 && highestMean > 0 {
		return min(tilt, 1e100)
	}
	return 1
}
