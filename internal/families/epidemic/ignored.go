package epidemic

import "progeny/internal/families/family"

// warnOfOptions names the options that had no effect.
func (a *analysis) warnOfOptions() {
	request := a.request
	var unused []string
	note := func(name string, given bool) {
		if given {
			unused = append(unused, name)
		}
	}
	flush := func(reason string) {
		if len(unused) > 0 {
			a.report.Warn(warnIgnored, "%s had no effect, because %s.", family.List(unused), reason)
		}
		unused = nil
	}
	if a.given() {
		note("method", request.Method != "mle")
		note("window", request.Window != nil)
		note("phase_starts", len(request.PhaseStarts) > 0)
		note("prior", request.Prior != nil)
		note("dispersion", a.options.Dispersed && request.Horizon == 0)
		flush("with parameters nothing is fitted")
	} else {
		note("prior", request.Prior != nil && request.Method != "bayes")
		flush("the method is not bayes (it is used only for that row of the table estimators)")
	}
	note("resamples", request.Resamples != defaultResamples && (request.Method != "perron" || a.given()))
	flush("only a fit by the method perron is bootstrapped")
	note("draws", request.Draws != defaultDraws && request.Horizon == 0)
	note("horizon", request.Horizon > 0 && !a.wants(forecastTable))
	flush("no forecast was asked for: that takes horizon, and forecast among the tables")
}

// The defaults in the tags of api.EpidemicRequest.
const (
	defaultDraws     = 4000
	defaultResamples = 1000
)
