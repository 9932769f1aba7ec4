package table_test

import (
	"testing"

	"progeny/api"
)

func TestNumbers(t *testing.T) {
	comma, point := api.ReadOptions{Decimal: ","}, api.ReadOptions{Decimal: "."}
	check(t, map[string]example{
		"spellings":     file("cases;rate\n1e+05;−1,5\n3,0;2,5E-1\n+2;12,5 %\n-0;,5\n", "cases=100000,3,2,0 rate=-1.5,0.25,0.125,0.5"),
		"groups":        file("cases\tsite\n1 200\t\n1\u202f200\t\n1'200\t\n1,200,000\t\n12,00,000\t\n1,200.0\t\n", "cases=1200,1200,1200,1200000,1200000,1200"),
		"column shows":  file("cases;rate\n1;1.200\n1;1.234,5\n", "cases=1,1 rate=1200,1234.5"),
		"table shows":   file("cases\trate\n2.000\t1,5\n3.000\t1\n", "cases=2000,3000 rate=1.5,1"),
		"quoted":        file("time,cases\n1,950\n2,\"2,000\"\n", "time=1,2 cases=950,2000"),
		"only whole":    file("time;cases\n1;950\n2;70.500\n3;9.000\n", "time=1,2,3 cases=950,70500,9000"),
		"comma file":    file("cases,rate\n1,1.125\n1,2.375\n", "cases=1,1 rate=1.125,2.375"),
		"full width":    file("cases\n３\n１２\n", "cases=3,12"),
		"noise":         file("cases\n2.9999999999999996\n", "cases=3"),
		"option, comma": {request{file: "time;cases\n1;2.000\n", options: comma}, "time=1 cases=2000"},
		"option, point": {request{file: "time;cases\n1;2.000\n", options: point}, "time=1 cases=2"},
		"option, 1,125": {request{file: "cases\trate\n1\t1,125\n", options: comma}, "cases=1 rate=1.125"},
		"flags":         file("cases,died\n1,TRUE\n1,no\n1,1.0\n1,\n1,F\n", "cases=1,1,1,1,1 died=1,0,1,NaN,0"),
		"labels":        file("cases,site\n1,3\n1,3.0\n1,007\n1,1e+05\n1,NA\n1,Nan\n1,e\u0301\n1,\xe9\n", "cases=1,1,1,1,1,1,1,1 site=3,3,007,100000,NaN,Nan,é,é"),

		"2.000":          file("time;cases\n1;20\n2;2.000\n", `invalid: decimal, row 2, line 3…2 or 2000…`),
		"1,200":          file(`{"cases":[1,1],"rate":["1,200","3"]}`, `invalid: decimal, row 1…`),
		"averages":       file("time,cases\n1,7\n2,5.143\n", `invalid: …row 2…`),
		"against option": {request{file: "cases;rate\n1;1,5\n", options: point}, `invalid: row 1…when decimal is "."…`},
		"negative":       file("cases\n1\n-2\n", `invalid: row 2, line 3, column "cases": "-2" is negative…`),
		"fractional":     file("cases\n1\n2.5\n", `invalid: row 2…not a whole number…`),
		"huge":           file("cases\n1\n1e17\n", `invalid: row 2…2^53…`),
		"dash":           file("time,cases\n1,5\n2,-\n", `invalid: row 2…zero or unknown…`),
		"error":          file("time,cases\n1,5\n2,#DIV/0!\n", `invalid: row 2…spreadsheet error…`),
		"Go's spellings": file("time,cases\n1,0x10\n2,1_000\n3,Inf\n4,1\n5,1\n", `invalid: row 1…2 more…`),
		"bad flag":       file("cases,died\n1,2\n", `invalid: row 1…yes or a no…`),
	})
}

