package api

// MarkovianBinaryTreeRequest is the body of POST /v1/estimate/markovian-binary-tree.
type MarkovianBinaryTreeRequest struct {
	EstimateRequest
	LifeVectors    [][]int                        `json:"life_vectors,omitempty" help:"In place of data: a list for each individual of its offspring in each age class. -2 is an unknown count, and a last -1 says that it died in the class before." validate:"limit=2000000"`
	Method         string                         `json:"method,omitempty" help:"Maximum likelihood, the default for life histories; weighted regression on the rates of each class, the default for yearly mortality with fertility; or the plain life table, the default for all other data." validate:"omitempty,oneof=likelihood rates life-table"`
	ClassLength    *float64                       `json:"class_length,omitempty" help:"The length of one age class of the lives, in the unit of age; 1 by default. With a row for each life, it says that the ages at exit are rounded down to such classes." validate:"omitempty,gte=1e-9,lte=1e9"`
	Phases         []int                          `json:"phases,omitempty" help:"The number of hidden phases of a life, or a list to choose from. By default 1 to 8 for lives, and one for each class of a table of rates; then more, if the fit is poor." validate:"limit=1000,dive,gte=1,limit=40"`
	Criterion      string                         `json:"criterion,omitempty" help:"How the number of phases is chosen: AIC (the default), cross-validation, or mean squared integrated loss. The method rates always leaves out one class at a time." validate:"omitempty,oneof=aic cv msil"`
	Folds          int                            `json:"folds,omitempty" help:"The parts into which cv and msil divide the individuals." default:"5" validate:"gte=2,limit=10000"`
	MSIL           *MarkovianBinaryTreeMSIL       `json:"msil,omitempty" help:"How finely the criterion msil tells lives apart; by default this follows from the data."`
	Starts         int                            `json:"starts,omitempty" help:"The starting points tried for each number of phases. More make it likelier that the best fit is found." default:"25" validate:"gte=1,limit=500"`
	Interval       string                         `json:"interval,omitempty" help:"The delta method, which is the default for phases fitted to lives, or a bootstrap of the individuals, which is that of their life table. A table of rates allows only none." validate:"omitempty,oneof=delta bootstrap none"`
	Resamples      int                            `json:"resamples,omitempty" help:"The refits behind a bootstrap interval." default:"200" validate:"gte=10,limit=100000"`
	Ages           []float64                      `json:"ages,omitempty" help:"The ages in the table curves; by default the start of each class seen." validate:"limit=5000,dive,gte=0,lte=1e15"`
	Times          []float64                      `json:"times,omitempty" help:"The times in the table population; by default from 0 to the end of the oldest class." validate:"limit=5000,dive,gte=0,lte=1e15"`
	Parameters     *MarkovianBinaryTreeParameters `json:"parameters,omitempty" help:"Fit nothing, and report on this model."`
	Births         string                         `json:"births,omitempty" help:"Whether births fall through each class, or in a pulse at its start, which implies the method life-table. By default continuous, but pulse for an ecologist's mx or fecundity beside lx." validate:"omitempty,oneof=continuous pulse"`
	FertilityScale *float64                       `json:"fertility_scale,omitempty" help:"Multiplies fertility: 0.001 for rates per thousand, 0.488 to count only daughters; 1 by default." validate:"omitempty,gte=1e-12,lte=1e6"`
}

// MarkovianBinaryTreeMSIL sets the finite set of lives over which MSIL is summed.
type MarkovianBinaryTreeMSIL struct {
	Classes   *int     `json:"classes,omitempty" help:"Only so many of the first age classes are compared; by default the mean lifetime plus one." validate:"omitempty,gte=1,limit=5000"`
	Offspring *int     `json:"offspring,omitempty" help:"Counts above this are taken as one; by default just under the highest mean count." validate:"omitempty,gte=0,limit=1000"`
	Coverage  *float64 `json:"coverage,omitempty" help:"In place of both: compare enough classes to hold this share of the deaths, such as 0.9." validate:"omitempty,gt=0,lt=1"`
}

// MarkovianBinaryTreeParameters is a life of hidden phases: either a chain of
// them, or any transient Markovian arrival process. Rates are per unit of age.
type MarkovianBinaryTreeParameters struct {
	TransitionRates []float64   `json:"transition_rates,omitzero" help:"The rate of moving from each phase to the next: one fewer than there are phases." validate:"limit=39,dive,gte=0,lte=1e18"`
	DeathRates      []float64   `json:"death_rates" help:"The death rate in each phase." validate:"min=1,limit=40,dive,gte=0,lte=1e18"`
	BirthRates      []float64   `json:"birth_rates,omitempty" help:"The birth rate in each phase. Children start in the first." validate:"limit=40,dive,gte=0,lte=1e18"`
	Initial         []float64   `json:"initial,omitempty" help:"With d0 and d1, in place of transition_rates and birth_rates: the chance that a child starts in each phase." validate:"limit=40,dive,gte=0,lte=1"`
	D0              [][]float64 `json:"d0,omitempty" help:"By rows, the rates of changing phase without a birth. The diagonal holds minus the total rate of all events." validate:"limit=40,dive,limit=40,dive,gte=-1e20,lte=1e18"`
	D1              [][]float64 `json:"d1,omitempty" help:"By rows, the rates of giving birth and being left in each phase." validate:"limit=40,dive,limit=40,dive,gte=0,lte=1e18"`
}

// MarkovianBinaryTreeDesign describes simulated life histories, or the sizes of a family.
type MarkovianBinaryTreeDesign struct {
	Individuals int       `json:"individuals,omitempty" help:"For life histories: how many newborns are followed." validate:"gte=0,limit=2000000"`
	Classes     int       `json:"classes,omitempty" help:"For how many age classes they are followed, at most." validate:"gte=0,limit=5000"`
	ClassLength *float64  `json:"class_length,omitempty" help:"The length of one age class; 1 by default." validate:"omitempty,gte=1e-9,lte=1e9"`
	Missing     float64   `json:"missing,omitempty" help:"The share of the counts of offspring that are lost at random." validate:"gte=0,lte=1"`
	Founders    *int64    `json:"founders,omitempty" help:"For family sizes: the newborns at time 0; 1 by default." validate:"omitempty,gte=1"`
	Times       []float64 `json:"times,omitempty" help:"The rising times at which the family is counted." validate:"limit=100000,dive,gte=0,lte=1e15"`
	Layout      string    `json:"layout,omitempty" help:"A row for each individual and age class, which is the default, or a row for each life with its exact ages." validate:"omitempty,oneof=life_histories lives"`
	Late        float64   `json:"late,omitempty" help:"For the layout lives: the share that are watched only from an age drawn evenly from the first half of the classes, if they reach it." validate:"gte=0,lte=1"`
	Lost        float64   `json:"lost,omitempty" help:"For the layout lives: the share that are lost to view at an age drawn evenly after their entry, if they reach it." validate:"gte=0,lte=1"`
}
