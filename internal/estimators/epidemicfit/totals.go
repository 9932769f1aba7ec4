package epidemicfit

import (
	"math"
	"slices"
)

// RarelyFalls counts the rises of the known counts, and reports whether they almost never fall, as running totals.
func (s *Series) RarelyFalls() (rises int, rare bool) {
	previous, highest, falls := 0.0, 0.0, 0
	for _, count := range s.Cases {
		switch {
		case math.IsNaN(count):
			continue
		case count > previous:
			rises++
		case count < previous:
			falls++
		}
		previous, highest = count, max(highest, count)
	}
	return rises, rises >= 3 && falls <= (rises+5)/12 && previous >= 0.8*highest
}

// LooksCumulative reports a long run that almost never falls, and whose differences grow at another rate than it does.
// In steady growth they grow alike, and then totals give the same R as new cases.
// Totals that start again each year are known by their longest run.
func (s *Series) LooksCumulative() bool {
	const leastOfRestarted = 16
	counts := slices.DeleteFunc(slices.Clone(s.Cases), math.IsNaN)
	if looksCumulative(counts) {
		return true
	}
	run, falls := longestRun(counts)
	return len(run) >= leastOfRestarted && len(run) < len(counts) && falls <= len(counts)/leastOfRestarted && looksCumulative(run)
}

// longestRun returns the longest run between the places where counts drop to under a quarter and rise again. It counts all their falls too.
func longestRun(counts []float64) (longest []float64, falls int) {
	from := 0
	for i := 1; i <= len(counts); i++ {
		if i < len(counts) && counts[i] < counts[i-1] {
			falls++
		}
		if i == len(counts) || (i+1 < len(counts) && 4*counts[i] < counts[i-1] && counts[i+1] > counts[i]) {
			if i-from > len(longest) {
				longest = counts[from:i]
			}
			from = i
		}
	}
	return longest, falls
}

func looksCumulative(counts []float64) bool {
	// A run that is short of leastSteps must rise at every step.
	const leastSteps, leastRising, leastRises, fastGrowth = 10, 7, 5, 1.15
	rises, rare := (&Series{Cases: counts}).RarelyFalls()
	if !rare || rises < leastRises {
		return false
	}
	counts = counts[slices.IndexFunc(counts, func(count float64) bool { return count > 0 }):]
	if len(counts) < leastSteps && (len(counts) < leastRising || rises < len(counts)) {
		return false
	}
	last, third := len(counts)-1, len(counts)/3
	growth := math.Log((counts[last] + 0.5) / (counts[last-third] + 0.5))
	if growth > float64(third)*math.Log(fastGrowth) {
		return false
	}
	earlier, earlierVariance := logRise(counts[last-2*third : last-third+1])
	later, laterVariance := logRise(counts[last-third:])
	variance := earlierVariance + laterVariance
	if len(counts) < leastSteps {
		// So few differences may be even by chance, so they are given the noise of new cases too.
		rise := min(counts[last]-counts[last-third], counts[last-third]-counts[last-2*third])
		variance += 6 * counts[last] / (rise * rise)
	}
	margin := 2.5 * math.Sqrt(variance)
	if tooSmooth(counts) {
		margin = 0
	}
	return math.Abs(later-earlier-growth) > 0.1*growth+margin || counts[last] <= counts[last-third]
}

// logRise returns the log of the rise over a run, and its variance by the roughness of the differences.
func logRise(counts []float64) (value, variance float64) {
	rise := max(0, counts[len(counts)-1]-counts[0]) + 1
	for i := 2; i < len(counts); i++ {
		second := counts[i] - 2*counts[i-1] + counts[i-2]
		variance += second * second / 2
	}
	return math.Log(rise), max(variance, rise) / (rise * rise)
}

// tooSmooth reports second differences with far less variance than Poisson counts would give them. Few counts must show that more clearly.
func tooSmooth(counts []float64) bool {
	var squares, poisson float64
	for i := 2; i < len(counts); i++ {
		second := counts[i] - 2*counts[i-1] + counts[i-2]
		squares, poisson = squares+second*second, poisson+6*counts[i-1]
	}
	return squares < poisson*min(0.25, float64(len(counts))/120)
}
