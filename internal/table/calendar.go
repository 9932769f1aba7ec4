package table

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sort"
)

// Calendar places the rows of a series at equal steps of time, numbered from 0.
// It stores nothing for a step without a row, so the rows bound its size however
// wide the gaps are. Only Times and Spread take memory for every step.
type Calendar struct {
	Axis Axis
	Step Step
	// rows lists the frame's rows by time. times and steps go with it.
	rows  []int
	times []float64
	steps []int
	// length is the number of steps, which may go on after the last row.
	length int
}

// NumberedCalendar returns the calendar of so many rows at the times 1, 2, 3, ….
func NumberedCalendar(rows int) *Calendar {
	c := &Calendar{Step: Step{Length: 1}, rows: make([]int, rows), times: make([]float64, rows), length: rows}
	for row := range rows {
		c.rows[row], c.times[row] = row, float64(row+1)
	}
	c.steps = c.rows
	return c
}

// Len returns the number of steps from the first row on, with the gaps.
func (c *Calendar) Len() int { return c.length }

// Head returns the calendar of the first steps alone. Later steps keep their times.
func (c *Calendar) Head(steps int) *Calendar {
	head := *c
	head.length = min(steps, c.length)
	return &head
}

// Rows yields the step and the frame's row of each row, in order of time.
func (c *Calendar) Rows() iter.Seq2[int, int] {
	return func(yield func(step, row int) bool) {
		for i, row := range c.rows {
			if c.steps[i] >= c.length || !yield(c.steps[i], row) {
				return
			}
		}
	}
}

// locate returns the place in rows of the last row at or before a step, and the steps since it.
func (c *Calendar) locate(step int) (place, since int) {
	if step < len(c.steps) && c.steps[step] == step {
		return step, 0
	}
	place = sort.SearchInts(c.steps, step+1) - 1
	return place, step - c.steps[place]
}

// RowsAt returns the frame's row at each of these steps, or −1 where it has none.
func (c *Calendar) RowsAt(steps []int) []int {
	rows := slices.Repeat([]int{-1}, len(steps))
	for i, step := range steps {
		if place, since := c.locate(step); since == 0 {
			rows[i] = c.rows[place]
		}
	}
	return rows
}

// Time returns the time of a step, which may lie after the last.
func (c *Calendar) Time(step int) float64 {
	place, since := c.locate(step)
	if since == 0 {
		return c.times[place]
	}
	return c.Step.after(c.times[place], since)
}

// Times returns the times of the steps from one up to but not including another.
func (c *Calendar) Times(from, to int) []float64 {
	times := make([]float64, to-from)
	for i := range times {
		times[i] = c.Time(from + i)
	}
	return times
}

// Spread returns a column of the frame step by step, with absent where there is no row.
func (c *Calendar) Spread(column []float64, absent float64) []float64 {
	values := slices.Repeat([]float64{absent}, c.Len())
	for step, row := range c.Rows() {
		values[step] = column[row]
	}
	return values
}

// FirstFrom returns the first step at or after a time, or Len if there is none.
func (c *Calendar) FirstFrom(time float64) int {
	return sort.Search(c.Len(), func(step int) bool { return c.Time(step) >= time-1e-9*c.Step.Length })
}

// Cell returns a step's time as a result's table should hold it.
func (c *Calendar) Cell(step int) any { return c.Axis.Cell(c.Time(step)) }

// Name returns a step's time as a sentence names it, such as "week 3".
func (c *Calendar) Name(step int) string {
	if c.Axis.Dates {
		return c.Axis.Format(c.Time(step))
	}
	return cmp.Or(c.Step.Unit, "time") + " " + c.Axis.Format(c.Time(step))
}

// Between names the steps from first to last, such as "from week 3 to week 5".
func (c *Calendar) Between(first, last int) string {
	if first == last {
		return "at " + c.Name(first)
	}
	return fmt.Sprintf("from %s to %s", c.Name(first), c.Name(last))
}
