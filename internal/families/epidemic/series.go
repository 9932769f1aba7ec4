package epidemic

import (
	"math"

	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// counts is a frame's counts, step by step.
type counts struct {
	epidemicfit.Series
	// unknown lists the steps whose cases were left as gaps, and unknownImports
	// counts those whose imported cases were taken as 0 without being said to be.
	unknown        []int
	unknownImports int
}

func readCounts(frame *table.Frame, line *timeline, missing string) (counts, error) {
	var read counts
	var faults problem.List
	for _, role := range []string{"cases", "imported"} {
		cells, err := frame.Counts(role)
		if err != nil {
			return counts{}, err
		}
		if cells == nil {
			continue
		}
		column := make([]float64, len(line.rows))
		for step, row := range line.rows {
			switch {
			case row >= 0 && !math.IsNaN(cells[row]):
				column[step] = cells[row]
			case missing == "zero" || faults.Full():
			case missing == "refuse":
				faults.Add(frame.Fault(row, role, "This count is missing, and a missing count is never read as zero. %s", mendMissing))
			case role == "cases":
				column[step], read.unknown = math.NaN(), append(read.unknown, step)
			default:
				read.unknownImports++
			}
		}
		if role == "cases" {
			read.Cases = column
		} else {
			read.Imported = column
		}
	}
	if len(read.unknown) == len(line.rows) {
		return counts{}, frame.Refuse(-1, "cases", "Every count is missing. Give at least one.")
	}
	return read, faults.Err()
}
