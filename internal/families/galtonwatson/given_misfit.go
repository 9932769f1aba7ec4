package galtonwatson

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
)

// warnOfMisfit makes one test of all the given laws, so that many laws do not bring many false alarms.
func (a *analysis) warnOfMisfit(ctx context.Context, groups []group) error {
	fits, fates := make([]prob.Pearson, a.model.Types), make([][]galtonwatsonfit.Cell, a.model.Types)
	for _, g := range groups {
		if err := ctx.Err(); err != nil {
			return err
		}
		if seen, individuals := g.observations(); individuals > 0 {
			fits[g.from] = fits[g.from].Plus(galtonwatsonfit.BroodFit(g.brood, g.poissonMean(a.model.Mean), seen))
			if a.records.census {
				fates[g.from] = append(fates[g.from], galtonwatsonfit.Cell{Count: individuals, Chance: math.Exp(g.brood.LogProbability(math.NaN()))})
			}
		}
	}
	var all prob.Pearson
	worst, excess := 0, math.Inf(-1)
	for i, fit := range fits {
		fit = fit.Plus(galtonwatsonfit.CellFit(fates[i]))
		if all = all.Plus(fit); fit.ChiSquare-fit.Degrees > excess {
			worst, excess = i, fit.ChiSquare-fit.Degrees
		}
	}
	if all.Overdispersed() {
		a.Warn(api.WarnOverdispersed, "The data stray from these parameters %s times as much as chance allows, most of all for the type %s. "+
			"Check its laws, or remove parameters to fit the data.", family.Round(all.Dispersion()), a.model.types.quoted(worst))
	}
	return nil
}

// observations returns the broods that are known, and counts all the individuals.
func (g group) observations() (seen []galtonwatsonfit.Observation, individuals float64) {
	for _, like := range g.rows {
		if individuals += like.count; like.count > 0 && like.offspring != unknownOffspring {
			seen = append(seen, galtonwatsonfit.Observation{Outcome: like.offspring, Count: like.count})
		}
	}
	return seen, individuals
}

func (g group) poissonMean(values []float64) (mean float64) {
	for _, law := range g.laws {
		if law.Form == galtonwatson.Poisson {
			mean += law.Of(values)[0]
		}
	}
	return mean
}
