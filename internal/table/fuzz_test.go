package table_test

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// survives asserts that a file is read in full or refused in the user's terms.
func survives(t *testing.T, file string) {
	survivesAs(t, request{file: file})
	survivesAs(t, request{file: file, layouts: lives})
	survivesAs(t, request{file: file, by: []string{"site"}, options: api.ReadOptions{Decimal: ","}})
}

func survivesAs(t *testing.T, r request) {
	frame, err := r.frame()
	var groups []table.Group
	if err == nil {
		groups, err = frame.Groups()
	}
	refusesKindly(t, err)
	rows := 0
	for _, group := range groups {
		rows += group.Frame.Rows()
		readsInFull(t, group.Frame, r.matched())
	}
	if err == nil && (rows != frame.Rows() || rows == 0 || !utf8.ValidString(frame.Input().Reading)) {
		t.Fatalf("the groups hold %d of %d rows: %s", rows, frame.Rows(), frame.Reading())
	}
}

func readsInFull(t *testing.T, frame *table.Frame, layouts []table.Layout) {
	for _, layout := range layouts {
		for _, role := range layout.Roles {
			if layout.Name != frame.Layout() || (!frame.Has(role.Name) && !role.Required) {
				continue
			}
			cells, err := readRole(frame, role)
			refusesKindly(t, err)
			if err == nil && len(cells) != frame.Rows() {
				t.Fatalf("%s has %d of %d rows", role.Name, len(cells), frame.Rows())
			}
			if role.Kind != table.Label && strings.Contains(strings.Join(cells, ","), "Inf") {
				t.Fatalf("%s holds %v", role.Name, cells)
			}
		}
	}
}

func refusesKindly(t *testing.T, err error) {
	if _, ok := errors.AsType[*problem.Error](err); err != nil && (!ok || !utf8.ValidString(err.Error())) {
		t.Fatalf("not a refusal for users: %q", err)
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		"Flu;\r\n\r\nDate;Cases;rate\r\n25/02/2024;1.200;1,5\r\n1 mars 2024;NA;2 %\r\nTotal;3\r\n", "5\n\n7\n", "sep=|\nsite|cases\n\"a\"\"\"|1\n",
		"\"stage\" \"fate\"\n\"1\" \"a\" \"b\\\"\"\n", ",0\n2024-W01,5\n2024-03-01T10:00:00+01:00,7\n", "\xff\xfea\x00\t\x00I\x00\n\x001\x00\t\x002\x00",
		"# a\nyear,week,site,sick\n2024,W1,NA,1e+05\n", "time,cases,died\n1709164800000,1,T\n20240301,2,0\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(survives)
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{
		`[{"time":1,"cases":[5],"site":"a"},{}]`, `{"time":[1,2],"cases":[NaN,-Infinity],"a":{}}`, `{"cases":{"1":5,"0":7}}`, `{"0":{"cases":1},"1":null}`,
		`{"columns":["cases"],"index":[0],"data":[[5]]}`,
		`{"name":"I","index":[0],"data":[5]}`, `[["time","cases"],[1,5],2]`, `"cases\n1"`, `["[1]"]`, "{}\n{\"I\":1}",
		`{"schema":1,"data":[{"I":2}]}`, `7`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		survives(t, content)
		text, isJSON, err := table.AsJSON(t.Context(), []byte(content))
		refusesKindly(t, err)
		if isJSON && err == nil && (!json.Valid(text) || !utf8.Valid(text)) {
			t.Fatalf("AsJSON gave %q", text)
		}
		if json.Valid([]byte(content)) && utf8.ValidString(content) {
			_, err := table.ReadJSON(context.Background(), []byte(content), api.ReadOptions{})
			refusesKindly(t, err)
		}
	})
}

// FuzzWorkbook varies the XML, since a checksum stops most changes to the zip.
func FuzzWorkbook(f *testing.F) {
	f.Add(casesHeader+`<row r="3"><c r="A3" s="1"><f>1</f><v>5</v></c><c t="s"><v>0</v></c></row>`, `<si><r><t>a</t></r><rPh><t>b</t></rPh></si>`)
	f.Add(`<row><c t="s"><v>0</v></c><c t="b"><v>1</v></c></row><row><c t="d"><v>2024-03-01</v></c></row><mergeCell ref="A2:A3"/>`, `<si><t>date</t></si>`)
	f.Fuzz(func(t *testing.T, rows, shared string) {
		_, err := request{file: rawWorkbook(rows, shared)}.frame()
		refusesKindly(t, err)
	})
}

