package study

import (
	"fmt"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
)

// The warnings of a study.
const (
	WarnReplicatesFailed = "replicates_failed"
	WarnLowCoverage      = "low_coverage"
	WarnRefitsDoubted    = "refits_doubted"
	WarnFewReplicates    = "few_replicates"
)

func (t *tally) inWords() string { return strings.ReplaceAll(t.Name, "_", " ") }

// sentence describes the first term that has estimates.
func (f *findings) sentence(level float64) string {
	replicates := family.Count(f.replicates, "replicate", "replicates")
	for _, t := range f.of(family.Term) {
		if t.estimates.Count() == 0 {
			continue
		}
		text := fmt.Sprintf("Over %s, %s (true value %s) was estimated as %s on average",
			replicates, t.inWords(), family.Round(t.truth()), family.Round(t.estimates.Mean()))
		if t.estimates.Count() > 1 {
			text += ", with a standard deviation of " + family.Round(t.estimates.SD())
		}
		if coverage, _ := t.coverage(); finite(coverage) {
			text += fmt.Sprintf("; its %s interval held the true value in %s of them", family.Level(level), family.Percent(coverage))
		}
		if failed := f.failed(t); failed > 0 {
			text += fmt.Sprintf(". That leaves out %d with no estimate", failed)
		}
		return text + "."
	}
	return fmt.Sprintf("None of %s gave an estimate: see the warnings.", replicates)
}

func (f *findings) warnings(level float64) []api.Warning {
	const enoughReplicates = 100
	warnings := []api.Warning{}
	warn := func(severity api.Severity, code, format string, args ...any) {
		warnings = append(warnings, api.Warning{Code: code, Severity: severity, Message: fmt.Sprintf(format, args...)})
	}
	if f.unfitted > 0 {
		warn(api.Caution, WarnReplicatesFailed, "%d of %d replicates could not be fitted, and the figures describe only the others. Replicate %d: %s",
			f.unfitted, f.replicates, f.firstFailure.number, f.firstFailure.failure)
	}
	if f.doubted > 0 {
		warn(api.Note, WarnRefitsDoubted, "%d of %d refits gave a serious warning. They count in the figures like the others; the table warnings says which they gave.",
			f.doubted, f.replicates)
	}
	var undetermined, undercovered []string
	for _, t := range f.of(family.Term) {
		if open := f.failed(t) - f.unfitted; open > 0 && finite(t.truth()) {
			undetermined = append(undetermined, fmt.Sprintf("%s (%d)", t.Name, open))
		}
		// Two points short, and beyond what chance would give.
		if coverage, _ := t.coverage(); coverage < level-max(0.02, 3*prob.ShareError(level, t.covers.Count())) {
			undercovered = append(undercovered, fmt.Sprintf("%s (%s)", t.Name, family.Percent(coverage)))
		}
	}
	if len(undetermined) > 0 {
		warn(api.Caution, api.WarnNotIdentifiable, "Some replicates left a term undetermined: %s. Its row describes only the others, and may flatter the design. A larger or longer design would help.",
			family.List(undetermined))
	}
	if len(undercovered) > 0 {
		warn(api.Caution, WarnLowCoverage, "At this design the %s intervals hold the true value too seldom for %s. Use a larger design or another method.",
			family.Level(level), family.List(undercovered))
	}
	if f.replicates < enoughReplicates {
		warn(api.Caution, WarnFewReplicates, "With %s, the spread and coverage are rough. Use 1000 or more for figures to publish.",
			family.Count(f.replicates, "replicate", "replicates"))
	}
	return warnings
}
