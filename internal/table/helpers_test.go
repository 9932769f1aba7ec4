package table_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
)

const maxBytes = 4 << 20

var (
	series = []table.Layout{{Name: "series", Series: "cases", Roles: []table.Role{
		table.TimeRole(""),
		{Name: "cases", Kind: table.Count, Required: true, Synonyms: []string{"I", "local", "incidence", "count"}, Opposites: []string{"recovered"}},
		{Name: "imported", Kind: table.Count},
		{Name: "rate", Kind: table.Number},
		{Name: "site", Kind: table.Label, Hints: []string{"plot"}},
		{Name: "died", Kind: table.Flag},
	}}}
	lives = []table.Layout{
		{Name: "life-table", Series: "offspring", Roles: []table.Role{
			table.TimeRole(""),
			{Name: "from", Kind: table.Label},
			{Name: "offspring", Kind: table.Number, Required: true},
			{Name: "count", Kind: table.Count, Tally: true, Hints: []string{"n", "number"}},
		}},
		{Name: "census", Roles: []table.Role{
			table.TimeRole(""),
			{Name: "stage", Kind: table.Label, Required: true},
			{Name: "fate", Kind: table.Label, Required: true, Synonyms: []string{"next_stage"}},
			{Name: "offspring", Kind: table.Number},
		}},
	}
)

// request is a file with the options that bear on reading it.
type request struct {
	file      string
	options   api.ReadOptions
	selection api.Selection
	columns   map[string]string
	by        []string
	layouts   []table.Layout
}

func (r request) frame() (*table.Frame, error) {
	read, err := table.ReadFile(context.Background(), []byte(r.file), r.options, maxBytes)
	if err != nil {
		return nil, err
	}
	read.Select(r.selection)
	return read.Match(r.matched(), r.columns, r.by)
}

func (r request) matched() []table.Layout {
	if r.layouts == nil {
		return series
	}
	return r.layouts
}

// outcome writes what was read, or why not, on one line.
func (r request) outcome() string {
	frame, err := r.frame()
	text := ""
	if err == nil {
		text, err = describe(frame, r.matched())
	}
	if refusal, ok := errors.AsType[*problem.Error](err); ok {
		return string(refusal.Code) + ": " + refusal.Detail
	} else if err != nil {
		return "not a problem: " + err.Error()
	}
	return text
}

func describe(frame *table.Frame, layouts []table.Layout) (string, error) {
	var parts []string
	for _, layout := range layouts {
		for _, role := range layout.Roles {
			if layout.Name != frame.Layout() || !frame.Has(role.Name) {
				continue
			}
			cells, err := readRole(frame, role)
			if err != nil {
				return "", err
			}
			parts = append(parts, role.Name+"="+strings.Join(cells, ","))
		}
	}
	for _, warning := range frame.Warnings() {
		parts = append(parts, "!"+warning.Code)
	}
	return strings.Join(parts, " "), nil
}

func readRole(frame *table.Frame, role table.Role) (cells []string, err error) {
	var values []float64
	var axis table.Axis
	switch role.Kind {
	case table.Label:
		labels, err := frame.Labels(role.Name)
		for _, code := range labels.Codes {
			if code < 0 {
				cells = append(cells, "NaN")
			} else {
				cells = append(cells, labels.Names[code])
			}
		}
		return cells, err
	case table.Time:
		values, axis, err = frame.Times(role.Name)
	case table.Count:
		values, err = frame.Counts(role.Name)
	case table.Flag:
		values, err = frame.Flags(role.Name)
	default:
		values, err = frame.Numbers(role.Name)
	}
	for _, value := range values {
		cells = append(cells, axis.Format(value))
	}
	return cells, err
}

// example is a request and its outcome. In a refusal, … stands for any text.
type example struct {
	request
	want string
}

func file(text, want string) example { return example{request{file: text}, want} }

func check(t *testing.T, examples map[string]example) {
	t.Helper()
	for name, e := range examples {
		if got := e.outcome(); !matches(got, e.want) {
			t.Errorf("%s:\n got %.400s\nwant %s", name, got, e.want)
		}
	}
}

func matches(got, want string) bool {
	if !strings.Contains(want, "…") {
		return got == want
	}
	for i, part := range strings.Split(want, "…") {
		at := strings.Index(got, part)
		if at < 0 || (i == 0 && at > 0) {
			return false
		}
		got = got[at+len(part):]
	}
	return true
}

// timed is a file with these times, and counts from 1.
func timed(times ...string) string {
	text := "time;cases\n"
	for i, time := range times {
		text += fmt.Sprintf("%s;%d\n", time, i+1)
	}
	return text
}
