package api

// EpidemicRequest is the body of POST /v1/estimate/epidemic.
type EpidemicRequest struct {
	EstimateRequest
	SerialInterval *EpidemicSerialInterval `json:"serial_interval,omitempty" help:"The time from one case's onset to that of a case it causes."`
	A              []float64               `json:"a,omitempty" help:"In place of serial_interval: one case causes a×theta + b cases at each lag, from lag 1." validate:"omitempty,limit=5000,dive,gte=0,lte=1e12"`
	B              []float64               `json:"b,omitempty" help:"The known part of the cases caused at each lag, from lag 1; zeros by default." validate:"omitempty,limit=5000,dive,gte=0,lte=1e12"`
	Method         string                  `json:"method,omitempty" help:"The estimator: smooth for R at every step, which suits most surveillance data; maximum likelihood; the Bayesian one of EpiEstim; or one of Pénisson's three." default:"mle" validate:"oneof=mle smooth bayes clse perron conditioned-clse"`
	Window         *int                    `json:"window,omitempty" help:"Follow theta over time, in sliding windows of this many steps, such as 7 days." validate:"omitempty,gte=1"`
	PhaseStarts    []Time                  `json:"phase_starts,omitempty" help:"The first time of each new phase, such as the start of a control measure. Each phase has its own theta." validate:"limit=1000"`
	Horizon        int                     `json:"horizon,omitempty" help:"Forecast this many steps ahead." validate:"gte=0,limit=1000"`
	Quantiles      []float64               `json:"quantiles,omitempty" help:"Probabilities at which to give the forecast's quantiles, such as 0.025, 0.5 and 0.975." validate:"omitempty,limit=200,dive,gt=0,lt=1"`
	Seasonal       *bool                   `json:"seasonal,omitempty" help:"Whether a forecast by the method smooth may draw on the same season of earlier years; by default it may."`
	Dispersion     string                  `json:"dispersion,omitempty" help:"With estimated, intervals and forecasts widen when the counts vary more than Poisson counts do." default:"poisson" validate:"oneof=poisson estimated"`
	Missing        string                  `json:"missing,omitempty" help:"What a gap in the times or an empty count means: zero for no cases, expected for an unknown count, accumulate for cases that are in the next count. By default it is refused." default:"refuse" validate:"oneof=refuse zero expected accumulate"`
	Counts         string                  `json:"counts,omitempty" help:"Whether the counts are new cases or running totals." default:"new" validate:"oneof=new cumulative"`
	Corrections    string                  `json:"corrections,omitempty" help:"What a negative count, or a fall in the totals, does: spread lowers the earlier counts in proportion, and zero leaves them. By default spread for totals, and otherwise refuse." validate:"omitempty,oneof=refuse spread zero"`
	DropLast       int                     `json:"drop_last,omitempty" help:"Leave out so many last steps, such as those not yet fully reported." validate:"gte=0,lte=2000000"`
	ReportingDelay *EpidemicDelay          `json:"reporting_delay,omitempty" help:"The time from a case's onset to its report, by which the last counts are corrected. A line list with dates of report needs none."`
	AsOf           *Time                   `json:"as_of,omitempty" help:"The time up to which reports are in; by default the last in the table."`
	Step           *float64                `json:"step,omitempty" help:"The length of one step, in days for dates, where gaps keep the times from showing it. A line list is counted in such steps." validate:"omitempty,gt=0"`
	History        *int                    `json:"history,omitempty" help:"How many leading steps only infect others and are not explained. By default 1 with serial_interval, and the length of a with a." validate:"omitempty,gte=0,lte=2000000"`
	Prior          *EpidemicPrior          `json:"prior,omitempty" help:"The gamma prior of theta for the method bayes; by default mean 5 and sd 5."`
	Draws          int                     `json:"draws,omitempty" help:"The simulated futures behind the forecast's quantiles." default:"4000" validate:"gte=100,limit=1000000"`
	Resamples      int                     `json:"resamples,omitempty" help:"The bootstrap resamples behind each interval of the method perron." default:"1000" validate:"gte=20,limit=1000000"`
	Parameters     *EpidemicParameters     `json:"parameters,omitempty" help:"Fit nothing, and report on this model."`
}

// EpidemicSerialInterval is the distribution of the lag between a case and those it causes.
type EpidemicSerialInterval struct {
	Mean         *float64  `json:"mean,omitempty" help:"The mean of a gamma serial interval. It must be above one step, or above 1 if it is in days." validate:"omitempty,gt=0,lte=1e6"`
	SD           *float64  `json:"sd,omitempty" help:"Its standard deviation." validate:"omitempty,gte=0.001,lte=1e6"`
	PMF          []float64 `json:"pmf,omitempty" help:"In place of mean and sd: the probability of each lag from lag 0, so the first is 0." validate:"omitempty,limit=5001,dive,gte=0"`
	Unit         string    `json:"unit,omitempty" help:"The unit of mean and sd, or of pmf. Give it when the counts are not daily." validate:"omitempty,oneof=days steps"`
	MeanStdError float64   `json:"mean_std_error,omitempty" help:"The standard error of mean, which is then carried into the intervals." validate:"gte=0,lte=1e6"`
	SDStdError   float64   `json:"sd_std_error,omitempty" help:"The standard error of sd, likewise." validate:"gte=0,lte=1e6"`
}

