package epidemic

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	model "progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// recording turns a simulated path into the rows that surveillance would have of it.
type recording struct {
	model.Reporting
	// aggregate is the number of steps in each recorded count.
	aggregate int
	lineList  bool
	// initial and length count the path's steps up to time 0, and in all.
	initial, length int
}

func newRecording(design *api.EpidemicDesign) (r recording, err error) {
	const delayPointer = "/design/reporting_delay"
	r = recording{aggregate: design.Aggregate, lineList: design.LineList, initial: len(design.Initial),
		length: len(design.Initial) + design.Steps}
	switch {
	case r.initial%r.aggregate != 0 || design.Steps%r.aggregate != 0:
		return r, problem.Option("/design/aggregate", "There are %d initial counts and %d steps, and each must fill whole sums of %d. Pad initial with zeros in front, or change steps.",
			r.initial, design.Steps, r.aggregate)
	case r.lineList && (design.ReportingDelay == nil || r.aggregate > 1):
		return r, problem.Option("/design/line_list", "A line list needs reporting_delay, and cannot go with aggregate.")
	case design.Weekdays != nil && floats.Sum(design.Weekdays) == 0:
		return r, problem.Option("/design/weekdays", "Every factor is 0, so no case would be recorded. Raise at least one.")
	}
	if design.Weekdays != nil {
		// The design's start at time 1, and the model's at the path's first step.
		turn := (week - r.initial%week) % week
		r.Weekdays = slices.Concat(design.Weekdays[turn:], design.Weekdays[:turn])
		for i, sum := 0, floats.Sum(r.Weekdays); i < week; i++ {
			r.Weekdays[i] = week * (r.Weekdays[i] / sum)
		}
	}
	if err := checkDelay(delayPointer, design.ReportingDelay); err != nil || design.ReportingDelay == nil {
		return r, err
	}
	r.Delay, err = delayPMF(delayPointer, design.ReportingDelay)
	return r, err
}

// plain reports that the records are the path itself.
func (r *recording) plain() bool { return r.Weekdays == nil && r.Delay == nil && r.aggregate == 1 }

// size returns the most rows of a replicate, and the draws that recording it takes.
func (r *recording) size() (rows, draws float64) {
	steps, lags := float64(r.length), float64(len(r.Delay))
	if r.Weekdays != nil {
		draws = steps
	}
	if r.lineList {
		return steps * (min(steps, lags) + 1), draws + steps*lags
	}
	return steps / float64(r.aggregate), draws + min(steps, lags)*lags
}

// Columns implements family.Simulator. Only steps that are called days have weekdays when they are fitted.
func (r *recording) Columns() []string {
	columns := []string{"time", "cases"}
	if r.lineList {
		columns = []string{"onset", "reported", "count"}
	} else if r.Weekdays != nil {
		columns[0] = "day"
	}
	if r.Delay != nil {
		columns = append(columns, "unreported")
	}
	return columns
}

func (r *recording) time(step int) float64 { return float64(step + 1 - r.initial) }

// timeOfSum returns the time of a recorded count, which is that of its last step.
func (r *recording) timeOfSum(i int) float64 { return r.time((i+1)*r.aggregate - 1) }

// record writes the recorded counts of a path. It shows delays, unless that is nil, the cases by delay of each step that needs them.
func (r *recording) record(ctx context.Context, stream *random.Stream, path, counts []float64,
	delays func(step int, known, late []float64)) error {
	clear(counts)
	byDelay := make([]float64, len(r.Delay))
	for step, cases := range path {
		if step%64 == 63 && ctx.Err() != nil {
			return ctx.Err()
		}
		cases = r.Record(stream, step, cases)
		if known := min(r.length-step, len(r.Delay)); r.lineList || known < len(r.Delay) {
			stream.Multinomial(cases, r.Delay, byDelay)
			cases = floats.Sum(byDelay[:known])
			if delays != nil {
				delays(step, byDelay[:known], byDelay[known:])
			}
		}
		counts[step/r.aggregate] += cases
	}
	return random.CheckCount(slices.Max(counts))
}

// write appends the rows of a path.
func (r *recording) write(ctx context.Context, stream *random.Stream, path []float64, rows *api.Table) error {
	counts, unreported := make([]float64, r.length/r.aggregate), make([]float64, r.length/r.aggregate)
	err := r.record(ctx, stream, path, counts, func(step int, known, late []float64) {
		unreported[step/r.aggregate] += floats.Sum(late)
		for delay, cases := range known {
			// Each step's first row holds its unreported cases, and keeps a step without cases in the table.
			if r.lineList && delay == 0 {
				rows.Append(r.time(step), r.time(step), cases, unreported[step])
			} else if r.lineList && cases > 0 {
				rows.Append(r.time(step), r.time(step+delay), cases, 0)
			}
		}
	})
	if err != nil || r.lineList {
		return err
	}
	rows.Grow(len(counts))
	for i, count := range counts {
		if r.Delay == nil {
			rows.Append(r.timeOfSum(i), count)
		} else {
			rows.Append(r.timeOfSum(i), count, unreported[i])
		}
	}
	return nil
}
