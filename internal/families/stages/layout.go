package stages

import (
	"fmt"

	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// The roles, which are also the columns of simulated data.
const (
	rolePopulation = "population"
	roleYear       = "year"
	roleOldSeeds   = "old_seeds"
	roleNewSeeds   = "new_seeds"
	roleRosettes   = "rosettes"
	roleVernalized = "vernalized"
	roleMature     = "mature"
)

var surveyLayout = table.Layout{
	Name: "survey", About: "One row for each population and year. A year is one life cycle, from seed to seed.",
	Roles: []table.Role{
		{Name: rolePopulation, Kind: table.Label, Required: true, About: "The population or plot.",
			Synonyms: []string{"pop", "plot", "quadrat", "patch", "population_id", "plot_id", "site", "id"}},
		{Name: roleYear, Kind: table.Time, Required: true, About: "The year of the life cycle, as a whole number. Of a date, the calendar year is used.",
			Synonyms: []string{"yr", "time", "season", "generation", "date", "t"}},
		{Name: roleRosettes, Kind: table.Count, Required: true, About: "Rosettes or seedlings, before winter.",
			Synonyms: []string{"seedlings", "rosette", "seedling", "germinants"},
			Means:    meaning.Abundance | meaning.Total, Opposites: notPlants},
		{Name: roleVernalized, Kind: table.Count, About: "Rosettes alive after winter. A two-census survey leaves this out.",
			Synonyms: []string{"vernalised", "vernalized_rosettes", "overwintered"}},
		{Name: roleMature, Kind: table.Count, Required: true, About: "Plants that set seed.",
			Synonyms: []string{"mature_plants", "fruiting", "fruiting_plants", "flowering", "flowering_plants", "adults"},
			Means:    meaning.Survival | meaning.Total, Opposites: notPlants},
		{Name: roleOldSeeds, Kind: table.Count, About: "Seeds in the soil's bank, before germination.",
			Synonyms: []string{"seed_bank", "buried_seeds"}},
		{Name: roleNewSeeds, Kind: table.Count, About: "Seeds on the surface before germination: last year's crop and immigrants.",
			Synonyms: []string{"seed_rain", "surface_seeds"}},
	},
	Shapes: []table.Shape{populationsRecur},
	Concerns: []table.Concern{
		{Sign: table.TotalOf(roleRosettes), Effect: "Rosettes would be missed.", Remedy: "name it in columns.rosettes"},
		{Sign: table.TotalOf(roleMature), Effect: "Plants that set seed would be missed.", Remedy: "name it in columns.mature"},
		{Sign: seedsSown, Effect: "The seed that was sown would be taken for natural immigration, shared by all populations."},
	},
	Opening: opening,
}

var seedsSown = table.Sign{What: "seems to say where seed was sown", Splits: true, Shows: func(f *table.Frame) bool {
	has := func(words ...string) bool { return meaning.Mentions(f.Name(table.Spare), words...) }
	return (has("sown", "sowing") || (has("seed", "seeds") && has("added", "addition"))) &&
		!f.Means(table.Spare).Has(meaning.Calendar) && f.Distinct(table.Spare) > 1
}}

// notPlants are words for counts that are no stage of the living plants.
var notPlants = []string{"seed", "seeds", "fruits", "flowers", "pods", "siliques", "dead", "lost", "eaten", "removed", "lx", "survival", "survivorship"}

// populationsRecur refuses to take the rows' own numbers for populations.
func populationsRecur(f *table.Frame) string {
	unsure := f.Guessed(rolePopulation) || (!f.Given(rolePopulation) && f.Means(rolePopulation) == meaning.Identifier)
	if !unsure || f.Distinct(roleYear) == f.Distinct() {
		return ""
	}
	return table.Recurs(rolePopulation, fmt.Sprintf("No value of %s has a second row, so it numbers the rows and does not name populations. "+
		"Add a column that names each row's plot, or confirm this one in columns.population.", problem.Quote(f.Name(rolePopulation))))(f)
}

func opening(f *table.Frame) string {
	return rowCount(f.Rows()) + " of yearly counts of an annual plant in " + family.Count(f.Distinct(rolePopulation), "population", "populations")
}
