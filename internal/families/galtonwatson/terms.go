package galtonwatson

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
)

func (a *analysis) addFit() {
	draws, population := 0.0, math.NaN()
	if a.observedGrowth = math.NaN(); !a.model.Certain() {
		draws, a.timeFit = float64(a.settings.Draws), a.model.TimeFit()
		if a.Fit.N > 0 && !a.birthsUnrecorded() {
			a.observedGrowth = a.model.ObservedGrowth()
		}
	}
	if a.settings.Population != nil {
		population = floats.Sum(a.settings.Population)
	}
	a.Fit.Extra.Set("draws", draws)
	a.Fit.Extra.Set("population", population)
	a.Fit.Extra.Set("observed_growth_factor", a.observedGrowth)
	a.Fit.Extra.Set("dispersion", a.timeFit.Dispersion())
}

func (a *analysis) addTerms() {
	result := a.result
	a.Add(
		term(termGrowth, result.Growth), term(termViability, result.Viability), term(termNet, result.NetReproduction),
		term(termGeneration, result.GenerationTime), term(termDamping, result.Damping),
	)
	if a.settings.Population != nil {
		a.Add(term(termRisk, result.Risk),
			api.NewEstimate(termTime, result.Time.Median).WithInterval(api.IntervalPredictive, result.Time.Lower, result.Time.Upper))
	}
}

func term(name string, summary galtonwatsonfit.Summary) api.Estimate {
	estimate := api.NewEstimate(name, summary.Estimate).WithError(summary.SD)
	if !math.IsNaN(summary.Lower) {
		estimate = estimate.WithInterval(api.IntervalCredible, summary.Lower, summary.Upper)
	}
	if !math.IsNaN(summary.MCError) {
		estimate = estimate.WithMCError(summary.MCError)
	}
	return estimate
}
