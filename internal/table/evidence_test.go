package table_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

func TestAGuessNeedsEvidence(t *testing.T) {
	examples := map[string]example{}
	for _, name := range strings.Split("age,Edad,AGEGRP,patient_id,Case No.,lx,Latitude,cases per 100000,Inzidenz,cum_cases,totale_casi,"+
		"population,dbh,% positive,tests,Jahr,case_age,年齢,deaths", ",") {
		examples[name] = file("date,"+name+"\n2024-03-01,5\n2024-03-02,7\n", "invalid: columns.cases…does not seem…")
	}
	for _, name := range strings.Split("sick,nuovi_positivi,Fälle,n,Number of patients,cases per day,Cases by date of onset,covid,y,n_sick",
		",") {
		examples[name] = file("date,"+name+"\n2024-03-01,5\n2024-03-02,7\n", "time=2024-03-01,2024-03-02 cases=5,7 !column_guessed")
	}
	strict := func(guess table.Evidence, means meaning.Set) []table.Layout {
		return []table.Layout{{Name: "broods", Roles: []table.Role{{Name: "offspring", Kind: table.Count, Required: true, Guess: guess,
			Means: means}}}}
	}
	const refused = "invalid: columns.offspring…"
	check(t, examples)
	check(t, map[string]example{
		"named among others": file("time,casos,pruebas,age\n1,5,9,30\n", "time=1 cases=5 !column_guessed"),
		"only one is left":   file("time,age,ward size\n1,30,5\n", "invalid: columns.cases…"),
		"row numbers":        file("time,k\n"+repeated(9, "%d,%[1]d", "\n"), "invalid: columns.cases…"),
		"ages are no times":  file("age,cases\n0,5\n1,7\n", "invalid: columns.time…"),
		"said so":            file("age\n5\n", "cases=5").naming("cases", "age"),
		"a rate":             in(schedules, "age,Birth rate\n0,0\n1,0.5\n", "age=0,1 fertility=0,0.5 !column_guessed"),
		"a bare rate":        in(schedules, "age,mx\n0,0\n1,0.5\n", "invalid: columns.fertility…"),
		"whose":              in(schedules, "mother_age,fertility\n0,0\n1,0.5\n", "age=0,1 fertility=0,0.5 !column_guessed"),
		"years are no ages":  in(schedules, "year,fertility\n2001,0\n2002,0.5\n", "invalid: columns.age…"),
		"mothers":            in([]table.Layout{exits}, "female,age\na,1\nb,1\nc,1\nd,1\n", "individual=a,b,c,d age=1,1,1,1 !column_guessed"),
		"sexes":              in([]table.Layout{exits}, "sex,age\nf,1\nm,1\n", "invalid: columns.individual…"),
		"lx":                 in(schedules, "age,lx\n0,1\n1,0.5\n", "invalid: columns.fertility…"),
		"a population":       in(lives, "year,N\n1959,44\n1960,47\n", refused),
		"by meaning":         in(strict(table.ByMeaning, 0), "n_pups\n5\n", "offspring=5 !column_guessed"),
		"no meaning":         in(strict(table.ByMeaning, 0), "bears\n5\n", refused),
		"never":              in(strict(table.Never, 0), "n_pups\n5\n", refused),
		"allowed":            in(strict(table.ByCells, meaning.Total), "total pups\n5\n", "offspring=5 !column_guessed"),
	})
}

var (
	individual = table.Role{Name: "individual", Kind: table.Label, Required: true, Synonyms: []string{"id"}}
	age        = table.Role{Name: "age", Kind: table.Number, Required: true}
	histories  = table.Layout{Name: "histories", Roles: []table.Role{individual, age}, Shapes: []table.Shape{table.Recurs("individual", "Nobody recurs.")}}
	exits      = table.Layout{Name: "exits", Roles: []table.Role{individual, age}, Shapes: []table.Shape{table.Unique("Somebody recurs.", "individual")}}
)

func TestShapesChooseTheLayout(t *testing.T) {
	for text, want := range map[string]string{"id,age\na,0\na,1\nb,0\n": "histories", "id,age\na,3\nb,5\n": "exits"} {
		for _, layouts := range [][]table.Layout{{histories, exits}, {exits, histories}} {
			if got := (request{file: text, layouts: layouts}).mustFrame(t).Layout(); got != want {
				t.Errorf("%q is %s", text, got)
			}
		}
	}
	only := []table.Layout{histories}
	check(t, map[string]example{
		"refused":       in(only, "id,age\na,3\nb,5\n", "invalid: data: Nobody recurs."),
		"empty is none": in(only, "id,age\n,3\n,5\na,1\n", "invalid: data: Nobody recurs."),
		"within groups": {request{file: "g,id,age\n1,a,3\n2,a,5\n", layouts: only, by: []string{"g"}}, "invalid: data: Nobody recurs."},
		"to a guess":    in([]table.Layout{histories, schedules[0]}, "id,age,pups\na,3,1\nb,5,2\n", "age=3,5 fertility=1,2 !column_guessed"),
		"loses no name": in([]table.Layout{lives[1], series[0]}, "stage,offspring,k,j\na,1.5,2,x\nb,2.5,3,y\n", "invalid: columns.fate…"),
	})
}

