package table_test

import "testing"

func TestWhatPandasWritesAfterGrouping(t *testing.T) {
	const want = "time=2024-03-04,2024-03-11 cases=3,5"
	check(t, map[string]example{
		"size":        file("date,0\n2024-03-04,3\n2024-03-11,5\n", want+" !column_guessed"),
		"size, reset": file(",date,0\n0,2024-03-04,3\n1,2024-03-11,5\n", want+" !column_guessed"),
		"agg":         file(",cases\n,sum\nday,\n1,3\n3,5\n4,1\n5,2\n", "time=1,3,4,5 cases=3,5,1,2 !rows_skipped"),
		"periods":     file("week,cases\n2024-03-04/2024-03-10,3\n2024-03-11/2024-03-17,5\n", want),
		"levels":      file(`{"cases":{"('a', 1)":3,"('b', 1)":5}}`, "invalid: columns.time…reset_index…"),
		"split":       file(`{"columns":["cases"],"index":[["a",1],["b",1]],"data":[[3],[5]]}`, "invalid: columns.time…reset_index…"),
		"not a name":  file("North,0\nNorth,3\nNorth,5\n", "cases=0,3,5 !no_header !column_guessed"),
		"a title":     file("Missing days,0\ndate,cases\n2024-03-04,3\n2024-03-11,5\n", want),
	})
}
