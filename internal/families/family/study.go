package family

import (
	"context"

	"progeny/internal/numeric/random"
)

// Study is all that is needed to simulate and refit one design.
type Study struct {
	Simulator Simulator
	Estimator Estimator
	// Level is that of each refit's intervals.
	Level float64
	StudyPlan
}

// StudyPlan says what a study measures in each refit.
type StudyPlan struct {
	Targets []Target
	// ExtraRowSeconds is work in each refit that the model shows, and a number of rows does not.
	ExtraRowSeconds float64
	// Read, if not nil, completes one replicate's readings, one for each target.
	// They come filled with the targets' true values and, for terms, with the
	// fit's estimates. stream has drawn the data and may draw their future.
	Read func(ctx context.Context, stream *random.Stream, fit *Report, readings []Reading) error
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

// Reading is what one refit found for a target. An estimate that is NaN counts
// as failed. When one end of an interval is known, the other, if not finite,
// counts as unbounded.
type Reading struct {
	True, Estimate, StdError, Lower, Upper float64
}