// watchful has every shared concern.
var watchful = func() []table.Layout {
	layout := censuses[0]
	for _, sign := range []table.Sign{
		table.BothSexes, table.AliveOrDead, table.SurvivalRates, table.MoreOffspring, table.RepeatVisits, table.Abundances,
		table.PartOf("count"), table.TotalOf("count"),
	} {
		layout.Concerns = append(layout.Concerns, table.Concern{Sign: sign, Effect: "It matters."})
	}
	return []table.Layout{layout}
}()

// beside returns four counts with more columns, each written as "name: cell/cell/cell/cell".
func beside(columns ...string) string {
	lines := []string{"time;count", "1;9", "1;7", "2;8", "3;12"}
	for _, column := range columns {
		name, cells, _ := strings.Cut(column, ": ")
		for i, text := range append([]string{name}, strings.Split(cells, "/")...) {
			lines[i] += ";" + text
		}
	}
	return strings.Join(lines, "\n")
}

func TestColumnsThatChangeTheMeaning(t *testing.T) {
	for want, columns := range map[string][]string{
		"both sexes": {"sex: F/M/F/U", "v3: m/f/f/m", "Geschlecht: 1/2/2/1", "group: male/female/juvenile/male",
			"is_female: TRUE/FALSE/TRUE/TRUE", "s: ♂/♀/♀/?"},
		"the living": {"DFstatus: alive/dead/prior/alive", "STATUSCD: 1/2/1/0", "v3: A/D/A/M", "condition: good/fair/Dead/good",
			"survived: 1/0/1/1", "etat: vivant/mort/vivant/vivant"},
		"survival":    {"survival: 0.5/0.6/0.7/0.1", "lx: 1/0.6/0.5/0.1", "mortality_rate: 0.1/0.2/0.1/0.3"},
		"offspring":   {"clonal_offspring: 0/1/0/2", "nSeeds: 0/0/0/30"},
		"visits":      {"visit: 1/2/1/1"},
		"individuals": {"stems: 3/1/4/1", "tree_count: 3/1/4/1"},
		"a part":      {"u: 4/3/1/2|w: 5/4/7/10", "u: 4/3/1/2|v: 1/1/1/1|w: 4/3/6/9"},
		"a total":     {"u: 4/3/1/2|all: 13/10/9/14"},
	} {
		for _, column := range columns {
			r := request{file: beside(strings.Split(column, "|")...), layouts: watchful}
			warnings := r.mustFrame(t).Warnings()
			if len(warnings) != 1 || warnings[0].Code != table.WarnColumnMatters ||
				!matches(warnings[0].Message, "The column…"+want+"…ignore.") {
				t.Errorf("%s: got %v", column, warnings)
			}
			for part := range strings.SplitSeq(column, "|") {
				r.selection.Ignore = append(r.selection.Ignore, strings.Split(part, ":")[0])
			}
			if warnings := r.mustFrame(t).Warnings(); len(warnings) > 0 {
				t.Errorf("%s, ignored: got %v", column, warnings)
			}
		}
	}
}

func TestHarmlessColumnsRaiseNothing(t *testing.T) {
	harmless := []string{
		"observer: M/F/M/F", "block: A/B/C/D", "grade: A/B/D/A", "sex: F/F/f/unknown", "status: alive/alive/alive/alive", "dead: 0/0/0/0",
		"data_status: final/provisional/final/final", "repro_status: 0/1/0/1", "Status: verified/pending/verified/verified",
		"substrate: dead wood/rock/soil/rock", "sex_ratio: 0.5/0.4/0.6/0.5", "birth_year: 2001/2002/2001/2003", "seed_mass: 1.5/2/3/2",
		"lat: 51.2/51.3/51.2/51.4", "rain: 0/0/0/0", "notes: /windy//dead calm", "record_id: 11/12/13/14", "n: 9/7/8/12", "visit: 1/1/2/3",
		"death_date: 2024-01-01///", "eggs: 0/0/0/0", "plot: A/D/A/D", "flagged: T/F/F/T", "offspring_sex: M/F/M/F", "cell: A1/D1/A1/D2",
	}
	if warnings := (request{file: beside(harmless...), layouts: watchful}).mustFrame(t).Warnings(); len(warnings) > 0 {
		t.Errorf("got %v", warnings)
	}
	warnings := request{file: "cases,imported_rate\n5,1\n7,0\n"}.mustFrame(t).Warnings()
	if len(warnings) == 0 || warnings[0].Severity != api.Note {
		t.Errorf("a name that says something else: got %v", warnings)
	}
}