// FuzzPackage varies the parts that describe a workbook.
func FuzzPackage(f *testing.F) {
	parts := workbookParts("xl/", "workbook.xml", `<calcPr fullCalcOnLoad="1"/>`, casesHeader+`<row><c s="0"><f>1</f><v>5</v></c></row>`, "")
	names := []string{"_rels/.rels", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/styles.xml"}
	parts[names[3]] = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d_x0020_mmm"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`
	for i, name := range names {
		f.Add(uint8(i), parts[name])
	}
	f.Fuzz(func(t *testing.T, which uint8, content string) {
		changed := maps.Clone(parts)
		changed[names[int(which)%len(names)]] = content
		survivesAs(t, request{file: zipped(changed)})
	})
}

// FuzzShapes varies the options with the table, for layouts that take every shape.
func FuzzShapes(f *testing.F) {
	f.Add("site,kind,2019,2020\nAbc,a,1,2\nabc,b,3,\n", "kind", "a", "site+kind", "")
	f.Add("y.1,y.2,X1.22.20,X1.23.20,sex\n1,2,3,4,F\n1,2,3,4,M\n", "", "", "", "row")
	f.Add("year,week,count,DFstatus,u,w\n2025,53,3,dead,1,2\n2026,W1,4,A,2,2\n", "", "", "year+week", "")
	f.Add("year,,egg,X1.y\n1,egg,0,4\n1,1 y,0.5,0.9\n", "", "", "", "year")
	f.Add("id,age,fertility\na,<1,0\na,1-4,1\nb,\"[5,10)\",2\nb,85+,0\n", "id", "b", "", "")
	layouts := slices.Concat(watchful, matrices, schedules, []table.Layout{histories})
	f.Fuzz(func(t *testing.T, file, column, value, key, by string) {
		if !utf8.ValidString(column + " " + value + " " + key + " " + by) {
			return // options come as JSON
		}
		r := request{file: file, layouts: layouts, by: strings.Fields(by)}
		if column != "" {
			r.selection.Where = map[string][]string{column: strings.Split(value, ",")}
		}
		survivesAs(t, r)
		for _, role := range []string{"series", "time", "count"} {
			r.columns = map[string]string{role: key}
			survivesAs(t, r)
		}
		if read, err := table.ReadFile(t.Context(), []byte(file), r.options, maxBytes); err == nil {
			_, err = read.Describe()
			refusesKindly(t, err)
			candidates, _ := read.Rank(offers, nil, r.by)
			for _, candidate := range candidates {
				candidate.Frame.ClassEnds("age")
				if candidate.Frame.Input().Reading == "" {
					t.Fatalf("%s has no reading", candidate.Family)
				}
			}
		}
	})
}

// FuzzCell holds every reader of a single cell to what it promises.
func FuzzCell(f *testing.F) {
	for _, seed := range []string{"1,200.5", "−2 %", "1er mars 2024", "2025-W53-7", "2024-03-01T10:00:00.5+01:00", "5 years and over",
		"[0,5)", "DFstatus"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value := cell.Text(strings.ToValidUTF8(text, ""))
		number := value.Number()
		if math.IsInf(number.Point, 0) || math.IsInf(number.Comma, 0) || (number.Valid() && value.Missing()) {
			t.Errorf("the number is %v", number)
		}
		if date, ok := cell.ParseDate(value.Text); ok && (date.Seconds < 0 || date.Seconds > cell.SecondsPerDay+1) {
			t.Errorf("the date is %v", date)
		}
		if class, ok := value.Class(); ok && !(cell.Cell{Text: class.Low}).Number().Valid() {
			t.Errorf("the class is %v", class)
		}
		if !utf8.ValidString(cell.Category(value.Label())) || meaning.Of(value.Text) >= 2*meaning.Counting {
			t.Errorf("the label is %q", value.Label())
		}
	})
}
