package epidemic

import (
	"math"
	"slices"
)

// commonDivisor returns the greatest common divisor of whole numbers, or 0 if one is not whole.
func commonDivisor(values []float64) float64 {
	divisor := 0.0
	for _, value := range values {
		if value != math.Trunc(value) {
			return 0
		}
		for value != divisor && value != 0 {
			divisor, value = value, math.Mod(divisor, value)
		}
	}
	return divisor
}

// tidy returns the mean of some distances, or the short decimal that it stands for.
func tidy(distances []float64) float64 {
	mean := 0.0
	for _, distance := range distances {
		mean += distance / float64(len(distances))
	}
	if short := math.Round(mean*1e4) / 1e4; math.Abs(short-mean) < 1e-8*mean {
		return short
	}
	return mean
}

// usualDistance returns the median distance if most lie near it, and otherwise 0.
func usualDistance(distances []float64) float64 {
	sorted := slices.Clone(distances)
	slices.Sort(sorted)
	median, near := sorted[len(sorted)/2], 0
	for _, distance := range sorted {
		if math.Abs(distance-median) <= 0.2*median {
			near++
		}
	}
	if 2*near <= len(sorted) {
		return 0
	}
	return median
}

// multiples returns the number of steps in a distance, or 0 if that is not whole.
// Fractions get some slack, since users round them.
func multiples(distance, step float64) float64 {
	steps, slack := math.Round(distance/step), 0.0
	if step != math.Trunc(step) || distance != math.Trunc(distance) {
		slack = 0.03 * step
	}
	if math.Abs(distance-steps*step) > slack {
		return 0
	}
	return steps
}
