// Package immdeathfit fits the immigration-death process by exact maximum
// likelihood, with profile intervals, and fits the density of its locations.
package immdeathfit

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/models/immdeath"
)

// Transition is a pair of successive censuses. A stationary first census is a
// transition from 0 over an infinite gap.
type Transition struct {
	Gap, From, To float64
	// Survivors is read only when individuals are tracked.
	Survivors float64
}

// Data is the transitions of any number of series that share their rates.
type Data struct {
	Transitions []Transition
	Tracked     bool
}

// FewestDeaths returns how many deaths a transition proves.
func (d *Data) FewestDeaths(t Transition) float64 { return t.From - d.mostSurvivors(t) }

// FewestNewcomers returns how many arrivals a transition proves.
func (d *Data) FewestNewcomers(t Transition) float64 { return t.To - d.mostSurvivors(t) }

func (d *Data) mostSurvivors(t Transition) float64 {
	if d.Tracked {
		return t.Survivors
	}
	return min(t.From, t.To)
}

// sameGap is the relative difference below which two gaps differ only by
// rounding, as 0.3 − 0.2 and 0.2 − 0.1 do.
const sameGap = 1e-10

// CommonGap returns the gap between censuses, if there is just one.
func (d *Data) CommonGap() (float64, bool) {
	shortest, longest := d.gapRange()
	return shortest, longest > 0 && longest <= shortest*(1+sameGap)
}

// gapRange returns the shortest and the longest finite gap: +Inf and 0 if there is none.
func (d *Data) gapRange() (shortest, longest float64) {
	shortest = math.Inf(1)
	for _, t := range d.Transitions {
		if !math.IsInf(t.Gap, 1) {
			shortest, longest = min(shortest, t.Gap), max(longest, t.Gap)
		}
	}
	return shortest, longest
}

// tally is a distinct transition and how often it occurs.
type tally struct {
	Transition
	weight float64
}

// tallies merges equal transitions, and keeps those with one gap together.
func (d *Data) tallies(stopped func() bool) []tally {
	// Working in blocks keeps each sort short enough to be interrupted.
	const block = 1 << 16
	var merged []tally
	for part := range slices.Chunk(d.Transitions, block) {
		if stopped() {
			return nil
		}
		merged = append(merged, d.tallyBlock(part)...)
	}
	if len(d.Transitions) > block && len(merged) <= block {
		return mergeEqual(merged)
	}
	return merged
}

func (d *Data) tallyBlock(transitions []Transition) []tally {
	tallies := make([]tally, len(transitions))
	lowest, highest := math.Inf(1), 0.0
	for i, t := range transitions {
		if !d.Tracked {
			t.Survivors = 0
		}
		tallies[i] = tally{t, 1}
		lowest, highest = min(lowest, t.Gap), max(highest, t.Gap)
	}
	if lowest != highest {
		slices.SortFunc(tallies, func(a, b tally) int { return cmp.Compare(a.Gap, b.Gap) })
		for i := 1; i < len(tallies); i++ {
			if tallies[i].Gap <= tallies[i-1].Gap*(1+sameGap) {
				tallies[i].Gap = tallies[i-1].Gap
			}
		}
	}
	return mergeEqual(tallies)
}

func mergeEqual(tallies []tally) []tally {
	slices.SortFunc(tallies, func(a, b tally) int {
		return cmp.Or(cmp.Compare(a.Gap, b.Gap), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Survivors, b.Survivors))
	})
	merged := tallies[:0]
	for _, t := range tallies {
		if last := len(merged) - 1; last >= 0 && merged[last].Transition == t.Transition {
			merged[last].weight += t.weight
		} else {
			merged = append(merged, t)
		}
	}
	return merged
}

// stepper returns the laws of gaps, and computes one anew only when the gap changes.
type stepper struct {
	process immdeath.Process
	gap     float64
	step    immdeath.Step
}

func newStepper(process immdeath.Process) stepper { return stepper{process: process, gap: -1} }

func (s *stepper) over(gap float64) *immdeath.Step {
	if gap != s.gap {
		s.gap, s.step = gap, s.process.Over(gap)
	}
	return &s.step
}
