package mbt

import (
	"cmp"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// checkMethod refuses options that the method cannot honour.
func (j *job) checkMethod() error {
	switch {
	case j.byTable && j.interval == inference.Delta:
		return problem.Option("/interval", "A life table has no delta interval. Use bootstrap, or remove interval.")
	case !j.byTable && j.size.Individuals > 0 && j.fertilityScale != 1:
		return problem.Option("/fertility_scale", "Phases are fitted to whole counts of offspring, which cannot be scaled. "+
			"Use the method life-table, or count only the daughters.")
	}
	return nil
}

// checkSize refuses data that are too few or too many for what is asked.
func (j *job) checkSize() error {
	phases, size, ages := slices.Max(j.search.Phases), j.size, cmp.Or(len(j.options.Ages), j.size.Classes)
	switch {
	case size.Individuals > 0 && size.Classes == 0:
		return problem.New(api.CodeInvalid, "The lives record no count of offspring, no death and no survival. Give at least one.")
	case j.interval == inference.Bootstrap && j.request.Wants(curvesTable) && 4*ages*j.options.Resamples > maxResampled:
		return problem.TooMuchWork("/resamples", "With curves at %d ages, the limit is %d resamples. Ask for fewer resamples or ages.",
			ages, maxResampled/(4*ages))
	case j.given != nil || j.byTable:
		return nil
	case j.search.Method == mbtfit.Likelihood && phases*phases*size.MostOffspring > maxBroodSize:
		return problem.TooMuchWork("/phases",
			"With up to %d offspring in a class, at most %d phases can be fitted. Ask for fewer, or use the method rates.",
			size.MostOffspring, int(math.Sqrt(maxBroodSize/float64(size.MostOffspring))))
	case size.Widths > maxWidths:
		return problem.New(api.CodeTooMuchWork, "The classes have more than %d different widths. Round the ages, or join classes.",
			maxWidths)
	case j.search.Criterion != mbtfit.AIC && j.search.Folds > size.Individuals:
		return problem.Option("/folds", "Each of the %d folds needs an individual, and the data have %s. Use fewer folds, or the criterion aic.",
			j.search.Folds, family.Count(size.Individuals, "individual", "individuals"))
	}
	return nil
}

// checkRatesSeen refuses a life table with nothing to fit one of its two rates to.
func checkRatesSeen(data *mbtfit.Data, method mbtfit.Method) error {
	switch mortality, fertility := data.Informs(method); {
	case !mortality:
		return problem.New(api.CodeInvalid, "The data say nothing about mortality, so nothing can be fitted. "+
			"Say for some individuals whether they died or survived a class, or give a mortality with a weight above 0.")
	case !fertility:
		return problem.New(api.CodeInvalid, "The data say nothing about fertility, so nothing can be fitted. "+
			"Give some counts of offspring, or a fertility with a weight above 0; write 0 where there were none. For survival alone, use the method life-table.")
	}
	return nil
}

func choosePartition(data *mbtfit.Data, asked api.MarkovianBinaryTreeMSIL) (mbtfit.Partition, error) {
	usual := data.DefaultPartition(valueOr(asked.Coverage, 0))
	partition := mbtfit.Partition{Classes: valueOr(asked.Classes, usual.Classes), Offspring: valueOr(asked.Offspring, usual.Offspring)}
	switch recorded := data.RecordedClasses(partition.Classes); {
	case recorded == 0:
		return partition, problem.Option("/criterion",
			"msil compares lives that are recorded from birth, and no individual has a count for its first class. Use cv or aic.")
	case recorded < partition.Classes:
		return partition, problem.Option("/msil/classes", "No survivor is recorded without a gap through %d classes. Use at most %d.",
			partition.Classes, recorded)
	}
	return partition, nil
}
