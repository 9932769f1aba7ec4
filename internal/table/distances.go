package table

import (
	"cmp"
	"context"
	"math"
	"slices"
)

func distancesBetween(times []float64) []float64 {
	distances := make([]float64, len(times)-1)
	for i := range distances {
		distances[i] = times[i+1] - times[i]
	}
	return distances
}

// monthsOf numbers the months of dates that all have one day of the month, or are
// the last of a month too short for it. For other dates it returns nil.
func monthsOf(dates []float64) (months []float64, dayOfMonth int) {
	for _, date := range dates {
		dayOfMonth = max(dayOfMonth, DateOf(date).Day())
	}
	allLast := true
	for _, date := range dates {
		year, month, day := DateOf(date).Date()
		last := lastDayOf(year, month)
		if day != min(dayOfMonth, last) {
			return nil, 0
		}
		months, allLast = append(months, float64(12*year+int(month))), allLast && day == last
	}
	if allLast {
		return months, 31
	}
	return months, dayOfMonth
}

// commonDivisor returns the greatest common divisor of whole numbers, or 0 if one is not whole or ctx ends.
func commonDivisor(ctx context.Context, values []float64) float64 {
	divisor := 0.0
	for i, value := range values {
		// The remainder of a huge number takes microseconds, so ctx is read often.
		if value != math.Trunc(value) || (i%256 == 0 && ctx.Err() != nil) {
			return 0
		}
		for value != divisor && value != 0 {
			divisor, value = value, math.Mod(divisor, value)
		}
	}
	return divisor
}

// fractionalStep returns the mean of the shortest distances, which is freer of
// rounding than any one, or the short decimal that it stands for.
func fractionalStep(distances []float64) float64 {
	shortest, mean := slices.Min(distances), 0.0
	singles := slices.DeleteFunc(slices.Clone(distances), func(distance float64) bool { return distance > 1.1*shortest })
	for _, distance := range singles {
		mean += distance / float64(len(singles))
	}
	if short := math.Round(mean*1e4) / 1e4; math.Abs(short-mean) < 1e-8*mean {
		return short
	}
	return mean
}

// usualDistance returns the median distance if it is at least this long and most lie near it, and otherwise 0.
func (f *Frame) usualDistance(distances []float64, least float64) float64 {
	// Only the long distances need sorting, and in a sound series they are few.
	var long []int
	for i, distance := range distances {
		if distance >= least {
			long = append(long, i)
		}
	}
	middle := len(distances)/2 - (len(distances) - len(long))
	if middle < 0 || f.sortRows(long, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) }) != nil {
		return 0
	}
	median, near := distances[long[middle]], 0
	for _, distance := range distances {
		if math.Abs(distance-median) <= 0.2*median {
			near++
		}
	}
	if 2*near <= len(distances) {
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
