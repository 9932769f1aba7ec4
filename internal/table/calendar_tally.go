package table

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
)

// Latest returns the last time in the role's column over the whole table, and not one group alone. It is −Inf if there is none.
func (f *Frame) Latest(role string) float64 {
	c := f.column(role)
	if c == nil {
		return math.Inf(-1)
	}
	return c.latest.get(func() float64 {
		latest := math.Inf(-1)
		for _, time := range c.asTimes().values {
			if time > latest && time != bad {
				latest = time
			}
		}
		return latest
	})
}

// Tally is the calendar of rows that are events, of which a step may have any number.
// In its Calendar, the first row of each step stands for them all.
type Tally struct {
	*Calendar
	// Standing has, for each row of the frame, the row that stands for it, or −1 if it was left out.
	Standing []int
	// Grain is the distance between the times that an event may have: 7 for dates that are all whole weeks apart, and otherwise 1.
	Grain int
}

// Tally places events in steps, of which the last ends at end. times are the role's, as whole numbers or days
// up to end, with NaN for a row to leave out. There must be one that is not. step is as in CalendarOptions.
func (f *Frame) Tally(ctx context.Context, role string, times []float64, axis Axis, step *float64, end float64) (*Tally, error) {
	distinct := map[float64]int{}
	for row, time := range slices.Backward(times) {
		if !math.IsNaN(time) && !f.sheet.stopped(row) {
			distinct[time] = row
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	sorted := slices.Sorted(maps.Keys(distinct))
	t := &Tally{Calendar: &Calendar{Axis: axis}, Grain: grainOf(sorted, axis, step)}
	grain, first := float64(t.Grain), sorted[0]
	t.Step = Step{Length: grain, Unit: "day", Assumed: step == nil && t.Grain > 1}
	if !axis.Dates {
		t.Step.Unit = cmp.Or(axis.Unit, unitNamed(f.column(role).Name))
	}
	if step != nil {
		t.Step.Length = *step
	}
	if t.Step.Length != math.Trunc(t.Step.Length) {
		return nil, problem.Option("/step", "Cases are counted by whole days, so step must be a whole number, such as 7.")
	}
	end = first + grain*math.Floor((end-first)/grain)
	steps := math.Floor((end-first)/t.Step.Length) + 1
	if !(end-first <= MaxAddedSteps && steps <= float64(maxAddedPerRow*len(times)) && math.Abs(end) < 1e15) {
		return nil, problem.At(api.CodeTooMuchWork, f.Fault(distinct[first], role,
			"The cases run from %s to %s, and these rows allow a span of %d. Check the first and the last time.",
			axis.Format(first), axis.Format(end), min(MaxAddedSteps, maxAddedPerRow*len(times))))
	}
	t.length = int(steps)
	start := end + grain - steps*t.Step.Length
	for _, time := range sorted {
		at := int((time - start) / t.Step.Length)
		if len(t.steps) == 0 || at > t.steps[len(t.steps)-1] {
			t.rows, t.steps, t.times = append(t.rows, distinct[time]), append(t.steps, at), append(t.times, start+float64(at)*t.Step.Length)
		}
		distinct[time] = t.rows[len(t.rows)-1]
	}
	t.Standing = slices.Repeat([]int{-1}, len(times))
	for row, time := range times {
		if !math.IsNaN(time) {
			t.Standing[row] = distinct[time]
		}
	}
	return t, ctx.Err()
}

// grainOf knows dates that stand for their weeks. Five dates are whole weeks apart by chance once in 2,401 times.
func grainOf(sorted []float64, axis Axis, step *float64) int {
	const week, fewest = 7, 5
	daily := !axis.Dates || (len(sorted) < fewest && !axis.weekly) || (step != nil && math.Mod(*step, week) != 0)
	if daily || slices.ContainsFunc(sorted, func(time float64) bool { return math.Mod(time-sorted[0], week) != 0 }) {
		return 1
	}
	return week
}
