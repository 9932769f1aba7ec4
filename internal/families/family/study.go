package family

import (
	"context"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/random"
)

// Study is all that is needed to simulate and refit one design.
type Study struct {
	StudyPlan
	Estimator Estimator
	// Level is that of each refit's intervals.
	Level float64
}

// StudyPlan says what a study draws, and what it measures in each refit.
type StudyPlan struct {
	Simulator Simulator
	Targets   []Target
	// Read, if not nil, completes one replicate's readings. They come filled with the
	// targets' true values, with the fit's terms, and with the fields of fit that are
	// choices. stream has drawn the data and may draw their future.
	Read func(ctx context.Context, stream *random.Stream, fit *Report, readings Readings) error
}

// Target is one quantity that a study follows.
type Target struct {
	Kind TargetKind
	Name string
	// At is a curve's argument, such as an age.
	At float64
	// True is NaN if the true value is unknown, or differs between replicates.
	True float64
}

// TargetKind decides which table of a study reports a target.
type TargetKind int

// The kinds of target.
const (
	Term   TargetKind = iota // a row of tables.summary
	Curve                    // a point of a curve, in tables.curves
	Choice                   // a discrete choice, tallied in tables.choices
)

// Finding is what one refit found for a target. A value that is NaN counts as failed.
// When one end of an interval is known, the other, if not finite, counts as unbounded.
type Finding struct {
	True float64
	inference.Estimate
}

// Readings holds one replicate's findings, by name and point.
type Readings struct {
	// Findings goes with the targets.
	Findings []Finding
	// Rows are the replicate's simulated rows, for true values that differ between replicates.
	Rows   *api.Table
	places map[point]int
}

type point struct {
	name string
	at   float64
	// curve tells a curve at 0 from a term of the same name.
	curve bool
}

// NewReadings returns a function that makes blank readings of these targets.
func NewReadings(targets []Target) func() Readings {
	places := make(map[point]int, len(targets))
	for i, target := range targets {
		places[point{target.Name, target.At, target.Kind == Curve}] = i
	}
	return func() Readings {
		findings := make([]Finding, len(targets))
		for i, target := range targets {
			findings[i] = Finding{target.True, inference.Unknown()}
		}
		return Readings{Findings: findings, places: places}
	}
}

// Term returns the finding for a term or a choice.
func (r Readings) Term(name string) *Finding { return r.find(point{name: name}) }

// At returns the finding for a point of a curve.
func (r Readings) At(name string, at float64) *Finding { return r.find(point{name, at, true}) }

// find returns, for what the study does not follow, a finding that nobody reads.
func (r Readings) find(key point) *Finding {
	if i, followed := r.places[key]; followed {
		return &r.Findings[i]
	}
	return &Finding{Estimate: inference.Unknown()}
}

// SetCurve records a curve from the columns of a table. stdErrors may be nil.
func (r Readings) SetCurve(name string, points, values, stdErrors, lowers, uppers []float64) {
	for i, at := range points {
		finding := r.At(name, at)
		finding.Value, finding.Lower, finding.Upper = values[i], lowers[i], uppers[i]
		if stdErrors != nil {
			finding.StdError = stdErrors[i]
		}
	}
}
