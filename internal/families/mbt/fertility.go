package mbt

import (
	"math"
	"slices"

	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// countsBirths reports that fertility comes from births over exposure.
func (p *published) countsBirths() bool {
	return p.fertilityRole == "births" && p.columns["exposure"] != nil
}

// readFertility finds the fertility, if there is any, and scales it.
func (p *published) readFertility() (err error) {
	fertility, births := p.columns["fertility"], p.columns["births"]
	switch {
	case p.fertilityRole == "mx":
		fertility = p.columns["mx"]
	case births != nil && p.columns["exposure"] != nil:
		p.fertilityRole = "births"
		fertility, err = p.perExposure("births")
		if err == nil {
			err = p.checkBirths(fertility)
		}
	case fertility != nil:
		p.fertilityRole = "fertility"
	case births == nil:
		return nil
	case p.Sources[0].Kind == lifetable.Yearly && slices.ContainsFunc(births, fractional):
		p.fertilityRole, fertility = "births", births
		p.remark("births", "offspring a year for one mother")
	default:
		return problem.Option("/columns/exposure", "The column %s gives fertility only beside the years lived. Add the column exposure; "+
			"if it is already the offspring a year of one mother, name it in columns.fertility.", p.name("births"))
	}
	for _, value := range fertility {
		p.Fertility = append(p.Fertility, p.fertilityScale*value)
	}
	return err
}

func fractional(value float64) bool { return value > math.Floor(value) }

// checkBirths holds births over exposure against a fertility beside them.
func (p *published) checkBirths(rates []float64) error {
	var faults problem.List
	for class, given := range p.columns["fertility"] {
		if math.Abs(given-rates[class]) > 0.02*given+0.0005 && !faults.Full() {
			faults.Add(p.fault(class, "fertility", "At age %g this is %g, but the births over the exposure are %s. "+
				"Correct the row, or list one of the columns in ignore.", p.Ages[class], given, family.Round(rates[class])))
		}
	}
	return faults.Err()
}

// settleTiming says when in a class the births fall, and what a fertility is measured against. plain says that no phases are fitted.
func (p *published) settleTiming(plain bool) {
	if p.Fertility == nil {
		return
	}
	perClass := p.fertilityRole == "mx" || called(p.frame, p.fertilityRole, "mx", "bx")
	chances := slices.ContainsFunc(p.Sources, func(s lifetable.Source) bool { return s.Kind != lifetable.Rate })
	ecologists := chances && (perClass || called(p.frame, p.fertilityRole, "fecundity")) && !p.yearlyRates()
	p.Pulse = p.options.Births == pulseBirths || (p.options.Births == "" && plain && ecologists)
	switch {
	case p.countsBirths():
	case perClass && p.options.Births != continuousBirths:
		p.Per = lifetable.PerClass
	case perClass:
		for class, width := range p.Widths {
			p.Fertility[class] /= width
		}
	case p.Pulse || ((ecologists || p.Sources[0].Kind == lifetable.Yearly) && p.options.Births == ""):
		p.Per = lifetable.PerYearBegun
	}
	if perClass {
		p.remark(p.fertilityRole, "the offspring in the class")
	}
	if p.Pulse {
		p.remarks = append(p.remarks, "births fall at the start of each class")
		// Survivors come first, so that R₀ is Σ lₓmₓ to the last digit.
		if i := slices.IndexFunc(p.Sources, func(s lifetable.Source) bool { return s.Kind == lifetable.Survivors }); i > 0 {
			p.Sources[0], p.Sources[i] = p.Sources[i], p.Sources[0]
		}
	}
}

// checkOffspring refuses fertilities out of range, and doubts those that are read in one of two likely ways.
func (p *published) checkOffspring(table lifetable.Table) error {
	if len(table.Classes) == 0 {
		return p.frame.Refuse(-1, p.sourceRoles[0], "The data say nothing about mortality. Give it for at least one class.")
	}
	skipped := len(p.Ages) - len(table.Classes)
	for i, class := range table.Classes {
		if class.Offspring > highestFertility {
			return p.frame.Refuse(p.rows[skipped+i], p.fertilityRole,
				"This comes to more than %.0f offspring in one class. Give offspring a year for one parent.", highestFertility)
		}
	}
	// No human population has had a tenth of this.
	const mostOffspring = 50
	offspring, scale := table.NetReproduction(), p.options.FertilityScale
	switch human := p.breedsAsPeople(); {
	case human && offspring > mostOffspring && valueOr(scale, 0) != 1:
		return problem.Option("/fertility_scale", "The column %s gives %s offspring in a life, so it must be per thousand. Set fertility_scale to 0.001, "+
			"or to 0.000488 to count only daughters; set it to 1 if the numbers are right.", p.name(p.fertilityRole), family.Round(offspring))
	case human && p.Per == lifetable.PerClass:
		p.warnOfYearlyMx(offspring)
	case human:
		p.warnOfSons(offspring)
	case offspring > 0:
		p.warnOfTotals(offspring)
		p.warnOfTiming(offspring)
	}
	return nil
}

// breedsAsPeople reports births that start between the ages of 10 and 20, and end between 35 and 60.
func (p *published) breedsAsPeople() bool {
	first, last := math.Inf(1), 0.0
	for class, fertility := range p.Fertility {
		if fertility > 0 {
			first, last = min(first, p.Ages[class]), p.Ages[class]
		}
	}
	return first >= 10 && first <= 20 && last >= 35 && last < 60
}
