package stages

import (
	"context"
	"iter"
	"math"
)

// Survey holds counts by population and, within each, by rising year. Every
// column has a value for each row, which is NaN where nothing was counted.
type Survey struct {
	// Starts has the first row of each population, and then the number of rows.
	Starts []int
	Year   []float64
	// OldSeeds, NewSeeds and Vernalized are nil in a survey that never counts them.
	OldSeeds, NewSeeds           []float64
	Rosettes, Vernalized, Mature []float64
}

// Populations returns the number of populations.
func (s *Survey) Populations() int { return len(s.Starts) - 1 }

// Follows reports whether a row that is not its population's first is for the
// year after the row before it.
func (s *Survey) Follows(row int) bool { return s.Year[row] == s.Year[row-1]+1 }

// Unbroken returns the rows of a population for which the mature plants of
// every earlier year are known. Only these have a term in eq. 4.19.
func (s *Survey) Unbroken(population int) (first, end int) {
	first = s.Starts[population]
	end = first + 1
	for end < s.Starts[population+1] && s.Follows(end) && !math.IsNaN(s.Mature[end-1]) {
		end++
	}
	return first, end
}

// UnbrokenRows yields the rows that Unbroken returns, each with its years since
// the population's first. It stops early when ctx ends.
func (s *Survey) UnbrokenRows(ctx context.Context) iter.Seq2[int, int] {
	return func(yield func(row, age int) bool) {
		yielded := 0
		for population := range s.Populations() {
			first, end := s.Unbroken(population)
			for row := first; row < end; row, yielded = row+1, yielded+1 {
				if (yielded%4096 == 0 && ctx.Err() != nil) || !yield(row, row-first) {
					return
				}
			}
		}
	}
}

// LongestUnbroken returns the most years in one population's unbroken record.
func (s *Survey) LongestUnbroken() (years int) {
	for population := range s.Populations() {
		first, end := s.Unbroken(population)
		years = max(years, end-first)
	}
	return years
}

// RaiseCounts mends missed plants: where a later stage outnumbers an earlier
// one, it raises the earlier count to it. It returns the rows changed.
func (s *Survey) RaiseCounts() (raised []int) {
	for row, later := range s.Mature {
		changed := false
		for _, stage := range [...][]float64{s.Vernalized, s.Rosettes} {
			switch {
			case stage == nil || math.IsNaN(stage[row]):
			case stage[row] < later:
				stage[row], changed = later, true
			default:
				later = stage[row]
			}
		}
		if changed {
			raised = append(raised, row)
		}
	}
	return raised
}
