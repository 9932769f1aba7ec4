package mbt

import (
	"cmp"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Bounds on a table of rates, which keep its squares and its exponentials in range.
const (
	highestAge       = 1e12
	highestFertility = 1e6 // in one class
	highestWeight    = 1e100
	narrowestClass   = 1e-6 // as a share of the oldest age
)

func (e *estimator) readRates(frame *table.Frame) (input, error) {
	switch interval := api.Interval(e.options.Interval); {
	case e.options.Method == "likelihood":
		return input{}, problem.Option("/method",
			"A likelihood needs the lives of individuals, and these data are a table of rates. Use the method rates.")
	case e.given == nil && (interval == api.IntervalDelta || interval == api.IntervalBootstrap):
		return input{}, problem.Option("/interval",
			"An interval needs the lives of individuals: a table of rates does not say how precise it is. Remove interval.")
	}
	classes, incomplete, err := readClasses(frame)
	in := ready(&mbtfit.Data{Classes: classes})
	if len(incomplete) > 0 {
		in.warnings = append(in.warnings, frame.RowWarning(warnMissingRates, incomplete,
			"A rate is empty in %s. It is left out of the sum of squares, so nothing holds the model to it. Where empty means none, write 0.",
			family.Count(len(incomplete), "class", "classes")))
	}
	return in, err
}

// readClasses reads a table of yearly rates, and lists the rows that lack one.
func readClasses(frame *table.Frame) (classes []model.Class, incomplete []int, err error) {
	if frame.Rows() > maxClasses {
		return nil, nil, problem.New(api.CodeTooMuchWork, "A table of rates may have %d classes; this has %d. Use wider classes, or by.",
			maxClasses, frame.Rows())
	}
	var columns [4][]float64
	for i, role := range [...]string{"age", "mortality", "fertility", "weight"} {
		columns[i], err = frame.Numbers(role)
		if err != nil {
			return nil, nil, err
		}
	}
	ages, mortality, fertility, weights := columns[0], columns[1], columns[2], columns[3]
	if err := checkRates(frame, ages, mortality, fertility, weights); err != nil {
		return nil, nil, err
	}
	order, err := orderByAge(frame, ages)
	if err != nil {
		return nil, nil, err
	}
	sorted := func(column []float64) (values []float64) {
		for i := range column {
			values = append(values, column[order[i]])
		}
		return values
	}
	classes = mbtfit.YearlyClasses(sorted(ages), sorted(mortality), sorted(fertility), sorted(weights))
	for i, class := range classes {
		if class.Fertility > highestFertility {
			return nil, nil, frame.Refuse(order[i], "fertility", "This comes to more than %.0f offspring in one class. Give offspring a year for one parent.",
				highestFertility)
		}
		if class.Weight > 0 && class.Observations() < 2 {
			incomplete = append(incomplete, order[i])
		}
	}
	return classes, incomplete, nil
}

func checkRates(frame *table.Frame, ages, mortality, fertility, weights []float64) error {
	var faults problem.List
	for row, age := range ages {
		if !(age >= 0 && age <= highestAge) {
			faults.Add(frame.Fault(row, "age", "The age must be given, as a number from 0 to %g: the start of the class.", highestAge))
		}
		if mortality[row] < 0 || mortality[row] > 1 {
			faults.Add(frame.Fault(row, "mortality", "Mortality is the chance of dying within a year, from 0 to 1; this is %g. "+
				"Divide a percentage by 100, and turn a death rate m into 1 − exp(−m).", mortality[row]))
		}
		if fertility[row] < 0 {
			faults.Add(frame.Fault(row, "fertility", "Fertility is offspring a year, and cannot be negative. Leave the cell empty if it is unknown."))
		}
		if weights != nil && !(weights[row] >= 0 && weights[row] <= highestWeight) {
			faults.Add(frame.Fault(row, "weight", "Every class needs a weight, from 0 to %g. Give one, or remove the column.",
				highestWeight))
		}
	}
	return faults.Err()
}

func orderByAge(frame *table.Frame, ages []float64) ([]int, error) {
	if len(ages) < 2 {
		return nil, frame.Refuse(-1, "age", "A table of rates needs at least two ages, since their difference gives the width of a class. Add the next class.")
	}
	order := make([]int, len(ages))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ages[a], ages[b]) })
	var faults problem.List
	narrowest := max(narrowestClass*slices.Max(ages), 1e-9)
	for i, row := range order[1:] {
		if width := ages[row] - ages[order[i]]; width == 0 {
			faults.Add(frame.Fault(row, "age", "Age %g is given twice. Give each class once; if the table holds several groups, split them with by.",
				ages[row]))
		} else if width < narrowest {
			faults.Add(frame.Fault(row, "age", "The class that ends here is narrower than %g, which is too narrow beside the oldest age. Join it to the next.",
				narrowest))
		}
	}
	return order, faults.Err()
}
