package api

// GaltonWatsonRequest is the body of POST /v1/estimate/galton-watson.
type GaltonWatsonRequest struct {
	EstimateRequest
	Method     string                    `json:"method,omitempty" help:"The estimator: conjugate posteriors for every distribution." validate:"omitempty,oneof=bayes"`
	Population map[string]float64        `json:"population,omitempty" help:"How many of each type there are today. By default, what the last time in the data left."`
	Scenarios  []GaltonWatsonScenario    `json:"scenarios,omitempty" help:"Other plans or populations, whose risks are compared on the same random numbers." validate:"limit=1000,dive"`
	Horizon    int                       `json:"horizon,omitempty" help:"How many steps ahead to look." default:"50" validate:"gte=1,limit=10000"`
	Risk       float64                   `json:"risk,omitempty" help:"The risk of extinction that founders_needed must get below." default:"0.05" validate:"gt=0,lt=1"`
	Types      []string                  `json:"types,omitempty" help:"The types or stages, in order. By default, as they first appear." validate:"limit=200"`
	Dead       []string                  `json:"dead,omitempty" help:"In a census, the fates that mean death. By default dead, died and death." validate:"max=20"`
	Newborn    string                    `json:"newborn,omitempty" help:"The type that offspring are born into. In a census, by default the one stage that no other leads to; in a matrix, the first."`
	Joint      bool                      `json:"joint,omitempty" help:"In a census, let breeding depend on fate: one distribution for each stage, over the pairs of fate and offspring seen."`
	Laws       []GaltonWatsonLawSettings `json:"laws,omitempty" help:"Priors and other settings. Each entry applies to every distribution that matches its from, to and component." validate:"limit=50000,dive"`
	Draws      int                       `json:"draws,omitempty" help:"How many draws to take from the posterior." default:"10000" validate:"gte=100,limit=1000000"`
	Parameters *GaltonWatsonParameters   `json:"parameters,omitempty" help:"Fit nothing, and analyse this model."`

	OffspringColumns map[string]string   `json:"offspring_columns,omitempty" help:"In a census with several kinds of offspring, the type that each column's offspring are born into." validate:"limit=20"`
	BirthEntries     []GaltonWatsonEntry `json:"birth_entries,omitempty" help:"In a matrix, the entries that are births; the rest are survival. By default, those above 1 and those into the first type from another." validate:"limit=40000,unique,dive"`
	ViabilityOptions
	GaltonWatsonPlan
}

// GaltonWatsonEntry names an entry of a projection matrix.
type GaltonWatsonEntry struct {
	From string `json:"from" help:"The parent's type: the column."`
	To   string `json:"to" help:"The offspring's type: the row."`
}

// GaltonWatsonScenario is a future whose risk is wanted. What it leaves out is the request's, and an empty list means none.
type GaltonWatsonScenario struct {
	Name       string             `json:"name" help:"What to call the scenario."`
	Population map[string]float64 `json:"population,omitempty" help:"How many of each type there would be in all, those already present included. By default, today's population."`
	Threshold  *float64           `json:"threshold,omitempty" help:"The quasi-extinction threshold. By default, the request's." validate:"omitempty,gte=0,lte=1e15"`
	GaltonWatsonPlan
}

// GaltonWatsonLawSettings changes how some laws are fitted.
type GaltonWatsonLawSettings struct {
	From         string                `json:"from,omitempty" help:"The parent's type. By default, any."`
	To           string                `json:"to,omitempty" help:"The offspring's type. By default, any."`
	Component    string                `json:"component,omitempty" help:"The distribution's component; in a census fate, offspring or joint. By default, any."`
	MaxOffspring *int                  `json:"max_offspring,omitempty" help:"The most offspring that one individual can have. By default, the most listed." validate:"omitempty,gte=0,limit=1000"`
	Distribution string                `json:"distribution,omitempty" help:"A probability for each number of offspring, or a Poisson distribution for large broods." validate:"omitempty,oneof=categorical poisson"`
	Prior        *GaltonWatsonPrior    `json:"prior,omitempty" help:"What is believed before the data. By default, a weight of 1 on each outcome."`
	SexRatio     *GaltonWatsonSexRatio `json:"sex_ratio,omitempty" help:"For offspring counted in both sexes: how many sexed young were of each. Only females then count."`
	Kind         string                `json:"kind,omitempty" help:"In a life table, whether the distribution is the parent's own survival or births, where that is not plain." validate:"omitempty,oneof=survival births"`
}

