package table

import (
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
)

// Frame is a table's rows, or one group of them, with columns found by role.
// Rows keep the user's order and are indexed from 0. Every reading method
// refuses, by row, cells that are not of its kind; it returns a slice that
// the caller must not change; and it gives nil for a role with no column.
type Frame struct {
	*matching
	// rows are the frame's rows in the table; nil means all.
	rows []int32
}

// Rows returns the number of rows. A nil Frame has none.
func (f *Frame) Rows() int {
	switch {
	case f == nil:
		return 0
	case f.rows != nil:
		return len(f.rows)
	}
	return f.sheet.Rows
}

// source returns the table's row for a row of the frame.
func (f *Frame) source(row int) int {
	if f.rows == nil || row < 0 || row >= len(f.rows) {
		return row
	}
	return int(f.rows[row])
}

// Layout returns the name of the layout that was matched.
func (f *Frame) Layout() string {
	if f == nil {
		return ""
	}
	return f.layout.Name
}

// Has reports whether a column fills the role.
func (f *Frame) Has(role string) bool { return f.column(role) != nil }

func (f *Frame) column(role string) *column {
	if f == nil {
		return nil
	}
	return f.roles[role]
}

// Numbers reads finite numbers, with NaN for a missing cell.
func (f *Frame) Numbers(role string) ([]float64, error) {
	return f.read(role, (*column).asNumbers, false)
}

// Counts reads whole numbers from 0 to 2^53, with NaN for a missing cell.
func (f *Frame) Counts(role string) ([]float64, error) {
	return f.read(role, (*column).asCounts, false)
}

// Flags reads 1 for yes, 0 for no and NaN for a missing cell.
func (f *Frame) Flags(role string) ([]float64, error) {
	return f.read(role, (*column).asFlags, false)
}

// Times reads numbers or dates. It refuses a missing cell.
func (f *Frame) Times(role string) ([]float64, Axis, error) { return f.times(role, true) }

// SomeTimes is Times with NaN for a missing cell.
func (f *Frame) SomeTimes(role string) ([]float64, Axis, error) { return f.times(role, false) }

func (f *Frame) times(role string, complete bool) ([]float64, Axis, error) {
	times, err := f.read(role, (*column).asTimes, complete)
	if times == nil {
		return nil, Axis{}, err
	}
	return times, f.column(role).asTimes().axis, nil
}

func (f *Frame) read(role string, as func(*column) *reading, complete bool) ([]float64, error) {
	c := f.column(role)
	if c == nil {
		return nil, nil
	}
	whole := as(c)
	if err := f.sheet.ctx.Err(); err != nil {
		return nil, err
	}
	if whole.doubt != nil {
		return nil, whole.doubt
	}
	values := slices.Clip(whole.values)
	if f.rows != nil {
		values = make([]float64, len(f.rows))
		for row, source := range f.rows {
			values[row] = whole.values[source]
		}
	}
	var faults problem.List
	for row := 0; row < len(values) && !faults.Full(); row++ {
		if math.IsInf(values[row], 0) {
			faults.Add(f.Fault(row, role, "%s", whole.explain(c.Cell(f.source(row)))))
		} else if complete && math.IsNaN(values[row]) {
			faults.Add(f.Fault(row, role, "The %s is missing. Fill it in, or remove the row.", role))
		}
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return values, nil
}

// Fault places a message at a row of the frame, in the role's column. A row
// below 0 or an empty role leaves that part out.
func (f *Frame) Fault(row int, role, format string, args ...any) api.Fault {
	fault := api.Fault{Message: fmt.Sprintf(format, args...)}
	if c := f.column(role); c != nil {
		fault.Column = c.nameAt(f.source(row))
	}
	if row >= 0 && f != nil {
		fault.Row, fault.Line = f.sheet.place(f.source(row))
	}
	return fault
}

// place returns a row of the table as the user counts it, and its line or 0.
func (s *sheet) place(row int) (number, line int) {
	row = s.sentRow(row)
	if row >= 0 && row < len(s.Lines) {
		line = int(s.Lines[row])
	}
	return row + 1, line
}

// nameAt returns the header that the user wrote above a row's cell, or the column's name for a row below 0.
func (c *column) nameAt(row int) string {
	if c.across != nil && row >= 0 {
		return c.across(row)
	}
	return c.Name
}

// doubt refuses a cell that the option at pointer must settle.
func (c *column) doubt(row int, pointer, format string, args ...any) error {
	fault := api.Fault{Pointer: pointer, Column: c.nameAt(row), Message: fmt.Sprintf(format, args...)}
	fault.Row, fault.Line = c.sheet.place(row)
	return problem.At(api.CodeInvalid, fault)
}

// Refuse returns an invalid problem with that one fault.
func (f *Frame) Refuse(row int, role, format string, args ...any) error {
	return problem.At(api.CodeInvalid, f.Fault(row, role, format, args...))
}

// listedRows is how many rows a warning names.
const listedRows = 10

// RowWarning returns a warning that lists the first few of these rows of the frame, as the user counts them.
func (f *Frame) RowWarning(code string, rows []int, format string, args ...any) api.Warning {
	warning := api.Warning{Code: code, Message: fmt.Sprintf(format, args...)}
	if f == nil {
		return warning
	}
	for _, row := range rows {
		number, _ := f.sheet.place(f.source(row))
		if place, known := slices.BinarySearch(warning.Rows, number); !known && place < listedRows {
			warning.Rows = slices.Insert(warning.Rows[:min(len(warning.Rows), listedRows-1)], place, number)
		}
	}
	return warning
}

// Warnings returns what reading and matching had to say, such as column_guessed.
func (f *Frame) Warnings() []api.Warning {
	if f == nil {
		return nil
	}
	return slices.Clone(f.warnings)
}

// Input reports how the columns were understood.
func (f *Frame) Input() *api.Input {
	if f == nil {
		return nil
	}
	input := &api.Input{Rows: f.Rows(), Layout: f.layout.Name, Columns: make(map[string]string, len(f.roles)), Ignored: []string{}}
	for role, c := range f.roles {
		input.Columns[role] = c.Name
	}
	input.Reading = f.Reading()
	for _, c := range f.sheet.columns {
		if !c.RowNames && !c.empty && !c.made && !f.uses(c) {
			input.Ignored = append(input.Ignored, c.Name)
		}
	}
	return input
}
