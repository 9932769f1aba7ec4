package mbt

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
)

// checkFit refuses a fit that these data cannot support, before any work.
func (a *analysis) checkFit() error {
	counts := func(rate func(model.Class) float64) bool {
		return slices.ContainsFunc(a.data.Classes, func(class model.Class) bool {
			return !math.IsNaN(rate(class)) && (class.Weight > 0 || a.fitting.Method == mbtfit.Likelihood)
		})
	}
	phases, brood := slices.Max(a.fitting.Phases), a.data.Sample.MostOffspring()
	ages := len(a.data.Classes)
	if len(a.request.Ages) > 0 {
		ages = len(a.request.Ages)
	}
	switch {
	case !counts(func(class model.Class) float64 { return class.Mortality }):
		return problem.New(api.CodeInvalid, "The data say nothing about mortality, so nothing can be fitted. "+
			"Say for some individuals whether they died or survived a class, or give a mortality with a weight above 0.")
	case !counts(func(class model.Class) float64 { return class.Fertility }):
		return problem.New(api.CodeInvalid, "The data say nothing about fertility, so nothing can be fitted. "+
			"Give some counts of offspring, or a fertility with a weight above 0; write 0 where there were none.")
	case a.fitting.Method == mbtfit.Likelihood && phases*phases*brood > maxBroodSize:
		return problem.TooMuchWork("/phases", "With up to %d offspring in a class, at most %d phases can be fitted. Ask for fewer, or use the method rates.",
			brood, int(math.Sqrt(maxBroodSize/float64(brood))))
	case a.data.Size().Widths > maxWidths:
		return problem.New(api.CodeTooMuchWork, "The classes have more than %d different widths. Round the ages, or join classes.", maxWidths)
	case a.interval(a.data.HasLives()) == api.IntervalBootstrap && a.wants(curvesTable) && 4*ages*a.request.Resamples > maxResampled:
		return problem.TooMuchWork("/resamples", "With curves at %d ages, the limit is %d resamples. Ask for fewer resamples or ages.", ages, maxResampled/(4*ages))
	case a.fitting.Criterion == mbtfit.AIC:
		return nil
	case a.fitting.Folds > a.data.Sample.Individuals():
		return problem.Option("/folds", "Each of the %d folds needs an individual, and the data have %s. Use fewer folds, or the criterion aic.",
			a.fitting.Folds, family.Count(a.data.Sample.Individuals(), "individual", "individuals"))
	case a.fitting.Criterion == mbtfit.MSIL:
		return a.choosePartition()
	}
	return nil
}

func (a *analysis) choosePartition() error {
	var asked api.MarkovianBinaryTreeMSIL
	if a.request.MSIL != nil {
		asked = *a.request.MSIL
	}
	coverage := 0.0
	if asked.Coverage != nil {
		coverage = *asked.Coverage
	}
	partition := a.data.DefaultPartition(coverage)
	if asked.Classes != nil {
		partition.Classes = *asked.Classes
	}
	if asked.Offspring != nil {
		partition.Offspring = *asked.Offspring
	}
	a.fitting.Partition = partition
	switch recorded := a.data.RecordedClasses(partition.Classes); {
	case recorded == 0:
		return problem.Option("/criterion", "msil compares lives that are recorded from birth, and no individual has a count for its first class. Use cv or aic.")
	case recorded < partition.Classes:
		return problem.Option("/msil/classes", "No survivor is recorded without a gap through %d classes. Use at most %d.", partition.Classes, recorded)
	}
	return nil
}
