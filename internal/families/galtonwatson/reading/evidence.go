package reading

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// fewestRows is the fewest from which a pattern in the rows means something.
const fewestRows = 3

func bothTypesOrNeither(f *table.Frame) string {
	if f.Has("from") == f.Has("to") {
		return ""
	}
	return "Only one column names a type. A life table needs both from and to, a census both stage and fate, and histories individual, time and stage: " +
		`name the other, as in {"columns": {"fate": "status"}}. To fit each group by itself, use by.`
}

// notTotals refuses a single row for each time, which is a population's count and no individual's brood.
func notTotals(f *table.Frame) string {
	if !f.Has("time") || f.Has("count") || f.Has("from") || f.Given("offspring") || f.Rows() < fewestRows || f.Distinct("time") < f.Rows() {
		return ""
	}
	return "There is one row for each time, so these seem to be a population's totals, and not the offspring of single individuals. " +
		"If each row is one individual, name its offspring in columns.offspring."
}

// notSchedule refuses mean fertility by age or stage. A life table's broods are whole unless each row says how many shared them.
func notSchedule(f *table.Frame) string {
	if f.Has("count") || f.Has("from") || f.Given("offspring") || !f.Means("offspring").Has(meaning.Rate) {
		return ""
	}
	return "The column for offspring seems to hold rates, and not the offspring of single individuals. If it does not, name it in columns.offspring."
}

// notTallied leaves to the other layouts a table whose rows stand for numbers of individuals.
func notTallied(f *table.Frame) string {
	tallies := func(name string) bool {
		return strings.EqualFold(name, countRole.Name) || slices.Contains(countRole.Synonyms, strings.ToLower(name))
	}
	if f.Form() == table.Square || f.Given("value") || !slices.ContainsFunc(f.Input().Ignored, tallies) {
		return ""
	}
	return "A matrix has no column that counts individuals. If the entries are a matrix's all the same, name their column in columns.value."
}

func individualsRecur(f *table.Frame) string {
	if !f.Has("individual") {
		return "Stages need their fates. Add a column fate; or name the individuals' column in columns.individual, and the fates are worked out."
	}
	return table.Recurs("individual", "No individual has a second row, so no fate can be worked out. Add the later censuses, or a column fate.")(f)
}

// namesIndividuals is a column that is named for individuals, and has no label twice at one time.
var namesIndividuals = table.Sign{What: "seems to name individuals", Shows: func(f *table.Frame) bool {
	means := f.Means(table.Spare)
	return means.Has(meaning.Individual|meaning.Identifier) && means.Within(meaning.Individual|meaning.Identifier|meaning.Counting) &&
		f.Distinct(table.Spare) < f.Rows() && f.Distinct(table.Spare, "time") == f.Rows()
}}

// returningParents is a column that names the same individuals at several times, in a table of one type.
var returningParents = table.Sign{What: "names the same individuals at several times", Shows: func(f *table.Frame) bool {
	return f.Has("time") && !f.Has("from") && !f.Has("count") && namesIndividuals.Shows(f)
}}

// laterStages is a column whose labels are mostly the stages, and that is no copy of them.
var laterStages = table.Sign{What: "seems to hold fates", Shows: func(f *table.Frame) bool {
	stages, _ := f.Labels("stage")
	spare, _ := f.Labels(table.Spare)
	if len(spare.Names) > len(stages.Names)+2 || len(stages.Names) > typelist.MaxTypes {
		return false
	}
	shared := slices.DeleteFunc(slices.Clone(spare.Names), func(name string) bool {
		return !slices.Contains(stages.Names, name) || strings.Trim(name, "0123456789.") == ""
	})
	return 2*len(shared) > len(stages.Names) && f.Distinct("stage", table.Spare) > f.Distinct("stage")
}}

// ageSchedule is a column of ages that rise by the row, as in a life table by age.
var ageSchedule = table.Sign{What: "gives each row an age of its own", Shows: func(f *table.Frame) bool {
	named := f.Means(table.Spare).Has(meaning.Age) || f.Name(table.Spare) == "x"
	if !named || f.Has("count") || f.Has("from") || f.Rows() < fewestRows || f.Distinct(table.Spare) < f.Rows() {
		return false
	}
	ages, err := f.Numbers(table.Spare)
	return err != nil || slices.IsSorted(ages)
}}

// matrixEntries is a column of fractions beside pairs of types that never repeat.
var matrixEntries = table.Sign{What: "seems to hold the entries of a matrix", Shows: func(f *table.Frame) bool {
	return !f.Has("count") && !f.Has("offspring") && !f.Means(table.Spare).Has(meaning.Measurement|meaning.Coordinate) &&
		f.Rows() >= fewestRows && f.Distinct("stage", "fate", "time") == f.Rows() && hasFractions(f)
}}

func hasFractions(f *table.Frame) bool {
	values, err := f.Numbers(table.Spare)
	return err == nil && slices.ContainsFunc(values, func(value float64) bool { return value > math.Floor(value) })
}

