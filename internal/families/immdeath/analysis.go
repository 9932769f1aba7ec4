package immdeath

import (
	"context"
	"errors"
	"math"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// analysis is a report in the making.
type analysis struct {
	*family.Report
	request *estimator
	survey  *survey
	// fit is nil when the request has parameters.
	fit     *immdeathfit.Result
	process model.Process
	// misfit says that the data break the model, so that its intervals cannot be trusted.
	misfit bool

	profile   []immdeathfit.ProfilePoint
	forecasts []forecast
}

// takeRates evaluates the request's parameters.
func (a *analysis) takeRates(ctx context.Context) error {
	a.WarnIgnored(family.NothingFitted, family.If(a.request.fixes(), "fixed"))
	given := a.request.Parameters
	a.process = model.New(given.ArrivalRate, given.DeathRate)
	a.Parameters = &api.ImmigrationDeathParameters{ArrivalRate: given.ArrivalRate, DeathRate: given.DeathRate, Density: a.request.density.wire()}
	a.Add(givenTerms(a.process, a.request.region)...)
	if len(a.survey.ends) == 0 {
		return nil
	}
	logLikelihood, err := immdeathfit.LogLikelihood(ctx, &a.survey.data, a.process)
	a.SetLikelihood(len(a.survey.ends), logLikelihood, 0)
	if rows, cause := a.survey.impossible(given.ArrivalRate == 0, given.DeathRate == 0); len(rows) > 0 {
		a.misfit = true
		a.WarnRows(a.survey.frame, api.WarnImpossibleData, rows, "%s So the data have probability 0, and no log-likelihood; give a rate above 0.", cause)
	}
	return err
}

func givenTerms(process model.Process, region *model.Region) []api.Estimate {
	terms := []api.Estimate{
		api.NewEstimate(termArrival, process.Arrival), api.NewEstimate(termDeath, process.Death),
		api.NewEstimate(termEquilibrium, process.Equilibrium), api.NewEstimate(termLifetime, 1/process.Death),
	}
	if region != nil {
		terms = append(terms, api.NewEstimate(termIntensity, process.Arrival/region.Area))
	}
	return terms
}

func (a *analysis) fitRates(ctx context.Context) error {
	s, options := a.survey, a.request.options
	if len(s.ends) == 0 {
		return problem.Option("/data", "A fit needs two censuses of one series. Add another; or set initial to empty or stationary, if you know how the population began.")
	}
	fit, err := immdeathfit.Fit(ctx, &s.data, options)
	switch {
	case errors.Is(err, immdeathfit.ErrImpossible):
		rows, cause := s.impossible(options.KnownArrival != nil, options.KnownDeath != nil)
		return s.frame.Refuse(rows[0], "", "%s Correct the data, or change fixed.", cause)
	case errors.Is(err, immdeathfit.ErrTooMuchWork):
		return problem.TooMuchWork("/data", "The limit is %.0f different transitions, and large counts weigh up to five times as much. Fit part of the data at a time, or fix the death rate.", immdeathfit.MaxWork)
	case err != nil:
		return err
	}
	a.fit, a.process, a.Method = fit, fit.Process, methodCounts
	if s.data.Tracked {
		a.Method = methodTracked
	}
	a.SetLikelihood(len(s.ends), fit.LogLikelihood, a.request.free())
	a.Fit.Converged = fit.Converged
	a.addTerm(termArrival, fit.Arrival)
	a.addTerm(termDeath, fit.Death)
	a.addTerm(termEquilibrium, fit.Equilibrium)
	a.addTerm(termLifetime, fit.Death.Reciprocal())
	if region := a.request.region; region != nil {
		a.addTerm(termIntensity, fit.Arrival.Times(1/region.Area))
	}
	// A stationary start needs the equilibrium, which two rates of 0 do not give.
	if arrival, death := fit.Arrival.Estimate, fit.Death.Estimate; !math.IsNaN(arrival+death) && (death > 0 || a.request.Initial != initialStationary) {
		a.Parameters = &api.ImmigrationDeathParameters{ArrivalRate: arrival, DeathRate: death}
	}
	a.warnOfFit()
	return nil
}

// leastForSandwich is the fewest transitions whose scatter says anything of their variance.
const leastForSandwich = 10

func (a *analysis) addTerm(name string, term immdeathfit.Term) {
	estimate := api.NewEstimate(name, term.Estimate).WithError(term.StdError)
	if !math.IsNaN(term.Lower) || !math.IsNaN(term.Upper) {
		estimate = estimate.WithInterval(api.IntervalProfile, term.Lower, term.Upper)
	}
	if api.Number(term.RobustStdError).Defined() && a.Fit.N >= leastForSandwich {
		estimate = estimate.WithRobustError(term.RobustStdError)
	}
	a.Add(estimate)
}

// addAsymptotics adds what Cronie and Yu's Theorem 6 says of counts at equal gaps.
func (a *analysis) addAsymptotics() {
	gap, equal := a.survey.data.CommonGap()
	if !equal || a.survey.data.Tracked || a.request.free() == 1 {
		return
	}
	var covariance, invertible any
	if p := a.process; p.Arrival > 0 && p.Death > 0 && !math.IsInf(p.Death, 1) && (a.fit == nil || !a.fit.Flat) {
		invertible = p.Invertible(gap)
		if p.Equilibrium <= 10*immdeathfit.MaxCount {
			if m := p.AsymptoticCovariance(gap); api.Number(m[0][0] + m[0][1] + m[1][1]).Defined() {
				covariance = m
			}
		}
	}
	a.Fit.Extra.Set("asymptotic_covariance", covariance)
	a.Fit.Extra.Set("invertibility_condition", invertible)
}
