// Package chains is the family that fits and simulates chains of transmission, as contact tracing finds them.
package chains

import (
	"progeny/api"
	"progeny/internal/families/family"
)

// New returns the family.
func New() family.Family {
	return &family.Definition[api.TransmissionChainsRequest, api.TransmissionChainsParameters, api.TransmissionChainsDesign]{
		Description: description, NewEstimator: newEstimator, NewSimulator: newSimulator, PlanStudy: planStudy,
	}
}

// Limits beyond those in the tags of the wire types.
const (
	maxCases     = 1_000_000_000_000
	maxOffspring = 1_000_000
	maxOngoing   = 100_000_000
	maxSummed    = 100_000
	maxLag       = 10_000
)

// The family's own warnings.
const (
	warnNoZeros     = "no_zeros"
	warnUnlinked    = "unlinked_cases_missing"
	warnNoSource    = "source_unknown"
	warnCodedSource = "source_coded"
	warnUnlisted    = "infectors_unlisted"
	warnNoInfectee  = "infectee_missing"
	warnRecent      = "recent_cases"
	warnOnsets      = "onsets_differ"
	warnOutlying    = "outlying_intervals"
)

var description = family.Description{
	Name:     "transmission-chains",
	Title:    "Transmission chains",
	Question: "How many people does a case infect, how unevenly, and will an introduction take off?",
	Form:     api.Form{Subject: "outbreaks", Usual: []string{"unlinked_cases", "min_size", "introductions"}},
	About: "Who infected whom, each case's secondary cases, or the sizes of clusters. " +
		"Gives R, the dispersion k, the chance of an outbreak and the serial interval.",
	Layouts: layouts,
	Terms: []api.Entry{
		{Name: "reproduction_number", About: "R, the mean number of cases that one case causes."},
		{Name: "dispersion_k", About: "The smaller k, the more superspreading. Null when it is infinite, as for Poisson offspring."},
		{Name: "outbreak_probability", About: "The chance that the chains from the introductions never end, under the control measures."},
		{Name: "share_causing_80", About: "The least share of cases that cause 80% of transmission."},
		{Name: "mean_chain_size", About: "The mean size of a chain from one case, without control; null unless R is below 1."},
		{Name: "serial_interval_mean", About: "The mean days from an infector's onset to its infectee's. Needs pairs with onsets."},
		{Name: "serial_interval_sd", About: "The standard deviation of those days."},
	},
	Fit: []family.Column{
		family.TextColumn("distribution", "The offspring distribution. Given parameters are negative-binomial, even with an infinite k."),
		family.TextColumn("serial_interval_distribution", "The serial interval's distribution, if one was fitted."),
		family.NumberColumn("dated_pairs", "The pairs that have both onsets."),
		{Name: "serial_interval", Type: family.Object, About: "The option serial_interval of the family epidemic, with its standard errors."},
	},
	Tables: []family.Table{fittedTable, sizesTable, profileTable, distributionsTable, serialTable},
	Warnings: []api.Entry{
		{Name: warnNoZeros, Severity: api.Serious, About: "No case or chain is without offspring, so such ones were probably left out."},
		{Name: warnUnlinked, Severity: api.Caution, About: "Pairs leave out the cases that are linked to nobody, which overstates R."},
		{Name: warnNoSource, Severity: api.Note, About: "A word such as unknown stands as an infector, and was not read as a case."},
		{Name: warnCodedSource, Severity: api.Serious, About: "An infector that was read as a case may be a code, a place or a misspelling."},
		{Name: warnUnlisted, Severity: api.Serious, About: "Many infectors have no row, in a table that has rows for index cases."},
		{Name: warnNoInfectee, Severity: api.Caution, About: "Some rows name an infector and no infectee."},
		{Name: warnRecent, Severity: api.Serious, About: "Many cases are too recent to have infected all that they will, so R reads low."},
		{Name: warnOnsets, Severity: api.Caution, About: "A case has different onsets in different rows."},
		{Name: warnOutlying, Severity: api.Serious, About: "Some serial intervals lie far from the rest, or most are negative."},
	},
	Limits: []api.Limit{
		{Name: "cases", Value: maxCases, About: "Cases in all the rows together."},
		{Name: "offspring", Value: maxOffspring, About: "Offspring of one case."},
		{Name: "ongoing_size", Value: maxOngoing, About: "Cases in an ongoing chain."},
		{Name: "tail_terms", Value: maxSummed, About: "Terms summed for ongoing chains: up to about 1,100 for each value of index_cases."},
		{Name: "min_size", Value: 10_000, About: "The least size that is seen."},
		{Name: "lag", Value: maxLag, About: "Days between the onsets of a pair."},
		{Name: "introductions", Value: 1e6, About: "Chains or cases in a simulated replicate."},
		{Name: "max_size", Value: 1e6, About: "Cases in a simulated chain."},
		{Name: "generations", Value: 10_000, About: "Generations in the summary of a simulation."},
	},
	Examples: []family.Example{
		{Name: "secondary-cases", Title: "Superspreading, from secondary cases", About: "Simulated counts, with R = 1.4 and k = 0.2."},
		{Name: "cluster-sizes", Title: "R from the sizes of clusters", About: "Simulated clusters, some ongoing, with R = 0.7 and k = 0.3."},
		{
			Name: "who-infected-whom", Title: "Who infected whom, and when",
			About: "Simulated pairs, with R = 0.7, k = 0.4 and a serial interval of 5 days with SD 2.5.",
		},
		{Name: "will-it-take-off", Title: "Will five introductions take off?", About: "No data: R = 2.5 and k = 0.1, under control measures."},
		{Name: "simulate-clusters", Title: "Clusters from 50 introductions", About: "Simulated sizes.", Route: family.SimulateRoute},
		{Name: "study-100-cases", Title: "How well do 100 cases show k?", About: "Simulated counts, each refitted.", Route: family.StudyRoute},
	},
}

