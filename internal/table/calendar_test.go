package table_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"progeny/internal/table"
)

var withGaps = table.CalendarOptions{Gaps: true}

// calendarFrame has these times, which spaces separate, and counts from 1.
func calendarFrame(t *testing.T, times string) *table.Frame {
	t.Helper()
	frame, err := request{file: timed(strings.Fields(times)...)}.frame()
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func TestACalendarNamesEveryStepAndTheNext(t *testing.T) {
	for times, want := range map[string]string{
		"2024-03-02 2024-02-28 2024-03-01":            "1 day: 2024-02-28 2024-02-29 2024-03-01 2024-03-02 2024-03-03",
		"2024-01-01 2024-01-08 2024-01-15 2024-01-29": "1 week: 2024-01-01 2024-01-08 2024-01-15 2024-01-22 2024-01-29 2024-02-05",
		"2023-11-30 2023-12-31 2024-01-31 2024-03-31": "1 month: 2023-11-30 2023-12-31 2024-01-31 2024-02-29 2024-03-31 2024-04-30",
		"2019-07-01 2020-07-01 2021-07-01":            "1 year: 2019-07-01 2020-07-01 2021-07-01 2022-07-01",
		"W3 W4 W6":                                    "1 week: 3 4 5 6 7",
		"0.1 0.2 0.4 0.5 0.6 0.7":                     "0.1 time units: 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8",
		"5":                                           "1 step: 5 6",
	} {
		calendar, err := calendarFrame(t, times).Calendar(t.Context(), "time", withGaps)
		if err != nil {
			t.Fatalf("%s: %v", times, err)
		}
		got := calendar.Step.String() + ":"
		for step := range calendar.Len() + 1 {
			got += fmt.Sprint(" ", calendar.Cell(step))
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestACalendarAgreesWithTheSeriesThatItsRowsCameFrom(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		kept, times := source.Perm(40)[:2+source.IntN(38)], ""
		first, length := slices.Min(kept), slices.Max(kept)-slices.Min(kept)+1
		rows := slices.Repeat([]int{-1}, length)
		for row, step := range kept {
			times, rows[step-first] = times+fmt.Sprint(" ", 100+3*step), row
		}
		frame := calendarFrame(t, times)
		calendar, err := frame.Calendar(t.Context(), "time", table.CalendarOptions{Step: new(3.0), Gaps: true})
		if err != nil || calendar.Len() != length {
			t.Fatalf("%s: %+v, %v", times, calendar, err)
		}
		counts, _ := frame.Counts("cases")
		spread := calendar.Spread(counts, 0)
		for step, time := range calendar.Times(0, length) {
			if time != float64(100+3*(first+step)) || calendar.RowsAt([]int{step})[0] != rows[step] || spread[step] != float64(rows[step]+1) ||
				calendar.FirstFrom(time) != step || calendar.FirstFrom(time+1) != step+1 {
				t.Fatalf("%s: step %d is wrong", times, step)
			}
		}
	}
}

func TestACalendarRefusesDoubtfulSteps(t *testing.T) {
	for _, c := range []struct {
		times    string
		options  table.CalendarOptions
		fragment string
	}{
		{"1 2 4", table.CalendarOptions{GapMend: "Mend it."}, "from 2 to 4, but a step is 1 step. Mend it."},
		{"2024-01-01 2024-01-08 2024-01-15 2024-01-21 2024-01-29", withGaps, "about 1 week apart"},
		{"2024-01-01 2024-01-03 2024-01-05 2024-01-09", withGaps, "Give step"},
		{"1 2 3", table.CalendarOptions{Step: new(7.0)}, "whole number of steps"},
		{"-1.7e308 1.7e308", withGaps, "too far apart"},
		{"1 2 3 4005", withGaps, "add 4001 steps, and these rows allow 4000"},
		{"1 2 3 1e300", withGaps, "add 1e+300 steps"},
	} {
		_, err := calendarFrame(t, c.times).Calendar(t.Context(), "time", c.options)
		if err == nil || !strings.Contains(err.Error(), c.fragment) {
			t.Errorf("%s: got %v", c.times, err)
		}
	}
}

func TestACalendarCountsItsGapsWithoutBuildingThem(t *testing.T) {
	const repeats = 100
	frame := calendarFrame(t, "1 2 3 3900")
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range repeats {
		if calendar, err := frame.Calendar(t.Context(), "time", withGaps); err != nil || calendar.Len() != 3900 {
			t.Fatalf("got %+v, %v", calendar, err)
		}
	}
	runtime.ReadMemStats(&after)
	if each := (after.TotalAlloc - before.TotalAlloc) / repeats; each > 2000 {
		t.Errorf("four rows took %d bytes", each)
	}
}

func TestACalendarStopsWithItsContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := calendarFrame(t, "1 2 4").Calendar(cancelled, "time", withGaps); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
