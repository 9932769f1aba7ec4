package table_test

import (
	"strings"
	"testing"

	"progeny/internal/table"
)

func TestJSONShapes(t *testing.T) {
	const want = "time=1,2,3 cases=5,NaN,7"
	const dated = "time=2024-02-25,2024-02-26 cases=5,7"
	check(t, map[string]example{
		"rows":          file(`[{"time":1,"cases":5},{"time":2},{"cases":7,"time":3}]`, want),
		"boxed cells":   file(`[{"time":[1],"cases":[5]},{"time":[2],"cases":{}},{"time":["3"],"cases":[7.0]}]`, want),
		"columns":       file(`{"time":[1,2,3],"cases":[5,"NA",7e0],"imported":{},"site":null}`, want),
		"bare NaN":      file(`{"time":[1,2,3],"cases":[5,NaN,7]}`, want),
		"keyed columns": file(`{"time":{"10":3,"0":1,"2":2},"cases":{"0":5,"10":7}}`, want),
		"keyed rows":    file(`{"10":{"time":3,"cases":7},"0":{"time":1,"cases":5},"2":{"time":2}}`, want),
		"split":         file(`{"columns":["time","cases"],"index":[0,1,2],"data":[[1,5],[2,null],[3,7]]}`, want),
		"table":         file(`{"schema":{"fields":[]},"data":[{"time":1,"cases":5},{"time":2},{"time":3,"cases":7}]}`, want),
		"arrays":        file(`[["time","cases"],[1,5],[2,null],[3,7]]`, want),
		"lines":         file("{\"time\":1,\"cases\":5}\n{\"time\":2,\"cases\":NaN}\n\n{\"time\":3,\"cases\":7}\n", want),
		"boxed CSV":     file(`["time,cases\n1,5\n2,\n3,7"]`, want),
		"blank rows":    file(`[{"time":1,"cases":5},{"time":2},{},{"time":3,"cases":7},{"time":null,"cases":null}]`, want),
		"bare":          file(`[5,null,"7"]`, "cases=5,NaN,7"),
		"bare boxed":    file(`[[5],[null],[7]]`, "cases=5,NaN,7"),
		"bare gap":      file(`[{"cases":5},{},{"cases":7}]`, "cases=5,NaN,7"),
		"series":        file(`{"0":5,"1":null,"2":7}`, "cases=5,NaN,7"),
		"one row":       file(`{"time":1,"cases":5}`, "time=1 cases=5"),
		"date keys":     file(`{"cases":{"1708819200000":5,"1708905600000":7}}`, dated),
		"date index": file(`{"columns":["cases"],"index":["2024-02-25T00:00:00.000","2024-02-26T00:00:00.000"],"data":[[5],[7]]}`,
			dated),
		"dated series":    file(`{"2024-02-25":5,"2024-02-26":7}`, dated),
		"split series":    file(`{"name":null,"index":[1708819200000,1708905600000],"data":[5,7]}`, dated),
		"R's row names":   file(`[{"cases":5,"_row":"2024-02-25"},{"cases":7,"_row":"2024-02-26"}]`, dated),
		"native decimals": file(`{"cases":[2.000,3],"rate":[1.200,1.125]}`, "cases=2,3 rate=1.2,1.125"),
		"nested extra":    file(`[{"cases":5,"geo":{"x":1}},{"cases":7,"geo":[1,2]}]`, "cases=5,7"),

		"uneven":       file(`{"time":[1,2,3],"cases":[5,7]}`, `invalid: …differ in length…`),
		"key twice":    file(`[{"cases":5,"cases":6}]`, `invalid: row 1, column "cases"…twice…`),
		"index twice":  file(`{"cases":{"0":5,"0":6}}`, `invalid: …occurs twice…`),
		"short split":  file(`{"columns":["time","cases"],"data":[[1,5],[2]]}`, `invalid: …Row 2 has 1 values…`),
		"mixed rows":   file(`[{"cases":5},7]`, `invalid: row 2…`),
		"nested cell":  file(`[{"cases":[5,6]}]`, `invalid: row 1…not a number…`),
		"infinite":     file(`[1,Infinity,1e999]`, `invalid: row 2…not a finite number…1 more…`),
		"true":         file(`[1,true]`, `invalid: row 2…`),
		"empty":        file(`[]`, `invalid: …no rows…`),
		"cut short":    file(`{"data": [1, 2, `, `unreadable: …cut short…`),
		"Python's str": file("{\n'cases': [1]}", `unreadable: line 2…json.dumps…`),
		"deep":         file(strings.Repeat("[", 100), `unreadable: …nested…`),
	})
}

func TestAsJSON(t *testing.T) {
	for content, want := range map[string]string{
		"\ufeff {\"a\": NaN, \"NaN\": [-Infinity]} ": `{"a": null, "NaN": ["-Infinity"]}`,
		"\xff\xfe[\x001\x00]\x00":                    `[1]`,
		"{\"a\":\"\xe9\"}":                           `{"a":"é"}`,
		"[Draft] cases\n1\n":                         "",
		"{\"a\":1}\n{\"a\":2}":                       "",
		"a,b\n1,2":                                   "",
		"":                                           "",
	} {
		text, isJSON, err := table.AsJSON(t.Context(), []byte(content))
		if string(text) != want || isJSON != (want != "") || err != nil {
			t.Errorf("%q: got %q, %v, %v", content, text, isJSON, err)
		}
	}
	if _, isJSON, err := table.AsJSON(t.Context(), []byte(`{"a":1}}`)); !isJSON || err == nil {
		t.Errorf("a stray bracket gave %v, %v", isJSON, err)
	}
}
