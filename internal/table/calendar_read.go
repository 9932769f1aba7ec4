package table

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
)

// The most steps without a row that a Calendar takes: in all, and for each row.
const (
	MaxAddedSteps  = 100_000
	maxAddedPerRow = 1000
)

// CalendarOptions says how to read a series' times. Refusals call the options step and missing.
type CalendarOptions struct {
	// Step is the length of a step, in days for dates. If nil, it is read from the times.
	Step *float64
	// Gaps allows steps without a row. Otherwise they are refused, with the sentence GapMend.
	Gaps    bool
	GapMend string
}

// Calendar finds the step of the role's times, and so each row's place in the
// series. Without that column, each row is one step.
func (f *Frame) Calendar(ctx context.Context, role string, options CalendarOptions) (*Calendar, error) {
	if !f.Has(role) || f.Rows() == 0 {
		if options.Step != nil && f.Rows() > 0 {
			return nil, problem.Option("/step", "The data have no time column, so each row is one step. Remove step, or add the times.")
		}
		return NumberedCalendar(f.Rows()), nil
	}
	times, axis, err := f.Times(role)
	if err != nil {
		return nil, err
	}
	rows, err := f.Order(role, times, axis, nil)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	c := &Calendar{Axis: axis, rows: rows, times: make([]float64, len(rows)), steps: make([]int, len(rows))}
	for i, row := range rows {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c.times[i] = times[row]
	}
	r := &calendarReader{Calendar: c, frame: f, role: role, options: options}
	r.measure()
	if err := r.chooseStep(ctx); err != nil {
		return nil, err
	}
	return c, r.countSteps(ctx)
}

// calendarReader completes a Calendar whose rows are in order.
type calendarReader struct {
	*Calendar
	frame   *Frame
	role    string
	options CalendarOptions
	// distances holds the distance from each time to the next, in the step's unit.
	distances []float64
}

// measure finds the unit of the times and the distances between them.
func (r *calendarReader) measure() {
	r.Step.Unit, r.distances = "day", distancesBetween(r.times)
	if !r.Axis.Dates {
		r.Step.Unit = cmp.Or(r.Axis.Unit, unitNamed(r.frame.column(r.role).Name))
		return
	}
	if len(r.distances) == 0 || slices.Min(r.distances) < 0.9 {
		return
	}
	if r.options.Step == nil && slices.Min(r.distances) > 27 {
		if months, day := monthsOf(r.times); months != nil {
			r.Step.Unit, r.Step.dayOfMonth, r.distances = "month", day, distancesBetween(months)
			return
		}
	}
	// Daily stamps move by an hour when the clocks change.
	for i, distance := range r.distances {
		if math.Abs(distance-math.Round(distance)) < 0.1 {
			r.distances[i] = math.Round(distance)
		}
	}
}

// chooseStep takes the longest step of which every distance is a multiple, and
// refuses when the times could as well mean another.
func (r *calendarReader) chooseStep(ctx context.Context) error {
	switch {
	case r.options.Step != nil:
		r.Step.Length = *r.options.Step
		return ctx.Err()
	case len(r.distances) == 0:
		r.Step.Length = 1
		return ctx.Err()
	}
	longest := slices.Max(r.distances)
	if math.IsInf(longest, 1) {
		return r.frame.Refuse(-1, r.role, "These times are too far apart to be steps of one series. Check the first and the last.")
	}
	r.Step.Length = commonDivisor(ctx, r.distances)
	if r.Step.Length == 0 {
		r.Step.Length = fractionalStep(r.distances)
	}
	r.Step.Assumed = r.Step.Length != 1 || r.Step.dayOfMonth > 0
	if ctx.Err() != nil || (!r.options.Gaps && multiples(longest, r.Step.Length) == 1) {
		return ctx.Err()
	}
	return r.checkStep()
}

// checkStep keeps uneven weeks from being read as days with gaps, and days with
// gaps from being read as longer steps.
func (r *calendarReader) checkStep() error {
	if usual := r.frame.usualDistance(r.distances, 5*r.Step.Length); usual > 0 {
		if odd := slices.IndexFunc(r.distances, func(distance float64) bool { return multiples(distance, usual) == 0 }); odd >= 0 {
			return r.frame.Refuse(r.rows[odd+1], r.role,
				"Most rows are about %s apart, but %s comes %s after the time before. The model needs equal steps: "+
					"correct the times, or replace them by 1, 2, 3, …. If the steps really are shorter, with rows missing, give step and missing.",
				Step{Length: usual, Unit: r.Step.Unit}, r.Axis.Format(r.times[odd+1]), Step{Length: r.distances[odd], Unit: r.Step.Unit})
		}
	}
	singles := 0
	for _, distance := range r.distances {
		if multiples(distance, r.Step.Length) == 1 {
			singles++
		}
	}
	familiar := r.Step.dayOfMonth > 0 || (r.Axis.Dates && r.Step.Length == 7)
	if r.Step.Assumed && r.options.Gaps && (singles < 2 || (singles < 4 && !familiar)) {
		return problem.Option("/step", "The times fit steps of %s, but are too few to rule out shorter steps with rows missing. "+
			"Give step, the length of one step: 1 for daily counts, 7 for weekly dates.", r.Step)
	}
	return nil
}

// countSteps gives each row its step, or refuses the gaps.
func (r *calendarReader) countSteps(ctx context.Context) error {
	var faults problem.List
	named := func(i int) string { return r.Axis.Format(r.times[i]) }
	added, widest := 0.0, 0
	for i := 0; i < len(r.distances) && !faults.Full(); i++ {
		steps := multiples(r.distances[i], r.Step.Length)
		switch {
		case i%checkEvery == 0 && ctx.Err() != nil:
			return ctx.Err()
		case steps == 0:
			faults.Add(r.frame.Fault(r.rows[i+1], r.role,
				"From %s to %s is not a whole number of steps of %s. The model needs equal steps: correct the times, or step.",
				named(i), named(i+1), r.Step))
		case steps != 1 && !r.options.Gaps:
			faults.Add(r.frame.Fault(r.rows[i+1], r.role, "The times jump from %s to %s, but a step is %s. %s",
				named(i), named(i+1), r.Step, r.options.GapMend))
		case r.distances[i] > r.distances[widest]:
			widest = i
		}
		added += steps - 1
		r.steps[i+1] = i + 1 + int(min(added, MaxAddedSteps))
	}
	r.length = r.steps[len(r.steps)-1] + 1
	if most := min(MaxAddedSteps, maxAddedPerRow*len(r.rows)); faults.Err() == nil && added > float64(most) {
		return problem.At(api.CodeTooMuchWork, r.frame.Fault(r.rows[widest+1], r.role,
			"Filling the gaps would add %s steps, and these rows allow %d. The widest runs from %s to %s: check those times, or split the series there.",
			nineDigits(added), most, named(widest), named(widest+1)))
	}
	return faults.Err()
}
