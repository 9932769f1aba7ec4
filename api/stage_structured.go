package api

// StageStructuredRequest is the body of POST /v1/estimate/stage-structured.
type StageStructuredRequest struct {
	EstimateRequest
	Method      string                     `json:"method,omitempty" help:"complete uses counts of seeds, and is the default when the data have both kinds. hidden-seeds needs only the plants." validate:"omitempty,oneof=complete hidden-seeds"`
	Fixed       *StageStructuredParameters `json:"fixed,omitempty" help:"Terms known from elsewhere, such as a seed burial trial. With hidden seeds, fixing a germination rate reveals the terms that it multiplies."`
	Covariance  string                     `json:"covariance,omitempty" help:"robust errors allow for counts that vary more than the model says, and are the default from 30 populations. model errors trust the model." validate:"omitempty,oneof=model robust"`
	Constrained *bool                      `json:"constrained,omitempty" help:"False lets the linear terms go negative, which removes the bias of holding them at 0." default:"true"`
	Absent      string                     `json:"absent,omitempty" help:"What a population and year with no row means. zero: nothing was found, so a row of zeros is added for each, from the survey's first year to its last. missing: it was not visited. Left out, it is taken as missing, with a warning if empty plots seem to have no rows." validate:"omitempty,oneof=zero missing"`
	Parameters  *StageStructuredParameters `json:"parameters,omitempty" help:"Fit nothing: report the terms at these values, and with data the log-likelihood too."`
}

// StageStructuredParameters holds terms of an annual plant's life cycle. A model
// needs old_seed_survival, and then either the other seven rates and means of
// the seeds, or the five terms that a hidden-seeds fit returns in their place.
// It also needs winter_survival and maturation, or rosette_to_mature.
type StageStructuredParameters struct {
	OldSeedSurvival     *float64 `json:"old_seed_survival,omitempty" help:"The chance that a seed in the bank is still there a year later." validate:"omitempty,gte=0,lte=1"`
	NewSeedBurial       *float64 `json:"new_seed_burial,omitempty" help:"The chance that a new seed is in the bank a year later." validate:"omitempty,gte=0,lte=1"`
	OldSeedGermination  *float64 `json:"old_seed_germination,omitempty" help:"The chance that a seed in the bank becomes a rosette this year." validate:"omitempty,gte=0,lte=1"`
	NewSeedGermination  *float64 `json:"new_seed_germination,omitempty" help:"The chance that a new seed becomes a rosette this year." validate:"omitempty,gte=0,lte=1"`
	Fecundity           *float64 `json:"fecundity,omitempty" help:"The mean number of seeds from a mature plant." validate:"omitempty,gte=0,lte=1e30"`
	Immigration         *float64 `json:"immigration,omitempty" help:"The mean number of seeds that reach a population from outside each year." validate:"omitempty,gte=0,lte=1e30"`
	FecundityVariance   *float64 `json:"fecundity_variance,omitempty" help:"The variance of a plant's seeds. Above the mean they are negative binomial; left out, Poisson." validate:"omitempty,gte=0,lte=1e100"`
	ImmigrationVariance *float64 `json:"immigration_variance,omitempty" help:"The variance of a year's immigrant seeds. Above the mean they are negative binomial; left out, Poisson." validate:"omitempty,gte=0,lte=1e100"`
	InitialOldSeeds     *float64 `json:"initial_old_seeds,omitempty" help:"The mean number of seeds in the bank in a population's first year." validate:"omitempty,gte=0,lte=1e30"`
	InitialNewSeeds     *float64 `json:"initial_new_seeds,omitempty" help:"The mean number of new seeds in a population's first year." validate:"omitempty,gte=0,lte=1e30"`

	BankRatio          *float64 `json:"bank_ratio,omitempty" help:"With hidden seeds: the rosettes that a seed crop gives in its second year, for each one in its first." validate:"omitempty,gte=0,lte=10000"`
	RosettesPerPlant   *float64 `json:"rosettes_per_plant,omitempty" help:"With hidden seeds: next year's rosettes from one mature plant." validate:"omitempty,gte=0,lte=1e30"`
	ImmigrantRosettes  *float64 `json:"immigrant_rosettes,omitempty" help:"With hidden seeds: a population's rosettes from this year's immigrant seed." validate:"omitempty,gte=0,lte=1e30"`
	InitialOldRosettes *float64 `json:"initial_old_rosettes,omitempty" help:"With hidden seeds: the first year's rosettes from the seed bank." validate:"omitempty,gte=0,lte=1e30"`
	InitialNewRosettes *float64 `json:"initial_new_rosettes,omitempty" help:"With hidden seeds: the first year's rosettes from new seed." validate:"omitempty,gte=0,lte=1e30"`
	Baseline0          *float64 `json:"baseline_0,omitempty" help:"All of the first year's rosettes. It stands for the two initial terms when old_seed_survival equals bank_ratio." validate:"omitempty,gte=0,lte=1e30"`

	WinterSurvival  *float64 `json:"winter_survival,omitempty" help:"The chance that a rosette survives the winter." validate:"omitempty,gte=0,lte=1"`
	Maturation      *float64 `json:"maturation,omitempty" help:"The chance that a rosette that survived the winter matures." validate:"omitempty,gte=0,lte=1"`
	RosetteToMature *float64 `json:"rosette_to_mature,omitempty" help:"The chance that a rosette matures, for a survey with no count after winter." validate:"omitempty,gte=0,lte=1"`
}

// StageStructuredDesign is the survey that a simulation draws.
type StageStructuredDesign struct {
	Populations   int  `json:"populations" help:"The number of separate populations or plots." validate:"gte=1,limit=1000000"`
	Years         int  `json:"years" help:"The number of years in which each is counted. They are numbered from 0." validate:"gte=1,limit=1000"`
	SeedsObserved bool `json:"seeds_observed,omitempty" help:"Also count the old and the new seeds."`
}
