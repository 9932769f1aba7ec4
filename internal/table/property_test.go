package table_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"progeny/api"
)

// sample is a random table. A cell is a time.Time, a float64, a string or nil.
type sample struct {
	*rand.Rand
	names []string
	rows  [][]any
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// newSample returns a table and how describe should write it.
func newSample(seed uint64) (sample, string) {
	r := rand.New(rand.NewPCG(seed, 1))
	start := time.Date(1975+r.IntN(60), time.January, 1+r.IntN(365), 0, 0, 0, 0, time.UTC)
	step, scale, digits := pick(r, 1, 1, 7, 30), pick(r, 10, 3000, 5_000_000), pick(r, 1.0, 100, 1000, 1e6)
	makers := map[string]func(row int) any{
		"time":  func(row int) any { return start.AddDate(0, 0, row*step) },
		"cases": func(int) any { return float64(r.IntN(scale)) },
		"rate":  func(int) any { return math.Round(r.NormFloat64()*float64(scale)*digits)/digits + 0 },
		"site": func(int) any {
			return pick(r, "North", "Île de Ré", "a, b", "c; d", `the "big" one`, "two\nlines", "007", "12", "x|y", "#3")
		},
		"note": func(int) any { return pick(r, "ok", "late, revised", "see 3; 4", "2024") },
	}
	s := sample{Rand: r, names: []string{"time", "cases", "rate", "site", "note"}[:2+r.IntN(4)]}
	r.Shuffle(len(s.names), func(i, j int) { s.names[i], s.names[j] = s.names[j], s.names[i] })
	written := map[string][]string{}
	for row := range 1 + r.IntN(pick(r, 4, 30, 150)) {
		cells := make([]any, len(s.names))
		for i, name := range s.names {
			text := "NaN"
			if row == 0 || name == "time" || r.IntN(8) > 0 {
				cells[i] = makers[name](row)
				text = dialect{date: time.DateOnly, mark: "."}.spell(cells[i])
			}
			written[name] = append(written[name], text)
		}
		s.rows = append(s.rows, cells)
	}
	var parts []string
	for _, name := range []string{"time", "cases", "rate", "site"} {
		if written[name] != nil {
			parts = append(parts, name+"="+strings.Join(written[name], ","))
		}
	}
	return s, strings.Join(parts, " ")
}

// dialect is one way to spell cells.
type dialect struct{ date, order, mark, thousands, missing string }

func (s sample) dialect() dialect {
	date := pick(s.Rand, [2]string{time.DateOnly}, [2]string{time.DateTime}, [2]string{time.RFC3339}, [2]string{"2 Jan 2006"},
		[2]string{"January 2, 2006"}, [2]string{"02/01/2006", "dmy"}, [2]string{"1/2/06", "mdy"}, [2]string{"02.01.2006", "dmy"},
		[2]string{"06-01-02", "ymd"})
	marks := pick(s.Rand, [2]string{"."}, [2]string{"."}, [2]string{","}, [2]string{".", ","}, [2]string{",", "."},
		[2]string{",", "\u00a0"}, [2]string{".", "'"})
	return dialect{date[0], date[1], marks[0], marks[1], pick(s.Rand, "", "NA", "<NA>", "#N/A")}
}

func (d dialect) spell(value any) string {
	switch value := value.(type) {
	case time.Time:
		return value.Format(d.date)
	case string:
		return value
	case float64:
		whole, fraction, hasFraction := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
		for at := len(whole) - 3; at > strings.Count(whole, "-"); at -= 3 {
			whole = whole[:at] + d.thousands + whole[at:]
		}
		if hasFraction {
			return whole + d.mark + fraction
		}
		return whole
	}
	return d.missing
}

func (s sample) text(d dialect, separator string) string {
	ending, quoteAll, padding := pick(s.Rand, "\n", "\r\n", "\r"), s.IntN(4) == 0, pick(s.Rand, 0, 0, 2)
	rowNames := s.IntN(4) == 0
	var text strings.Builder
	line := func(rowName string, cells ...string) {
		if rowNames {
			cells = append([]string{rowName}, cells...)
		}
		for i, c := range cells {
			if quoteAll || strings.ContainsAny(c, separator+"\"\n") {
				cells[i] = `"` + strings.ReplaceAll(c, `"`, `""`) + `"`
			}
		}
		text.WriteString(strings.Join(cells, separator) + strings.Repeat(separator, padding) + ending)
	}
	text.WriteString(pick(s.Rand, "", "", "Flu in 2024"+ending, "Flu, by onset"+ending+ending))
	header := slices.Clone(s.names)
	for i := range header {
		header[i] = pick(s.Rand, header[i], strings.ToUpper(header[i]), header[i]+" ")
	}
	line("", header...)
	for i, row := range s.rows {
		var cells []string
		for _, value := range row {
			cells = append(cells, d.spell(value))
		}
		line(strconv.Itoa(i), cells...)
		if s.IntN(30) == 0 {
			text.WriteString(ending)
		}
	}
	encoded, _ := pick[encoding.Encoding](s.Rand, unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian,
			unicode.IgnoreBOM)).NewEncoder().String(text.String())
	return encoded
}

