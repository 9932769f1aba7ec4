package table_test

import "testing"

func with(text string, columns map[string]string, want string) example {
	return example{request{file: text, columns: columns}, want}
}

func TestColumnNames(t *testing.T) {
	const dates = "time=2024-03-01,2024-03-02 cases=5,7"
	check(t, map[string]example{
		"own name wins":    file("count,cases\n1,5\n", "cases=5"),
		"two synonyms":     file("count,local\n1,5\n", "cases=5 !column_guessed"),
		"equal synonyms":   file("count,local\n5,5\n", "cases=5"),
		"weekday":          file("day,date,cases\nFri,2024-03-01,5\nSat,2024-03-02,7\n", dates),
		"date and day":     file("day,date,cases\n1,2024-03-01,5\n2,2024-03-02,7\n", dates+" !column_guessed"),
		"date and clock":   file("time,date,cases\n09:00,2024-03-01,5\n09:00,2024-03-02,7\n", dates+" !column_guessed"),
		"one year":         file("year,week,cases\n2024,1,5\n2024,2,7\n", "time=1,2 cases=5,7 !column_guessed"),
		"two years":        file("year,week,cases\n2023,52,5\n2024,1,7\n", "time=2023-12-25,2024-01-01 cases=5,7"),
		"header twice":     file("cases,cases\n1,5\n", "invalid: columns.cases…"),
		"empty is absent":  file("cases,imported\n5,NA\n", "cases=5"),
		"empty, required":  file("cases,deaths\n,1\n", `invalid: column "cases"…wholly empty…`),
		"given":            with("cases,N sick\n1,5\n", map[string]string{"cases": "n_sick"}, "cases=5"),
		"given, misspelt":  with("sick\n5\n", map[string]string{"cases": "sik"}, `invalid: columns.cases…Did you mean "sick"…`),
		"unknown role":     with("sick\n5\n", map[string]string{"case": "sick"}, `invalid: columns.case…Did you mean "cases"…`),
		"turned round":     with("sick\n5\n", map[string]string{"sick": "cases"}, `invalid: …{"cases": "sick"}…`),
		"given twice":      with("n\n5\n", map[string]string{"cases": "n", "imported": "n"}, `invalid: …two roles…`),
		"declined":         with("cases,imported\n5,1\n", map[string]string{"imported": ""}, "cases=5"),
		"guessed":          file("date,sick,town,warmth\n2024-03-01,5,a,1.5\n2024-03-02,7,a,2.5\n", dates+" !column_guessed"),
		"two could be":     file("date,sick,dead\n2024-03-01,5,0\n", `invalid: columns.cases…"date", "sick", "dead"…`),
		"epochs not cases": file(`{"onset":[1709251200000,1709337600000],"sick":[5,7]}`, dates+" !column_guessed !column_guessed"),
	})
}

func TestAColumnThatMayBeMeantIsNotPassedOver(t *testing.T) {
	life := func(text, want string) example { return example{request{file: text, layouts: lives}, want} }
	const ask = "invalid: columns.count…how many individuals…"
	check(t, map[string]example{
		"with a unit":     file("cases,Imported (n)\n5,1\n7,0\n", "cases=5,7 !column_ignored"),
		"declined":        with("cases,Imported (n)\n5,1\n", map[string]string{"imported": "none"}, "cases=5"),
		"a hint":          file("cases,plotName\n5,a\n7,b\n", "cases=5,7 !column_ignored"),
		"one plot":        file("cases,plot\n5,a\n7,a\n", "cases=5,7"),
		"part of a word":  file("cases,plotter\n5,a\n7,b\n", "cases=5,7"),
		"the opposite":    file("Recovered (n)\n5\n", "invalid: columns.cases…opposite…"),
		"called a count":  life("offspring,Sum of count\n0,5\n0,7\n", ask),
		"called n":        life("offspring,N\n0,5\n0,7\n", ask),
		"shaped as tally": life("offspring,Stück\n0,9\n1,14\n2,3\n", ask),
		"individuals":     life("offspring,mass\n0,9\n1,14\n0,3\n", "offspring=0,1,0"),
		"perhaps a name":  life("offspring,ring number\n0,9\n1,14\n0,3\n", "offspring=0,1,0 !column_ignored"),
	})
}

func TestCalendarCodesAreNotTakenForNumbers(t *testing.T) {
	const refused = "invalid: …calendar code…"
	check(t, map[string]example{
		"no century":    file("date,cases\n230102,1\n230206,2\n", refused),
		"day first":     file("date,cases\n2012023,1\n16012023,2\n", refused),
		"across a year": file("time,cases\n202312,1\n202401,2\n", refused),
		"year.month":    file("date,cases\n2023.09,1\n2023.1,2\n", refused),
		"year.week":     file("week,cases\n2023.51,1\n2023.52,2\n", refused),
		"decimal years": file("date,cases\n2023.25,1\n2023.5,2\n", "time=2023.25,2023.5 cases=1,2"),
		"day numbers":   file("date,cases\n1,1\n2,2\n", "time=1,2 cases=1,2"),
	})
}

func TestTimeIsNeverAssumed(t *testing.T) {
	check(t, map[string]example{
		"dates":         file("onset,cases\n2024-03-01,5\n2024-03-03,7\n", "time=2024-03-01,2024-03-03 cases=5,7 !column_guessed"),
		"two dates":     file("onset,report,cases\n2024-03-01,2024-03-02,5\n", `invalid: columns.time…"onset", "report"…`),
		"steps":         file("step,cases\n3,5\n4,7\n", "time=3,4 cases=5,7 !column_guessed"),
		"rising":        file("step,cases\n1,5\n2,6\n4,7\n", `invalid: columns.time…"none"…`),
		"shuffled":      file("step,cases\n2,5\n1,6\n3,7\n", `invalid: columns.time…`),
		"within series": file("site,step,cases\na,1,5\na,3,6\nb,1,7\nb,3,8\n", `invalid: columns.time…`),
		"none":          with("step,cases\n1,5\n4,7\n", map[string]string{"time": "none"}, "cases=5,7"),
		"unrelated":     file("warmth,cases\n3,5\n9,6\n4,7\n", "cases=5,6,7"),
		"row names":     file("\"\",\"cases\"\n\"1\",5\n\"2\",7\n", "cases=5,7"),
		"rows removed":  file(",cases\n0,5\n2,7\n", "cases=5,7 !time_assumed"),
		"blank row":     file("cases,imported\n5,0\n,\n7,0\n", "cases=5,7 imported=0,0 !time_assumed"),
		"date index":    file(",cases\n2024-03-01,5\n", "time=2024-03-01 cases=5"),
	})
}

func TestLayouts(t *testing.T) {
	life := func(text, want string) example { return example{request{file: text, layouts: lives}, want} }
	check(t, map[string]example{
		"first":         life("id,offspring,count\n1,0,5\n2,1,7\n", "offspring=0,1 count=5,7"),
		"fuller":        life("stage,next_stage,offspring\na,b,1\n", "stage=a fate=b offspring=1"),
		"nearly fuller": life("stage,then,offspring\na,b,1\n", "stage=a fate=b offspring=1 !column_guessed"),
		"all text":      life("Orchids, plot 3\nstage,fate\na,b\nb,dead\nb,\n", "stage=a,b,b fate=b,dead,NaN"),
		"neither":       life("a,b\n1,2\n", "invalid: …needs offspring; or stage, fate…"),
		"by columns": {request{file: "stage,next_stage,raw,offspring\na,b,c,1\n", layouts: lives, columns: map[string]string{"fate": "raw"}},
			"stage=a fate=c offspring=1"},
	})
}
