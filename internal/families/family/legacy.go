package family

// The contract that families are moving from.
type (
	LegacyDefinition[R, P, D any] = Definition[R, P, D]
	LegacyEstimator               = Estimator
	LegacyStudyPlan               = StudyPlan
)