// Any table reads back the same or is refused with the option that settles it, and with that option it reads back the same.
func TestAnyTextDialectReadsBack(t *testing.T) {
	const tables = 2000
	asked := 0
	for seed := range uint64(tables) {
		s, want := newSample(seed)
		d := s.dialect()
		separator := pick(s.Rand, ",", ";", "\t", "|")
		if (separator == "," && d.thousands == ".") || (separator == ";" && d.thousands == ",") {
			separator = "\t" // no locale pairs these
		}
		r := request{file: s.text(d, separator)}
		got := r.outcome()
		if strings.HasPrefix(got, "invalid: decimal") || strings.HasPrefix(got, "invalid: date_order") {
			asked++
			r.options = api.ReadOptions{Decimal: d.mark, DateOrder: d.order}
			got = r.outcome()
		}
		if got != want {
			t.Fatalf("seed %d: %.300q\n got %.300q\nwant %.300q", seed, r.file, got, want)
		}
	}
	if asked > tables/4 {
		t.Errorf("%d of %d tables needed an option", asked, tables)
	}
}

func (s sample) json() string {
	epoch := s.IntN(2) == 0
	var records []map[string]any
	columns, keyed, byKey := map[string][]any{}, map[string]map[string]any{}, map[string]any{}
	arrays := [][]any{}
	for i, row := range s.rows {
		record, array := map[string]any{}, slices.Clone(row)
		for j, name := range s.names {
			if date, ok := row[j].(time.Time); ok && epoch {
				array[j] = date.UnixMilli()
			}
			if keyed[name] == nil {
				keyed[name] = map[string]any{}
			}
			columns[name] = append(columns[name], array[j])
			if array[j] != nil {
				record[name], keyed[name][fmt.Sprint(i)] = array[j], array[j]
			}
		}
		records, arrays, byKey[fmt.Sprint(i)] = append(records, record), append(arrays, array), record
	}
	text, _ := json.MarshalIndent(pick[any](s.Rand, records, columns, keyed, byKey, map[string]any{"columns": s.names, "data": arrays}),
		"", pick(s.Rand, "", " "))
	return string(text)
}

func TestAnyJSONShapeReadsBack(t *testing.T) {
	for seed := range uint64(1000) {
		s, want := newSample(seed)
		r := request{file: s.json()}
		if got := r.outcome(); got != want {
			t.Fatalf("seed %d: %.300q\n got %.300q\nwant %.300q", seed, r.file, got, want)
		}
	}
}

func TestAnyWorkbookReadsBack(t *testing.T) {
	for seed := range uint64(100) {
		s, want := newSample(seed)
		rows, header := pick(s.Rand, nil, [][]any{{"Flu in 2024"}, {}}), []any{}
		for _, name := range s.names {
			header = append(header, name)
		}
		if got := (request{file: workbook(append(append(rows, header), s.rows...), nil)}).outcome(); got != want {
			t.Fatalf("seed %d:\n got %.300q\nwant %.300q", seed, got, want)
		}
	}
}
