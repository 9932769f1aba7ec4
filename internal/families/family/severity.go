package family

import (
	"cmp"
	"slices"

	"progeny/api"
	"progeny/internal/table"
)

// sharedWarnings lists the warnings that any family may give, each at its usual severity.
var sharedWarnings = slices.Concat([]api.Entry{
	{Name: api.WarnBoundary, Severity: api.Caution, About: "An estimate lies on the edge of what is possible, such as a rate of 0."},
	{Name: api.WarnNotIdentifiable, Severity: api.Caution, About: "The data cannot determine a term."},
	{Name: api.WarnWeaklyIdentified, Severity: api.Caution, About: "A term's standard error is above half its estimate."},
	{Name: api.WarnNotConverged, Severity: api.Serious, About: "The search stopped before it reached the best fit."},
	{
		Name: api.WarnOverdispersed, Severity: api.Caution,
		About: "The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.",
	},
	{Name: api.WarnPriorDominated, Severity: api.Caution, About: "The answer owes much to the prior."},
	{Name: api.WarnSmallSample, Severity: api.Caution, About: "There are too few data for the intervals to be trusted."},
	{Name: api.WarnImpossibleData, Severity: api.Serious, About: "The data have probability 0 under the given parameters."},
	{Name: api.WarnFewDraws, Severity: api.Caution, About: "Under 5 draws or resamples fall beyond each end of an interval."},
	{Name: api.WarnOptionIgnored, Severity: api.Note, About: "An option had no effect."},
}, table.Warnings)

// AllWarnings lists the family's warnings, then the shared ones that it does not describe itself.
func (d *Description) AllWarnings() []api.Entry {
	warnings := slices.Clone(d.Warnings)
	for _, shared := range sharedWarnings {
		if !slices.ContainsFunc(d.Warnings, func(own api.Entry) bool { return own.Name == shared.Name }) {
			warnings = append(warnings, shared)
		}
	}
	return warnings
}

// Grade returns the warnings, each with a severity: its own, or else the usual one of its code.
func (d *Description) Grade(warnings []api.Warning) []api.Warning {
	graded := make([]api.Warning, len(warnings))
	for i, warning := range warnings {
		graded[i] = warning
		graded[i].Severity = cmp.Or(warning.Severity, severityIn(d.Warnings, warning.Code),
			severityIn(sharedWarnings, warning.Code), api.Caution)
	}
	return graded
}

func severityIn(entries []api.Entry, code string) api.Severity {
	for _, entry := range entries {
		if entry.Name == code {
			return entry.Severity
		}
	}
	return ""
}
