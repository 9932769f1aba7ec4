package immdeath

import (
	"cmp"
	"context"

	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// source is what an answer needs to know of the table behind it. Without data, frame is nil.
type source struct {
	frame *table.Frame
	axis  table.Axis
	// seriesNames is nil unless the data have a series column.
	seriesNames []string
	// tracked says that the fit uses who survived, and misses that it allows for missed individuals.
	tracked, misses bool
	// notes holds the warnings about the data.
	notes family.Report
}

func (s *source) seriesCount() int { return max(len(s.seriesNames), 1) }

// columns is a table of any layout, as read. A column that it lacks is nil, except series.
type columns struct {
	source
	times, counts, xs, ys []float64
	series                []int
	individuals, visits   table.Labels
}

func (e *estimator) readColumns(ctx context.Context, frame *table.Frame) (*columns, error) {
	if err := cmp.Or(e.checkLayout(frame), e.checkMisses(frame)); err != nil || frame == nil {
		return &columns{}, err
	}
	counts, countsErr := frame.Counts("count")
	visits, visitsErr := frame.Labels("visit")
	individuals, individualsErr := frame.Labels("individual")
	series, seriesErr := readSeries(frame)
	xs, xErr := frame.Numbers("x")
	ys, yErr := frame.Numbers("y")
	if err := cmp.Or(countsErr, visitsErr, individualsErr, seriesErr, xErr, yErr); err != nil {
		return nil, err
	}
	if (xs == nil) != (ys == nil) {
		return nil, problem.Option("/data", `A location needs both x and y, and the table has only one. Name the other in columns, or set this one to "none" there.`)
	}
	c := &columns{
		source: source{frame: frame, seriesNames: series.Names, tracked: frame.Has("individual") && e.Method != methodCounts, misses: e.misses(frame)},
		counts: counts, xs: xs, ys: ys, series: series.Codes, individuals: individuals, visits: visits,
	}
	if err := c.readStatus(e.Alive); err != nil {
		return nil, err
	}
	return c, c.readTimes(ctx)
}

// checkLayout refuses options that need more than the data have.
func (e *estimator) checkLayout(frame *table.Frame) error {
	switch {
	case frame == nil && e.Parameters == nil:
		return problem.Option("/data", "There is nothing to fit. Send data: counts at two or more times, or the individuals found at each census.")
	case frame == nil && len(e.Times) > 0:
		return problem.Option("/times", "These are the census times of data, and there are none. For a forecast, use forecast_times.")
	case len(e.Alive) > 0 && !frame.Has("status"):
		return problem.Option("/alive", "These are values of a status column, and there is none. Name it in columns.status, or remove this option.")
	case len(e.Times) > 0 && (frame.Has("visit") || frame.Has("census")):
		return problem.Option("/times", "Beside a column of censuses or of visits, the rows give the censuses. Add a row for each that found nobody, and remove this option.")
	case !frame.Has("count"):
		return nil
	case e.Method == methodTracked:
		return problem.Option("/method", "Counts do not show who survived. Send a row for each individual at each census, with the columns time and individual, or remove this option.")
	case e.fitsDensity():
		return problem.Option("/density", "Counts have no locations. Send a row for each individual, with time, individual, x and y, or remove this option.")
	case len(e.Times) > 0 && !frame.Has("time"):
		return problem.Option("/times", "This adds the censuses that found nobody, and does not say when each count was made. Put the times in a time column of the data, and remove this option.")
	}
	return nil
}

// readSeries puts every row in series 0 if there is no such column.
func readSeries(frame *table.Frame) (table.Labels, error) {
	labels, err := frame.Labels("series")
	if labels.Codes == nil {
		labels.Codes = make([]int, frame.Rows())
	}
	var faults problem.List
	for row := 0; row < len(labels.Codes) && !faults.Full(); row++ {
		if labels.Codes[row] < 0 {
			faults.Add(frame.Fault(row, "series", "The series is missing. Name it on every row."))
		}
	}
	return labels, cmp.Or(err, faults.Err())
}
