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
	// Series has the series of each transition. It is nil if there is only one.
	Series  []int32
	Tracked bool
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

// stepper returns the distributions over gaps, and computes one anew only when the gap changes.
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
