package immdeath

import (
	"slices"

	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// The layouts. visits and campaigns add a role to the other two. They stand apart so that
// a column called visit or census can still be the time of a table that has no other.
const countsLayout, individualsLayout, visitsLayout, campaignsLayout = "counts", "individuals", "visits", "campaigns"

var layouts = []table.Layout{{
	Name: countsLayout, About: "One row for each census.", Series: "count", Of: "counts",
	Roles: []table.Role{table.TimeRole("Numbers, or dates in days, at any spacing; 0, 1, … if absent."), countRole, seriesRole},
	Concerns: []table.Concern{
		{
			Sign: table.RepeatVisits, Refuse: true, Effect: "A series can have only one count at a time.",
			Remedy: "name it in columns.visit if the same individuals were counted again, or in columns.series if they were others",
		},
		{
			Sign: numberedVisits, Effect: "Repeat counts would be read as censuses of their own, and missed individuals as turnover.",
			Remedy: "name it in columns.visit, and in columns.census the column that says which visits belong together",
		},
		{Sign: classes, Effect: "With no time column, the rows were taken for censuses in order.", Remedy: "add a column of times"},
		partOfTotal,
	},
	Shapes: []table.Shape{countsOverTime},
}, {
	Name: individualsLayout, About: "One row for each individual at each census.", Of: "individuals at a census",
	Roles:  slices.Concat([]table.Role{censusTime("The time of the census, the same for all its rows: numbers, or dates in days.", table.ByCells, "invyr", "census")}, individualRoles),
	Shapes: []table.Shape{namesIndividuals}, Concerns: individualConcerns,
}, {
	Name: visitsLayout, About: "One row for each of several visits at each census, which may miss individuals.", Of: "counts at repeat visits",
	Roles: []table.Role{
		visitTime(), countRole, {
			Name: "visit", About: "Tells apart the repeat counts of one census, between which nobody arrives or dies.",
			Kind: table.Label, Required: true, Guess: table.Never,
			Synonyms: []string{"visit_number", "visit_no", "visit_id", "occasion", "round", "survey"},
		}, {
			Name: "census", About: "Says which visits belong together, when each has its own date. Its time is the mean of theirs.",
			Kind: table.Label, Synonyms: []string{"census_id", "year", "season"},
		},
		siteRole,
	},
	Wide: &table.Spread{Cells: "count", Headers: "visit"}, Shapes: []table.Shape{repeatsVisits}, Concerns: []table.Concern{partOfTotal},
}, {
	Name: campaignsLayout, About: "One row for each individual at each census, with the date on which it was itself seen.",
	Of: "individuals at a census",
	Roles: slices.Concat([]table.Role{
		{
			Name: "census", About: "Says which rows belong together. Its time is the mean of theirs.",
			Kind: table.Label, Required: true, Guess: table.Never, Synonyms: []string{"census_id", "census_number", "census_no", "campaign"},
		},
		censusTime("When this row was recorded: numbers, or dates in days. It may be empty.", table.ByMeaning, "exact_date"),
	}, individualRoles),
	Shapes: []table.Shape{namesIndividuals}, Concerns: individualConcerns,
}}

var (
	countRole = table.Role{
		Name: "count", About: "The number found. An empty count just makes a longer gap.", Kind: table.Count, Required: true,
		Synonyms: []string{"counts", "n", "abundance", "population", "number"},
		Means:    meaning.Offspring | meaning.Total | meaning.Individual | meaning.Status,
		// These say how many came or went, and not how many are there.
		Opposites: []string{"dead", "died", "births", "recruits", "new", "cumulative", "cum"},
	}
	seriesRole = table.Role{
		Name: "series", About: "Tells apart populations, such as plots, that share their rates.", Kind: table.Label,
		Hints: []string{"plot", "site", "colony", "quadrat", "patch", "population", "transect", "stand", "replicate"},
	}
	// siteRole takes a column of sites unasked, since missed individuals can only be told from many sites together.
	siteRole = table.Role{
		Name: seriesRole.Name, About: seriesRole.About, Kind: table.Label, Hints: seriesRole.Hints,
		Synonyms: []string{"site", "site_id", "plot", "plot_id", "point", "station", "transect", "route", "quadrat", "patch", "colony", "stand"},
	}
	individualRoles = []table.Role{
		{
			Name: "individual", About: "Its name or tag. A row without one records a census that found nobody.", Kind: table.Label, Required: true,
			Synonyms: []string{"individual_id", "tag", "tree", "tree_id", "id"},
		},
		{
			Name: "status", About: "Alive, dead, gone, prior or missing. Only the living count.", Kind: table.Label,
			Synonyms: []string{"DFstatus", "statuscd"}, Sign: &table.AliveOrDead,
		},
		{Name: "x", About: "Its location, in the region's units.", Kind: table.Number, Synonyms: []string{"easting", "gx"}},
		{Name: "y", About: "Its location, in the region's units.", Kind: table.Number, Synonyms: []string{"northing", "gy"}},
		{Name: seriesRole.Name, About: seriesRole.About, Kind: table.Label},
	}

	partOfTotal        = table.Concern{Sign: table.TotalOf("count"), Effect: "Only a part of the population is fitted.", Remedy: "name it in columns.count"}
	individualConcerns = []table.Concern{
		{
			Sign: stems, Refuse: true, Effect: "Trees may have several stems, each with its own row.",
			Remedy: `join it to the tag in columns.individual, as in "tag+stem", to follow stems, or keep one stem of each tree with where`,
		},
		{
			Sign: table.Abundances, Effect: "Each row was read as one individual, whatever that number.",
			Remedy: "name it in columns.count, and the plots in columns.series",
		},
		{Sign: unevenPlots, Role: "series", Effect: "A plot that was not visited would pass for deaths, and a new one for arrivals."},
		{Sign: censusDates, Effect: "The rates would be per census, and not per day.", Remedy: "name it in columns.time"},
	}
)

// Layouts implements family.LayoutChooser.
func (e *estimator) Layouts() []table.Layout {
	if e.Detection == "" && e.missing.KnownDetection == nil {
		return layouts
	}
	chosen := slices.Clone(layouts)
	chosen[0].Roles = []table.Role{chosen[0].Roles[0], countRole, siteRole}
	return chosen
}

func censusTime(about string, guess table.Evidence, synonyms ...string) table.Role {
	role := table.TimeRole(about)
	role.Required, role.Guess, role.Synonyms = true, guess, append(role.Synonyms, synonyms...)
	return role
}

// visitTime is optional only because a column of censuses may hold the times itself.
func visitTime() table.Role {
	role := table.TimeRole("The time of the census, or beside census that of the visit: numbers, or dates in days.")
	role.Sign = &table.Sign{What: "seems to hold times", Shows: func(f *table.Frame) bool {
		if means := f.Means(table.Spare); f.Has("census") || !means.Has(meaning.Calendar) || !means.Within(meaning.Calendar|meaning.Identifier) {
			return false
		}
		_, _, err := f.Times(table.Spare)
		return err == nil
	}}
	return role
}
