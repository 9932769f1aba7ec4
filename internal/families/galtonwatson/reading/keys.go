package reading

import (
	"progeny/internal/models/galtonwatson"
)

// The components of a census's distributions, and of a female share in the distributions table.
const (
	FateComponent      = "fate"
	OffspringComponent = "offspring"
	JointComponent     = "joint"
	SexRatioComponent  = "sex_ratio"
)

// NoType stands where a distribution has no one type of offspring.
const NoType = -1

// Key identifies a distribution.
type Key struct {
	From, To  int
	Component string
}

// The words of the option kind, and the components that say the same.
const (
	SurvivalKind = "survival"
	BirthsKind   = "births"
)

// RoleWords gives the role that a kind or a component names.
var RoleWords = map[string]galtonwatson.Role{
	SurvivalKind: galtonwatson.Survivor, "survivors": galtonwatson.Survivor, FateComponent: galtonwatson.Survivor,
	BirthsKind: galtonwatson.Birth, "birth": galtonwatson.Birth, OffspringComponent: galtonwatson.Birth,
	"reproduction": galtonwatson.Birth, "fertility": galtonwatson.Birth, "fecundity": galtonwatson.Birth,
	"recruitment": galtonwatson.Birth,
}

// The warnings that reading gives.
const (
	WarnNewborn        = "newborn_assumed"
	WarnDeadEnd        = "dead_end"
	WarnUnevenSteps    = "uneven_steps"
	WarnBirthsAssumed  = "births_assumed"
	WarnSurvivalScaled = "survival_scaled"
	WarnNotProjection  = "matrix_doubted"
	WarnVanished       = "individuals_vanished"
	WarnDeadStage      = "dead_as_stage"
	WarnMatrixRead     = "empty_entries"
)

// Limits on the data.
const (
	MaxTimes = 100_000
	// MaxValues bounds the outcomes of all distributions together.
	MaxValues      = 200_000
	MaxPoissonMean = 1e16
)
