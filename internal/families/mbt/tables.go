package mbt

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

// curveNames lists the curves in the order of mbtfit.Values.At.
var curveNames = [...]string{"survival", "mortality", "fertility", "extinction_probability"}

func curveColumns() []family.Column {
	about := [...]string{
		"The chance that a newborn reaches this age.",
		"The chance of dying in the class, for one alive at its start.",
		"The mean offspring in the class, for one alive at its start.",
		"The chance that the family of a founder of this age dies out.",
	}
	columns := []family.Column{family.NumberColumn("age", "The start of the class.")}
	for i, name := range curveNames {
		columns = append(columns, family.NumberColumn(name, about[i]),
			family.NumberColumn(name+"_lower", "The lower end of its interval."), family.NumberColumn(name+"_upper", "The upper end of its interval."))
	}
	return append(columns,
		family.NumberColumn("observed_mortality", "The same chance in the data; yearly rates are converted to the whole class."),
		family.NumberColumn("observed_fertility", "The same mean in the data."),
		family.NumberColumn("class_length", "The length of the class that mortality and fertility are for."))
}

var (
	curvesTable = family.Table{Name: "curves", About: "Survival, mortality, fertility and extinction by age.", Columns: curveColumns()}
	phasesTable = family.Table{
		Name: "phases", About: "The rates of each hidden phase. Quite different rates can give the same curves.",
		Columns: []family.Column{
			family.NumberColumn("phase", "The phase, from 1."),
			family.NumberColumn("transition_rate", "The rate of moving on, per unit of age; 0 for the last of a chain."),
			family.NumberColumn("death_rate", "The death rate in it."),
			family.NumberColumn("birth_rate", "The birth rate in it."),
		},
	}
	selectionTable = family.Table{
		Name: "selection", About: "The best fit with each number of phases.",
		Columns: []family.Column{
			family.NumberColumn("phases", "The number of phases."),
			family.NumberColumn("log_likelihood", "The highest log-likelihood found; null for the method rates."),
			family.NumberColumn("aic", "Akaike's criterion; lower is better."),
			family.NumberColumn("cv", "The mean over folds of the held-out log-likelihood; higher is better.").Sometimes(),
			family.NumberColumn("msil", "MSIL*, the mean squared integrated loss less a constant; lower is better.").Sometimes(),
			family.NumberColumn("weighted_squares", "The lowest weighted sum of squares found, for the method rates.").Sometimes(),
			family.NumberColumn("held_out_squares", "The same sum with each class predicted from the others; lower is better.").Sometimes(),
			family.FlagColumn("converged", "Whether the search came to rest."),
			family.FlagColumn("chosen", "Whether the rest of the result is about this fit."),
		},
	}
	populationTable = family.Table{
		Name: "population", About: "A newborn's family over time, at the estimates and without their uncertainty.",
		Columns: []family.Column{
			family.NumberColumn("time", "The time since the founder's birth."),
			family.NumberColumn("mean_size", "The mean number alive, with the founder."),
			family.NumberColumn("extinct_probability", "The chance that none is alive."),
		},
	}
)

func (a *analysis) tabulate(ctx context.Context) error {
	curves, selection := a.curves(), a.selection()
	a.report.SetTable(curvesTable, curves)
	a.report.SetTable(phasesTable, a.phases())
	if selection != nil {
		a.report.SetTable(selectionTable, selection)
	}
	if a.request.Plots {
		a.report.Figures = a.figures(curves, selection)
	}
	if !a.asks(populationTable) {
		return nil
	}
	population, err := a.population(ctx)
	a.report.SetTable(populationTable, population)
	return err
}

func (a *analysis) curves() *api.Table {
	rows := curvesTable.New().Grow(len(a.spans))
	for i, span := range a.spans {
		cells := append(make([]any, 0, len(curvesTable.Columns)), span.Age)
		for _, value := range a.values.At(i) {
			cells = append(cells, value.Estimate, value.Lower, value.Upper)
		}
		class, starts := a.classAt(span.Age)
		if !starts {
			class.Mortality, class.Fertility = math.NaN(), math.NaN()
		}
		rows.Append(append(cells, class.Mortality, class.Fertility, tidy(span.Width))...)
	}
	return rows
}

func (a *analysis) phases() *api.Table {
	rows, p := phasesTable.New(), a.request.Parameters
	if a.fitted != nil {
		p = chainParameters(a.fitted.Best.Chain)
	}
	for i, death := range p.DeathRates {
		switch {
		case len(p.D0) > 0:
			rows.Append(i+1, changeRate(p.D0[i], i), death, floats.Sum(p.D1[i]))
		case i < len(p.TransitionRates):
			rows.Append(i+1, p.TransitionRates[i], death, p.BirthRates[i])
		default:
			rows.Append(i+1, 0, death, p.BirthRates[i])
		}
	}
	return rows
}

// criterion returns the column of selection by which the phases were chosen.
func (a *analysis) criterion() string {
	switch {
	case a.fitting.Method == mbtfit.Regression && a.fitting.HoldsOut():
		return "held_out_squares"
	case a.fitting.Method == mbtfit.Regression:
		return "weighted_squares"
	case a.fitting.HoldsOut():
		return a.request.Criterion
	default:
		return "aic"
	}
}

func (a *analysis) selection() *api.Table {
	if a.fitted == nil {
		return nil
	}
	regression, optional := a.fitting.Method == mbtfit.Regression, []string{a.criterion()}
	if regression {
		optional = append(optional, "weighted_squares")
	}
	rows := selectionTable.New(optional...)
	for _, candidate := range a.fitted.Candidates {
		phases := candidate.Chain.Phases()
		cells := []any{phases, candidate.LogLikelihood, candidate.AIC}
		if regression {
			cells = append(cells, candidate.Squares)
		}
		if a.fitting.HoldsOut() {
			cells = append(cells, candidate.HeldOut)
		}
		rows.Append(append(cells, candidate.Converged, phases == a.fitted.Best.Chain.Phases())...)
	}
	return rows
}

func (a *analysis) population(ctx context.Context) (*api.Table, error) {
	if err := checkSpan(a.tree, "/times", highest(a.request.Times)); err != nil {
		return nil, err
	}
	rows, times := populationTable.New(), a.populationTimes()
	if a.unanchored {
		for _, time := range times {
			rows.Append(time, nil, nil)
		}
		return rows, nil
	}
	extinct, err := a.tree.ExtinctBy(ctx, times)
	if err != nil {
		return nil, err
	}
	for i, size := range a.tree.MeanSizes(times) {
		rows.Append(times[i], size, extinct[i])
	}
	return rows, nil
}