// GaltonWatsonPrior is one of: alpha; mean with relative_variance; mean with weight; shape and rate.
type GaltonWatsonPrior struct {
	Alpha            []float64 `json:"alpha,omitempty" help:"The weight of each outcome, in individuals, in the order of the table of distributions. One number is the weight of every outcome." validate:"limit=1001,dive,gte=0,lte=1e15"`
	Mean             []float64 `json:"mean,omitempty" help:"The expected probability of each outcome. One number is the chance of the second of two outcomes, or a Poisson mean." validate:"limit=1001,dive,gte=0,lte=1e15"`
	RelativeVariance *float64  `json:"relative_variance,omitempty" help:"With mean, from an earlier study: each probability's variance over m(1 − m)." validate:"omitempty,gte=1e-15"`
	Weight           *float64  `json:"weight,omitempty" help:"With mean, from an expert: how many individuals the opinion is worth." validate:"omitempty,gte=1e-15,lte=1e15"`
	Shape            *float64  `json:"shape,omitempty" help:"For a Poisson distribution, the gamma prior's shape, in offspring. By default 0.5." validate:"omitempty,gte=1e-15,lte=1e15"`
	Rate             *float64  `json:"rate,omitempty" help:"For a Poisson distribution, the gamma prior's rate, in parents. By default 0." validate:"omitempty,gte=0,lte=1e15"`
}

// GaltonWatsonSexRatio counts the young whose sex is known.
type GaltonWatsonSexRatio struct {
	Female float64 `json:"female" help:"How many were female." validate:"gte=0,lte=1e15"`
	Male   float64 `json:"male" help:"How many were male." validate:"gte=0,lte=1e15"`
}

// GaltonWatsonParameters is a multitype Galton-Watson process.
type GaltonWatsonParameters struct {
	Types []string           `json:"types" help:"The types or stages, in order." validate:"min=1,limit=200"`
	Laws  []GaltonWatsonLaw  `json:"laws,omitempty" help:"What an individual leaves after one step. A type's distributions are independent, and their offspring add up. With years, by default their mean." validate:"limit=50000,dive"`
	Years []GaltonWatsonYear `json:"years,omitempty" help:"Good and bad years, all equally likely." validate:"limit=1000,dive"`
}

// GaltonWatsonYear is the rates of one kind of year.
type GaltonWatsonYear struct {
	Name string            `json:"name,omitempty" help:"What to call the year."`
	Laws []GaltonWatsonLaw `json:"laws" help:"The same distributions and outcomes in every year, in the same order, with this year's numbers." validate:"min=1,limit=50000,dive"`
}

// GaltonWatsonLaw has one of probabilities, poisson_mean and outcomes.
type GaltonWatsonLaw struct {
	From          string                `json:"from" help:"The parent's type."`
	To            string                `json:"to,omitempty" help:"The offspring's type, with probabilities or poisson_mean."`
	Component     string                `json:"component,omitempty" help:"A name that tells the distribution from others of the same pair."`
	Kind          string                `json:"kind,omitempty" help:"Whether the distribution is the parent's own survival or births, where that is not plain." validate:"omitempty,oneof=survival births"`
	Probabilities []float64             `json:"probabilities,omitempty" help:"The chances of 0, 1, 2, … offspring." validate:"limit=1001,dive,gte=0,lte=1"`
	PoissonMean   *float64              `json:"poisson_mean,omitempty" help:"The mean of a Poisson number of offspring." validate:"omitempty,gte=0,lte=1e16"`
	Outcomes      []GaltonWatsonOutcome `json:"outcomes,omitempty" help:"Sets of offspring that exclude each other, such as a stage's fates." validate:"limit=200000,dive"`
}

// GaltonWatsonOutcome is one thing that an individual may leave.
type GaltonWatsonOutcome struct {
	Probability float64            `json:"probability" help:"The chance of this outcome." validate:"gte=0,lte=1"`
	Offspring   map[string]float64 `json:"offspring,omitempty" help:"How many of each type it leaves, the parent included if it lives. Empty for nothing."`
	Fate        string             `json:"fate,omitempty" help:"Where an outcome has both a survivor and births: the type of the one that is the parent."`
}

// GaltonWatsonDesign says what a simulation follows.
type GaltonWatsonDesign struct {
	Population  map[string]float64 `json:"population" help:"How many of each type there are at time 0."`
	Steps       int                `json:"steps" help:"How many steps to follow them for." validate:"gte=1,limit=100000"`
	Environment string             `json:"environment,omitempty" help:"Whether each step takes one of the parameters' years at random. By default, years if there are any." validate:"omitempty,oneof=constant years"`
}
