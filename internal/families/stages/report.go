package stages

import (
	"context"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
)

// describe puts a fit into words, tables and figures. s is nil for parameters without data.
func (e *estimator) describe(ctx context.Context, request family.Request, report *family.Report, s *survey, fit *stagesfit.Fit) error {
	method := report.Method
	for term := range stages.TermCount {
		if found, ok := fit.Terms[term]; ok {
			report.AddTerm(name(term), found.Estimate)
		}
	}
	if fit.Values != nil {
		report.Parameters = parametersOf(fit.Values)
	}
	if method == api.MethodGiven {
		report.WarnIgnored(family.NothingFitted, "method", "fixed", "covariance", "constrained")
	}
	if s != nil {
		setFit(report, fit)
		s.warnOfRows(report, method == methodComplete)
	}
	if method == api.MethodGiven {
		warnOfGiven(report, fit)
		summariseGiven(report)
	} else {
		findings{report, fit, s, &e.options}.warn()
		summarise(report, fit, request.Level)
	}
	err := report.Tabulate(ctx, family.Rows(fittedTable, func(rows *api.Table) {
		for _, year := range fit.RosettesByYear(ctx, &s.Survey) {
			n := year.Populations
			rows.Append(year.Year, n, year.Observed/n, year.Expected/n, year.Bank/n, year.Local/n, year.Immigrant/n, year.Unattributed()/n)
		}
	}))
	if request.Plots {
		report.Figures = figures(report, request.Level)
	}
	return err
}

func setFit(report *family.Report, fit *stagesfit.Fit) {
	report.SetLikelihood(fit.N, fit.LogLikelihood, fit.Rank)
	if report.Method == methodComplete {
		// Least squares do not maximise this likelihood.
		report.Fit.AIC = api.Undefined()
	}
	report.Fit.Converged = fit.Converged
	report.Fit.Extra = api.Fields{
		{Name: "populations", Value: fit.Populations}, {Name: "years", Value: fit.Years}, {Name: "dispersion", Value: fit.Dispersion},
	}
	switch {
	case report.Method == api.MethodGiven:
	case fit.Robust:
		report.Fit.Extra = append(report.Fit.Extra, api.Field{Name: "covariance", Value: "robust"})
	default:
		report.Fit.Extra = append(report.Fit.Extra, api.Field{Name: "covariance", Value: "model"})
	}
}
