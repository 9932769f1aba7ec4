package mbt

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// readMortality finds every column that gives mortality, and holds them against each other.
func (p *published) readMortality() error {
	survival, err := p.survivalKind()
	if err := cmp.Or(err, p.checkSurvivorsName()); err != nil {
		return err
	}
	for _, source := range []struct {
		role string
		kind lifetable.Kind
	}{
		{"mortality", lifetable.Yearly}, {"qx", lifetable.Dying}, {"px", lifetable.Surviving},
		{"survival", survival}, {"lx", lifetable.Survivors}, {"death_rate", lifetable.Rate},
	} {
		if err := p.addSource(source.role, source.kind, p.columns[source.role]); err != nil {
			return err
		}
	}
	if err := cmp.Or(p.checkLosses(), p.readCohort()); err != nil {
		return err
	}
	if p.columns["deaths"] != nil && p.columns["exposure"] != nil {
		rates, err := p.perExposure("deaths")
		if err != nil {
			return err
		}
		if err := p.addSource("deaths", lifetable.Rate, rates); err != nil {
			return err
		}
	}
	if err := p.readMx(); err != nil {
		return err
	}
	if len(p.Sources) == 0 {
		return p.frame.Refuse(-1, "deaths", "Deaths give mortality only beside the years lived. Add the column exposure, or name it in columns.exposure; "+
			"for a cohort, give its survivors as lx.")
	}
	p.settleChances()
	return p.checkAgreement()
}

// checkSurvivorsName keeps a lone Lx from being read as lx. One that starts at 1, 1000 or the like is lx, capitalised.
func (p *published) checkSurvivorsName() error {
	values, name := p.columns["lx"], p.frame.Name("lx")
	if values == nil || p.frame.Given("lx") || !yearsLivedName.MatchString(name) ||
		hasAny(p.frame, "years_lived", "mortality", "qx", "px", "survival", "death_rate") {
		return nil
	}
	if values[0] == math.Pow(10, math.Round(math.Log10(values[0]))) {
		p.remark("lx", "the survivors to each age")
		return nil
	}
	return problem.Option("/columns/lx", "By its capital, %s is the years lived in each class, which do not give the survivors. "+
		"Add the table's lx or qx; if this column does hold the survivors to the start of each class, name it in columns.lx.", p.name("lx"))
}

var yearsLivedName = regexp.MustCompile(`(^|[^A-Za-z])n?L[ _(]*[xX]($|[^A-Za-z])`)

// settleChances says how chances of dying were read, where a class's and a year's differ.
func (p *published) settleChances() {
	yearly := !slices.ContainsFunc(p.Widths, func(width float64) bool { return width != 1 })
	switch role := p.sourceRoles[0]; {
	case yearly && role == "qx" && len(p.Sources) == 1 && p.frame.ClassEnds("age") == nil:
		p.Sources[0].Kind = lifetable.Yearly
	case yearly:
	case role == "mortality" && p.mayBeForClasses():
		p.warnings = append(p.warnings, api.Warning{Code: warnYearlyChances, Message: "The column " + p.name(role) +
			" was read as the chance of dying within one year, but it may be for the whole class. If it is, name it in columns.qx; if not, call it mortality and name it in columns.mortality."})
	case role == "mortality":
		p.remark(role, "for one year")
	case p.Sources[0].Kind == lifetable.Dying || p.Sources[0].Kind == lifetable.Surviving:
		p.remark(role, "for the whole class")
	}
}

// mayBeForClasses doubts a yearly mortality by its name, or because it leaps to 1 in the last class, as qx does in an open one.
func (p *published) mayBeForClasses() bool {
	const role = "mortality"
	if symbol(p.frame.Name(role)) == "q" {
		return true
	}
	closes := p.columns[role][len(p.Ages)-1] == 1 && p.Widths[len(p.Ages)-1] > 1
	return !p.frame.Given(role) && !mentions(p.frame, role, "year", "yearly", "annual") &&
		(closes || (p.frame.Guessed(role) && !mentions(p.frame, role, "rate")))
}

// survivalKind tells survivorship, which starts from all and never rises, from the chance of surviving a class.
func (p *published) survivalKind() (lifetable.Kind, error) {
	values := p.columns["survival"]
	if values == nil {
		return lifetable.Surviving, nil
	}
	switch falls := rises(values) < 0; {
	case falls && values[0] >= 1:
		p.remark("survival", "the survivors to each age")
		return lifetable.Survivors, nil
	case !falls || hasAny(p.frame, "mortality", "qx", "lx"):
		p.remark("survival", "the chance of surviving a class")
		return lifetable.Surviving, nil
	}
	return 0, problem.Option("/columns/px", "The column %s may be the chance of surviving each class, or the share of newborns left. "+
		"Name it in columns.px for the first, or in columns.lx for the second.", p.name("survival"))
}

// rises returns the first place at which a value is above the one before, or −1.
func rises(values []float64) int {
	before := math.Inf(1)
	for i, value := range values {
		if value > before {
			return i
		} else if !math.IsNaN(value) {
			before = value
		}
	}
	return -1
}

