package mbt

import (
	"slices"

	"progeny/internal/table"
)

// mortalityRoles may give a life table its mortality, and sureRoles always do.
var (
	sureRoles      = []string{"mortality", "qx", "px", "lx", "survival", "death_rate"}
	mortalityRoles = append(slices.Clone(sureRoles), "mx", "deaths")
)

// rateRoles are the columns of a life table. Published tables say one thing in many columns, so most are needless beside another.
var rateRoles = []table.Role{
	ageRole,
	{
		Name: "mortality", About: "The chance of dying within a year, or one unit of age.", Kind: table.Number,
		Synonyms: []string{"qx"}, Sign: &holdsMortality, Unless: mortalityRoles,
	},
	{
		Name: "qx", About: "The chance of dying in the whole class.", Kind: table.Number,
		Synonyms: []string{"nqx"}, Sign: bySymbol("q", sureRoles...), Unless: sureRoles,
	},
	{
		Name: "px", About: "The chance of surviving the whole class.", Kind: table.Number,
		Synonyms: []string{"npx"}, Sign: bySymbol("p", sureRoles...), Unless: sureRoles,
	},
	{
		Name: "lx", About: "The survivors to the start of the class, out of any number.", Kind: table.Number,
		Synonyms: []string{"survivorship", "survivors", "nx"}, Sign: &holdsSurvivors, Unless: sureRoles,
	},
	{
		Name: "survival", About: "Either px or lx, where the numbers tell which.", Kind: table.Number,
		Synonyms: []string{"sx", "survival_rate"}, Unless: mortalityRoles,
	},
	{
		Name: "death_rate", About: "Deaths for each year lived.", Kind: table.Number,
		Synonyms: []string{"nmx", "hazard"}, Unless: mortalityRoles,
	},
	{
		Name: "mx", About: "Either a death rate or the offspring in the class, where the numbers tell which.", Kind: table.Number,
		Sign: bySymbol("m", "death_rate", "fertility", "births"), Unless: []string{"fertility", "births"},
	},
	{Name: "deaths", About: "The deaths in the class, beside exposure.", Kind: table.Number, Unless: sureRoles},
	{
		Name: "exposure", About: "The years lived in the class, or its mid-year population.", Kind: table.Number,
		Synonyms: []string{"exposures", "person_years", "population", "pop"}, Unless: sureRoles,
	},
	{
		Name: "fertility", About: "Offspring a year.", Kind: table.Number,
		Synonyms: []string{"fecundity", "asfr", "fx", "nfx", "bx"}, Sign: &holdsFertility, Unless: []string{"births"},
	},
	{Name: "births", About: "The births to mothers in the class, beside exposure.", Kind: table.Number, Unless: []string{"fertility"}},
	{
		Name: "years_lived", About: "Lx, the years lived in the class by the survivors in lx.", Kind: table.Number,
		Synonyms: []string{"nLx", "Lx"}, Unless: mortalityRoles,
	},
	{
		Name: "ex", About: "The life left at the start of the class. Only that of the last class is used.", Kind: table.Number,
		Unless: mortalityRoles,
	},
	{
		Name: "weight", About: "The class's weight in a fit; by default the share that live to it.", Kind: table.Number,
		Synonyms: []string{"weights"},
	},
}
