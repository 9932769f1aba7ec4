package api

// ImmigrationDeathRequest is the body of POST /v1/estimate/immigration-death.
type ImmigrationDeathRequest struct {
	EstimateRequest
	Method        string                      `json:"method,omitempty" help:"counts uses only the number at each census. tracked also uses who survived, and is the default when the rows are individuals." validate:"omitempty,oneof=counts tracked"`
	Parameters    *ImmigrationDeathParameters `json:"parameters,omitempty" help:"Fit nothing: report the terms, the tables and the likelihood at these values."`
	Initial       string                      `json:"initial,omitempty" help:"How each series began. condition takes its first census as given; empty says that nobody was there at time 0; stationary says that it had already settled at its equilibrium." default:"condition" validate:"oneof=condition empty stationary"`
	Times         []Time                      `json:"times,omitempty" help:"All the census times, when one found nobody and so has no rows." validate:"limit=1000000"`
	Region        *ImmigrationDeathRegion     `json:"region,omitempty" help:"The area surveyed. It adds arrivals per unit area and, with x and y, the density of locations."`
	Density       string                      `json:"density,omitempty" help:"How locations are spread over the region: evenly (uniform, the default), with a trend (log-linear) or around a centre (gaussian)." validate:"omitempty,oneof=uniform log-linear gaussian"`
	Fixed         *ImmigrationDeathFixed      `json:"fixed,omitempty" help:"One rate that is already known, so that only the other is fitted."`
	ForecastTimes []Time                      `json:"forecast_times,omitempty" help:"Times after the last census at which to forecast the count." validate:"limit=10000"`
	Alive         []string                    `json:"alive,omitempty" help:"The values of the status column that mean alive, where they are not plain. Rows with any other are not counted." validate:"limit=200"`
	Detection     Detection                   `json:"detection,omitempty" help:"For counts that miss individuals: the known chance that a visit counts one, or estimated, which is the default when there are repeat visits."`
}

// ImmigrationDeathFixed holds the one rate that is known.
type ImmigrationDeathFixed struct {
	ArrivalRate *float64 `json:"arrival_rate,omitempty" help:"Arrivals per unit of time." validate:"omitempty,gte=0"`
	DeathRate   *float64 `json:"death_rate,omitempty" help:"Deaths per individual and unit of time." validate:"omitempty,gte=0"`
}

// ImmigrationDeathParameters is an immigration-death model.
type ImmigrationDeathParameters struct {
	ArrivalRate float64                  `json:"arrival_rate" help:"Arrivals per unit of time, in the whole region." validate:"gte=0"`
	DeathRate   float64                  `json:"death_rate" help:"Deaths or departures per individual and unit of time: one over the mean lifetime." validate:"gte=0"`
	Density     *ImmigrationDeathDensity `json:"density,omitempty" help:"How locations are spread over a region; evenly if absent."`
	Detection   *float64                 `json:"detection,omitempty" help:"The chance that a visit counts an individual; nobody is missed if absent." validate:"omitempty,gt=0,lte=1"`
	InitialMean *float64                 `json:"initial_mean,omitempty" help:"The mean of the Poisson number present at a series' first census." validate:"omitempty,gte=0,lte=1e15"`
}

// ImmigrationDeathDensity is the distribution of an individual's location.
type ImmigrationDeathDensity struct {
	Kind        string   `json:"kind,omitempty" help:"The kind of density; if absent, the one that the other fields belong to." validate:"omitempty,oneof=uniform log-linear gaussian"`
	SlopeX      *float64 `json:"slope_x,omitempty" help:"For log-linear: the rise in log density per unit of x; 0 if absent."`
	SlopeY      *float64 `json:"slope_y,omitempty" help:"For log-linear: the rise in log density per unit of y; 0 if absent."`
	MeanX       *float64 `json:"mean_x,omitempty" help:"For gaussian: the x of the centre."`
	MeanY       *float64 `json:"mean_y,omitempty" help:"For gaussian: the y of the centre."`
	SDX         *float64 `json:"sd_x,omitempty" help:"For gaussian: the standard deviation of x, before the cut to the region." validate:"omitempty,gt=0"`
	SDY         *float64 `json:"sd_y,omitempty" help:"For gaussian: the standard deviation of y, before the cut to the region." validate:"omitempty,gt=0"`
	Correlation *float64 `json:"correlation,omitempty" help:"For gaussian: the correlation of x and y, before the cut; 0 if absent." validate:"omitempty,gte=-0.9999,lte=0.9999"`
}

// ImmigrationDeathRegion is a study area, given as exactly one shape. Its edge is inside.
type ImmigrationDeathRegion struct {
	Rectangle []float64   `json:"rectangle,omitempty" help:"[xmin, xmax, ymin, ymax]."`
	Disc      []float64   `json:"disc,omitempty" help:"[x, y, radius]."`
	Polygon   [][]float64 `json:"polygon,omitempty" help:"The corners in order round the edge, each as [x, y]." validate:"limit=2000"`
}

// ImmigrationDeathDesign says when and where a simulated population is surveyed.
type ImmigrationDeathDesign struct {
	Times        []float64               `json:"times,omitempty" help:"The census times, in rising order." validate:"limit=1000000"`
	Steps        *int                    `json:"steps,omitempty" help:"In place of times: a census at each of 0, 1, … up to this." validate:"omitempty,gte=1,limit=1000000"`
	InitialCount *int64                  `json:"initial_count,omitempty" help:"The number present at the first census; if absent, Poisson with the initial_mean of parameters, or else 0." validate:"omitempty,gte=0"`
	Initial      string                  `json:"initial,omitempty" help:"In place of initial_count: empty starts from nobody at time 0, even if the first census is later; stationary draws the first count from the equilibrium." validate:"omitempty,oneof=empty stationary"`
	Series       int                     `json:"series,omitempty" help:"How many independent populations, such as plots, are surveyed." default:"1" validate:"gte=1,limit=10000"`
	Tracked      bool                    `json:"tracked,omitempty" help:"Give a row for each individual at each census, in place of counts. A region implies it."`
	Region       *ImmigrationDeathRegion `json:"region,omitempty" help:"The area surveyed. With it, the rows are individuals with locations."`
	Detection    *float64                `json:"detection,omitempty" help:"The chance that a visit counts an individual, in place of that in parameters." validate:"omitempty,gt=0,lte=1"`
	Visits       int                     `json:"visits,omitempty" help:"How many times each census is counted. More than one needs a detection." default:"1" validate:"gte=1,limit=1000"`
}