// sharedOutBy reports that the offspring are fractions, above 0 only where the spare column is: recruits shared out by fruits.
func sharedOutBy(f *table.Frame) bool {
	offspring, _ := f.Numbers("offspring")
	signs, _ := f.Numbers(table.Spare)
	if !f.Has("time") || len(offspring) != len(signs) {
		return false
	}
	// Each time has its own recruits for a fruit, and a plot may have too.
	rates, fractions := map[float64]bool{}, 0
	for i, count := range offspring {
		if count > 0 && !(signs[i] > 0) {
			return false
		}
		if count > math.Floor(count) {
			rates[math.Round(100*math.Log(count/signs[i]))] = true
			fractions++
		}
	}
	return fractions >= manyFollowed && 2*len(rates) <= fractions
}

// deathsInDoubt reports that the fates alone may not tell who died: some are empty where
// the spare column says what it never does of a survivor, or none is a death.
func deathsInDoubt(f *table.Frame) bool {
	stages, _ := f.Labels("stage")
	fates, _ := f.Labels("fate")
	spare, _ := f.Labels(table.Spare)
	// A column of many values, such as the year of death, is no flag.
	const mostCodes = 5
	if len(spare.Names) > mostCodes || len(fates.Names) > 2*typelist.MaxTypes || len(spare.Codes) != len(fates.Codes) {
		return false
	}
	lives := make([]bool, len(fates.Names))
	for code, fate := range fates.Names {
		alive, known := meaning.Vital(fate)
		lives[code] = slices.Contains(stages.Names, fate) && (alive || !known)
	}
	ofBlanks, ofSurvivors := map[int]bool{}, map[int]bool{}
	for i, code := range fates.Codes {
		if code < 0 {
			ofBlanks[spare.Codes[i]] = true
		} else if lives[code] {
			ofSurvivors[spare.Codes[i]] = true
		}
	}
	for code := range ofBlanks {
		if code >= 0 && !ofSurvivors[code] {
			return true
		}
	}
	return !slices.Contains(lives, false)
}

// deadHaveStages reports a row that the spare column may call dead, though it has a living stage.
func deadHaveStages(f *table.Frame) bool {
	stages, _ := f.Labels("stage")
	spare, _ := f.Labels(table.Spare)
	living := -1
	for i, code := range stages.Codes {
		if code < 0 || i >= len(spare.Codes) || spare.Codes[i] < 0 || slices.Contains(DeadWords, strings.ToLower(stages.Names[code])) {
			continue
		}
		if living >= 0 && spare.Codes[i] != living {
			return true
		}
		living = spare.Codes[i]
	}
	return false
}

var (
	bothSexes = table.Concern{Sign: table.BothSexes, Effect: "Males are counted as mothers, which dilutes the fertility."}
	// A column of offspring is a concern first as the only one, and then as a second.
	onlyBrood   = table.Concern{Sign: table.MoreOffspring, Role: "offspring", Effect: "Its offspring are left out.", Remedy: "name it in offspring_columns"}
	secondBrood = table.Concern{
		Sign: table.MoreOffspring, When: func(f *table.Frame) bool { return !sharedOutBy(f) && !table.DescribesGroups(f) },
		Effect: "If they are a second kind, growth is too low.", Remedy: "name it in offspring_columns",
	}

	lifeTableConcerns = []table.Concern{
		{Sign: ageSchedule, Refuse: true, Effect: "These seem to be rates by age, and not the offspring of single individuals."},
		bothSexes,
		{Sign: returningParents, Effect: "Here a parent lives on only if it is counted among its offspring.", Remedy: "add a column stage, to send histories"},
		{Sign: table.AliveOrDead, Effect: "Here a parent lives on only if it is counted among its offspring.", Remedy: "send a census, with stage and fate"},
		{Sign: table.SurvivalRates, Effect: "Here a parent lives on only if it is counted among its offspring.", Remedy: "send a census or a matrix"},
		{Sign: table.MoreOffspring, Effect: "If they are a second kind, growth is too low.", Remedy: "give each kind its own rows, with to"},
	}
	censusConcerns = []table.Concern{
		{Sign: matrixEntries, Refuse: true, Effect: "Each row would be read as one individual.", Remedy: "name it in columns.value"},
		bothSexes,
		{Sign: table.AliveOrDead, When: deathsInDoubt, Effect: "Only the fates say who died, so survival may be too high.", Remedy: `write "dead" as those fates`},
		{
			Sign: table.SurvivalRates, When: func(f *table.Frame) bool { return deathsInDoubt(f) || hasFractions(f) },
			Effect: "Only the fates say who died, so survival may be wrong.", Remedy: `write "dead" as the fate of those that died, or send rates as a matrix`,
		},
		onlyBrood, secondBrood,
	}
	historiesConcerns = []table.Concern{
		bothSexes,
		{Sign: table.AliveOrDead, When: deadHaveStages, Effect: "The dead are counted as living.", Remedy: `write "dead" as their stage`},
		{Sign: laterStages, Effect: "The fates were worked out from the later rows instead.", Remedy: "name it in columns.fate"},
		{Sign: table.Abundances, Effect: "Each row is read as one individual."},
		{Sign: droppedPlaces, Effect: "All its individuals were counted as dead, which is wrong if it was no longer visited."},
		onlyBrood, secondBrood,
	}
	matrixConcerns = []table.Concern{
		{Sign: table.BothSexes, Effect: "A matrix follows one sex."},
		{Sign: table.MoreOffspring, Effect: "These births are left out.", Remedy: "give births rows of their own"},
	}
)
