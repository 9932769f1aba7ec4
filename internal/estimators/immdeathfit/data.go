// Package immdeathfit fits the immigration-death process by exact maximum
// likelihood, with profile intervals, and fits the density of its locations.
package immdeathfit

import (
	"math"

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

// Past mostIndexed kinds of transition, repeats are too rare to be worth the memory of finding them.
const mostIndexed = 1 << 17

// tallies merges equal transitions, in order of first appearance.
func (d *Data) tallies(stopped func() bool) []tally {
	room := min(len(d.Transitions), 1024)
	merged, index := make([]tally, 0, room), make(map[Transition]int32, room)
	previous := 0.0
	for i, t := range d.Transitions {
		if i%(1<<15) == 0 && stopped() {
			return nil
		}
		if math.Abs(t.Gap-previous) <= sameGap*min(t.Gap, previous) {
			t.Gap = previous
		}
		if previous = t.Gap; !d.Tracked {
			t.Survivors = 0
		}
		if at, seen := index[t]; seen {
			merged[at].weight++
			continue
		}
		if len(index) < mostIndexed {
			index[t] = int32(len(merged))
		} else if len(merged) == cap(merged) {
			// Make all the room at once: copying a long slice cannot be interrupted.
			merged = append(make([]tally, 0, len(merged)+len(d.Transitions)-i), merged...)
		}
		merged = append(merged, tally{t, 1})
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
