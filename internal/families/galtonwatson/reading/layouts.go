package reading

import (
	"fmt"
	"maps"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// The layouts.
const (
	lifeTableLayout = "life_table"
	censusLayout    = "census"
	historiesLayout = "histories"
	matrixLayout    = "matrix"
)

var (
	timeRole  = table.TimeRole("When the step began. It gives today's population, the backtest, and good and bad years.")
	countRole = table.Role{
		Name: "count", Kind: table.Count, Synonyms: []string{"frequency", "freq", "counts", "individuals", "n_individuals"},
		// These are no synonyms, since each may also be an identifier or a population's size.
		Tally: true, Hints: []string{"n", "nb", "num", "number", "no of", "tally", "total", "parents", "mothers", "females", "anzahl", "nombre", "effectif", "aantal"},
		About: "How many individuals the row stands for. Without it, one.",
	}
	offspringSynonyms = []string{"n_offspring", "fertility", "fecundity", "births", "children"}
	recruitsRole      = table.Role{
		Name: "offspring", Kind: table.Number, Synonyms: offspringSynonyms,
		About: "Its newborn that are alive a step later. Fractions may share recruits among parents.",
	}
)

// Layouts are those that the family reads.
var Layouts = []table.Layout{
	{
		Name: lifeTableLayout, Series: "offspring", Of: "a life table of how many offspring individuals left",
		About: "So many individuals of one type left that many of another, a step later.",
		Roles: []table.Role{
			{Name: "from", Kind: table.Label, Synonyms: []string{"stage"}, About: "The parent's type. Without from and to there is one type."},
			{Name: "to", Kind: table.Label, About: "The offspring's type. A parent that lives on counts as one offspring."},
			{Name: "offspring", Kind: table.Number, Required: true, Synonyms: offspringSynonyms, About: "How many each individual left."},
			countRole,
			{Name: "component", Kind: table.Label, About: "Tells apart several distributions of one pair, such as survival and births."},
			timeRole,
		},
		Shapes:   []table.Shape{bothTypesOrNeither, notTotals, notSchedule},
		Concerns: append(lifeTableConcerns, table.Untallied("offspring", "count")),
	},
	{
		Name: censusLayout, Of: "a census of stages and their fates",
		About: "A row for each individual and step, with its stage, its fate and its offspring.",
		Roles: []table.Role{
			{
				Name: "stage", Kind: table.Label, Required: true, Synonyms: []string{"from"}, Means: meaning.Age | meaning.Measurement,
				About: "The individual's stage at the start of the step.",
			},
			{
				Name: "fate", Kind: table.Label, Required: true, Synonyms: []string{"next_stage", "to"}, Means: meaning.Age | meaning.Measurement,
				About: "Its stage a step later, or dead. Empty if unknown.",
			},
			recruitsRole, countRole, timeRole,
		},
		Concerns: censusConcerns,
	},
	{
		Name: historiesLayout, Of: "individual histories, in which one that is absent for good has died",
		About: "A row for each individual and census, with its stage. Its fate is its stage at the next census.",
		Roles: []table.Role{
			{
				// A shape requires it. As a required role it would draw away the life tables that name their individuals.
				Name: "individual", Kind: table.Label, Sign: &namesIndividuals,
				Synonyms: []string{"individual_id", "id", "tag", "plant", "plant_id", "animal", "animal_id", "ind"},
				About:    "The individual's name or tag, which histories must have.",
			},
			{
				Name: "time", Kind: table.Time, Required: true, Guess: table.ByMeaning, Synonyms: append([]string{"census"}, timeRole.Synonyms...),
				About: "The census.",
			},
			{
				Name: "stage", Kind: table.Label, Required: true, Guess: table.ByMeaning, Synonyms: []string{"size_class", "age_class"},
				About: "Its stage then, or dead.",
			},
			recruitsRole,
		},
		Shapes:   []table.Shape{individualsRecur},
		Concerns: historiesConcerns,
	},
	{
		Name: matrixLayout, Opening: matrixOpening,
		About: "A projection matrix: square, with names down the side and across the top and columns as sources; or a row for each entry.",
		Roles: []table.Role{
			{Name: "from", Kind: table.Label, Required: true, Guess: table.Never, Synonyms: []string{"source", "stage"}, About: "The type now: the matrix's column."},
			{
				Name: "to", Kind: table.Label, Required: true, Guess: table.Never, Synonyms: []string{"destination", "next_stage", "fate"},
				About: "The type a step later: the matrix's row.",
			},
			{
				Name: "value", Kind: table.Number, Required: true, Guess: table.Never, Synonyms: []string{"entry", "rate", "probability", "aij"},
				About: "The mean number of to from one of from.",
			},
			{Name: "kind", Kind: table.Label, About: "Whether the entry is survival or births."},
			table.TimeRole("The year, where there is a matrix for each."),
		},
		Matrix:   &table.Spread{Cells: "value", Headers: "from", Rows: "to"},
		Shapes:   []table.Shape{notTallied},
		Concerns: matrixConcerns,
	},
}

func matrixOpening(f *table.Frame) string {
	matrices := "a projection matrix"
	if years := f.Distinct("time") / max(1, f.Distinct()); years > 1 {
		matrices = fmt.Sprintf("%d yearly projection matrices", years)
	}
	if f.Form() == table.Square {
		matrices += ", in which columns are sources"
	}
	return family.Count(f.Rows(), "entry", "entries") + " of " + matrices
}

// broodRole names the role of a column in offspring_columns.
func broodRole(column string) string { return "offspring_columns." + column }

// LayoutsFor returns the layouts that suit a request's options.
func LayoutsFor(options *api.GaltonWatsonRequest) []table.Layout {
	var suited []table.Layout
	for _, layout := range Layouts {
		if len(options.OffspringColumns) > 0 && layout.Name != censusLayout && layout.Name != historiesLayout {
			continue
		}
		for _, column := range slices.Sorted(maps.Keys(options.OffspringColumns)) {
			layout = layout.With(table.Role{Name: broodRole(column), Kind: table.Number, Column: column, Option: problem.Pointer("/offspring_columns", column)})
		}
		layout.Labels = options.Types
		if options.Parameters != nil {
			layout.Labels = options.Parameters.Types
		}
		suited = append(suited, layout)
	}
	return suited
}
