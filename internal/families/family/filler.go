package family

import "progeny/internal/table"

// Filler is an Estimator that may add rows to a table, such as the missing days
// of a series, so that a small table can be a large job.
type Filler interface {
	// FilledRows returns the number of rows once those are added.
	FilledRows(data *table.Frame) int
}

// RowsFitted returns the number of rows to pass to the estimator's Cost.
func RowsFitted(estimator Estimator, data *table.Frame) int {
	if filler, ok := estimator.(Filler); ok {
		return filler.FilledRows(data)
	}
	return data.Rows()
}
