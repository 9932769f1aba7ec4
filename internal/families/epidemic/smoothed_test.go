package epidemic

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/numeric/random"
)

var fiveDays = []float64{0, 0.05, 0.1, 0.2, 0.2, 0.2, 0.1, 0.1, 0.05}

// underWay simulates the model from a level of cases, and returns only the steps after that past.
func underWay(seed int, pmf []float64, level, reproduction float64, steps int) []float64 {
	stream, counts := random.New(int64(seed)), make([]float64, len(pmf)+steps)
	for step := range counts {
		mean := level
		if step >= len(pmf) {
			mean = 0
			for lag, p := range pmf {
				mean += reproduction * p * counts[step-lag]
			}
		}
		counts[step] = stream.Poisson(mean)
	}
	return counts[len(pmf):]
}

func rolling(counts []float64, divisor float64) (values []float64) {
	for end := week; end <= len(counts); end++ {
		values = append(values, math.Round(floats.Sum(counts[end-week:end])/divisor))
	}
	return values
}

// timesWarned fits 300 simulated series of several levels, lengths and trends, after a change.
func timesWarned(t *testing.T, code string, pmf []float64, change func([]float64) []float64) (times int) {
	t.Helper()
	for seed := range 300 {
		level, reproduction, steps := []float64{20, 100, 1000}[seed%3], 0.9+0.05*float64(seed%5), 30+20*(seed%4)
		counts := change(underWay(seed, pmf, level, reproduction, steps))
		result := familytest.Estimate(t, New(), object{"data": counts, "serial_interval": object{"pmf": pmf}, "window": 7})
		if familytest.Warned(result.Warnings, code) {
			times++
		}
	}
	return times
}

func TestSmoothedCountsAreDoubtedAndCleanOnesAreNot(t *testing.T) {
	same := func(counts []float64) []float64 { return counts }
	scaled := func(factor float64) func([]float64) []float64 {
		return func(counts []float64) []float64 {
			for step, count := range counts {
				counts[step] = math.Round(factor * count)
			}
			return counts
		}
	}
	for name, c := range map[string]struct {
		code        string
		pmf         []float64
		change      func([]float64) []float64
		least, most int
	}{
		"clean":                   {warnSmoothed, fiveDays, same, 0, 1},
		"clean generations":       {warnSmoothed, []float64{0, 1}, same, 0, 1},
		"clean, short interval":   {warnSmoothed, []float64{0, 0.24, 0.4, 0.36}, same, 0, 1},
		"clean, alternating":      {warnSmoothed, []float64{0, 0.03, 0.97}, same, 0, 1},
		"rolling sums":            {warnSmoothed, fiveDays, func(c []float64) []float64 { return rolling(c, 1) }, 240, 300},
		"rolling means":           {warnSmoothed, fiveDays, func(c []float64) []float64 { return rolling(c, week) }, 240, 300},
		"rates":                   {warnSmoothed, fiveDays, scaled(0.1), 190, 300},
		"Poisson in mid-outbreak": {api.WarnOverdispersed, fiveDays, same, 0, 9},
		"clumped in mid-outbreak": {api.WarnOverdispersed, fiveDays, scaled(5), 270, 300},
	} {
		times := timesWarned(t, c.code, c.pmf, c.change)
		t.Logf("%s: %s in %d of 300", name, c.code, times)
		if times < c.least || times > c.most {
			t.Errorf("%s: want %d to %d", name, c.least, c.most)
		}
	}
}

func TestSmoothingIsKnownByNameAndCanBeDenied(t *testing.T) {
	counts := steadily(200, 1, 40)
	for _, c := range []struct {
		column  string
		values  []float64
		options string
		want    api.Severity
	}{
		{"incidence", rolling(counts, week), `, "method": "smooth"`, api.Serious},
		{"incidence", rolling(counts, week), `, "counts": "new"`, ""},
		{"rolling_cases", counts, `, "columns": {"cases": "rolling_cases"}`, api.Serious},
		{"cases", counts, `, "method": "smooth"`, ""},
	} {
		result := estimate(t, `"data": `+encoded(t, object{c.column: c.values})+c.options)
		if got := severityOf(result, warnSmoothed); got != c.want {
			t.Errorf("%s%s: got %q, want %q", c.column, c.options, got, c.want)
		}
	}
}

func TestLongRollingSumsAreKnownHoweverMuchTheCountsVary(t *testing.T) {
	var plain, rolled int
	for seed := range 200 {
		counts := underWay(seed, fiveDays, 300, 1, 300)
		floats.Scale(30, counts)
		for times, data := range map[*int][]float64{&plain: counts, &rolled: rolling(counts, 1)} {
			result := familytest.Estimate(t, New(), object{"data": data, "serial_interval": object{"pmf": fiveDays}, "window": 7})
			if familytest.Warned(result.Warnings, warnSmoothed) {
				*times++
			}
		}
	}
	t.Logf("of 200 series, %d plain and %d rolled are doubted", plain, rolled)
	if plain > 1 || rolled < 190 {
		t.Error("want at most 1 and at least 190")
	}
}
