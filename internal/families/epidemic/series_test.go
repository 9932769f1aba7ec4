package epidemic

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

// timed returns the options for counts at these times, which are separated by spaces.
func timed(column, times, options string) string {
	rows := strings.Join(strings.Fields(times), `,20\n`)
	return fmt.Sprintf(`"data": "%s,cases\n%s,20", "horizon": 1%s`, column, rows, options)
}

const zeros = `, "missing": "zero"`

func TestStepsAreReadFromTheTimes(t *testing.T) {
	for _, c := range []struct {
		column, times, options, step string
		steps                        int
		next                         any
	}{
		{"date", "2024-03-02 2024-02-28 2024-03-01", zeros, "1 day", 4, "2024-03-03"},
		{"date", "2024-01-01 2024-01-03 2024-01-06 2024-01-08", zeros, "1 day", 8, "2024-01-09"},
		{"date", "2024-01-01 2024-01-08 2024-01-15 2024-01-29", zeros, "1 week", 5, "2024-02-05"},
		{"date", "2024-01-01 2024-01-08 2024-01-15", zeros + `, "step": 1`, "1 day", 15, "2024-01-16"},
		{"date", "2023-11-01 2023-12-01 2024-02-01 2024-03-01", zeros, "1 month", 5, "2024-04-01"},
		{"date", "2023-11-30 2023-12-31 2024-01-31 2024-02-29", "", "1 month", 4, "2024-03-31"},
		{"date", "2023-03-31 2023-06-30 2023-09-30", "", "3 months", 3, "2023-12-31"},
		{"date", "2019-07-01 2020-07-01 2021-07-01", "", "1 year", 3, "2022-07-01"},
		{"date", "2024-03-30T00:00:00 2024-03-30T08:00:00 2024-03-30T16:00:00 2024-03-31T00:00:00", "", "8 hours", 4, "2024-03-31T08:00:00"},
		{"week", "3 4 6", zeros, "1 week", 4, 7.0},
		{"time", "0.1 0.2 0.3 0.4 0.5 0.7", zeros, "0.1 time units", 7, 0.8},
	} {
		result := estimate(t, timed(c.column, c.times, c.options))
		step, _ := result.Fit.Extra.Lookup("step")
		if steps, next := result.Tables["fitted"].Len(), result.Tables["forecast"].Cell(0, 0); step != c.step || steps != c.steps || next != c.next {
			t.Errorf("%s: %d steps of %v, then %v", c.times, steps, step, next)
		}
	}
}

func TestDoubtfulStepsAreRefused(t *testing.T) {
	const gamma = `, "serial_interval": {"mean": 5, "sd": 2}`
	for _, c := range []struct{ column, times, options, fragment string }{
		{"date", "2023-11-01 2023-12-01 2024-02-01", "", "a step is 1 month"},
		{"date", "2024-01-01 2024-01-08 2024-01-15 2024-01-21 2024-01-29", zeros, "about 1 week apart"},
		{"date", "2023-12-17 2023-12-24 2023-12-31 2024-01-01 2024-01-08", "", "about 1 week apart"},
		{"date", "2024-01-01 2024-01-03 2024-01-05 2024-01-09", zeros, "Give step"},
		{"date", "2024-01-01 2024-01-02 2024-01-03", `, "step": 7`, "whole number of steps"},
		{"time", "202351 202352 202401 202402", zeros, "calendar code"},
		{"time", "-1.7e308 1.7e308", "", "too far apart"},
		{"date", "2024-01-01 2024-01-08 2024-01-15", gamma, "unit"},
		{"day", "0 7 14", gamma, "unit"},
		{"hour", "1 2 3", `, "serial_interval": {"pmf": [0, 1], "unit": "days"}`, "by day"},
	} {
		t.Run(c.times, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), New(), with(t, timed(c.column, c.times, c.options)))
			_ = familytest.Refusal(t, err, api.CodeInvalid, c.fragment)
		})
	}
}

func TestHugeGapsAreRefusedBeforeTheyAreFilled(t *testing.T) {
	_, err := familytest.TryEstimate(t.Context(), New(), with(t, timed("time", "1 2 5e7", zeros)))
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork, "widest")

	var groups, times []int
	for group := range 2000 {
		groups, times = append(groups, group, group, group), append(times, 1, 2, 2500)
	}
	request := with(t, `"by": ["site"]`+zeros)
	request["data"] = object{"site": groups, "time": times, "cases": times}
	_, err = familytest.TryEstimate(t.Context(), New(), request)
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork)
}

func TestASerialIntervalInDaysIsConverted(t *testing.T) {
	weights := func(serial string) []float64 {
		result := estimate(t, timed("date", "2024-01-01 2024-01-08 2024-01-15", `, "serial_interval": `+serial))
		return result.Parameters.(*api.EpidemicParameters).A
	}
	if !slices.Equal(weights(`{"mean": 14, "sd": 7, "unit": "days"}`), weights(`{"mean": 2, "sd": 1, "unit": "steps"}`)) {
		t.Error("14 days are not 2 weeks")
	}
}

func TestAPhaseStartsAtTheFirstStepFromItsDate(t *testing.T) {
	result := estimate(t, timed("date", "2024-01-01 2024-01-08 2024-01-15 2024-01-22", `, "phase_starts": ["2024-01-08", "2024-01-10"]`))
	if starts := result.Tables["phases"].Texts("start"); !slices.Equal(starts, []string{"2024-01-08", "2024-01-15"}) {
		t.Errorf("got %v", starts)
	}
}