func TestDates(t *testing.T) {
	const want = "time=2024-02-29,2024-03-01 cases=1,2"
	examples := map[string]example{}
	for _, pair := range [][2]string{
		{"2024-02-29", "2024/3/1"}, {"29/02/2024", "01/03/2024"}, {"2/29/24", "3/1/24"}, {"29.02.24", "01.03.24"},
		{"29. 2. 2024", "1. 3. 2024"}, {"29-Feb-24", "1-Mar-24"}, {"February 29th, 2024", "Friday, March 1, 2024"},
		{"29 févr. 2024", "1er mars 2024"}, {"29FEB2024", "1 de marzo de 2024"}, {"Thu 29/02/2024", "Fri 01/03/2024"},
		{"20240229", "20240301"}, {"1709164800000", "1.7092512e12"}, {"1709164800", "1709251200"},
		{"1709164800000000000", "1709251200000000000"}, {"2024-W09-4", "2024W09-5"},
		{"2024-02-29 00:00:00", "2024-03-01T00:00:00.000Z"}, {"2024-02-29T18:00", "2024-03-01T17:00"},
		{"2/29/2024 12:00:00 AM", "3/1/2024 0:00"}, {"2024-02-29T00:00:00+01:00", "2024-03-01T00:00:00+02:00"},
		{"2024-02-29T05:00:00Z", "2024-03-01T04:00:00Z"}, {"Thu, 29 Feb 2024 00:00:00 GMT", "2024-03-01 00:00 CET"},
	} {
		examples[pair[0]] = file(timed(pair[0], pair[1]), want)
	}
	check(t, examples)
	either := timed("01/03/2024", "02/03/2024")
	check(t, map[string]example{
		"serial":         file("date,cases\n45351,1\n45352,2\n", want),
		"not serial":     file(timed("45351", "45352"), "time=45351,45352 cases=1,2"),
		"not epoch":      file(timed("1", "2", "1e15"), "time=1,2,1000000000000000 cases=1,2,3"),
		"1970":           file(timed("0", "86400000", "1709251200000"), "time=1970-01-01,1970-01-02,2024-03-01 cases=1,2,3"),
		"Paris":          file(timed("2024-02-28T23:00:00Z", "2024-02-29T22:00:00Z"), want+" !dates_shifted"),
		"London":         file(timed("1709164800000", "1709247600000"), want+" !dates_shifted"),
		"hours":          file(timed("2024-03-01 10:00", "2024-03-01 11:00"), "time=2024-03-01T10:00:00,2024-03-01T11:00:00 cases=1,2"),
		"zones":          file(timed("2024-03-01T10:00+01:00", "2024-03-01T15:30+02:00"), "time=2024-03-01T10:00:00,2024-03-01T14:30:00 cases=1,2"),
		"weeks":          file(timed("2020-W53", "2021-W01"), "time=2020-12-28,2021-01-04 cases=1,2"),
		"months":         file(timed("2024-01", "02/2024", "March 2024"), "time=2024-01-01,2024-02-01,2024-03-01 cases=1,2,3"),
		"Excel months":   file(timed("Dec-23", "Jan-24"), "time=2023-12-01,2024-01-01 cases=1,2"),
		"year and week":  file("week,cases\n2024-01,1\n202402,2\n", "time=2024-01-01,2024-01-08 cases=1,2"),
		"year and month": file("month,cases\n202412,1\n202501,2\n", "time=2024-12-01,2025-01-01 cases=1,2"),
		"seasons":        file(timed("2010-11", "2011/12", "2012-2013"), "time=2010,2011,2012 cases=1,2,3"),
		"steps":          file(timed("Day 1", "day 3"), "time=1,3 cases=1,2"),
		"same anyway":    file(timed("01/01/2023", "01/01/2024"), "time=2023-01-01,2024-01-01 cases=1,2"),
		"dmy":            {request{file: either, options: api.ReadOptions{DateOrder: "dmy"}}, "time=2024-03-01,2024-03-02 cases=1,2"},
		"mdy":            {request{file: either, options: api.ReadOptions{DateOrder: "mdy"}}, "time=2024-01-03,2024-02-03 cases=1,2"},
		"ymd":            {request{file: timed("24-02-29", "24-03-01"), options: api.ReadOptions{DateOrder: "ymd"}}, want},

		"either":      file(either, "invalid: date_order, row 1…"),
		"year first?": file(timed("24-02-28", "24-03-01"), "invalid: date_order…ymd or dmy…"),
		"both orders": file(timed("13/01/2024", "02/01/2024", "01/14/2024"), "invalid: date_order…"),
		"no such day": file(timed("2023-02-28", "2023-02-29"), "invalid: row 2…day exists…"),
		"no week 53":  file(timed("2021-W52", "2021-W53"), "invalid: row 2…"),
		"no year":     file(timed("Mar 01", "Mar 02"), "invalid: row 1…no year…"),
		"mixed":       file(timed("1", "2", "2024-03-01"), "invalid: row 3…one way…"),
		"wrong order": {request{file: timed("13/01/2024"), options: api.ReadOptions{DateOrder: "mdy"}}, "invalid: row 1…date_order…"},
	})
}

func TestFullWidthDigitsNameTheSameThing(t *testing.T) {
	check(t, map[string]example{"a plot": file("cases,site\n5,1\n7,１\n", "cases=5,7 site=1,1")})
}
