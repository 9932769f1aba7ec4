package mbt

import (
	"slices"

	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

// observedColumn is the place in curves of the data's own rates, which come before remaining_life.
const observedColumn = 1 + 3*mbtfit.RemainingLife

const needsPhases family.Need = "a model with phases, and the method life-table has none. Choose another method, or leave the table out"

// curveNames lists the curves in the order of mbtfit.Values.At.
var curveNames = [...]string{"survival", "mortality", "fertility", "extinction_probability", "remaining_life"}

func curveColumns() []family.Column {
	about := [...]string{
		"The chance that a newborn reaches this age.",
		"The chance of dying in the class, for one alive at its start.",
		"The mean offspring in the class, for one alive at its start.",
		"The chance that the family of a founder of this age dies out.",
		"The mean life still to come at this age.",
	}
	columns := []family.Column{family.NumberColumn("age", "The start of the class.")}
	for i, name := range curveNames {
		columns = append(columns, family.NumberColumn(name, about[i]),
			family.NumberColumn(name+"_lower", "The lower end of its interval."),
			family.NumberColumn(name+"_upper", "The upper end of its interval."))
	}
	return slices.Insert(columns, observedColumn,
		family.NumberColumn("observed_mortality", "The same chance in the data; yearly rates are converted to the whole class."),
		family.NumberColumn("observed_fertility", "The same mean in the data."),
		family.NumberColumn("class_length", "The length of the class that mortality and fertility are for."))
}

var (
	curvesTable = family.Table{
		Name: "curves", About: "Survival, mortality, fertility and extinction by age.", Columns: curveColumns(), Drawn: true,
	}
	phasesTable = family.Table{
		Name: "phases", About: "The rates of each hidden phase. Quite different rates can give the same curves.", Needs: []family.Need{needsPhases},
		Columns: []family.Column{
			family.NumberColumn("phase", "The phase, from 1."),
			family.NumberColumn("transition_rate", "The rate of moving on, per unit of age; 0 for the last of a chain."),
			family.NumberColumn("death_rate", "The death rate in it."),
			family.NumberColumn("birth_rate", "The birth rate in it."),
		},
	}
	selectionTable = family.Table{
		Name: "selection", About: "The best fit with each number of phases.", Needs: []family.Need{family.NeedsFit, needsPhases}, Drawn: true,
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
		Name: "population", About: "A newborn's family over time, at the estimates and without their uncertainty.", Needs: []family.Need{needsPhases},
		Columns: []family.Column{
			family.NumberColumn("time", "The time since the founder's birth."),
			family.NumberColumn("mean_size", "The mean number alive, with the founder."),
			family.NumberColumn("extinct_probability", "The chance that none is alive."),
		},
	}
)
