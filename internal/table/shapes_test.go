package table_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/table"
)

var (
	censuses = []table.Layout{{Name: "counts", Of: "counts", Series: "count", Roles: []table.Role{
		table.TimeRole(""), {Name: "count", Kind: table.Count, Required: true}, {Name: "series", Kind: table.Label},
	}}}
	matrices = []table.Layout{{Name: "matrix", Matrix: &table.Spread{Cells: "value", Headers: "from", Rows: "to"}, Roles: []table.Role{
		{Name: "from", Kind: table.Label, Required: true}, {Name: "to", Kind: table.Label, Required: true},
		{Name: "value", Kind: table.Number, Required: true}, table.TimeRole(""),
	}}}
	schedules = []table.Layout{{Name: "schedule", Roles: []table.Role{
		{Name: "age", Kind: table.Number, Required: true}, {Name: "fertility", Kind: table.Number, Required: true},
	}}}
)

func in(layouts []table.Layout, text, want string) example {
	return example{request{file: text, layouts: layouts}, want}
}

func (e example) where(column string, values ...string) example {
	if e.selection.Where == nil {
		e.selection.Where = map[string][]string{}
	}
	e.selection.Where[column] = values
	return e
}

func (e example) naming(role, column string) example {
	e.columns = map[string]string{role: column}
	return e
}

func (e example) ignoring(columns ...string) example {
	e.selection.Ignore = columns
	return e
}

func (e example) weeks(system string) example {
	e.options.WeekSystem = system
	return e
}