// EpidemicDelay is the distribution of the time from a case's onset to its report.
type EpidemicDelay struct {
	Mean *float64  `json:"mean,omitempty" help:"The mean of a gamma delay." validate:"omitempty,gte=0.001,lte=1e6"`
	SD   *float64  `json:"sd,omitempty" help:"Its standard deviation." validate:"omitempty,gte=0.001,lte=1e6"`
	PMF  []float64 `json:"pmf,omitempty" help:"In place of mean and sd: the probability of each delay, from 0." validate:"omitempty,limit=5000,dive,gte=0"`
	Unit string    `json:"unit,omitempty" help:"The unit of the delay; by default steps. Give it when the counts are not daily." validate:"omitempty,oneof=days steps"`
}

// EpidemicPrior is a gamma distribution.
type EpidemicPrior struct {
	Mean float64 `json:"mean,omitempty" help:"The mean of theta before the data." default:"5" validate:"gte=1e-9,lte=1e9"`
	SD   float64 `json:"sd,omitempty" help:"Its standard deviation." default:"5" validate:"gte=1e-9,lte=1e9"`
}

// EpidemicParameters is a model in which one case causes a×theta + b cases at each lag.
type EpidemicParameters struct {
	Theta          float64                 `json:"theta" help:"With a serial interval, the mean number of cases that one case causes." validate:"gte=0"`
	A              []float64               `json:"a,omitempty" help:"The weight of theta at each lag, from lag 1. Give this or serial_interval." validate:"omitempty,limit=5000,dive,gte=0,lte=1e12"`
	B              []float64               `json:"b,omitempty" help:"The known part at each lag, from lag 1; zeros by default." validate:"omitempty,limit=5000,dive,gte=0,lte=1e12"`
	SerialInterval *EpidemicSerialInterval `json:"serial_interval,omitempty" help:"The distribution of the lag between a case and those it causes."`
	History        *int                    `json:"history,omitempty" help:"How many leading steps the fit left unexplained, if not the length of a. It matters only when data are evaluated." validate:"omitempty,gte=0,lte=2000000"`
}

// EpidemicDesign describes a simulated outbreak.
type EpidemicDesign struct {
	Initial        []int64          `json:"initial" help:"The counts up to time 0, oldest first." validate:"min=1,limit=100000,dive,gte=0"`
	Steps          int              `json:"steps" help:"How many steps to draw, from time 1." validate:"gte=1,limit=1000000"`
	Changes        []EpidemicChange `json:"changes,omitempty" help:"Changes of theta, such as control measures, in order of time." validate:"limit=10000,dive"`
	VarianceRatio  float64          `json:"variance_ratio,omitempty" help:"Each count's variance over its mean. Above 1 the counts are negative binomial." default:"1" validate:"gte=1,lte=1e9"`
	Condition      string           `json:"condition,omitempty" help:"With survival, only outbreaks still alive at the end; with each-step, each step is drawn given that the outbreak lives on." default:"none" validate:"oneof=none each-step survival"`
	DispersionK    *float64         `json:"dispersion_k,omitempty" help:"Adds mean²/k to each count's variance, as the method smooth assumes." validate:"omitempty,gte=0.001,lte=1e12"`
	Weekdays       []float64        `json:"weekdays,omitempty" help:"Seven factors on the cases recorded on each day in turn, from time 1. They are scaled to average 1." validate:"omitempty,min=7,max=7,dive,gte=0,lte=1000"`
	Aggregate      int              `json:"aggregate,omitempty" help:"Record the sums of so many steps, such as 7 for weeks. The initial counts and steps must each fill whole sums." default:"1" validate:"gte=1,lte=366"`
	ReportingDelay *EpidemicDelay   `json:"reporting_delay,omitempty" help:"Record only the cases that are reported by the last step. The delay is in simulated steps."`
	LineList       bool             `json:"line_list,omitempty" help:"With reporting_delay, give the cases by onset and report, so that a fit can learn the delay."`
}

// EpidemicChange is a new value of theta.
type EpidemicChange struct {
	Time    int     `json:"time" help:"The first step with the new theta." validate:"gte=1"`
	Theta   float64 `json:"theta" help:"The new theta." validate:"gte=0"`
	Gradual bool    `json:"gradual,omitempty" help:"Reach it in a straight line from the change before, or from time 0."`
}