func TestConcernsAreSettledByOptions(t *testing.T) {
	status := table.Role{Name: "vital", Kind: table.Label}
	strict := censuses[0].With(status)
	strict.Concerns = []table.Concern{
		{Sign: table.AliveOrDead, Role: "vital", Refuse: true},
		{Sign: table.MoreOffspring, When: func(f *table.Frame) bool { return f.Name(table.Spare) != "eggs" }},
	}
	status.Sign = &table.AliveOrDead
	layouts := []table.Layout{strict}
	extra := func(column string) []table.Layout {
		return []table.Layout{strict.With(table.Role{Name: "more", Kind: table.Count, Column: column, Option: "/more"})}
	}
	const trees = "count,DFstatus\n1,alive\n2,dead\n"
	check(t, map[string]example{
		"refused":  in(layouts, trees, "invalid: columns.vital…where…by…ignore…"),
		"named":    in(layouts, trees, "count=1,2 vital=alive,dead").naming("vital", "DFstatus"),
		"declined": in(layouts, trees, "count=1,2").naming("vital", "none"),
		"where":    in(layouts, trees, "count=1").where("DFstatus", "alive"),
		"by":       {request{file: trees, layouts: layouts, by: []string{"DFstatus"}}, "count=1,2"},
		"taken":    in([]table.Layout{censuses[0].With(status)}, trees, "count=1,2 vital=alive,dead !column_guessed"),
		"when":     in(layouts, "count,eggs\n1,2\n", "count=1"),
		"extra":    in(extra("seeds"), "count,seeds\n1,2\n", "count=1 more=2"),
		"no extra": in(extra("sedes"), "count,seeds\n1,2\n", "invalid: more…"),
	})
}

func TestARefusalListsTheColumns(t *testing.T) {
	_, err := request{file: "a,b\n1,2\n"}.frame()
	if refusal, ok := errors.AsType[*problem.Error](err); !ok || !slices.Equal(refusal.Columns, []string{"a", "b"}) {
		t.Errorf("got %#v", err)
	}
}

var offers = []table.Offer{
	{Family: "counts", Layouts: censuses}, {Family: "cases", Layouts: series}, {Family: "lives", Layouts: lives},
	{Family: "matrix", Layouts: matrices}, {Family: "ages", Layouts: []table.Layout{histories, exits}},
}

func readTable(t *testing.T, text string) *table.Table {
	t.Helper()
	read, err := table.ReadFile(t.Context(), []byte(text), api.ReadOptions{}, maxBytes)
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func TestRank(t *testing.T) {
	for text, want := range map[string]string{
		"date,new_cases\n2024-03-01,5\n":         "cases true []",
		"year,count\n1990,5\n":                   "counts true [] cases true []",
		"year,bears\n1990,5\n":                   "counts false [] cases false [] lives false []",
		"stage,fate,offspring,count\na,b,0,5\n":  "lives true [] counts false [] cases false []",
		"k,date,cases\na,1/2/20,5\nb,1/2/20,6\n": "cases true [date_order by]",
		"offspring,N\n0,5\n0,7\n":                "lives true [columns.count] counts false [] cases false []",
		",a,b\na,0.5,2\nb,0.3,0.4\n":             "matrix true []",
		"colour,shape,taste\nred,round,sweet\n":  "",
	} {
		candidates, err := readTable(t, text).Rank(offers, nil, nil)
		var got []string
		for _, c := range candidates {
			got = append(got, fmt.Sprint(c.Family, " ", c.Named, " ", c.Needs))
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestDescribe(t *testing.T) {
	seen, err := readTable(t, "a,b,c,d,e,f,year\n2024-03-01,1,0.5,x,yes,,2001\n2024-03-02,1,2,y,no,NA,2002\n").Describe()
	const want = "[{a time [2024-03-01 2024-03-02]} {b count [1]} {c number [0.5 2]} {d label [x y]} {e flag [yes no]} {f empty []} {year time [2001 2002]}]"
	if err != nil || seen.Rows != 2 || fmt.Sprint(seen.Columns) != want {
		t.Errorf("got %v, %v", seen, err)
	}
}