func (p *published) addSource(role string, kind lifetable.Kind, values []float64) error {
	if values == nil {
		return nil
	}
	// At this many deaths for each one alive, under 1 in 20,000 would reach the next class.
	const mostDeaths = 10
	var faults problem.List
	for class := 0; class < len(values) && !faults.Full(); class++ {
		switch value := values[class]; {
		case kind == lifetable.Yearly && value > 1:
			faults.Add(p.fault(class, role, "Mortality is the chance of dying within a year, from 0 to 1; this is %g. "+
				"Divide a percentage by 100, and name a death rate in columns.death_rate.", value))
		case (kind == lifetable.Dying || kind == lifetable.Surviving) && value > 1:
			faults.Add(p.fault(class, role, "This is a chance, from 0 to 1, but is %g. Divide a percentage by 100, or a figure per thousand by 1000.", value))
		case kind == lifetable.Rate && value*p.Widths[class] > mostDeaths && class < len(values)-1 && class > 0:
			faults.Add(p.fault(class, role, "At %s deaths for each year lived, nobody would reach the next class. If the rates are per thousand, divide them by 1000.",
				family.Round(value)))
		case kind == lifetable.Survivors && class == 0 && !(value > 0):
			faults.Add(p.fault(class, role, "The first class needs its survivors, above 0: the number or the share that the table starts with."))
		case kind == lifetable.Survivors && math.IsNaN(value) && len(p.Sources) == 0:
			faults.Add(p.fault(class, role, "The survivors are missing. Fill them in, write 0 if none was left, or remove the row to join two classes."))
		}
	}
	if class := rises(values); kind == lifetable.Survivors && class >= 0 {
		faults.Add(p.fault(class, role, "The survivors rise to %g at age %g, but they can only fall. "+
			"Correct the row; if the column is the chance of surviving each class, name it in columns.px.", values[class], p.Ages[class]))
	}
	p.Sources, p.sourceRoles = append(p.Sources, lifetable.Source{Kind: kind, Values: values}), append(p.sourceRoles, role)
	return faults.Err()
}

// perExposure returns a column of events over the years lived.
func (p *published) perExposure(role string) ([]float64, error) {
	var faults problem.List
	rates := make([]float64, len(p.Ages))
	for class, exposure := range p.columns["exposure"] {
		rates[class] = p.columns[role][class] / exposure
		if math.IsInf(rates[class], 1) {
			faults.Add(p.fault(class, "exposure", "There are %s here, but no time was lived. Correct the row, or join it to the class before.", role))
		}
	}
	return rates, faults.Err()
}

// readMx tells a demographer's death rate from an ecologist's fecundity, by whether it agrees with the mortality beside it.
func (p *published) readMx() error {
	values := p.columns["mx"]
	if values == nil {
		return nil
	}
	agreeing := func(scale float64) (share float64, atFirst bool) {
		rates := lifetable.Source{Kind: lifetable.Rate, Values: make([]float64, len(values))}
		for class, value := range values {
			rates.Values[class] = value * scale
		}
		classes, compared := lifetable.Disagreements(p.Sources[0], rates, p.Widths)
		return 1 - float64(len(classes))/float64(compared), len(classes) == 0 || classes[0] > 0
	}
	if len(p.Sources) == 0 {
		return problem.Option("/columns/death_rate", "The column %s may be a death rate or a fecundity, and there is no lx or qx to tell which. "+
			"Name it in columns.death_rate, or name it in columns.fertility and add the survival.", p.name("mx"))
	}
	share, atFirst := agreeing(1)
	perThousand, _ := agreeing(0.001)
	switch {
	case perThousand == 1 && share < 1 && values[0] > 0:
		return p.frame.Refuse(-1, "mx", "Beside %s, this seems to be deaths per thousand. Divide it by 1000, or list it in ignore.", p.name(p.sourceRoles[0]))
	case share < 1 && p.totalsMx():
		p.remark("fertility", "the offspring of all in the class")
	case hasAny(p.frame, "fertility", "births") || p.risesIntoOldAge(values) ||
		(share >= 0.5 && (atFirst || values[0] > 0) && !p.zeroWhereSomeDie(values)):
		p.remark("mx", "a death rate")
		return p.addSource("mx", lifetable.Rate, values)
	}
	p.fertilityRole = "mx"
	return nil
}

// risesIntoOldAge reports the shape of a human death rate, which no fecundity has: above 0 from birth, and highest among the oldest.
func (p *published) risesIntoOldAge(values []float64) bool {
	last := len(values) - 1
	return p.Ages[0] == 0 && p.Ages[last] >= demographersOldAge && values[0] > 0 && values[last] > values[0] &&
		values[last] == slices.Max(values)
}

// zeroWhereSomeDie reports a 0 in the last class, or in one with many deaths, which no death rate would have.
func (p *published) zeroWhereSomeDie(values []float64) bool {
	for class, value := range values {
		source := p.Sources[0]
		reached := source.Kind != lifetable.Survivors || source.Values[class] > 0
		if value == 0 && reached && !(source.Chance(class, p.Widths[class]) <= 0.05) {
			return true
		}
	}
	return false
}

func (p *published) checkAgreement() error {
	var faults problem.List
	for i, source := range p.Sources {
		for j, earlier := range p.Sources[:i] {
			classes, _ := lifetable.Disagreements(earlier, source, p.Widths)
			for _, class := range classes[:min(len(classes), 5)] {
				faults.Add(p.fault(class, p.sourceRoles[i], "At age %g this gives a chance of %s of dying in the class, but %s gives %s. "+
					"Correct the row, or list one of the columns in ignore.", p.Ages[class], family.Round(source.Chance(class, p.Widths[class])),
					p.name(p.sourceRoles[j]), family.Round(earlier.Chance(class, p.Widths[class]))))
			}
		}
	}
	return faults.Err()
}
