package families_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/examples"
	"progeny/internal/families"
	"progeny/internal/families/family"
)

// sample is a table as text, with the family and the options that it is sent with.
type sample struct {
	model   family.Family
	options map[string]any
	columns []column
}

type column struct {
	name  string
	cells []string
}

// exampleTables returns those of a family's examples that have a table with named columns, by name.
func exampleTables(t *testing.T, model family.Family) map[string]sample {
	description, samples := model.Describe(), map[string]sample{}
	for _, example := range description.Examples {
		text, err := examples.Request(description.Name, example.Name)
		if err != nil {
			t.Fatal(err)
		}
		var members map[string]json.RawMessage
		if err := json.Unmarshal(text, &members); err != nil {
			t.Fatal(err)
		}
		s := sample{model: model, options: map[string]any{}, columns: columnsOf(t, members["data"])}
		for name, value := range members {
			s.options[name] = value
		}
		if len(s.columns) > 0 {
			samples[example.Name] = s
		}
	}
	return samples
}

func eachExampleTable(t *testing.T, test func(*testing.T, sample)) {
	for _, model := range families.All() {
		for name, s := range exampleTables(t, model) {
			t.Run(model.Describe().Name+"/"+name, func(t *testing.T) { t.Parallel(); test(t, s) })
		}
	}
}

// columnsOf reads data written as CSV text, as columns, as rows or in pandas' split form. A bare series has no names.
func columnsOf(t *testing.T, data json.RawMessage) (columns []column) {
	var text string
	var object api.Fields
	var records []api.Fields
	var split struct {
		Columns []string
		Data    [][]any
	}
	put := func(name string, cell any) {
		i := slices.IndexFunc(columns, func(c column) bool { return c.name == name })
		if i < 0 {
			i, columns = len(columns), append(columns, column{name: name})
		}
		if cell == nil {
			cell = ""
		}
		columns[i].cells = append(columns[i].cells, fmt.Sprint(cell))
	}
	switch {
	case data == nil:
	case json.Unmarshal(data, &text) == nil:
		rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows[1:] {
			for i, cell := range row {
				put(rows[0][i], cell)
			}
		}
	case json.Unmarshal(data, &split) == nil && split.Columns != nil:
		for _, row := range split.Data {
			for i, cell := range row {
				put(split.Columns[i], cell)
			}
		}
	case json.Unmarshal(data, &object) == nil:
		for _, field := range object {
			for _, cell := range field.Value.([]any) {
				put(field.Name, cell)
			}
		}
	case json.Unmarshal(data, &records) == nil:
		for _, field := range slices.Concat(records...) {
			put(field.Name, field.Value)
		}
	}
	return columns
}

func (s sample) csv() string {
	var text strings.Builder
	out := csv.NewWriter(&text)
	for row := -1; row < len(s.columns[0].cells); row++ {
		var record []string
		for _, c := range s.columns {
			if row < 0 {
				record = append(record, c.name)
			} else {
				record = append(record, c.cells[row])
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return text.String()
}

func (s sample) request() map[string]any {
	request := maps.Clone(s.options)
	request["data"], request["tables"], request["plots"] = s.csv(), []string{}, false
	return request
}

func (s sample) sentTo(model family.Family) sample {
	s.model, s.options = model, map[string]any{}
	for _, field := range model.Describe().Required {
		s.options[field.Name] = field.Value
	}
	return s
}

func (s sample) without(i int) sample {
	s.columns = slices.Delete(slices.Clone(s.columns), i, i+1)
	return s
}

func (s sample) renamed(i int, name string) sample {
	s.columns = slices.Clone(s.columns)
	s.columns[i].name = name
	return s
}

func (s sample) has(name string) bool {
	return slices.ContainsFunc(s.columns, func(c column) bool { return strings.EqualFold(c.name, name) })
}

// decoy is a column that fills no role.
type decoy struct {
	name string
	cell func(row int) any
}

func (s sample) joined(decoys ...decoy) sample {
	s.columns = slices.Clone(s.columns)
	for _, d := range decoys {
		added := column{name: d.name}
		for row := range s.columns[0].cells {
			added.cells = append(added.cells, fmt.Sprint(d.cell(row)))
		}
		if !s.has(d.name) {
			s.columns = append(s.columns, added)
		}
	}
	return s
}

// scattered gives whole numbers from least to most in no order.
func scattered(least, most int) func(int) any {
	return func(row int) any { return least + (row*row*31+row*57+11)%997%(most-least+1) }
}

func decimal(scale float64) func(int) any {
	return func(row int) any { return fmt.Sprintf("%.3f", scale*float64(scattered(1, 996)(row).(int))/997) }
}

func oneOf(values ...string) func(int) any {
	return func(row int) any { return values[scattered(0, len(values)-1)(row).(int)] }
}

var harmless = []decoy{
	{"notes", oneOf("", "checked twice", "", "windy")}, {"observer", oneOf("AB", "CD", "EF")}, {"source", oneOf("field sheet")},
	{"latitude", decimal(60)}, {"longitude", decimal(170)}, {"elevation_m", scattered(200, 900)}, {"temperature", decimal(30)},
	{"rainfall_mm", scattered(0, 80)}, {"humidity", scattered(30, 95)}, {"weather", oneOf("sun", "cloud", "rain")},
	{"entered_by", oneOf("AB", "CD")}, {"project", oneOf("survey")}, {"licence", oneOf("CC-BY")}, {"verified", oneOf("yes", "yes", "no")},
	{"country", oneOf("Chile")}, {"url", oneOf("https://example.org/data")}, {"version", oneOf("2")}, {"wind_speed", decimal(12)},
	{"comment", oneOf("", "", "see notebook")}, {"page", scattered(1, 40)},
}

// lookalikes have cells that would fit a role, under names that say otherwise.
var lookalikes = []decoy{
	{"age", scattered(1, 90)},
	{"record_id", func(row int) any { return row + 1 }},
	{"lx", func(row int) any { return fmt.Sprintf("%.4f", 1/float64(row+1)) }},
	{"year_entered", scattered(2019, 2023)},
	{"dbh_cm", scattered(1, 60)},
	{"altitude", scattered(100, 900)},
}
