package immdeathfit

import (
	"context"
	"math"
)

// Tallies is data with its equal transitions merged, and the totals that bound the searches.
type Tallies struct {
	*Data
	// Work adds up the TransitionWork of the distinct transitions: the size of one evaluation of the likelihood.
	Work    float64
	tallies []tally

	// The fewest deaths and newcomers that the data prove, and the most newcomers they allow.
	fewestDeaths, fewestNewcomers, mostNewcomers float64
	// exposure is the time lived by all, by the trapezium rule.
	exposure, shortestGap, largest float64
	stationary                     bool
}

// tally is a distinct transition and how often it occurs.
type tally struct {
	Transition
	weight float64
}

// Past mostIndexed kinds of transition, repeats are too rare to be worth the memory of finding them.
const mostIndexed = 1 << 17

// TransitionWork weighs a transition between two counts by the length of its sum over survivors.
func TransitionWork(from, to float64) float64 { return 1 + min(math.Sqrt(min(from, to))/60, 4) }

// Tally merges equal transitions, in order of first appearance.
func (d *Data) Tally(ctx context.Context) (*Tallies, error) {
	room := min(len(d.Transitions), 1024)
	merged, index := make([]tally, 0, room), make(map[Transition]int32, room)
	previous := 0.0
	for i, t := range d.Transitions {
		if i%(1<<15) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if math.Abs(t.Gap-previous) <= sameGap*min(t.Gap, previous) {
			t.Gap = previous
		}
		previous = t.Gap
		if !d.Tracked {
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
	return d.total(merged), nil
}

func (d *Data) total(tallies []tally) *Tallies {
	s := &Tallies{Data: d, tallies: tallies}
	for _, t := range tallies {
		s.fewestDeaths += t.weight * d.FewestDeaths(t.Transition)
		s.fewestNewcomers += t.weight * d.FewestNewcomers(t.Transition)
		s.mostNewcomers += t.weight * (t.To - t.Survivors)
		s.largest = max(s.largest, t.From, t.To)
		s.Work += TransitionWork(t.From, t.To)
		if math.IsInf(t.Gap, 1) {
			s.stationary = true
		} else {
			s.exposure += t.weight * t.Gap * (t.From + t.To) / 2
		}
	}
	if d.Tracked {
		s.Work = float64(len(tallies))
	}
	shortest, longest := d.gapRange()
	if longest == 0 {
		shortest, longest = 1, 1
	}
	s.shortestGap, s.exposure = shortest, max(s.exposure, longest)
	return s
}