// What the tables need, besides a fit or data.
const (
	needsOnsets     family.Need = "at least three pairs with both onsets"
	needsModel      family.Need = "values of R and k, which these data do not determine"
	needsWholePairs family.Need = "pairs without min_size, or else the sizes of the chains"
)

var (
	fittedTable = family.Table{
		Name: "fitted", About: "How often each number of offspring or size of chain was seen, and is expected.",
		Needs: []family.Need{family.NeedsData, needsModel, needsWholePairs}, Drawn: true,
		Columns: []family.Column{
			family.NumberColumn("offspring", "The offspring of a case.").Sometimes(),
			family.NumberColumn("size", "The size of a chain.").Sometimes(),
			family.FlagColumn("or_more", "True in the last row, which stands for all greater values too."),
			family.NumberColumn("observed", "The cases or chains seen. An ongoing chain is shared among the sizes at which it may end."),
			family.NumberColumn("expected", "Those that the model expects."),
		},
	}
	sizesTable = family.Table{
		Name: "chain_sizes", About: "The size of a chain from one case, without control.", Needs: []family.Need{needsModel}, Drawn: true,
		Columns: []family.Column{
			family.NumberColumn("size", "The cases in the chain, from 1 to 100."),
			family.NumberColumn("probability", "The chance of ending at this size."),
			family.NumberColumn("at_least", "The chance of reaching it, which includes that of never ending."),
		},
	}
	profileTable = family.Table{
		Name: "profile", About: "The profile likelihoods of R and of k.", Needs: []family.Need{family.NeedsFit}, Drawn: true,
		Columns: []family.Column{
			family.TextColumn("term", "reproduction_number or dispersion_k."),
			family.NumberColumn("value", "The term's value."),
			family.NumberColumn("log_likelihood", "The greatest log-likelihood at that value."),
		},
	}
	distributionsTable = family.Table{
		Name: "distributions", About: "The offspring distributions side by side.", Needs: []family.Need{family.NeedsFit, needsModel},
		Columns: []family.Column{
			family.TextColumn("distribution", "The distribution."),
			family.NumberColumn("reproduction_number", "Its estimate of R."),
			family.NumberColumn("dispersion_k", "Its k; null when that is infinite."),
			family.NumberColumn("log_likelihood", "At those values."),
			family.NumberColumn("aic", "The lower, the better."),
		},
	}
	serialTable = family.Table{
		Name: "serial_interval", About: "The whole days from an infector's onset to its infectee's.",
		Needs: []family.Need{family.NeedsFit, needsOnsets}, Drawn: true,
		Columns: []family.Column{
			family.NumberColumn("lag", "The days."),
			family.NumberColumn("probability", "The fitted chance of this lag, free of truncation."),
			family.NumberColumn("observed", "The pairs with this lag."),
		},
	}
)
