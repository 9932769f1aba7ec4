package mbt

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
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

// demographersOldAge is an age that a table of people reaches, and few others do.
const demographersOldAge = 60

// published is a life table being read. Its classes are in order of age.
type published struct {
	*estimator
	lifetable.Schedule
	frame *table.Frame
	// rows holds each class's row, and columns each role's cells by class.
	rows    []int
	columns map[string][]float64
	// sourceRoles goes with Sources. fertilityRole is empty without fertility.
	sourceRoles   []string
	fertilityRole string
	remarks       []string
	warnings      []api.Warning
}

func (e *estimator) readRates(frame *table.Frame) (input, error) {
	switch interval := api.Interval(e.options.Interval); {
	case e.options.Method == "likelihood":
		return input{}, problem.Option("/method",
			"A likelihood needs the lives of individuals, and these data are a table of rates. Use the method life-table or rates.")
	case e.given == nil && (interval == api.IntervalDelta || interval == api.IntervalBootstrap):
		return input{}, problem.Option("/interval",
			"An interval needs the lives of individuals: a table of rates does not say how precise it is. Remove interval.")
	case frame.Rows() > maxClasses:
		return input{}, problem.New(api.CodeTooMuchWork, "A table of rates may have %d classes; this has %d. Use wider classes, or by.",
			maxClasses, frame.Rows())
	}
	p := &published{estimator: e, frame: frame, columns: map[string][]float64{}}
	for _, step := range []func() error{p.readAges, p.readColumns, p.readMortality, p.readFertility, p.checkWeights} {
		if err := step(); err != nil {
			return input{}, err
		}
	}
	tableByDefault := !p.yearlyRates()
	p.settleTiming(e.usesTable(tableByDefault))
	p.settleEnd()
	tabulated := p.Tabulate()
	if err := p.checkOffspring(tabulated.Table); err != nil {
		return input{}, err
	}
	data := mbtfit.FromTable(tabulated.Given, p.columns["weight"])
	p.warnOfEmptyCells(data, e.usesTable(tableByDefault))
	return input{
		size: data.Size(), build: func(context.Context) (*mbtfit.Data, error) { return data, nil }, tabulated: &tabulated,
		tableByDefault: tableByDefault, hasFertility: anyKnown(p.Fertility), warnings: p.warnings, reading: strings.Join(p.remarks, ", and "),
	}, nil
}

// yearlyRates reports the layout of section 5.2, to which phases are fitted by default: yearly chances of dying, and a fertility.
func (p *published) yearlyRates() bool {
	return len(p.Sources) == 1 && p.Sources[0].Kind == lifetable.Yearly && p.Fertility != nil && p.fertilityRole != "mx" && !p.countsBirths()
}

func (p *published) fault(class int, role, format string, args ...any) api.Fault {
	return p.frame.Fault(p.rows[class], role, format, args...)
}

func (p *published) name(role string) string { return problem.Quote(p.frame.Name(role)) }

func (p *published) remark(role, reading string) {
	p.remarks = append(p.remarks, "`"+p.frame.Name(role)+"` is "+reading)
}

// readAges orders the rows, and finds the classes' widths.
func (p *published) readAges() error {
	ages, err := p.frame.Numbers("age")
	if err != nil {
		return err
	}
	var faults problem.List
	for row, age := range ages {
		p.rows = append(p.rows, row)
		if !(age >= 0 && age <= highestAge) {
			faults.Add(p.frame.Fault(row, "age", "The age must be given, as a number from 0 to %g: the start of the class.", highestAge))
		}
	}
	if err := faults.Err(); err != nil {
		return err
	}
	if len(ages) < 2 {
		return p.frame.Refuse(-1, "age", "A table of rates needs at least two ages, since their difference gives the width of a class. Add the next class.")
	}
	slices.SortStableFunc(p.rows, func(a, b int) int { return cmp.Compare(ages[a], ages[b]) })
	p.Ages = p.byClass(ages)
	ends, last := p.byClass(p.frame.ClassEnds("age")), len(ages)-1
	narrowest := max(narrowestClass*p.Ages[last], 1e-9)
	for i, next := range p.Ages[1:] {
		p.Widths = append(p.Widths, next-p.Ages[i])
		switch width := p.Widths[i]; {
		case width == 0:
			faults.Add(p.fault(i+1, "age", "Age %g is given twice. Give each class once; if the table holds several groups, split them with by.", next))
		case width < narrowest:
			faults.Add(p.fault(i+1, "age", "The class that ends here is narrower than %g, which is too narrow beside the oldest age. Join it to the next.",
				narrowest))
		case ends != nil && math.Abs(ends[i]-next) > 0.05*width:
			faults.Add(p.fault(i, "age", "This class does not end at %g, where the next starts. Add any class that is missing, and remove any that overlaps.", next))
		}
	}
	p.Widths = append(p.Widths, p.Widths[last-1])
	if ends != nil && math.IsInf(ends[last], 1) {
		p.Open = true
	} else if ends != nil && ends[last]-p.Ages[last] >= narrowest && ends[last] <= 2*highestAge {
		p.Widths[last] = ends[last] - p.Ages[last]
	}
	return faults.Err()
}

