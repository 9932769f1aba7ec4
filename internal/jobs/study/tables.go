package study

import (
	"maps"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
)

var measures = []family.Column{
	family.NumberColumn("true", "The value that follows from parameters; its mean, where it differs between replicates."),
	family.NumberColumn("mean", "The mean estimate."),
	family.NumberColumn("bias", "The mean of estimate less true value."),
	family.NumberColumn("sd", "The standard deviation of the estimates."),
	family.NumberColumn("rmse", "The root of mse."),
	family.NumberColumn("skewness", "The skewness of the estimates."),
	family.NumberColumn("kurtosis", "The kurtosis of the estimates: 3 for a normal distribution."),
	family.NumberColumn("mean_std_error", "The mean reported standard error, which should be near sd."),
	family.NumberColumn("coverage", "The share of intervals that hold the true value. An open end holds all beyond it."),
	family.NumberColumn("coverage_mc_error", "The Monte Carlo standard error of coverage."),
	family.NumberColumn("replicates", "The replicates run, failed ones included."),
	family.NumberColumn("failed", "The replicates with no fit or no estimate. The other columns leave them out."),
	family.NumberColumn("intervals", "The replicates that coverage is a share of."),
	family.NumberColumn("mse", "The mean squared error."),
	family.NumberColumn("bias_mc_error", "The Monte Carlo standard error of bias."),
	family.NumberColumn("mean_lower", "The mean of the intervals' finite lower ends."),
	family.NumberColumn("mean_upper", "The mean of the intervals' finite upper ends."),
}

// The tables of a study.
var (
	Summary = family.Table{
		Name: "summary", About: "How each term's estimates behaved.",
		Columns: append([]family.Column{family.TextColumn("term", "The term.")}, measures...),
	}
	Curves = family.Table{
		Name: "curves", About: "The same measures at each point of the fitted curves, for a family that has them.",
		Columns: append([]family.Column{
			family.TextColumn("curve", "The curve."), family.NumberColumn("at", "The point, such as an age."),
		}, measures...),
	}
	Choices = family.Table{
		Name: "choices", About: "How often each model was chosen, for a fit that chooses one.",
		Columns: []family.Column{
			family.TextColumn("term", "What was chosen."), family.NumberColumn("value", "The choice."),
			family.NumberColumn("count", "The replicates that made it."), family.NumberColumn("share", "Their share of all replicates."),
		},
	}
	Warnings = family.Table{
		Name: "warnings", About: "How often the refits gave each warning.",
		Columns: []family.Column{
			family.TextColumn("code", "The warning."),
			family.NumberColumn("count", "The replicates that gave it."), family.NumberColumn("share", "Their share of all replicates."),
			family.NumberColumn("serious_share", "The share of all replicates in which it was serious."),
		},
	}
	Replicates = family.Table{
		Name: "replicates", About: "Each replicate's estimates, with keep_replicates.",
		Columns: []family.Column{
			family.NumberColumn("replicate", "The replicate's number."), family.TextColumn("term", "The term."),
			family.NumberColumn("true", "Its true value."), family.NumberColumn("estimate", "The estimate."),
			family.NumberColumn("std_error", "Its standard error."),
			family.NumberColumn("lower", "The interval's lower end."), family.NumberColumn("upper", "The interval's upper end."),
			family.TextColumn("error", "Why the replicate has no fit."),
		},
	}
	// Tables lists them all.
	Tables = []family.Table{Summary, Curves, Choices, Warnings, Replicates}
)

func (f *findings) tables() map[string]*api.Table {
	summary, curves, choices, warnings := Summary.New(), Curves.New(), Choices.New(), Warnings.New()
	n := float64(f.replicates)
	for _, t := range f.of(family.Term) {
		summary.Append(append([]any{t.Name}, f.measure(t)...)...)
	}
	for _, t := range f.of(family.Curve) {
		curves.Append(append([]any{t.Name, t.At}, f.measure(t)...)...)
	}
	for _, t := range f.of(family.Choice) {
		for _, value := range slices.Sorted(maps.Keys(t.choices)) {
			choices.Append(t.Name, value, t.choices[value], float64(t.choices[value])/n)
		}
	}
	for _, code := range slices.Sorted(maps.Keys(f.warned)) {
		warnings.Append(code, f.warned[code], float64(f.warned[code])/n, float64(f.serious[code])/n)
	}
	tables := map[string]*api.Table{Summary.Name: summary, Warnings.Name: warnings}
	for name, rows := range map[string]*api.Table{Curves.Name: curves, Choices.Name: choices, Replicates.Name: f.kept} {
		if rows.Len() > 0 {
			tables[name] = rows
		}
	}
	return tables
}

// measure returns the cells of measures.
func (f *findings) measure(t *tally) []any {
	coverage, coverageError := t.coverage()
	return []any{
		t.truth(), t.estimates.Mean(), t.errors.Mean(), t.estimates.SD(), math.Sqrt(t.squaredErrors.Mean()),
		t.estimates.Skewness(), t.estimates.Kurtosis(), t.stdErrors.Mean(), coverage, coverageError,
		f.replicates, f.failed(t), t.covers.Count(), t.squaredErrors.Mean(), t.errors.MeanError(),
		t.lowers.Mean(), t.uppers.Mean(),
	}
}
