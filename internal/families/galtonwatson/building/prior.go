package building

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// jeffreysShape is the default gamma shape of a Poisson mean; the default rate is 0.
const jeffreysShape = 0.5

// priorLength returns how many outcomes a prior lists, or 0.
func priorLength(prior *api.GaltonWatsonPrior) int {
	if prior == nil || len(prior.Alpha) == 1 {
		return 0
	}
	if len(prior.Mean) == 1 {
		return 2
	}
	return max(len(prior.Alpha), len(prior.Mean))
}

// prior returns a distribution's prior (Cloez et al. 2019, section 8.2).
func (d *Spec) prior(types *typelist.List) (galtonwatsonfit.Conjugate, error) {
	prior := cmp.Or(d.settings.prior.value, &api.GaltonWatsonPrior{})
	if d.Form == galtonwatson.Poisson {
		return gammaPrior(prior, d.settings.prior.pointer)
	}
	alpha, err := dirichletPrior(prior, d.settings.prior.pointer)
	switch {
	case err != nil:
	case alpha == nil:
		alpha = slices.Repeat([]float64{1}, d.Size())
	case len(prior.Alpha) == 1:
		alpha = slices.Repeat(alpha, d.Size())
	case len(alpha) != d.Size():
		order := "one for each number of offspring from 0"
		if d.Form == galtonwatson.Outcomes {
			order = "in the order of the laws table: death first, then the fates seen in the order of types"
		}
		err = problem.Option(d.settings.prior.pointer, "The distribution %s has %d outcomes, but its prior lists %d. Give %d values, %s.",
			d.name(types), d.Size(), len(alpha), d.Size(), order)
	}
	return galtonwatsonfit.Conjugate{Alpha: alpha}, err
}

// dirichletPrior returns nil for the default.
func dirichletPrior(prior *api.GaltonWatsonPrior, pointer string) ([]float64, error) {
	hasAlpha, hasMean := len(prior.Alpha) > 0, len(prior.Mean) > 0
	hasWeight, hasVariance := prior.Weight != nil, prior.RelativeVariance != nil
	switch {
	case prior.Shape != nil || prior.Rate != nil:
		return nil, problem.Option(pointer, "shape and rate are for a Poisson distribution, and this distribution is categorical. Give alpha, or mean with weight.")
	case !hasMean && !hasWeight && !hasVariance:
		if hasAlpha {
			return prior.Alpha, nil
		}
		return nil, nil
	case hasAlpha || !hasMean || hasWeight == hasVariance:
		return nil, problem.Option(pointer, "A prior is one of: alpha; mean with weight; mean with relative_variance. Give just one of these.")
	}
	mean := prior.Mean
	if len(mean) == 1 && mean[0] <= 1 {
		mean = []float64{1 - mean[0], mean[0]}
	}
	mean, err := probabilities(pointer+"/mean", mean)
	if err != nil {
		return nil, err
	}
	alpha := make([]float64, len(mean))
	switch {
	case hasWeight:
		floats.ScaleTo(alpha, *prior.Weight, mean)
	case *prior.RelativeVariance < 1:
		floats.ScaleTo(alpha, (1-*prior.RelativeVariance) / *prior.RelativeVariance, mean)
	default:
		floats.AddConst(1, alpha) // so vague a study says less than the flat prior
	}
	return alpha, nil
}

func gammaPrior(prior *api.GaltonWatsonPrior, pointer string) (galtonwatsonfit.Conjugate, error) {
	shape, rate := *cmp.Or(prior.Shape, new(jeffreysShape)), *cmp.Or(prior.Rate, new(0.0))
	byMean := len(prior.Mean) == 1 && prior.Mean[0] > 0 && prior.Weight != nil && prior.Shape == nil && prior.Rate == nil
	if len(prior.Alpha) > 0 || prior.RelativeVariance != nil || (!byMean && (len(prior.Mean) > 0 || prior.Weight != nil)) {
		return galtonwatsonfit.Conjugate{}, problem.Option(pointer, "This distribution is Poisson, so its prior is shape and rate, or one positive mean with weight.")
	}
	if byMean {
		shape, rate = prior.Mean[0]**prior.Weight, *prior.Weight
	}
	return galtonwatsonfit.Conjugate{Alpha: []float64{shape}, Rate: rate}, nil
}

// checkProper refuses a distribution of which neither the prior nor the data say enough.
func (d *Spec) checkProper(evidence galtonwatsonfit.Evidence, types *typelist.List) error {
	prior, pointer := evidence.Prior, cmp.Or(d.settings.prior.pointer, "/laws")
	switch {
	case evidence.Individuals() > 0:
	case d.Form == galtonwatson.Poisson && !(prior.Alpha[0] < reading.MaxPoissonMean*prior.Rate):
		return problem.Option(pointer, "No individual was seen under the Poisson distribution %s, so its mean could be anything. Give it a prior with a mean and a weight.", d.name(types))
	case floats.Sum(prior.Alpha) < 1e-300:
		return problem.Option(pointer, "No individual was seen under the distribution %s, and its prior has no weight. Give some outcome a weight above 0.", d.name(types))
	}
	return nil
}
