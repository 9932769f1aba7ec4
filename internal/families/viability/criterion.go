package viability

import (
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// NeedsStepYears is met when the request gives step_years.
const NeedsStepYears family.Need = "the option step_years, the years in one step of time, such as 1"

// CriterionTable describes tables.criterion_e.
var CriterionTable = family.Table{
	Name: "criterion_e", About: "IUCN's criterion E, with threshold taken as extinction, whatever horizon is. Needs step_years.",
	Needs: []family.Need{NeedsStepYears},
	Columns: []family.Column{
		family.TextColumn("category", "CR (Critically Endangered), EN (Endangered) or VU (Vulnerable)."),
		family.NumberColumn("years", "The period: 10 years or 3 generations, 20 years or 5 generations (the longer, up to 100), or 100 years."),
		family.NumberColumn("limit", "The risk at which the category is met."),
		family.NumberColumn("risk", "The risk within the period."),
		family.FlagColumn("met", "Whether risk is at least limit."),
	},
}

// GenerationWarning describes the warning that Criterion.Warn may give.
var GenerationWarning = api.Entry{
	Name: "generation_unknown", Severity: api.Caution, About: "Criterion E used its shortest periods, because the generation time is not known.",
}

// longestYears caps every period.
const longestYears = 100

// categories is criterion E of the IUCN Red List Categories and Criteria, version 3.1 (IUCN 2012).
var categories = []struct {
	name                      string
	limit, years, generations float64
}{{"CR", 0.5, 10, 3}, {"EN", 0.2, 20, 5}, {"VU", 0.1, longestYears, 0}}

// Criterion is a request's criterion E. Its zero value asks for none.
type Criterion struct {
	StepYears float64
	// GenerationYears is 0 or NaN if it is not known.
	GenerationYears float64
}

// NewCriterion reads the options. generationSteps is the model's own generation time, or NaN; generation_years overrides it.
func NewCriterion(options api.ViabilityOptions, generationSteps float64) Criterion {
	if options.StepYears == nil {
		return Criterion{}
	}
	if options.GenerationYears != nil {
		return Criterion{*options.StepYears, *options.GenerationYears}
	}
	return Criterion{*options.StepYears, generationSteps * *options.StepYears}
}

// Steps returns how far a curve must reach for the criterion, which is 0 if none is asked for.
func (c Criterion) Steps() int {
	if c.StepYears == 0 {
		return 0
	}
	return int(math.Ceil(c.steps(longestYears)))
}

func (c Criterion) steps(years float64) float64 { return table.Tidy(years / c.StepYears) }

// Rows makes tables.criterion_e from a curve that reaches Steps.
func (c Criterion) Rows(curve Curve) family.Part {
	return family.Rows(CriterionTable, func(rows *api.Table) {
		for _, category := range categories {
			years := category.years
			if span := table.Tidy(category.generations * c.GenerationYears); span > years {
				years = min(span, longestYears)
			}
			risk := curve.Within(c.steps(years))
			var met any
			if !math.IsNaN(risk) {
				met = risk >= category.limit
			}
			rows.Append(category.name, years, category.limit, risk, met)
		}
	})
}

// Warn says what the criterion lacks: a generation time, or the step_years without which generation_years does nothing.
func (c Criterion) Warn(report *family.Report) {
	switch {
	case c.StepYears == 0:
		report.WarnIgnored("criterion E needs step_years. Give the years in one step of time, such as 1", "generation_years")
	case !(c.GenerationYears > 0):
		report.Warn(GenerationWarning.Name, "Criterion E lacks a generation time. It used 10 and 20 years for CR and EN, "+
			"which understates the risk if a generation is longer than 3.3 years. Give generation_years.")
	}
}
