package epidemic

import "progeny/internal/families/family"

// warnOfOptions names the options that had no effect.
func (a *analysis) warnOfOptions() {
	request, report := a.request, a.report
	if a.given() {
		report.WarnIgnored(family.NothingFitted,
			family.If(request.Method != defaultMethod, "method"), family.If(request.Window != nil, "window"),
			family.If(len(request.PhaseStarts) > 0, "phase_starts"), family.If(request.Prior != nil, "prior"),
			family.If(a.options.Dispersed && request.Horizon == 0, "dispersion"))
	} else {
		report.WarnIgnored("the method is not bayes (it is used only for that row of the table estimators)",
			family.If(request.Prior != nil && request.Method != "bayes", "prior"))
	}
	report.WarnIgnored("only a fit by the method perron is bootstrapped",
		family.If(request.Resamples != defaultResamples && (request.Method != "perron" || a.given()), "resamples"))
	report.WarnIgnored("no forecast was asked for: that takes horizon, and forecast among the tables",
		family.If(request.Draws != defaultDraws && request.Horizon == 0, "draws"), family.If(request.Horizon > 0 && !a.wants(forecastTable), "horizon"))
}
