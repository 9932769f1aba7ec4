// Package immdeath is the family that fits and simulates a population kept up
// by arrivals, from counts or from tracked and mapped individuals.
package immdeath

import (
	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// New returns the family.
func New() family.Family {
	return &family.Definition[api.ImmigrationDeathRequest, api.ImmigrationDeathParameters, api.ImmigrationDeathDesign]{
		Description: description, NewEstimator: newEstimator, NewSimulator: newSimulator, PlanStudy: planStudy,
	}
}

// The values of options, and the names of layouts.
const (
	methodCounts, methodTracked     = "counts", "tracked"
	initialEmpty, initialStationary = "empty", "stationary"
	uniform, logLinear, gaussian    = "uniform", "log-linear", "gaussian"
	countsLayout, individualsLayout = "counts", "individuals"
)

// The terms that every result has, and the one that a region adds.
const (
	termArrival     = "arrival_rate"
	termDeath       = "death_rate"
	termEquilibrium = "equilibrium"
	termLifetime    = "mean_lifetime"
	termIntensity   = "arrival_intensity"
)

// The family's own warnings.
const (
	warnFilled         = "missing_filled"
	warnAbsent         = "censuses_differ"
	warnMoved          = "locations_differ"
	warnAutocorrelated = "autocorrelated"
	warnMaxima         = "multiple_maxima"
	warnUnbounded      = "unbounded_interval"
	warnNarrow         = "forecast_too_narrow"
)

// What the family's own tables need.
const (
	needsForecastTimes family.Need = "the option forecast_times"
	needsFittedDeath   family.Need = "the death rate to be fitted. Remove fixed, or leave the table out"
)

// Limits beyond those in the tags of the wire types.
const (
	maxForecasts  = 500_000
	maxCoordinate = 1e50
)

var seriesRole = table.Role{
	Name: "series", About: "Tells apart populations, such as plots, that share their rates.", Kind: table.Label,
	Hints: []string{"plot", "site", "colony", "quadrat", "patch", "population", "transect", "stand", "replicate"},
}

var description = family.Description{
	Name:     "immigration-death",
	Title:    "Immigration and death",
	Question: "How fast do individuals arrive and leave?",
	About: "Repeated counts of a population that is kept up by arrivals, or the individuals found at each census, perhaps with a map. " +
		"Gives the arrival and death rates, the level at which the count settles, and a forecast.",
	Layouts: []table.Layout{{
		Name: countsLayout, About: "One row for each census.", Series: "count",
		Roles: []table.Role{
			table.TimeRole("Numbers, or dates in days, at any spacing; 0, 1, … if absent."),
			{
				Name: "count", About: "The number present. An empty count just makes a longer gap.", Kind: table.Count, Required: true,
				Synonyms: []string{"counts", "n", "abundance", "population", "number"},
			},
			seriesRole,
		},
	}, {
		Name: individualsLayout, About: "One row for each individual alive at each census.",
		Roles: []table.Role{
			censusRole(),
			{
				Name: "individual", About: "Its name or tag. A row without one records a census that found nobody.", Kind: table.Label, Required: true,
				Synonyms: []string{"individual_id", "tag", "tree", "tree_id", "id"},
			},
			{Name: "x", About: "Its location, in the region's units.", Kind: table.Number, Synonyms: []string{"easting", "gx"}},
			{Name: "y", About: "Its location, in the region's units.", Kind: table.Number, Synonyms: []string{"northing", "gy"}},
			seriesRole,
		},
	}},
	Terms: []api.Entry{
		{Name: termArrival, About: "Arrivals per unit of time (α), in one series."},
		{Name: termDeath, About: "Deaths or departures per individual and unit of time (μ)."},
		{Name: termEquilibrium, About: "The mean count in the long run, α/μ."},
		{Name: termLifetime, About: "The mean time from arrival to death, 1/μ."},
		{Name: termIntensity, About: "Arrivals per unit of time and of area. Needs region."},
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
	Tables: []family.Table{fittedTable, profileTable, forecastTable},
	Warnings: []api.Entry{
		{Name: warnFilled, About: "Some individuals were missed and then seen again, and count as alive between."},
		{Name: warnAbsent, About: "Some series of individuals have no rows at times when others have, and count as not visited then."},
		{Name: warnMoved, About: "Some individuals have more than one location, and the earliest is used."},
		{Name: warnAutocorrelated, About: "Successive residuals are correlated, as with counting errors, trends or seasons."},
		{Name: warnMaxima, About: "Separate ranges of the death rate fit well, and the intervals span them all."},
		{Name: warnUnbounded, About: "The likelihood never falls far enough to close an interval."},
		{Name: warnNarrow, About: "The forecast takes the rates as known, and their uncertainty is large enough to matter."},
	},
	Limits: []api.Limit{
		{Name: "count", Value: immdeathfit.MaxCount, About: "The largest count in a fit. Given parameters and simulation go to 2^53."},
		{Name: "transitions", Value: immdeathfit.MaxWork, About: "Distinct transitions in a fit. One between counts near n weighs 1 + √n/60, and at most 5."},
		{Name: "times", Value: 1e6, About: "Entries in times."},
		{Name: "steps", Value: 1e6, About: "Steps of a simulation."},
		{Name: "censuses", Value: table.MaxRows, About: "Series times census times."},
		{Name: "series", Value: 1e4, About: "Series in a simulation."},
		{Name: "forecast_times", Value: 1e4, About: "Entries in forecast_times."},
		{Name: "forecasts", Value: maxForecasts, About: "Series times forecast times."},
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
			Name: "simulate-recovery", Title: "An empty plot fills up",
			About: "A thousand simulated paths, summarised.", Route: family.SimulateRoute,
		},
		{
			Name: "study-ten-plots", Title: "Are ten plots and six censuses enough?",
			About: "Simulated surveys, each refitted.", Route: family.StudyRoute,
		},
	},
}

func censusRole() table.Role {
	role := table.TimeRole("The time of the census, the same for all its rows: numbers, or dates in days.")
	role.Required = true
	return role
}

var (
	seriesColumn = family.TextColumn("series", "The series, when the data name any.").Sometimes()

	fittedTable = family.Table{
		Name: "fitted", About: "Each census against what the one before it predicts.",
		Needs: []family.Need{family.NeedsData},
		Columns: []family.Column{
			seriesColumn,
			family.TimeColumn("time", "The census."),
			family.NumberColumn("count", "The number present."),
			family.NumberColumn("expected", "The number expected."),
			family.NumberColumn("sd", "Its standard deviation."),
			family.NumberColumn("residual", "count − expected."),
			family.NumberColumn("pearson_residual", "residual / sd."),
			family.NumberColumn("survivors", "For tracked: those also present at the census before.").Sometimes(),
			family.NumberColumn("expected_survivors", "For tracked: their expected number.").Sometimes(),
			family.NumberColumn("newcomers", "For tracked: the others.").Sometimes(),
			family.NumberColumn("expected_newcomers", "For tracked: their expected number.").Sometimes(),
		},
	}
	profileTable = family.Table{
		Name: "profile", About: "The profile likelihood of the death rate, when that is fitted.",
		Needs: []family.Need{family.NeedsFit, needsFittedDeath}, Drawn: true,
		Columns: []family.Column{
			family.NumberColumn(termDeath, "A death rate."),
			family.NumberColumn(termArrival, "The best arrival rate to go with it."),
			family.NumberColumn("log_likelihood", "The log-likelihood of the pair."),
		},
	}
	forecastTable = family.Table{
		Name: "forecast", About: "The exact distribution of the count from the last census, taking the rates as known. Needs forecast_times.",
		Needs: []family.Need{needsForecastTimes}, Drawn: true,
		Columns: []family.Column{
			seriesColumn,
			family.TimeColumn("time", "The time."),
			family.NumberColumn("mean", "The expected count."),
			family.NumberColumn("sd", "Its standard deviation."),
			family.NumberColumn("lower", "The lower end of the prediction interval."),
			family.NumberColumn("upper", "The upper end of the prediction interval."),
			family.NumberColumn("mean_std_error", "The standard error of mean, from the fitted rates; the interval leaves it out."),
		},
	}
)
