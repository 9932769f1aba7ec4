package simulate_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/numeric/prob"
)

var toy = familytest.Toy(nil)

func request(mean float64, steps int, rest string) string {
	return fmt.Sprintf(`{"family":"toy","parameters":{"mean":%v},"design":{"steps":%d},%s}`, mean, steps, rest)
}

func TestSummaryDescribesTheRowsExactly(t *testing.T) {
	for _, mean := range []float64{0.7, 1e9} {
		counts := familytest.Simulate(t, toy, request(mean, 2, `"replicates":30000`)).Data.Numbers("count")
		summary := familytest.Simulate(t, toy, request(mean, 2, `"replicates":30000,"output":"summary","level":0.9`)).Tables["summary"]
		var second []float64
		for i := 1; i < len(counts); i += 2 {
			second = append(second, counts[i])
		}
		slices.Sort(second)
		zeros, _ := slices.BinarySearch(second, 1)
		for column, want := range map[string]float64{
			"time": 1, "mean": stat.Mean(second, nil), "sd": stat.StdDev(second, nil), "extinct": float64(zeros) / 30000,
			"lower": prob.Quantile(second, 0.05), "median": prob.Quantile(second, 0.5), "upper": prob.Quantile(second, 0.95),
		} {
			if got := summary.Numbers(column)[1]; !(math.Abs(got-want) <= 1e-9*want) {
				t.Errorf("mean %v, %s: got %v, want %v", mean, column, got, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		request string
		code    api.Code
		words   string
	}{
		{`{"family":"toys","parameters":{"mean":1},"design":{"steps":1}}`, api.CodeInvalid, `Did you mean "toy"?`},
		{`{"family":"toy","design":{"steps":1}}`, api.CodeInvalid, "parameters: This is required"},
		{request(1, 0, `"seed":1`), api.CodeInvalid, "design.steps"},
		{request(1e16, 1, `"seed":1`), api.CodeInvalid, "2^53"},
		{request(1, 1, `"replicates":10000001,"output":"summary"`), api.CodeTooMuchWork, "first_replicate"},
		{request(1, 1000, `"replicates":100000`), api.CodeTooMuchWork, "summary"},
		{request(1, 100000, `"replicates":100000,"output":"summary"`), api.CodeTooMuchWork, "fewer times"},
	} {
		_, err := familytest.TrySimulate(t.Context(), toy, c.request)
		familytest.Refusal(t, err, c.code, c.words)
	}
}

func TestPlotsShowPaths(t *testing.T) {
	for _, output := range []string{"data", "summary"} {
		plots := familytest.Simulate(t, toy, request(5, 9, `"replicates":50,"plots":true,"output":"`+output+`"`)).Plots
		if len(plots) != 1 || plots[0].Name != "paths" || !strings.Contains(plots[0].SVG, "Time") {
			t.Errorf("%s: got %.200v", output, plots)
		}
	}
}
