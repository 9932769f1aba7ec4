package epidemicfit

import (
	"math"
	"slices"
)

// Difference turns running totals, at these rising steps, into new cases. It reports whether the first total can be
// one step's cases: one far above the next differences holds the cases of earlier steps too.
func Difference(totals []float64, steps []int) (firstIsNew bool) {
	const compared, slack = 7, 4
	highest := 1.0
	for i := len(totals) - 1; i > 0; i-- {
		totals[i] -= totals[i-1]
		if i <= compared {
			highest = max(highest, totals[i]/float64(steps[i]-steps[i-1]))
		}
	}
	return totals[0] <= slack*highest
}

// Slips returns the negative counts that are unlike corrections. They are many times the counts nearby, and either take back
// over a quarter of the total, or are mostly undone by a neighbour, as when one total is wrong.
func Slips(counts []float64) (slips []int) {
	const reach, many, fewest = 7, 5, 20
	total := 0.0
	for i, count := range counts {
		if taken := -count; taken >= fewest {
			nearby := slices.Sorted(slices.Values(counts[max(0, i-reach):min(len(counts), i+reach+1)]))
			// The upper quartile is that of the days with a report, where weekends have none.
			usual := nearby[3*(len(nearby)-1)/4]
			undone := slices.Max(counts[max(0, i-1):min(len(counts), i+2)]) > taken/2
			if taken > many*usual && (undone || 4*taken > total) {
				slips = append(slips, i)
			}
		}
		total += count
	}
	return slips
}

// SpreadCorrections makes each negative count 0, and lowers the counts before it in proportion, so that the total is kept.
// No running total may be negative. The counts stay whole, since it is the running totals that are rounded.
func SpreadCorrections(counts []float64) {
	totals, total := make([]float64, len(counts)), 0.0
	for i, count := range counts {
		total += count
		totals[i] = total
	}
	factor := 1.0
	for i := len(counts) - 1; i > 0; i-- {
		after := math.Round(factor * totals[i])
		if counts[i] < 0 {
			factor *= totals[i] / totals[i-1]
			counts[i] = 0
		} else {
			counts[i] = after - math.Round(factor*totals[i-1])
		}
	}
	counts[0] = math.Round(factor * totals[0])
}

// Accumulate marks the gaps whose cases are in the next count, and shares imported cases out over theirs.
// Gaps at the end stay unknown. So do those at the start, if they are longer than any other, since reporting had then not begun.
func (s *Series) Accumulate() {
	if marks := accumulatedGaps(s.Cases); slices.Contains(marks, true) {
		s.Accumulated = marks
	}
	imports := Series{Cases: s.Imported, Accumulated: accumulatedGaps(s.Imported)}
	for p := range imports.periods {
		for step := p.From; step < p.To; step++ {
			s.Imported[step] = p.count / float64(p.To-p.From)
		}
	}
}

func accumulatedGaps(counts []float64) []bool {
	marks := make([]bool, len(counts))
	first, run, longest := -1, 0, 0
	for step, count := range counts {
		switch {
		case math.IsNaN(count):
			run++
			continue
		case first < 0:
			first = step
		default:
			longest = max(longest, run)
			for i := step - run; i < step; i++ {
				marks[i] = true
			}
		}
		run = 0
	}
	for i := 0; first <= longest && i < first; i++ {
		marks[i] = true
	}
	return marks
}
