package api

// TransmissionChainsRequest is the body of POST /v1/estimate/transmission-chains.
type TransmissionChainsRequest struct {
	EstimateRequest
	Distribution               string                        `json:"distribution,omitempty" help:"The distribution of the cases that one case causes. Poisson has no superspreading, and geometric has k = 1." default:"negative-binomial" validate:"oneof=negative-binomial poisson geometric"`
	UnlinkedCases              int64                         `json:"unlinked_cases,omitempty" help:"How many more cases, not in the table, infected nobody. Give 0 to say that there are none." validate:"gte=0,lte=1000000000000"`
	MinSize                    int                           `json:"min_size,omitempty" help:"Only chains of at least this size are in the data, such as 2 when lone cases go unreported." default:"1" validate:"gte=1,limit=10000"`
	Introductions              int64                         `json:"introductions,omitempty" help:"For outbreak_probability: the cases that are introduced." default:"1" validate:"gte=1"`
	Control                    *TransmissionChainsControl    `json:"control,omitempty" help:"For outbreak_probability: the control measures."`
	SerialIntervalDistribution string                        `json:"serial_interval_distribution,omitempty" help:"The serial interval's distribution; by default the best by AIC. Only normal allows negative intervals." validate:"omitempty,oneof=gamma lognormal weibull normal"`
	AsOf                       *Time                         `json:"as_of,omitempty" help:"The last day of the data. Longer serial intervals could not yet be seen, and the fit allows for that."`
	Method                     string                        `json:"method,omitempty" help:"The estimator: maximum likelihood." default:"mle" validate:"oneof=mle"`
	Parameters                 *TransmissionChainsParameters `json:"parameters,omitempty" help:"Fit nothing, and report on this model."`
}

// TransmissionChainsControl describes control measures.
type TransmissionChainsControl struct {
	Population float64 `json:"population,omitempty" help:"The share of every case's transmission that is stopped, as by masks." validate:"gte=0,lte=1"`
	Individual float64 `json:"individual,omitempty" help:"The share of cases that infect nobody, as by isolation." validate:"gte=0,lte=1"`
}

// TransmissionChainsParameters is a negative-binomial offspring distribution.
type TransmissionChainsParameters struct {
	ReproductionNumber float64  `json:"reproduction_number" help:"R, the mean number of cases that one case causes." validate:"gte=0,lte=1e9"`
	DispersionK        *float64 `json:"dispersion_k,omitempty" help:"The smaller k, the more superspreading. Without it the offspring are Poisson." validate:"omitempty,gte=1e-8,lte=1e18"`
}

// TransmissionChainsDesign describes simulated contact tracing.
type TransmissionChainsDesign struct {
	Layout         string                            `json:"layout,omitempty" help:"The table to draw." default:"chains" validate:"oneof=offspring chains pairs"`
	Introductions  int                               `json:"introductions" help:"How many chains to draw; for offspring, how many cases." validate:"gte=1,limit=1000000"`
	IndexCases     int                               `json:"index_cases,omitempty" help:"The cases that start each chain." default:"1" validate:"gte=1"`
	MinSize        int                               `json:"min_size,omitempty" help:"Smaller chains are drawn, but not seen." default:"1" validate:"gte=1,limit=10000"`
	MaxSize        int                               `json:"max_size,omitempty" help:"A chain that reaches this size is stopped there, and is ongoing." default:"1000" validate:"gte=1,limit=1000000"`
	Generations    int                               `json:"generations,omitempty" help:"The generations that a summary or a figure follows." default:"20" validate:"gte=1,limit=10000"`
	SerialInterval *TransmissionChainsSerialInterval `json:"serial_interval,omitempty" help:"For pairs: gives every case a day of onset."`
	Days           float64                           `json:"days,omitempty" help:"With serial_interval: index cases fall evenly over so many days, from day 0." default:"30" validate:"gte=1,lte=1e6"`
	AsOf           *int                              `json:"as_of,omitempty" help:"With serial_interval: onsets after this day are not seen." validate:"omitempty,gte=0"`
}

// TransmissionChainsSerialInterval is the distribution of the days from one onset to the next.
type TransmissionChainsSerialInterval struct {
	Distribution string  `json:"distribution,omitempty" help:"Its form." default:"gamma" validate:"oneof=gamma lognormal weibull normal"`
	Mean         float64 `json:"mean" help:"Its mean, in days." validate:"gte=0.01,lte=1000"`
	SD           float64 `json:"sd" help:"Its standard deviation, in days." validate:"gte=0.01,lte=1000"`
}
