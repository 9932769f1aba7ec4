package api

// PopulationCountsRequest is the body of POST /v1/estimate/population-counts.
type PopulationCountsRequest struct {
	EstimateRequest
	Method  string `json:"method,omitempty" help:"The model: a random walk of log N (diffusion), the same counted with error, one that returns to a level (gompertz), the average of those three by the evidence, or a birth-death process of whole counts." default:"average" validate:"oneof=average diffusion observation-error gompertz birth-death"`
	Horizon int    `json:"horizon,omitempty" help:"How many units of time ahead to look; years, with dates." default:"20" validate:"gte=1,limit=1000"`
	ViabilityOptions
	Quantiles  []float64                   `json:"quantiles,omitempty" help:"The probabilities of the table forecast_quantiles, such as 0.1, 0.5 and 0.9." validate:"limit=100,dive,gt=0,lt=1"`
	Draws      *int                        `json:"draws,omitempty" help:"The simulated futures behind the risk. By default 5,000, or 2,000 for birth-death, whose forecast rests on them too." validate:"omitempty,gte=100,limit=1000000"`
	Parameters *PopulationCountsParameters `json:"parameters,omitempty" help:"Fit nothing, and report on this model."`
}

// PopulationCountsParameters is one of: growth_rate with process_variance; carrying_capacity and
// return_rate with process_variance; birth_rate with death_rate.
type PopulationCountsParameters struct {
	Count               *float64 `json:"count,omitempty" help:"The population's true size now. Data take its place." validate:"omitempty,gte=0,lte=1e15"`
	GrowthRate          *float64 `json:"growth_rate,omitempty" help:"For a random walk: the mean change of log N in one unit of time." validate:"omitempty,gte=-1e15,lte=1e15"`
	ProcessVariance     *float64 `json:"process_variance,omitempty" help:"The variance of log N one unit of time ahead." validate:"omitempty,gte=0,lte=1e15"`
	ObservationVariance *float64 `json:"observation_variance,omitempty" help:"The variance of a log count about the true log N. By default 0." validate:"omitempty,gte=0,lte=1e15"`
	CarryingCapacity    *float64 `json:"carrying_capacity,omitempty" help:"For the Gompertz model: the level to which the population returns." validate:"omitempty,gt=0"`
	ReturnRate          *float64 `json:"return_rate,omitempty" help:"For the Gompertz model: a departure of log N from the level shrinks by the factor exp(−return_rate) in one unit of time." validate:"omitempty,gte=1e-20,lte=1e15"`
	Displaced           bool     `json:"displaced,omitempty" help:"For the Gompertz model with data: the series begins far from its level, so the likelihood is conditional on the first count."`
	BirthRate           *float64 `json:"birth_rate,omitempty" help:"For a birth-death process: births for each individual in one unit of time." validate:"omitempty,gte=0,lte=1e18"`
	DeathRate           *float64 `json:"death_rate,omitempty" help:"For a birth-death process: deaths for each individual in one unit of time." validate:"omitempty,gte=0,lte=1e18"`
}

// PopulationCountsDesign says when a simulated population is counted. Give steps or times.
type PopulationCountsDesign struct {
	Initial *float64  `json:"initial,omitempty" help:"The true size at the first count. By default, the count in parameters." validate:"omitempty,gt=0,lte=1e15"`
	Steps   int       `json:"steps,omitempty" help:"Count at the times 0, 1, … up to this." validate:"gte=0,limit=100000"`
	Times   []float64 `json:"times,omitempty" help:"In place of steps: the rising times of the counts." validate:"limit=100000,dive,gte=-1e12,lte=1e12"`
}
