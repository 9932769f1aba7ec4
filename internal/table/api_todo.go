package table

import (
	"context"

	"progeny/api"
	"progeny/internal/problem"
)

// THE CONTRACT OF THIS PACKAGE. The bodies here are placeholders: this file is
// deleted when the real code lands, with these signatures.

// Limits on a table.
const (
	MaxRows    = 2_000_000
	MaxColumns = 1_000
	MaxGroups  = 10_000
)

// Table is named columns whose cells are not yet typed.
type Table struct{}

// ReadFile reads CSV, TSV, xlsx or JSON text, whatever it is called. maxBytes
// bounds what a workbook may unpack to.
func ReadFile(ctx context.Context, content []byte, options api.ReadOptions, maxBytes int64) (*Table, error) {
	panic("todo")
}

// ReadJSON reads the value of a request's data field, which is valid JSON.
func ReadJSON(ctx context.Context, value []byte, options api.ReadOptions) (*Table, error) {
	panic("todo")
}

// FromResult wraps simulated rows, without copying columns of numbers.
func FromResult(rows *api.Table) *Table { panic("todo") }

// Match picks the layout that fits the columns best (on a tie, the first) and
// finds each role's column. columns and by are the request's options; columns
// named in by fill no role.
func (t *Table) Match(layouts []Layout, columns map[string]string, by []string) (*Frame, error) {
	panic("todo")
}

// Frame is a table's rows, or one group of them, with columns found by role.
// Rows keep the user's order and are indexed from 0. Every reading method
// refuses, by row, cells that are not of its kind; it returns a slice that
// the caller must not change; and it gives nil for a role with no column.
type Frame struct{}

// Rows returns the number of rows. A nil Frame has none.
func (f *Frame) Rows() int { panic("todo") }

// Layout returns the name of the layout that was matched.
func (f *Frame) Layout() string { panic("todo") }

// Has reports whether a column fills the role.
func (f *Frame) Has(role string) bool { panic("todo") }

// Numbers reads finite numbers, with NaN for a missing cell.
func (f *Frame) Numbers(role string) ([]float64, error) { panic("todo") }

// Counts reads whole numbers from 0 to 2^53, with NaN for a missing cell.
func (f *Frame) Counts(role string) ([]float64, error) { panic("todo") }

// Flags reads 1 for yes, 0 for no and NaN for a missing cell.
func (f *Frame) Flags(role string) ([]float64, error) { panic("todo") }

// Labels is a column of names.
type Labels struct {
	// Names are the distinct labels, trimmed, in order of first appearance in the frame.
	Names []string
	// Codes has each row's index in Names, or −1 for a missing cell.
	Codes []int
}

// Labels reads names. The number 3, the text 3 and 3.0 are one label, "3".
func (f *Frame) Labels(role string) (Labels, error) { panic("todo") }

// Axis is how a table tells time: by numbers, or by dates, held as days since 1970-01-01.
type Axis struct{ Dates bool }

// Cell returns a time as a result's table should hold it: a float64, or a date such as 2024-03-01.
func (a Axis) Cell(time float64) any { panic("todo") }

// Format returns a time as a message should name it.
func (a Axis) Format(time float64) string { panic("todo") }

// Place returns where the option at pointer lies on the axis. It refuses a date on an axis of numbers, and the reverse.
func (a Axis) Place(pointer string, time api.Time) (float64, error) { panic("todo") }

// Times reads numbers or dates. It refuses a missing cell.
func (f *Frame) Times(role string) ([]float64, Axis, error) { panic("todo") }

// Order returns the rows sorted by series code and then by time; series is nil
// for a single one. It refuses, by row, a time repeated within a series, and
// suggests by. role names the column of the times.
func (f *Frame) Order(role string, times []float64, axis Axis, series []int) ([]int, error) {
	panic("todo")
}

// Fault places a message at a row of the frame, in the role's column. A row
// below 0 or an empty role leaves that part out.
func (f *Frame) Fault(row int, role, format string, args ...any) api.Fault { panic("todo") }

// Refuse returns an invalid problem with that one fault.
func (f *Frame) Refuse(row int, role, format string, args ...any) error {
	return problem.At(api.CodeInvalid, f.Fault(row, role, format, args...))
}

// RowWarning returns a warning that lists the first few of these rows of the frame, as the user counts them.
func (f *Frame) RowWarning(code string, rows []int, format string, args ...any) api.Warning {
	panic("todo")
}

// Warnings returns what reading and matching had to say, such as column_guessed.
func (f *Frame) Warnings() []api.Warning { panic("todo") }

// Input reports how the columns were understood.
func (f *Frame) Input() *api.Input { panic("todo") }

// Group is the rows that share their values in the by columns.
type Group struct {
	Key   api.Fields
	Frame *Frame
}

// Groups splits the frame by the columns that Match was given as by, in order
// of first appearance. The groups may be read concurrently.
func (f *Frame) Groups() ([]Group, error) { panic("todo") }

// AsJSON reports whether content, in any encoding that ReadFile takes, is meant
// as one JSON object or array. If so it returns valid UTF-8 JSON, with Python's
// bare NaN made null and Infinity quoted, or a problem that says where the text
// is broken or nested too deeply. JSON Lines is not one value: ReadFile reads it.
func AsJSON(content []byte) (text []byte, isJSON bool, err error) { panic("todo") }
