package table_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/table"
)

func groupsOf(t *testing.T, text string, by ...string) []table.Group {
	t.Helper()
	frame, err := request{file: text, by: by}.frame()
	if err != nil {
		t.Fatal(err)
	}
	groups, err := frame.Groups()
	if err != nil {
		t.Fatal(err)
	}
	return groups
}

func TestGroupKeys(t *testing.T) {
	var keys []api.Fields
	for _, group := range groupsOf(t, "land,code,year,cases\nNA,007,2023.0,1\nZA,7,NA,1\n,7,2023,1\nNA,007,2023,1\n",
		"Land", "code", "year") {
		keys = append(keys, group.Key)
	}
	got, _ := json.Marshal(keys)
	want := `[{"land":"NA","code":"007","year":2023},{"land":"ZA","code":"7","year":null},{"land":null,"code":"7","year":2023}]`
	if string(got) != want {
		t.Errorf("got %s", got)
	}
}

func TestGroupsShareSpellingButNotFaults(t *testing.T) {
	groups := groupsOf(t, "Title\ng,date,cases,site\na,01/02/2024,1,x\nb,13/02/2024,-1,y\na,02/02/2024,3,z\n", "g")
	if got, err := describe(groups[0].Frame, series); err != nil || got != "time=2024-02-01,2024-02-02 cases=1,3 site=x,z" {
		t.Errorf("got %s, %v", got, err)
	}
	if _, err := groups[1].Frame.Counts("cases"); err == nil || !strings.HasPrefix(err.Error(), `row 2, line 4, column "cases"`) {
		t.Errorf("got %v", err)
	}
	if rows := groups[0].Frame.RowWarning("w", []int{1, 0}, "").Rows; !slices.Equal(rows, []int{1, 3}) {
		t.Errorf("got rows %v", rows)
	}
}

func TestOrder(t *testing.T) {
	frame, _ := request{file: timed("3", "1", "3", "2")}.frame()
	times, axis, _ := frame.Times("time")
	if order, err := frame.Order("time", times, axis, []int{1, 1, 0, 0}); err != nil || !slices.Equal(order, []int{3, 2, 1, 0}) {
		t.Errorf("got %v, %v", order, err)
	}
	if _, err := frame.Order("time", times, axis, nil); !matches(fmt.Sprint(err), "row 3…row 1 has it too… by…") {
		t.Errorf("got %v", err)
	}
}

func TestWeeksThatStartAgainAreNotSorted(t *testing.T) {
	for weeks, refused := range map[string]bool{"51 52 1 2": true, "52 51 2 1": false, "2 52 1 51": false, "8 9 1 2": false} {
		frame, _ := request{file: timed(strings.Fields(weeks)...)}.frame()
		times, axis, _ := frame.Times("time")
		if _, err := frame.Order("time", times, axis, nil); matches(fmt.Sprint(err), "row 3…start again…") != refused {
			t.Errorf("%s: got %v", weeks, err)
		}
	}
}

func TestPlace(t *testing.T) {
	dates, numbers := table.Axis{Dates: true}, table.Axis{}
	for _, time := range []api.Time{{Date: "2024-03-01"}, {Date: "1 March 2024"}, {Number: 1709251200000}} {
		if at, err := dates.Place("/t", time); err != nil || dates.Cell(at) != "2024-03-01" {
			t.Errorf("%v: got %v, %v", time, at, err)
		}
	}
	for time, axis := range map[api.Time]table.Axis{{Number: 3}: dates, {Date: "01/03/2024"}: dates, {Date: "soon"}: dates,
		{Date: "2024-03-01"}: numbers} {
		if _, err := axis.Place("/t", time); err == nil {
			t.Errorf("%v was placed", time)
		}
	}
}

func TestAnOptionsTimeIsReadAsTheDatasWere(t *testing.T) {
	for _, c := range []struct{ first, second, option, want string }{
		{"2024-03-01T09:00+01:00", "2024-03-01T15:00+01:00", "2024-03-02T12:00Z", "2024-03-02T13:00:00"},
		{"2024-03-01T09:00", "2024-03-02T09:00", "2024-03-05T09:00", "2024-03-05"},
		{"2024-03-01T09:00", "2024-03-02T09:00", "2024-03-05", "2024-03-05"},
		{"2024-03-01T00:00+01:00", "2024-03-02T00:00+01:00", "2024-07-01T00:00+02:00", "2024-07-01"},
		{"2024-03-01T00:00+01:00", "2024-03-02T00:00+01:00", "2024-03-04T23:00Z", "2024-03-05"},
		{"2024-02-29T23:00Z", "2024-06-30T22:00Z", "2024-12-31T23:00Z", "2025-01-01"},
		{"2024-03-01", "2024-03-02", "2024-03-05T12:00Z", "2024-03-05T12:00:00"},
	} {
		frame, _ := request{file: timed(c.first, c.second)}.frame()
		_, axis, err := frame.Times("time")
		if err != nil {
			t.Fatal(err)
		}
		if at, err := axis.Place("/t", api.Time{Date: c.option}); err != nil || axis.Cell(at) != c.want {
			t.Errorf("%v: got %v, %v", c, axis.Cell(at), err)
		}
	}
}

func TestFromResult(t *testing.T) {
	rows := api.NewTable("replicate", "time", "cases", "site", "died")
	rows.Append(1, 0, 5, "a", true)
	rows.Append(1, 1, math.NaN(), 3, nil)
	frame, err := table.FromResult(t.Context(), rows).Match(series, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := describe(frame, series); err != nil || got != "time=0,1 cases=5,NaN site=a,3 died=1,NaN" {
		t.Errorf("got %s, %v", got, err)
	}
	if counts, _ := frame.Counts("cases"); &counts[0] != &rows.Numbers("cases")[0] {
		t.Error("the counts were copied")
	}
	if input := frame.Input(); !slices.Equal(input.Ignored, []string{"replicate"}) || input.Columns["cases"] != "cases" || input.Rows != 2 {
		t.Errorf("got %+v", input)
	}
}