func (r request) mustFrame(t *testing.T) *table.Frame {
	t.Helper()
	frame, err := r.frame()
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func TestWhere(t *testing.T) {
	const places = "land,kind,time,cases\nNorth,a,1,5\n\"Korea, South\",b,1,6\nNA,a,1,7\n,a,1,8\nnorth,b,2,x\n"
	check(t, map[string]example{
		"two columns":    file(places, "time=1 cases=5").where("land", "NORTH").where("kind", "a"),
		"a list":         file(places, "time=1,1 cases=6,7").where("Land", "NA", "Korea, South"),
		"split by query": file(places, "time=1 cases=6").where("land", "Korea", "South"),
		"empty":          file("land,cases\na,1\n,2\n", "cases=2").where("land", ""),
		"a number":       file("plot,cases\n1.0,1\n2.0,2\n", "cases=2").where("plot", "2"),
		"user's row":     file(places, `invalid: row 5, line 6, column "cases"…`).where("kind", "b"),
		"no match":       file(places, `invalid: where.land…"North", "Korea, South"…Did you mean "North"…`).where("land", "Norht"),
		"one of two":     file(places, `invalid: where.kind…"c"…`).where("kind", "a", "c"),
		"not together":   file(places, `invalid: where.land…together…`).where("kind", "a").where("land", "Korea, South"),
		"no value":       file(places, `invalid: where.kind…no value…`).where("kind"),
		"no column":      file(places, `invalid: where.lnd…"land"…`).where("lnd", "a"),
		"fills no role":  file("site,cases\na,1\nb,2\n", "cases=2").where("site", "b"),
		"still varies":   file(timed("1", "2", "5"), "invalid: columns.time…where…").where("time", "1", "5"),
		"and is named":   file(timed("1", "2", "5"), "time=1,5 cases=1,3").where("time", "1", "5").naming("time", "time"),
		"typed after":    file("k,date,cases\na,13/01/2024,1\nb,01/13/2024,2\n", "time=2024-01-13 cases=2").where("k", "b"),
		"ignored":        file("cases,imported,Imported (n)\n5,1,1\n", "cases=5").ignoring("imported", "Imported (n)"),
		"ignored, typo":  file("cases,imported\n5,1\n", `invalid: ignore.0…"imported"…`).ignoring("importd"),
	})
}

func TestMissingCodes(t *testing.T) {
	const rest = "cases\n1\n2\n0\n5\n3\n"
	check(t, map[string]example{
		"999":       file(rest+"999\n", "cases=1,2,0,5,3,999 !missing_code"),
		"99 twice":  file(rest+"99\n99\n", "cases=1,2,0,5,3,99,99 !missing_code"),
		"99 once":   file(rest+"99\n", "cases=1,2,0,5,3,99"),
		"not alone": file(rest+"700\n999\n", "cases=1,2,0,5,3,700,999"),
		"confirmed": file(rest+"999\n", "cases=1,2,0,5,3,999").naming("cases", "cases"),
	})
}

func TestWideTables(t *testing.T) {
	wide := func(text, want string) example { return in(censuses, text, want) }
	const years, numbered = "time=2019,2020,2019,2020 count=1,2,3,NaN series=", "time=1,2,1,2 count=1,2,3,4 series=1,1,2,2"
	const days = "time=2020-01-22,2020-01-23 count=1,2 series=a,a"
	check(t, map[string]example{
		"years":         wide("site,2019,2020\nA,1,2\nB,3,\n", years+"A,A,B,B"),
		"from R":        wide("X2019,X2020\n1,2\n3,NA\n", years+"1,1,2,2"),
		"with a stem":   wide("lat,n_2019,n_2020,temp_2019,temp_2020\n1.5,1,2,9,9\n2.5,3,,8,8\n", years+"1,1,2,2"),
		"World Bank":    wide("Name,2019 [YR2019],2020 [YR2020]\nA,1,2\nB,3,\n", years+"A,A,B,B"),
		"seasons":       wide("site,1999/00,2000/01,2001/02\nA,1,2,3\n", "time=1999,2000,2001 count=1,2,3 series=A,A,A"),
		"months":        wide("site,2011-11,2011-12,2012-01\nA,1,2,3\n", "time=2011-11-01,2011-12-01,2012-01-01 count=1,2,3 series=A,A,A"),
		"a stray year":  wide("site,2019,2020,2021 (est.)\nA,1,2,5\nB,3,,5\n", years+"A,A,B,B !column_ignored"),
		"no stray year": wide("site,area_2005,2019,2020\nA,9,1,2\nB,9,3,\n", years+"A,A,B,B"),
		"JSON":          wide(`[{"2019":1,"2020":2,"site":"A"},{"2019":3,"site":"B"}]`, years+"A,A,B,B"),
		"under a title": wide("Counts\n\nsite,2019,2020\nA,1,2\nB,3,\n", years+"A,A,B,B"),
		"years alone":   wide("2019,2020,2022\n1,2,3\n", "time=2019,2020,2022 count=1,2,3 series=1,1,1"),
		"near 2000":     wide("site,2001,2002,2003,2004\nA,1990,2010,2001,1999\n", "time=2001,2002,2003,2004 count=1990,2010,2001,1999 series=A,A,A,A"),
		"dates":         wide("land,1/22/20,1/23/20\na,1,2\n", days),
		"R's dates":     wide("land,X1.22.20,X1.23.20\na,1,2\n", days),
		"either order":  wide("land,1/2/20,1/3/20\na,1,2\n", `invalid: date_order, column "1/2/20"…`),
		"unmarked":      wide("y.1,y.2,wind.1,wind.2,q.1,q.2\n1,2,0,0,1,1\n3,4,1,1,0,0\n", numbered),
		"weeks":         wide("week1,week2\n1,2\n3,4\n", numbered),
		"any run":       wide("V1,V2\n1,2\n3,4\n", numbered+" !time_assumed"),
		"two runs":      wide("a1,a2,b1,b2\n0,0,1,2\n0,0,3,4\n", "invalid: columns.count…"),
		"one is named":  wide("a1,a2,b1,b2\n0,0,1,2\n0,0,3,4\n", numbered).naming("count", "b"),
		"where":         wide("site,2019,2020\nA,1,2\nB,3,4\n", "time=2019,2020 count=3,4 series=2,2").where("site", "B"),
		"user's cell":   wide("site,2019,2020\nA,1,2\nB,3,x\n", `invalid: row 2, line 3, column "2020"…`),
		"individuals":   wide("tag,2019,2020\na,1,2\nb,3,\n", years+"a,a,b,b !column_matters"),
		"plots across":  wide("plot1,plot2\n1,2\n3,4\n", "invalid: columns.count…"),
		"times down":    wide("week,2019,2020\n1,5,6\n2,7,8\n", "invalid: columns.count…"),
		"ages across":   wide("age1,age2\n1,2\n3,4\n", "invalid: columns.count…"),
		"has its count": wide("count,x1,x2\n5,2,7\n3,2,7\n", "count=5,3"),
		"no header":     wide("A,2001,2005\nB,2003,2010\n", "invalid: columns.count…column 1…"),
		"not offspring": in(lives, "site,2019,2020\nA,1,2\n", "invalid: columns.offspring…"),
	})
}

// wideFile has a row for each place, and a column for each day from 1970.
func wideFile(places, days int) string {
	var text strings.Builder
	text.WriteString("place,lat")
	for day := range days {
		text.WriteString("," + table.DateOf(float64(day)).Format("1/2/06"))
	}
	for place := range places {
		fmt.Fprintf(&text, "\nplace %d,%d.5", place, place%90)
		for day := range days {
			fmt.Fprintf(&text, ",%d", (place+day)*7919%5000)
		}
	}
	return text.String()
}

func TestLimitsApplyToTheLongTable(t *testing.T) {
	frame := request{file: wideFile(2, 3*table.MaxColumns), by: []string{"place"}}.mustFrame(t)
	if groups, err := frame.Groups(); err != nil || len(groups) != 2 || groups[1].Frame.Rows() != 3*table.MaxColumns {
		t.Errorf("got %d groups and %v", len(groups), err)
	}
	sparse := "k," + repeated(1000, "y.%d", ",") + "\nb,1\n" + strings.Repeat("a,1\n", table.MaxRows/1000)
	check(t, map[string]example{
		"too long":   file(sparse, "too_much_work: …where…"),
		"with where": file(sparse, "time=0,1,…").where("k", "b"),
	})
}

func TestMatrices(t *testing.T) {
	const want = "from=egg,1 year,egg,1 year to=egg,egg,1 year,1 year value=0,4,0.5,0.9"
	check(t, map[string]example{
		"from R":    in(matrices, "\"\",\"egg\",\"X1.year\"\n\"egg\",0,4\n\"1 year\",0.5,0.9\n", want),
		"a corner":  in(matrices, "to,Egg,1 year\negg,0,4\n1 year,0.5,0.9\n", want),
		"pandas":    in(matrices, `{"egg":{"egg":0,"1 year":0.5},"1 year":{"egg":4,"1 year":0.9}}`, want),
		"numbers":   in(matrices, ",1,2\n1,0,4\n2,0.5,0.9\n", "from=1,2,1,2 to=1,1,2,2 value=0,4,0.5,0.9"),
		"by year":   in(matrices, "year,stage,a,b\n1,a,1,2\n1,b,3,4\n2,a,5,6\n2,b,7,8\n", "from=a,b,a,b,…value=1,2,3,4,5,6,7,8 time=1,1,1,1,2,2,2,2"),
		"long":      in(matrices, "from,to,value\na,b,1\n", "from=a to=b value=1"),
		"lacks row": in(matrices, ",a,b,c\na,1,2,3\nb,1,2,3\n", "invalid: …the column \"c\" has no row…"),
		"other row": in(matrices, ",a,b\na,1,2\nc,1,2\n", "invalid: …No column…"),
	})
}

func TestPartsOfADate(t *testing.T) {
	check(t, map[string]example{
		"months":       file("Jahr,Monat,cases\n2023,Dez,5\n2024,Jan,7\n", "time=2023-12-01,2024-01-01 cases=5,7"),
		"days":         file("year,month,day,cases\n2024,2,29,5\n2024,3,1,7\n", "time=2024-02-29,2024-03-01 cases=5,7"),
		"weeks first":  file("year,month,week,cases\n2023,12,W52,5\n2024,1,W01,7\n", "time=2023-12-25,2024-01-01 cases=5,7"),
		"CDC's names":  file("MMWR_YEAR,MMWR_WEEK,cases\n2023,52,5\n2024,1,7\n", "time=2023-12-24,2023-12-31 cases=5,7 !calendar_assumed"),
		"each June":    file("year,month,cases\n2023,6,5\n2024,6,7\n", "time=2023,2024 cases=5,7 !column_guessed"),
		"dates win":    file("year,week,date,cases\n2023,52,2023-12-30,5\n2024,1,2024-01-06,7\n", "time=2023-12-30,2024-01-06 cases=5,7 !column_guessed"),
		"named":        file("year,week,cases\n2024,1,5\n", "time=2024-01-01 cases=5").naming("time", "week+year"),
		"no such week": file("year,week,cases\n2023,52,5\n2023,53,6\n2024,1,7\n", "invalid: row 2…week_system…"),
		"a slip":       file("year,week,cases\n2023,52,5\n2023,99,6\n2024,1,7\n", "invalid: row 2…week = 99…"),
		"no parts":     file("a,b,cases\n1,2,3\n", "invalid: columns.time…").naming("time", "a+b"),
	})
}

// The CDC's own calendar has week 53 of 2025 end on 3 January 2026, and week 1 of 2027 on 9 January.
func TestWeekSystems(t *testing.T) {
	check(t, map[string]example{
		"week 53":      file(timed("2025-W52", "2025-W53", "2026-W01"), "time=2025-12-21,2025-12-28,2026-01-04 cases=1,2,3 !calendar_assumed"),
		"no week 53":   file(timed("2026-W51", "2026-W52", "2027-W01"), "time=2026-12-20,2026-12-27,2027-01-03 cases=1,2,3 !calendar_assumed"),
		"ISO":          file(timed("2026-W52", "2026-W53", "2027-W01"), "time=2026-12-21,2026-12-28,2027-01-04 cases=1,2,3"),
		"fortnights":   file(timed("2026-W50", "2026-W52", "2027-W01"), "time=2026-12-07,2026-12-21,2027-01-04 cases=1,2,3"),
		"both fit":     file(timed("2023-W52", "2024-W01"), "time=2023-12-25,2024-01-01 cases=1,2"),
		"two alone":    file(timed("2026-W52", "2027-W01"), "time=2026-12-27,2027-01-03 cases=1,2 !calendar_assumed"),
		"told MMWR":    file(timed("2024-W01"), "time=2023-12-31 cases=1").weeks("mmwr"),
		"told ISO":     file(timed("2025-W52", "2025-W53"), "invalid: row 2…").weeks("iso"),
		"one year":     file("year,week,cases\n2024,1,5\n", "time=2023-12-31 cases=5").weeks("mmwr"),
		"of no effect": file(timed("1"), "time=1 cases=1 !option_ignored").weeks("iso"),
	})
	_, axis, _ := request{file: timed("2025-W53")}.mustFrame(t).Times("time")
	if day, err := axis.Place("/at", api.Time{Date: "2026-W01"}); err != nil || axis.Format(day) != "2026-01-04" {
		t.Errorf("an option's week is %s, %v", axis.Format(day), err)
	}
}

func TestAgeClasses(t *testing.T) {
	inf := math.Inf(1)
	for ages, want := range map[string][2][]float64{
		"<1;1-4;5–9;85+":                    {{0, 1, 5, 85}, {1, 5, 10, inf}},
		"0;1 to 4 years;5 years and over":   {{0, 1, 5}, {math.NaN(), 5, inf}},
		"0-1;1-5;≥5":                        {{0, 1, 5}, {1, 5, inf}},
		"[0,5);[5,10);[10,Inf)":             {{0, 5, 10}, {5, 10, inf}},
		"0-0.5;0.5-2":                       {{0, 0.5}, {0.5, 2}},
		"Under 1 year;01-04;10-14;100 plus": {{0, 1, 10, 100}, {1, 5, 15, inf}},
	} {
		frame := request{file: "Age group\tfertility\n" + strings.ReplaceAll(ages+";", ";", "\t0.5\n"), layouts: schedules}.mustFrame(t)
		starts, err := frame.Numbers("age")
		if ends := frame.ClassEnds("age"); err != nil || !slices.Equal(starts, want[0]) || fmt.Sprint(ends) != fmt.Sprint(want[1]) {
			t.Errorf("%s: got %v to %v, %v", ages, starts, ends, err)
		}
	}
	check(t, map[string]example{
		"months":     in(schedules, "age,fertility\n0-11 months,0\n1-4,1\n", "invalid: row 1…"),
		"other role": in(schedules, "age,fertility\n0,0\n1,1-4\n2,1\n", "invalid: row 2…range…"),
	})
}

func TestJoinedKeys(t *testing.T) {
	const plots = "plot,quadrat,count\nA,1,5\nA,2,6\nA,,7\n"
	const want = "count=5,6,7 series=A+1,A+2,A+"
	check(t, map[string]example{
		"joined":     in(censuses, plots, want).naming("series", "plot + quadrat"),
		"in a query": in(censuses, plots, want).naming("series", "plot quadrat"),
		"kept apart": in(censuses, "a,b,count\nx+y,z,1\nx,y+z,2\n", `count=1,2 series="x+y"+z,x+"y+z"`).naming("series", "a+b"),
		"misspelt":   in(censuses, plots, `invalid: columns.series…Did you mean "quadrat"…`).naming("series", "plot+qudrat"),
		"required":   in(lives, "a,b,fate\nx,1,y\nx,,y\n", "invalid: row 2…empty…").naming("stage", "a+b"),
		"not counts": in(censuses, plots, "invalid: columns.count…").naming("count", "quadrat+count"),
	})
}

func TestSpellingsOfOneLabel(t *testing.T) {
	const stages = "stage,fate\nAdult,adult.\nadult,young adult\nYoungAdult,adult\nA,a\n"
	listed := lives[1]
	listed.Labels = []string{"Adult", "adult", "Young adult"}
	check(t, map[string]example{
		"across columns": in(lives, stages, "stage=adult,adult,YoungAdult,A fate=adult,YoungAdult,adult,a !labels_merged"),
		"listed":         in([]table.Layout{listed}, stages, "stage=Adult,adult,Young adult,A fate=Adult,Young adult,adult,a !labels_merged"),
		"numbers":        file("site,cases\nplot 1 1,1\nplot 11,2\n", "cases=1,2 site=plot 1 1,plot 11"),
		"codes":          file("ring,cases\nRGB,1\nrgb,2\n", "cases=1,2 site=RGB,rgb").naming("site", "ring"),
	})
	if groups := groupsOf(t, "land,cases\nNorth,1\nnorth,2\nSouth,3\n", "land"); len(groups) != 2 || groups[0].Frame.Rows() != 2 {
		t.Errorf("got %v", groups)
	}
}

func TestTheReadingInASentence(t *testing.T) {
	for _, e := range []example{
		in(censuses, "year,bears\n1990,5\n1991,7\n", "2 rows of counts, from `bears`, with `year` as time."),
		in(censuses, "[1, 2]", "2 rows of counts, from a single series."),
		in(censuses, "kind,2019,2020\na,1,2\nb,3,4\n", "2 cells of counts, from a wide table with a column for each time (`2019` to `2020`), "+
			"with each row a series, where `kind` is \"a\".").where("kind", "a"),
		in(matrices, ",a,b\na,1,2\nb,3,4\n", "4 cells in the matrix layout, from a square matrix whose columns are `from` and whose rows are `to`."),
		file(timed("2025-W53"), "1 row in the series layout, with `time` and `cases`, in the CDC's (MMWR) weeks."),
	} {
		if got := e.mustFrame(t).Input().Reading; got != e.want {
			t.Errorf("got  %s\nwant %s", got, e.want)
		}
	}
}
