package mbt

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// departType is the column of the R package BaSTA, with D for a death and C for a censored life.
const departType = "depart_type"

// leftAlive lists the words for a life that was last seen alive.
var leftAlive = []string{"censored", "transferred", "released", "escaped", "emigrated", "ltf", "lost to follow-up"}

// readFates returns 1 for a death, 0 for a survival and NaN for neither, from died or survived. It is nil without them.
func readFates(frame *table.Frame) ([]float64, error) {
	died, err := readFate(frame, "died")
	if err != nil || !frame.Has("survived") {
		return died, err
	}
	fates, err := readFate(frame, "survived")
	var faults problem.List
	for row := 0; err == nil && row < len(died) && !faults.Full(); row++ {
		if math.IsNaN(fates[row]) {
			fates[row] = died[row]
		} else if died[row] == 1-fates[row] {
			faults.Add(frame.Fault(row, "survived", "This contradicts %s. Correct one of them, or list one column in ignore.",
				problem.Quote(frame.Name("died"))))
		}
	}
	if err != nil {
		return nil, err
	}
	return fates, faults.Err()
}

func readFate(frame *table.Frame, role string) ([]float64, error) {
	flags, err := frame.Flags(role)
	if err != nil {
		if fates := fatesInWords(frame, role); fates != nil {
			return fates, nil
		}
	}
	if err != nil || role != "survived" {
		return flags, err
	}
	fates := make([]float64, len(flags))
	for row, flag := range flags {
		fates[row] = 1 - flag
	}
	return fates, nil
}

// fatesInWords reads a column of words such as alive and dead, or returns nil if it holds any other.
func fatesInWords(frame *table.Frame, role string) []float64 {
	labels, err := frame.Labels(role)
	if err != nil {
		return nil
	}
	byCode := []float64{math.NaN()}
	for _, name := range labels.Names {
		switch alive, known := meaning.Vital(strings.ToLower(name)); {
		case alive || slices.Contains(leftAlive, strings.ToLower(name)) || (name == "C" && called(frame, role, departType)):
			byCode = append(byCode, 0)
		case known && !strings.EqualFold(name, "gone"): // an animal may have gone elsewhere
			byCode = append(byCode, 1)
		default:
			return nil
		}
	}
	fates := make([]float64, len(labels.Codes))
	for row, code := range labels.Codes {
		fates[row] = byCode[code+1]
	}
	return fates
}

// fateRole returns the role whose column says who died.
func fateRole(frame *table.Frame) string {
	for _, role := range [...]string{"died", "survived", "death"} {
		if frame.Has(role) {
			return role
		}
	}
	return ""
}
