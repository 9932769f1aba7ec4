package mbt

import (
	"slices"
	"strings"

	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// The layouts.
const (
	historiesLayout = "life_histories"
	ratesLayout     = "rates"
	livesLayout     = "lives"
	datesLayout     = "dated_lives"
)

var layouts = []table.Layout{{
	Name: historiesLayout, About: "One row for each individual and age class.", Of: "life histories, one for each individual and age class",
	Roles: []table.Role{
		{Name: "individual", About: "Who the row is about.", Kind: table.Label, Required: true, Synonyms: individualNames},
		ageRole,
		{
			Name: "offspring", About: "Its offspring in the class; empty if unknown.", Kind: table.Count,
			Synonyms: offspringNames, Sign: &countsOffspring,
		},
		{
			Name: "died", About: "On its last row: 1 if it died in the class, 0 if it survived it, empty if unknown.", Kind: table.Flag,
			Synonyms: []string{"dead", "death"}, Hints: []string{"deaths", "status", "event", "alive", "censored"}, Sign: &namesFates,
			Unless: []string{"survived", "death"},
		},
		{
			Name: "survived", About: "In place of died, its opposite.", Kind: table.Flag,
			Synonyms: []string{"survival", "surv"}, Unless: []string{"died"},
		},
	},
	Shapes:   []table.Shape{recordsEvents, individualsRecur},
	Concerns: []table.Concern{bothSexes, moreOffspring, unreadFates, unreadSurvival},
}, {
	Name: ratesLayout, About: "A life table: one row for each age class, with at least one measure of mortality.", Of: "a life table",
	Roles:    rateRoles,
	Shapes:   []table.Shape{givesMortality},
	Concerns: []table.Concern{bothSexes},
}, {
	Name: livesLayout, About: "One row for each life, with ages.", Of: "lives, one for each",
	Roles: append([]table.Role{
		{
			Name: "exit", About: "The age at death, or when last seen alive.", Kind: table.Number, Required: true, Guess: table.Never,
			Synonyms: append(slices.Clone(deathAgeNames), "exit_age", "age_at_exit", "age_exit", "age_last_seen", "last_age", "age_out", "age"),
		},
		{
			Name: "entry", About: "The age from which it was watched; 0 by default.", Kind: table.Number,
			Synonyms: []string{"entry_age", "age_at_entry", "age_entry", "enter", "age_first_seen", "first_age", "age_in", "age_at_ringing", "age_at_banding"},
			Hints:    []string{"start", "capture", "marking", "ringing", "banding"},
		},
	}, wholeLifeRoles...),
	Shapes:   []table.Shape{agesEndLives, oneRowEach},
	Concerns: append(slices.Clone(wholeLifeConcerns), table.Concern{Sign: talliesAges, Effect: "Each row would count as one life.", Role: "count"}),
}, {
	Name: datesLayout, About: "One row for each life, with dates or years.", Of: "lives, one for each",
	Roles: append([]table.Role{
		{
			Name: "birth", About: "When it was born.", Kind: table.Time, Required: true, Guess: table.Never,
			Synonyms: []string{"birth_date", "date_of_birth", "dob", "born", "hatch_date", "birth_year", "year_of_birth", "year_born"},
		},
		{
			Name: "entry", About: "From when it was watched; its birth by default.", Kind: table.Time,
			Synonyms: []string{"entry_date", "date_of_entry", "entry_year", "first_seen", "enter"},
		},
		{
			Name: "exit", About: "When it died, or was last seen alive.", Kind: table.Time,
			Synonyms: []string{"exit_date", "date_of_exit", "exit_year", "last_seen", "date_last_seen", "depart_date", "end_date", "censor_date"},
		},
		{
			Name: "death", About: "When it died; empty for one that has only an exit.", Kind: table.Time,
			Synonyms: []string{"death_date", "date_of_death", "dod", "death_year", "year_of_death", "year_died"},
		},
	}, wholeLifeRoles...),
	Shapes: []table.Shape{datesEndLives, oneRowEach},
	Concerns: append([]table.Concern{
		{
			Sign: timesOf("entry", "entered", "capture", "captured", "first", "arrival", "arrived", "acquired", "acquisition", "imported",
				"ringing", "ringed", "banding", "banded", "marking", "marked", "tagging", "tagged"),
			Effect: "Late entries would count as watched from birth.", Role: "entry",
		},
		{Sign: timesOf("death", "died", "dead"), Effect: "Deaths and survivals would be confused.", Role: "death", When: lacksFates},
	}, wholeLifeConcerns...),
}}

var (
	individualNames = []string{"id", "individual_id", "animal", "animal_id", "ind", "subject", "ring", "tag"}
	offspringNames  = []string{"births", "daughters", "recruits", "young", "fledglings", "n_offspring"}
	deathAgeNames   = []string{"age_at_death", "death_age", "age_death", "lifespan", "longevity", "lifetime"}
)

var ageRole = table.Role{
	Name: "age", About: "The age at the start of the class.", Kind: table.Number, Required: true,
	Synonyms: []string{"age_class", "age_start", "x", "age_group", "age_x", "age_grp_start", "age_grp"},
}

var wholeLifeRoles = []table.Role{
	{
		Name: "died", About: "1 if the life ended in death, 0 if it was last seen alive; 1 by default.", Kind: table.Flag,
		Synonyms: []string{"dead", "death", "event"}, Hints: []string{"status", "censor", "fate"}, Sign: &namesFates,
		Unless: []string{"survived", "death"},
	},
	{
		Name: "survived", About: "In place of died, its opposite.", Kind: table.Flag,
		Synonyms: []string{"alive", "censored"}, Unless: []string{"died", "death"},
	},
	{
		Name: "offspring", About: "All its offspring, from birth to exit; empty if unknown.", Kind: table.Count,
		Synonyms: append([]string{"lrs", "total_offspring", "lifetime_offspring"}, offspringNames...),
	},
	{Name: "individual", About: "Who the row is about.", Kind: table.Label, Synonyms: individualNames},
	{
		Name: "count", About: "How many lives the row stands for; 1 by default.", Kind: table.Count,
		Synonyms: []string{"frequency", "freq"}, Hints: []string{"deaths"},
	},
}

var wholeLifeConcerns = []table.Concern{
	bothSexes, moreOffspring, unreadFates,
	{Sign: explainsExits, Effect: "Every life would end in death.", When: lacksFates, Remedy: "add the column died, with 0 for those last seen alive"},
	{Sign: table.Abundances, Effect: "Each row would count as one life.", Role: "count"},
}

var (
	bothSexes = table.Concern{
		Sign: table.BothSexes, Effect: "Males would be counted as mothers.",
		When: func(f *table.Frame) bool { return hasAny(f, "offspring", "fertility", "births") },
	}
	moreOffspring = table.Concern{
		Sign: table.MoreOffspring, Effect: "Those offspring are not counted.", Remedy: "name the column to count in columns.offspring",
		When: func(f *table.Frame) bool {
			return !f.Given("offspring") && !strings.EqualFold(f.Name("offspring"), "daughters")
		},
	}
	unreadFates = table.Concern{
		Sign: table.AliveOrDead, Effect: "Deaths and survivals would be confused.", Role: "died", When: lacksFates,
		Remedy: "in columns.survived if 1 means alive",
	}
	unreadSurvival = table.Concern{
		Sign: table.SurvivalRates, Effect: "No death is counted without it.", Role: "died", When: lacksFates,
		Remedy: "in columns.survived if 1 means alive",
	}
)

func lacksFates(f *table.Frame) bool { return fateRole(f) == "" }

func hasAny(f *table.Frame, roles ...string) bool { return slices.ContainsFunc(roles, f.Has) }

// called reports whether the role's column has one of these names, in any case or spacing.
func called(f *table.Frame, role string, names ...string) bool {
	joined := func(name string) string { return strings.Join(meaning.Words(name), "") }
	own := joined(f.Name(role))
	return slices.ContainsFunc(names, func(name string) bool { return joined(name) == own })
}
