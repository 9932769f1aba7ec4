package immdeath

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
)

func (f *fit) report(ctx context.Context, request family.Request) (*family.Report, error) {
	r := request.NewReport(f.method())
	r.Warnings = slices.Clone(f.survey.notes.Warnings)
	if len(f.times) == 0 && len(f.asked.ForecastTimes) > 0 {
		r.WarnIgnored("tables leaves out forecast. Add it there", "forecast_times")
	}
	for _, term := range rateTerms(f.Result, f.asked.region) {
		r.AddTerm(term.name, term.Estimate)
	}
	f.addDetectionTerms(r)
	r.Fit.Converged = f.Converged
	if f.Free == 0 {
		f.warnOfGiven(r)
	} else {
		f.warnOfFit(r)
	}
	f.reportSpace(r)
	n := len(f.survey.ends)
	if f.misses != nil {
		n = f.survey.seen.total
	}
	if n > 0 {
		r.SetLikelihood(n, f.LogLikelihood, f.Free)
		r.Fit.Extra.Set("dispersion", f.Residuals.Dispersion())
		r.Fit.Extra.Set("residual_autocorrelation", f.Residuals.Autocorrelation)
		f.warnOfRecords(r)
		f.warnOfResiduals(r)
	}
	f.warnOfNarrowForecast(r)
	f.reportAsymptotics(r)
	if parameters := f.parameters(); parameters != nil {
		r.Parameters = parameters
	}
	f.summarise(r)
	if request.Plots {
		r.Figures = f.figures()
	}
	return r, r.Tabulate(ctx,
		family.Part{Table: fittedTable, Make: f.fittedRows},
		family.Rows(profileTable, f.profileRows),
		family.Part{Table: forecastTable, Make: f.forecastRows},
		family.Part{Table: abundanceTable, Make: f.abundanceRows})
}

func (f *fit) method() string {
	switch {
	case f.Free == 0:
		return api.MethodGiven
	case f.survey.tracked:
		return methodTracked
	default:
		return methodCounts
	}
}

type term struct {
	name string
	inference.Estimate
}

func rateTerms(rates *immdeathfit.Result, region *model.Region) []term {
	terms := []term{
		{termArrival, rates.Arrival}, {termDeath, rates.Death}, {termEquilibrium, rates.Equilibrium}, {termLifetime, rates.Lifetime()},
	}
	if region != nil {
		terms = append(terms, term{termIntensity, rates.Arrival.Times(1 / region.Area)})
	}
	return terms
}

// parameters returns nil unless the fit is a whole model, which the same request could be given.
func (f *fit) parameters() *api.ImmigrationDeathParameters {
	fitted := density{kind: f.asked.density.kind}
	for _, term := range f.space.Terms {
		fitted.values = append(fitted.values, term.Value)
	}
	// A stationary start needs the equilibrium, which two rates of 0 do not give.
	noEquilibrium := f.Death.Value == 0 && f.asked.Initial == initialStationary
	if !f.Arrival.Known() || !f.Death.Known() || noEquilibrium || slices.ContainsFunc(fitted.values, math.IsNaN) {
		return nil
	}
	whole := &api.ImmigrationDeathParameters{ArrivalRate: f.Arrival.Value, DeathRate: f.Death.Value, Density: fitted.wire()}
	whole.Detection, whole.InitialMean = f.asked.missing.KnownDetection, f.asked.missing.KnownInitialMean
	if f.misses != nil {
		if !f.misses.Detection.Known() || !f.misses.InitialMean.Known() {
			return nil
		}
		whole.Detection = &f.misses.Detection.Value
		if f.survey.seen.FreeStart {
			whole.InitialMean = &f.misses.InitialMean.Value
		}
	}
	return whole
}

// reportAsymptotics adds what Cronie and Yu's Theorem 6 says of counts at equal gaps.
func (f *fit) reportAsymptotics(r *family.Report) {
	gap, equal := f.survey.data.CommonGap()
	if !equal || f.survey.tracked || f.misses != nil || f.Free == 1 {
		return
	}
	var covariance, invertible any
	if p := f.Process; p.Arrival > 0 && p.Death > 0 && !math.IsInf(p.Death, 1) && !f.Flat {
		invertible = p.Invertible(gap)
		if p.Equilibrium <= 10*immdeathfit.MaxCount {
			if m := p.AsymptoticCovariance(gap); api.Number(m[0][0] + m[0][1] + m[1][1]).Defined() {
				covariance = m
			}
		}
	}
	r.Fit.Extra.Set("asymptotic_covariance", covariance)
	r.Fit.Extra.Set("invertibility_condition", invertible)
}
