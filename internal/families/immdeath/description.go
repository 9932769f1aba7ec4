// Package immdeath is the family that fits and simulates a population kept up
// by arrivals, from counts or from tracked and mapped individuals.
package immdeath

import (
	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/immdeathfit/missed"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// New returns the family.
func New() family.Family {
	return &family.Definition[api.ImmigrationDeathRequest, api.ImmigrationDeathParameters, api.ImmigrationDeathDesign]{
		Description: description, NewEstimator: newEstimator, NewSimulator: newSimulator, PlanStudy: planStudy,
	}
}

// The values of options.
const (
	methodCounts, methodTracked     = "counts", "tracked"
	initialEmpty, initialStationary = "empty", "stationary"
	uniform, logLinear, gaussian    = "uniform", "log-linear", "gaussian"
)

// The terms that every result has, and those that a region and a detection add.
const (
	termArrival     = "arrival_rate"
	termDeath       = "death_rate"
	termEquilibrium = "equilibrium"
	termLifetime    = "mean_lifetime"
	termIntensity   = "arrival_intensity"
	termDetection   = "detection"
	termInitial     = "initial_mean"
)

// The family's own warnings.
const (
	warnFilled          = "missing_filled"
	warnAbsent          = "censuses_differ"
	warnMoved           = "locations_differ"
	warnAutocorrelated  = "autocorrelated"
	warnMaxima          = "multiple_maxima"
	warnUnbounded       = "unbounded_interval"
	warnNarrow          = "forecast_too_narrow"
	warnNarrowAbundance = "abundance_too_narrow"
	warnSingleVisits    = "single_visits"
	warnBreeding        = "breeding"
	warnTrend           = "trend"
	warnRecords         = "records_doubted"
	warnMayBreed        = "may_breed"
	warnClustered       = "dates_clustered"
	warnStatus          = "status_unknown"
)

// What the family's own tables need.
const (
	needsForecastTimes family.Need = "the option forecast_times"
	needsDetection     family.Need = "counts that miss individuals. Send repeat visits or set detection, or leave the table out"
	needsFittedDeath   family.Need = "the death rate to be fitted. Remove fixed, or leave the table out"
)

// Limits beyond those in the tags of the wire types.
const (
	maxForecasts       = 500_000
	maxMissedForecasts = 50_000
	maxCoordinate      = 1e50
)

var description = family.Description{
	Name:     "immigration-death",
	Title:    "Immigration and death",
	Question: "How fast do individuals arrive and leave?",
	Form:     formAdvice,
	About: "Repeated counts of a population that is kept up by arrivals, or the individuals found at each census, perhaps with a map. " +
		"Gives the arrival and death rates, the level at which the count settles, and a forecast. Repeat visits, or a known detection, allow for missed individuals.",
	Layouts: layouts,
	Terms: []api.Entry{
		{Name: termArrival, About: "Arrivals per unit of time (α), in one series."},
		{Name: termDeath, About: "Deaths or departures per individual and unit of time (μ)."},
		{Name: termEquilibrium, About: "The mean count in the long run, α/μ."},
		{Name: termLifetime, About: "The mean time from arrival to death, 1/μ."},
		{Name: termIntensity, About: "Arrivals per unit of time and of area. Needs region."},
		{Name: termDetection, About: "The chance that a visit counts an individual (p). Needs detection, or repeat visits."},
		{Name: termInitial, About: "With detection: the mean number present at a series' first census."},
		{Name: "slope_x", About: "The rise in log density per unit of x, for log-linear."},
		{Name: "slope_y", About: "The rise in log density per unit of y, for log-linear."},
		{Name: "mean_x", About: "The x of the centre, for gaussian."},
		{Name: "mean_y", About: "The y of the centre, for gaussian."},
		{Name: "sd_x", About: "The standard deviation of x before the cut to the region, for gaussian."},
		{Name: "sd_y", About: "The standard deviation of y before the cut to the region, for gaussian."},
		{Name: "correlation", About: "The correlation of x and y before the cut to the region, for gaussian."},
	},
	Fit: []family.Column{
		family.NumberColumn("dispersion", "Pearson's χ² over its degrees of freedom; near 1 under the model.").Sometimes(),
		family.NumberColumn("residual_autocorrelation", "The correlation of successive Pearson residuals; near 0 under the model.").Sometimes(),
		{
			Name: "asymptotic_covariance", Type: family.Matrix, Optional: true,
			About: "For counts at equal gaps: the limit of n times the covariance of (arrival_rate, death_rate), eq. 4.8 of Cronie and Yu (2015).",
		},
		family.FlagColumn("invertibility_condition", "Whether the gap meets the condition of their Theorem 6, which is sufficient but not needed.").Sometimes(),
		family.NumberColumn("spatial_log_likelihood", "The log-likelihood of the locations; log_likelihood is that of the censuses alone.").Sometimes(),
		family.NumberColumn("spatial_aic", "The AIC of the locations, for choosing between densities.").Sometimes(),
		family.NumberColumn("locations", "The number of distinct individuals with a location.").Sometimes(),
	},
	Tables: []family.Table{fittedTable, profileTable, forecastTable, abundanceTable},
	Warnings: []api.Entry{
		{Name: warnBreeding, Severity: api.Serious, About: "The counts grow faster the more there are, as in a population that breeds."},
		{Name: warnTrend, Severity: api.Serious, About: "The counts rise or fall over time in a way that constant rates cannot explain."},
		{Name: warnClustered, Severity: api.Serious, About: "Individuals have their own dates, which were gathered into censuses by guess."},
		{Name: warnAutocorrelated, Severity: api.Serious, About: "Successive residuals are correlated, as with counting errors, trends or seasons."},
		{Name: warnRecords, Severity: api.Serious, About: "The records seem to list the dead, change tags, leave out zeros, hold presences, or have visits for times."},
		{Name: warnMayBreed, Severity: api.Caution, About: "The table looks like the yearly totals of a population that breeds."},
		{Name: warnStatus, Severity: api.Caution, About: "Some rows were not counted, though their status does not say that they are dead."},
		{Name: warnFilled, Severity: api.Caution, About: "Some individuals were missed and then seen again, and count as alive between."},
		{Name: warnAbsent, Severity: api.Caution, About: "Some series have no rows at times when others have, and count as not visited then."},
		{Name: warnMoved, Severity: api.Note, About: "Some individuals have more than one location, and the earliest is used."},
		{Name: warnMaxima, Severity: api.Caution, About: "Separate ranges of the death rate fit well, and the intervals span them all."},
		{Name: warnUnbounded, Severity: api.Caution, About: "The likelihood never falls far enough to close an interval."},
		{Name: warnNarrow, Severity: api.Caution, About: "The forecast takes the rates as known, and their uncertainty is large enough to matter."},
		{Name: warnNarrowAbundance, Severity: api.Caution, About: "The table abundance takes the estimates as known, and their uncertainty is large enough to matter."},
		{Name: warnSingleVisits, Severity: api.Caution, About: "The detection was estimated without repeat visits."},
	},
	Limits: []api.Limit{
		{Name: "count", Value: immdeathfit.MaxCount, About: "The largest count in a fit. Given parameters and simulation go to 2^53."},
		{Name: "transitions", Value: immdeathfit.MaxWork, About: "Distinct transitions in a fit. One between counts near n weighs 1 + √n/60, and at most 5."},
		{Name: "detection_count", Value: missed.MaxCount, About: "The largest count, with detection."},
		{Name: "detection_counts", Value: missed.MaxCounts, About: "Counts in all, with detection."},
		{Name: "abundance", Value: missed.MaxAbundance, About: "The largest count over the detection."},
		{Name: "visits", Value: 1000, About: "Visits to each census of a simulation."},
		{Name: "alive", Value: 200, About: "Entries in alive, and different values of a status."},
		{Name: "times", Value: 1e6, About: "Entries in times."},
		{Name: "steps", Value: 1e6, About: "Steps of a simulation."},
		{Name: "censuses", Value: table.MaxRows, About: "Series times census times."},
		{Name: "series", Value: 1e4, About: "Series in a simulation."},
		{Name: "forecast_times", Value: 1e4, About: "Entries in forecast_times."},
		{Name: "forecasts", Value: maxForecasts, About: "Series times forecast times."},
		{Name: "detection_forecasts", Value: maxMissedForecasts, About: "The same, with detection."},
		{Name: "corners", Value: 2000, About: "Corners of a polygon."},
	},
	Examples: []family.Example{
		{
			Name: "pines-plot-3", Title: "Scots pines: three censuses of one plot",
			About: "Plot 3 of Cronie and Yu (2015, Table 3), from the Swedish National Forest Inventory. Times are the stand's age.",
		},
		{
			Name: "weekly-counts", Title: "Two years of weekly counts, with a forecast",
			About: "Simulated counts, with 0.5 arrivals a day and a mean stay of 40 days.",
		},
		{
			Name: "mapped-trees", Title: "Tagged trees on a slope",
			About: "Simulated trees, whose density rises along x.",
		},
		{
			Name: "nest-colony", Title: "Nests around a centre, in two plots",
			About: "Simulated nests, with a Gaussian density in a disc.",
		},
		{
			Name: "forest-census", Title: "A forest census that keeps its dead",
			About: "Simulated trees, each with its own date and status at three censuses.",
		},
		{
			Name: "repeat-visits", Title: "Birds counted three times a year, with some missed",
			About: "Simulated counts at 20 sites, with a detection of 0.6, 3 arrivals a year and a death rate of 0.3.",
		},
		{
			Name: "simulate-recovery", Title: "An empty plot fills up",
			About: "A thousand simulated paths, summarised.", Route: family.SimulateRoute,
		},
		{
			Name: "study-ten-plots", Title: "Are ten plots and six censuses enough?",
			About: "Simulated surveys, each refitted.", Route: family.StudyRoute,
		},
		{
			Name: "study-visits", Title: "Are two visits a year enough to measure detection?",
			About: "Simulated surveys that miss individuals, each refitted.", Route: family.StudyRoute,
		},
	},
}
