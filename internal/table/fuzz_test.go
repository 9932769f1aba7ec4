package table_test

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// survives asserts that a file is read in full or refused in the user's terms.
func survives(t *testing.T, file string) {
	for _, r := range []request{{file: file}, {file: file, layouts: lives},
		{file: file, by: []string{"site"}, options: api.ReadOptions{Decimal: ","}}} {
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
		if err == nil && (rows != frame.Rows() || rows == 0) {
			t.Fatalf("the groups hold %d of %d rows", rows, frame.Rows())
		}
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
