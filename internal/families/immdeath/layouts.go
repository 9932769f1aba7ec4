package immdeath

import (
	"slices"
	"strings"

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
		partOfTotal,
	},
}, {
	Name: individualsLayout, About: "One row for each individual at each census.", Of: "individuals at a census",
	Roles:  slices.Concat([]table.Role{censusTime("The time of the census, the same for all its rows: numbers, or dates in days.", table.ByCells, "census")}, individualRoles),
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

// censusKey returns the roles that place a row at one census of one series, with some more.
func censusKey(f *table.Frame, more ...string) []string {
	if f.Has("census") {
		return append(more, "series", "census")
	}
	return append(more, "series", "time")
}

func repeatsVisits(f *table.Frame) string {
	// The cells of columns such as visit1 and visit2 are called value.
	name := f.Name("count")
	switch {
	case !f.Has("time") && !f.Has("census"):
		return "Repeat visits need the time of their census. Add a column of years or dates, or name it in columns.time."
	case f.Form() == table.Wide && name != "y" && name != "value" && !meaning.Of(name).Has(meaning.Abundance|meaning.Counting):
		return "The numbered columns do not seem to be visits. If they are, call them visit1, visit2 and so on."
	case !f.Given("visit") && f.Distinct(censusKey(f, "visit")...) == f.Distinct(censusKey(f)...):
		return "No census has two visits. Name the column of visits in columns.visit if it is one."
	}
	return ""
}

// namesIndividuals asks for evidence that a column with a vague name, such as id, does not just number the rows.
func namesIndividuals(f *table.Frame) string {
	if f.Given("individual") || strings.EqualFold(f.Name("individual"), "individual") {
		return ""
	}
	const mend = " Name your column of counts in columns.count, or that of the tags in columns.individual."
	named := f.Means("individual").Has(meaning.Individual) && !f.Guessed("individual")
	again := table.Recurs("individual", "No name occurs twice, so nobody can be followed from one census to the next."+mend)(f)
	if f.Distinct(censusKey(f)...) == f.Rows() && !f.Has("x") && !(named && again == "") {
		return "Each time has one row, so the rows do not seem to be individuals." + mend
	}
	if named {
		return ""
	}
	return again
}

var (
	stems = table.Sign{What: "tells apart rows that share a tag at one census", Shows: func(f *table.Frame) bool {
		means := f.Means(table.Spare)
		return means.Has(meaning.Individual) && means.Within(meaning.Individual|meaning.Identifier) &&
			f.Distinct(censusKey(f, "individual", table.Spare)...) > f.Distinct(censusKey(f, "individual")...)
	}}
	unevenPlots = table.Sign{What: "names plots, not all of which are in every census", Shows: func(f *table.Frame) bool {
		hinted := slices.ContainsFunc(meaning.Words(f.Name(table.Spare)), func(word string) bool { return slices.Contains(seriesRole.Hints, word) })
		if !hinted || !f.Means(table.Spare).Within(meaning.Place|meaning.Identifier|meaning.Population|meaning.Visit) {
			return false
		}
		// Among many small quadrats, a few are empty by chance.
		const mostEmpty = 0.02
		all := float64(f.Distinct(table.Spare) * f.Distinct(censusKey(f)...))
		return all-float64(f.Distinct(censusKey(f, table.Spare)...)) > mostEmpty*all
	}}
	censusDates = table.Sign{What: "seems to hold the dates of the censuses", Shows: func(f *table.Frame) bool {
		if !strings.EqualFold(f.Name("time"), "census") || f.Given("time") || !f.Means(table.Spare).Within(meaning.Calendar) {
			return false
		}
		numbers, own, _ := f.Times("time")
		_, axis, _ := f.SomeTimes(table.Spare)
		const firstYear = 1000
		return numbers != nil && !own.Dates && numbers[0] < firstYear && (axis.Dates || f.Means(table.Spare).Has(meaning.Calendar))
	}}
	numberedVisits = table.Sign{What: "seems to number repeat visits", Shows: func(f *table.Frame) bool {
		if means := f.Means(table.Spare); !means.Has(meaning.Visit) || !means.Within(meaning.Visit|meaning.Identifier) {
			return false
		}
		kinds := f.Distinct("series", table.Spare)
		return kinds > f.Distinct("series") && 2*kinds <= f.Rows()
	}}
)
