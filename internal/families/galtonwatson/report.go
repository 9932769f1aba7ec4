package galtonwatson

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
)

// reporter writes a task's findings into a report, and changes nothing else.
type reporter struct {
	*family.Report
	*task
	findings
}

func (t *task) report(ctx context.Context, found findings) (*family.Report, error) {
	a := &reporter{t.request.NewReport(methodBayes), t, found}
	a.addFit()
	a.warnOfReading()
	if t.birthsUnrecorded() {
		a.addNoVerdict()
	} else {
		a.addTerms()
		a.warnOfData()
		a.warnOfModel()
		a.warnOfFuture()
		a.Summary, a.Finding, a.Parameters = a.summary(), a.finding(), a.parameters(ctx)
	}
	err := a.addTables(ctx)
	if err == nil && t.options.Plots && !t.birthsUnrecorded() {
		a.Figures = a.figures()
	}
	return a.Report, err
}

func (a *reporter) addFit() {
	draws, size := float64(a.settings.Draws), math.NaN()
	if a.model.Certain() {
		a.Method, draws = api.MethodGiven, 0
	}
	if a.today.Counts != nil {
		size = floats.Sum(a.today.Counts)
	}
	if a.records != nil {
		a.Fit.N = a.records.Individuals()
	}
	a.Fit.LogLikelihood = api.Number(a.evaluation.LogLikelihood)
	a.Fit.Extra.Set("draws", draws)
	a.Fit.Extra.Set("population", size)
	a.Fit.Extra.Set("observed_growth_factor", a.observedGrowth)
	a.Fit.Extra.Set("dispersion", a.timeFit.Dispersion())
	if a.stochastic != nil {
		a.Fit.Extra.Set(fieldObservedSD, a.stochastic.ObservedSD)
	}
}

// parameters has the years that were given, or those that were fitted for the request's own plan.
func (a *reporter) parameters(ctx context.Context) *api.GaltonWatsonParameters {
	if a.model.Certain() || !a.future.Years {
		return a.model.Parameters(ctx, a.model.YearNames, a.model.Yearly)
	}
	return a.model.Parameters(ctx, a.yearNames(), a.years.Shrunk())
}

func (a *reporter) yearNames() []string {
	names := slices.Clone(a.model.YearNames)
	for y := len(names); y < len(a.years.Times); y++ {
		names = append(names, a.records.Axis.Format(a.records.Times[a.years.Times[y]]))
	}
	return names
}

// criterion takes the mean age of parents as the generation time, as IUCN does.
func (a *reporter) criterion() viability.Criterion {
	generation := a.result.ParentAge.Value
	if math.IsInf(generation, 0) {
		generation = math.NaN()
	}
	return viability.NewCriterion(a.options.ViabilityOptions, generation)
}

// growth widens λ's interval, under good and bad years, for the years that were not seen.
func (a *reporter) growth() inference.Estimate {
	growth := a.result.Growth
	if a.stochastic == nil || math.IsNaN(a.stochastic.MeanGrowth.Lower) {
		return growth
	}
	all := a.stochastic.MeanGrowth
	return growth.WithInterval(inference.Credible, min(growth.Lower, all.Lower), max(growth.Upper, all.Upper))
}

func (a *reporter) addTerms() {
	a.AddTerm(termGrowth, a.growth())
	a.AddTerm(termViability, a.result.Viability)
	a.AddTerm(termNet, a.result.NetReproduction.Estimate)
	a.AddTerm(termGeneration, a.result.GenerationTime.Estimate)
	a.AddTerm(termDamping, a.result.Damping.Estimate)
	if a.today.Counts != nil {
		risk, time := a.result.Risk, a.result.Time
		if !a.future.Plain() || a.nobodyToday() {
			risk, time = inference.Unknown(), inference.Unknown()
		}
		a.AddTerm(termRisk, risk)
		a.AddTerm(termTime, time)
		a.AddTerm(viability.RiskTerm.Name, a.risk.At(a.options.Horizon))
	}
	a.AddTerm(termParentAge, a.result.ParentAge.Estimate)
	if a.stochastic != nil {
		a.AddTerm(termStochastic, a.stochastic.Growth)
		a.AddTerm(termYearlySD, a.stochastic.SD)
	}
}

func (a *reporter) warnOfReading() {
	if a.matrix != nil {
		a.Warnings = slices.Clone(a.matrix.Warnings)
		a.Warn(warnNoSamplingError, "A matrix carries no sampling error, so there are no intervals, and the risk takes its rates as known. Send the census behind it to allow for that.")
	}
	if a.records == nil {
		return
	}
	a.Warnings = slices.Clone(a.records.Warnings)
	a.WarnRows(a.records.Frame, api.WarnImpossibleData, a.impossible, "Some rows cannot happen under these parameters, so the log-likelihood is null. Give their outcomes a probability above 0.")
	if misfit := a.evaluation.Misfit; misfit.Overdispersed() {
		a.Warn(api.WarnOverdispersed, "The data stray from these parameters %s times as much as chance allows, most of all for the type %s. "+
			"Check its distributions, or remove parameters to fit the data.",
			family.Round(misfit.Dispersion()), a.model.TypeList.Quoted(a.evaluation.Worst))
	}
	if a.today.Short {
		a.WarnAs(api.Caution, warnPopulation, "%s", a.today.Doubt)
	} else if a.today.Doubt != "" {
		a.Warn(warnPopulation, "%s", a.today.Doubt)
	}
}

const shareRecruits = "Add a column offspring, and name the recruits' stage in newborn. If their parents are unknown, share each step's recruits " +
	"among the individuals of the step before, in proportion to fruits or another sign of breeding; fractions are allowed."

// addNoVerdict leaves every term unknown, since each depends on births.
func (a *reporter) addNoVerdict() {
	for _, described := range terms {
		a.AddTerm(described.Name, inference.Unknown())
	}
	a.Warn(warnNoReproduction, "At least %.0f individuals joined the census after it began, but no row records them as offspring. Without births the model would predict "+
		"certain extinction, so growth and risk are not given, and mean_matrix holds survival only. %s", a.ledger.Arrivals, shareRecruits)
	a.Warn(api.WarnNotIdentifiable, "Every term depends on births, so all are null until the census has offspring.")
	a.Summary = "These data cannot say whether the population will survive: recruits appear, but with no known parent. Only survival and the moves between stages are estimated."
	a.Finding = a.Summary
}
