package study_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/jobs/study"
	"progeny/internal/numeric/prob"
)

var toy = familytest.Toy(nil)

func request(mean float64, steps int, rest string) string {
	return fmt.Sprintf(`{"family":"toy","parameters":{"mean":%v},"design":{"steps":%d},%s}`, mean, steps, rest)
}

// The mean of 4 Poisson(5) counts is a Poisson(20) total over 4.
func TestSummaryMatchesTheClosedForm(t *testing.T) {
	const n = 20000
	result := familytest.Study(t, toy, request(5, 4, `"replicates":20000,"level":0.8`))
	coverage := 0.0
	for total := 1.0; total < 100; total++ {
		if math.Abs(total-20) <= prob.Z(0.8)*math.Sqrt(total) {
			coverage += distuv.Poisson{Lambda: 20}.Prob(total)
		}
	}
	sd := math.Sqrt(20) / 4
	for column, want := range map[string][2]float64{
		"true": {5, 0}, "mean": {5, 0.03}, "bias": {0, 0.03}, "sd": {sd, 0.025}, "rmse": {sd, 0.025}, "mse": {sd * sd, 0.05},
		"skewness": {1 / math.Sqrt(20), 0.07}, "kurtosis": {3.05, 0.15}, "mean_std_error": {sd, 0.02},
		"coverage": {coverage, 0.012}, "coverage_mc_error": {prob.ShareError(coverage, n), 1e-4},
		"replicates": {n, 0}, "failed": {0, 0}, "intervals": {n, 0},
	} {
		if got := result.Tables["summary"].Numbers(column)[0]; !(math.Abs(got-want[0]) <= want[1]) {
			t.Errorf("%s: got %v, want %v", column, got, want[0])
		}
	}
}

func TestFailuresAreCountedAndRefitsUseSimulatesData(t *testing.T) {
	counts := familytest.Simulate(t, toy, request(1, 1, `"replicates":500,"first_replicate":11,"seed":3`)).Data.Numbers("count")
	result := familytest.Study(t, toy, request(1, 1, `"replicates":500,"first_replicate":11,"seed":3,"keep_replicates":true`))
	kept, zeros := result.Tables["replicates"], 0.0
	for i, count := range counts {
		estimate, failure := kept.Numbers("estimate")[i], kept.Texts("error")[i]
		if count == 0 {
			zeros++
		}
		if kept.Numbers("replicate")[i] != float64(11+i) || (count == 0) != (failure != "") || (count > 0 && estimate != count) {
			t.Fatalf("row %d has estimate %v and error %q for the count %v", i, estimate, failure, count)
		}
	}
	if got := result.Tables["summary"].Numbers("failed")[0]; got != zeros || !familytest.Warned(result.Warnings, study.WarnReplicatesFailed) {
		t.Errorf("%v failed, want %v; warnings %v", got, zeros, result.Warnings)
	}
	if codes := result.Tables["warnings"].Texts("code"); len(codes) != 1 || codes[0] != api.WarnWeaklyIdentified {
		t.Errorf("tallied %v", codes)
	}
}

func TestPoorCoverageIsWarnedOf(t *testing.T) {
	result := familytest.Study(t, toy, request(4, 1, `"replicates":4000,"estimate":{"level":0.99},"plots":true`))
	if !familytest.Warned(result.Warnings, study.WarnLowCoverage) || result.Meta.Level != 0.99 || len(result.Plots) != 2 {
		t.Fatalf("warnings %v, level %v, %d plots", result.Warnings, result.Meta.Level, len(result.Plots))
	}
}

func TestRefusals(t *testing.T) {
	for rest, words := range map[string]string{
		`"estimate":{"levl":0.9}`: `estimate.levl`, `"estimate":{"by":"x"}`: "estimate.by", `"estimate":{"tables":"x"}`: "estimate.tables.0",
	} {
		_, err := familytest.TryStudy(t.Context(), toy, request(1, 1, rest))
		familytest.Refusal(t, err, api.CodeInvalid, words)
	}
	_, err := familytest.TryStudy(t.Context(), toy, request(1, 1, `"replicates":100001`))
	familytest.Refusal(t, err, api.CodeTooMuchWork, "100000")
}