func (p *published) byClass(column []float64) []float64 {
	if column == nil {
		return nil
	}
	values := make([]float64, len(p.rows))
	for class, row := range p.rows {
		values[class] = column[row]
	}
	return values
}

func (p *published) readColumns() error {
	roles := append(slices.Clone(mortalityRoles), "fertility", "births", "years_lived", "ex", "weight")
	if hasAny(p.frame, "deaths", "births") {
		roles = append(roles, "exposure")
	}
	var faults problem.List
	for _, role := range roles {
		column, err := p.frame.Numbers(role)
		if err != nil {
			return err
		}
		p.columns[role] = p.byClass(column)
		for row, value := range column {
			if value < 0 && !faults.Full() {
				faults.Add(p.frame.Fault(row, role, "This is %g, and %s cannot be negative. Leave the cell empty if it is unknown.", value, role))
			}
		}
	}
	// Beside Lx, the UN's Sx is the ratio of one class's Lx to that of the class before.
	if called(p.frame, "survival", "sx") && !p.frame.Given("survival") && p.frame.Has("years_lived") && hasAny(p.frame, "qx", "lx") {
		p.columns["survival"] = nil
		p.remark("survival", "not needed")
	}
	// Names match in any case, so lx and Lx may have changed places.
	if strings.Contains(p.frame.Name("lx"), "L") && strings.HasPrefix(p.frame.Name("years_lived"), "l") {
		p.columns["lx"], p.columns["years_lived"] = p.columns["years_lived"], p.columns["lx"]
	}
	return faults.Err()
}

func (p *published) checkWeights() error {
	var faults problem.List
	for class, weight := range p.columns["weight"] {
		if !(weight <= highestWeight) {
			faults.Add(p.fault(class, "weight", "Every class needs a weight, from 0 to %g. Give one, or remove the column.", highestWeight))
		}
	}
	return faults.Err()
}

// settleEnd says what is known of the last class, and takes the time lived from Lx where that goes with lx.
func (p *published) settleEnd() {
	last := len(p.Ages) - 1
	p.LastLife = math.NaN()
	if survivors, years := p.columns["lx"], p.columns["years_lived"]; survivors != nil && years != nil {
		if first := years[0] / survivors[0]; first <= 1.01*p.Widths[0] && first >= 0.99*p.Widths[0]*survivors[1]/survivors[0] {
			for class := range p.Ages {
				p.Lived = append(p.Lived, years[class]/survivors[class])
			}
			p.LastLife = p.Lived[last]
		} else {
			p.warnings = append(p.warnings, api.Warning{Code: api.WarnColumnIgnored, Severity: api.Note,
				Message: "The column " + p.name("years_lived") + " was not used, since it is not on the scale of " + p.name("lx") + "."})
		}
	}
	if left := p.columns["ex"]; left != nil && !math.IsNaN(left[last]) {
		p.LastLife = left[last]
	}
	if math.IsInf(p.LastLife, 0) {
		p.LastLife = math.NaN()
	}
	// A table of people ends with an open class, whether or not its label says so.
	allDie := !slices.ContainsFunc(p.Sources, func(s lifetable.Source) bool {
		return s.Kind != lifetable.Rate && s.Chance(last, p.Widths[last]) < 1
	})
	barren := p.Fertility == nil || !(p.Fertility[last] > 0)
	p.Open = p.Open || (allDie && barren && !p.Pulse && p.Ages[last] >= demographersOldAge)
}

func (p *published) warnOfEmptyCells(data *mbtfit.Data, plain bool) {
	var rows []int
	// Published tables leave fertility empty outside the ages of breeding.
	given := func(value float64) bool { return !math.IsNaN(value) }
	severity := api.Note
	for i, class := range data.Classes {
		noFertility := p.Fertility != nil && math.IsNaN(class.Fertility)
		if class.Weight > 0 && (math.IsNaN(class.Mortality) || noFertility) {
			rows = append(rows, p.rows[i])
			between := noFertility && slices.ContainsFunc(p.Fertility[:i], given) && slices.ContainsFunc(p.Fertility[i:], given)
			if !plain || math.IsNaN(class.Mortality) || between {
				severity = api.Caution
			}
		}
	}
	if len(rows) == 0 {
		return
	}
	effect := "It is left out of the sum of squares, so nothing holds the model to it."
	if plain {
		effect = "It is filled from the classes beside it, but fertility is taken as 0 before the first that is given and after the last."
	}
	warning := p.frame.RowWarning(warnMissingRates, rows, "A rate is empty in %s. %s Where empty means none, write 0.",
		family.Count(len(rows), "class", "classes"), effect)
	warning.Severity = severity
	p.warnings = append(p.warnings, warning)
}
