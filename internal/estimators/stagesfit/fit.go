package stagesfit

import (
	"errors"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
)

var inf, nan = math.Inf(1), math.NaN()

// RobustFrom is the number of populations from which a sandwich variance can be trusted.
const RobustFrom = 30

// Covariance says how errors are measured.
type Covariance int

// The kinds of covariance.
const (
	// Automatic is Robust from RobustFrom populations. With fewer it is
	// ModelBased, with intervals widened if the counts are overdispersed.
	Automatic Covariance = iota
	ModelBased
	// Robust is a sandwich clustered by population.
	Robust
)

// Options are the choices that both estimators take.
type Options struct {
	// Fixed holds the terms known from elsewhere.
	Fixed      stages.Values
	Covariance Covariance
	// Unconstrained lets the linear terms leave their natural range.
	Unconstrained bool
	Level         float64
}

// Errors that the data can cause.
var (
	ErrNoRosettes = errors.New("no count of rosettes can be used")
	ErrImpossible = errors.New("the counts are impossible with the fixed terms")
)

// Status says how a term came by its value, or why it has none.
type Status int

// The statuses of a term.
const (
	Estimated Status = iota
	Fixed
	AtBound
	// Unbounded is a term whose likelihood rises without end.
	Unbounded
	// Unidentified is a term that no counts of this shape could determine.
	Unidentified
	// Flat is a term that has no effect at the values found for the others.
	Flat
	// Meaningless is a growth factor that would rest on a negative rate.
	Meaningless
)

// TermFit is a term's estimate, and how far it can be trusted.
type TermFit struct {
	inference.Estimate
	Status Status
	// FewClusters says that the sandwich variance rests on too few populations.
	FewClusters bool
}

func withoutError(value float64, status Status) TermFit {
	return TermFit{Estimate: inference.Point(value), Status: status}
}

func unidentified() TermFit { return withoutError(nan, Unidentified) }

// times returns the fit of the term multiplied by a known factor.
func (e TermFit) times(factor float64) TermFit {
	e.Estimate = e.Times(factor)
	return e
}

// Weak reports a standard error above half the estimate, or none at all.
func (e TermFit) Weak() bool {
	return (e.Status == Estimated || e.Status == AtBound) && !(e.StdError <= math.Abs(e.Value)/2)
}

// Fit is what a survey says.
type Fit struct {
	Terms map[stages.Term]TermFit
	// Values holds the terms that make up the fitted model. It is nil if the
	// survey leaves the model undetermined, or a term is out of its range.
	Values stages.Values
	// expected has each row's Λ with hidden seeds, or NaN if the row has no term in eq. 4.19.
	expected []float64
	// LogLikelihood is eq. 4.19, which has N terms. Rank counts the numbers
	// fitted by maximising it.
	LogLikelihood float64
	N, Rank       int
	// Years is the longest unbroken record, among so many Populations.
	Years, Populations int
	// Dispersion is Pearson's χ² for the rosettes, over its degrees of freedom.
	Dispersion float64
	// Overdispersed marks the stages that vary more than the model allows.
	Overdispersed [Mature + 1]bool
	// YearEffects says that populations stray from the fit together, by year.
	YearEffects bool
	// PopulationEffects says that populations stray from the fit in the same way year after year.
	PopulationEffects bool
	// MeanAtZero says that only the need for Λ ≥ 0 held some negative term back.
	MeanAtZero bool
	Robust     bool
	Converged  bool
}

// Stage is a count that the model predicts from earlier ones.
type Stage int

// The stages whose dispersion is tested.
const (
	OldSeeds Stage = iota
	Rosettes
	Vernalized
	Mature
)

func newFit(options *Options, populations int) *Fit {
	return &Fit{
		Terms: map[stages.Term]TermFit{}, LogLikelihood: nan, Dispersion: nan, Converged: true, Populations: populations,
		Robust: options.Covariance == Robust || (options.Covariance == Automatic && populations >= RobustFrom),
	}
}

// value returns a term's estimate, or NaN if the method has no such term.
func (f *Fit) value(term stages.Term) float64 {
	if estimate, ok := f.Terms[term]; ok {
		return estimate.Value
	}
	return nan
}

// inRange reports whether every one of the terms has a value that a model can hold.
func (f *Fit) inRange(terms ...stages.Term) bool {
	for _, term := range terms {
		if value := f.value(term); !(value >= 0) || (term.IsProbability() && value > 1) {
			return false
		}
	}
	return true
}
