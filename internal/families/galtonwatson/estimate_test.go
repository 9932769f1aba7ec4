package galtonwatson

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/work/pool"
)

const (
	survival = `"data": {"offspring": [0, 1], "count": [2, 8]}`
	plants   = `"data": "stage,fate,offspring,count\nsmall,dead,0,30\nsmall,small,0,25\nsmall,large,0,20\nlarge,dead,0,8\nlarge,large,0,19\nlarge,large,2,19", "newborn": "small"`
)

func request(members ...string) string {
	return `{"draws": 400, "horizon": 5, ` + strings.Join(members, ", ") + "}"
}

func TestPriors(t *testing.T) {
	for settings, want := range map[string][]float64{
		`"prior": {"alpha": [0.5, 2]}`:                                 {2.5, 10},
		`"prior": {"alpha": [1, 1, 0, 2]}`:                             {3, 9, 0, 2},
		`"prior": {"mean": [0.4, 0.6], "relative_variance": 0.2}`:      {3.6, 10.4},
		`"prior": {"mean": [0.4, 0.6], "relative_variance": 1.5}`:      {3, 9},
		`"prior": {"mean": 0.6, "weight": 10}`:                         {6, 14},
		`"prior": {"alpha": 0.5}`:                                      {2.5, 8.5},
		`"max_offspring": 2`:                                           {3, 9, 1},
		`"distribution": "poisson"`:                                    {8.5},
		`"prior": {"shape": 2, "rate": 3}`:                             {10},
		`"distribution": "poisson", "prior": {"mean": 2, "weight": 3}`: {14},
	} {
		got := estimate(t, request(survival, `"laws": [{`+settings+`}]`)).Tables["laws"].Numbers("alpha")
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%s: alpha = %v, want %v", settings, got, want)
		}
	}
}

func TestSurvivalAndBirthsApart(t *testing.T) {
	result := estimate(t, `{"data": "component,offspring,count\nsurvival,0,599\nsurvival,1,399\nbirths,0,649\nbirths,1,349"}`)
	near(t, "growth", value(t, result, termGrowth), 0.75, 1e-12)
	near(t, "net reproduction", value(t, result, termNet), 0.35/0.6, 0.002)
}

func TestSexRatioThinsOnlyBirths(t *testing.T) {
	for _, joint := range []string{"false", "true"} {
		members := []string{plants, `"joint": ` + joint}
		both := estimate(t, request(members...)).Tables["mean_matrix"].Numbers("mean")
		result := estimate(t, request(append(members, `"laws": [{"sex_ratio": {"female": 13, "male": 9}}]`)...))
		females := result.Tables["mean_matrix"].Numbers("mean")
		near(t, "births", females[2], both[2]*14/24, 1e-12)
		near(t, "survival", females[3], both[3], 1e-12)
		again := estimate(t, object{"parameters": result.Parameters}).Tables["mean_matrix"].Numbers("mean")
		near(t, "births in parameters", again[2], females[2], 1e-12)
	}
}

func TestJointDistributionChangesTheRisk(t *testing.T) {
	// Half die childless and half live with two young, so s = 1/2 + s³/2.
	data := `"data": "stage,fate,offspring,count\na,dead,0,1e9\na,a,2,1e9", "population": {"a": 1}`
	near(t, "joint", value(t, estimate(t, request(data, `"joint": true`)), termRisk), (math.Sqrt(5)-1)/2, 1e-4)
	// Apart, s = (1 + s)(1 + s²)/4.
	near(t, "apart", value(t, estimate(t, request(data)), termRisk), math.Sqrt2-1, 1e-4)
}

func TestFractionalOffspringArePoisson(t *testing.T) {
	result := estimate(t, request(`"data": "stage,fate,offspring\na,a,0.25\na,dead,1.25\na,a,\na,,9"`))
	near(t, "mean", result.Tables["mean_matrix"].Numbers("mean")[0], 3.0/5+2.0/2, 1e-12)
}

func TestPopulationIsWhatTheLastTimeLeft(t *testing.T) {
	for data, want := range map[string][]float64{
		`"year,stage,fate,offspring\n2,b,b,3\n1,a,b,0\n2,a,dead,0\n2,b,a,1\n1,b,b,1"`: {5, 1},
		`"year,stage,fate,offspring\n1,a,b,0\n1,b,b,1\n2,a,,\n2,b,,\n2,b,,"`:          {1, 2},
		`"year,from,to,offspring,count\n1,a,b,1,9\n2,a,b,1,4\n2,b,a,3,2"`:             {6, 4},
	} {
		result := estimate(t, request(`"types": ["a", "b"], "data": `+data))
		if got := result.Tables["population"].Numbers("count"); !slices.Equal(got, want) {
			t.Errorf("%s: population %v, want %v", data, got, want)
		}
	}
}

func TestRecruitsWithoutParentsGiveNoVerdict(t *testing.T) {
	result := estimate(t, request(`"data": "year,stage,fate,count\n1,adult,adult,8\n1,adult,dead,2\n2,adult,adult,8\n2,recruit,adult,6"`))
	for _, term := range result.Estimates {
		if term.Estimate.Defined() {
			t.Errorf("%s = %v", term.Term, term.Estimate)
		}
	}
	if result.Parameters != nil || !familytest.Warned(result.Warnings, warnNoReproduction) || !strings.Contains(result.Summary, "cannot say") {
		t.Errorf("%+v", result)
	}
	near(t, "survival", result.Tables["mean_matrix"].Numbers("mean")[0], 17.0/20, 1e-12)
}

func TestParametersRoundTrip(t *testing.T) {
	joint := with(example(t, "census"), object{"joint": true})
	poisson := with(example(t, "census"), parse(t, `{"laws": [{"distribution": "poisson"}]}`))
	for _, body := range []object{example(t, "bears"), example(t, "decline"), example(t, "census"), joint, poisson} {
		body["draws"] = 100
		fit := estimate(t, body)
		given := estimate(t, with(body, object{"parameters": fit.Parameters}))
		near(t, "log-likelihood", float64(given.Fit.LogLikelihood), float64(fit.Fit.LogLikelihood), 1e-9)
		if got, want := asJSON(t, given.Parameters), asJSON(t, fit.Parameters); got != want {
			t.Errorf("parameters changed:\n%s\n%s", got, want)
		}
		if math.IsNaN(value(t, given, termNet)) != math.IsNaN(value(t, fit, termNet)) {
			t.Error("births and survival were told apart only once")
		}
	}
}

func TestTablesDoNotChangeTheNumbers(t *testing.T) {
	body := with(example(t, "census"), object{"draws": 700})
	all := estimate(t, with(body, object{"plots": true}))
	if len(all.Tables) != 10 || len(all.Plots) != 6 {
		t.Errorf("%d tables and %d plots", len(all.Tables), len(all.Plots))
	}
	for name, rows := range all.Tables {
		one := estimate(t, with(body, object{"tables": []string{name}}))
		// Leaving out the table scenarios leaves that option without effect.
		one.Warnings = slices.DeleteFunc(one.Warnings, func(w api.Warning) bool { return w.Code == api.WarnOptionIgnored })
		if asJSON(t, []any{one.Estimates, one.Summary, one.Warnings, one.Tables[name]}) != asJSON(t, []any{all.Estimates, all.Summary, all.Warnings, rows}) {
			t.Errorf("asking for only %s changed the answer", name)
		}
	}
}

func TestWorkersDoNotChangeTheNumbers(t *testing.T) {
	body := with(example(t, "census"), object{"draws": 3000, "horizon": 10})
	var spread *api.Result
	err := pool.New(4, 1, func(pool.Lane, time.Duration) {}).Run(t.Context(), pool.Long, func(ctx context.Context) (err error) {
		spread, err = familytest.TryEstimate(ctx, New(), body)
		return err
	})
	if err != nil || asJSON(t, spread) != asJSON(t, estimate(t, body)) {
		t.Error("four workers gave another answer than one", err)
	}
}

func TestPaperBoundsOnItsDecline(t *testing.T) {
	lower, upper := boundedTimes(estimate(t, example(t, "decline")).Tables["survival"], 0.9)
	if lower != 0 || upper != 31 {
		t.Errorf("the bounds give %v to %v", lower, upper)
	}
}

func TestRoles(t *testing.T) {
	for _, test := range []struct{ dists, newborn, want string }{
		{"a,b,1\nb,b,1\nb,a,3", "", "survival births survival"},
		{"b,b,1\nb,a,3\na,b,1", "", "survival births survival"},
		{"a,b,1\nb,b,1\nb,a,1", "", "  "},
		{"a,b,1\nb,b,1\nb,a,1", "a", "survival births survival"},
		{"a,a,1\na,b,1\nb,a,3", "", "  births"},
		{"a,a,4", "", ""},
		{"a,b,1\nb,a,3\nb,c,1\nc,a,1", "", "survival births survival births"},
		// A seed becomes a seedling, which is also born.
		{"seed,young,1\nyoung,old,1\nold,seed,3\nold,young,2", "", " survival births births"},
		{"seed,young,1\nyoung,old,1\nold,seed,3\nold,young,2", "seed", "survival survival births births"},
	} {
		result := estimate(t, object{"data": "from,to,offspring\n" + test.dists, "newborn": test.newborn, "draws": 100})
		var kinds []string
		for _, dist := range result.Parameters.(*api.GaltonWatsonParameters).Laws {
			kinds = append(kinds, dist.Kind)
		}
		if got := strings.Join(kinds, " "); got != test.want {
			t.Errorf("%q: kinds %q, want %q", test.dists, got, test.want)
		}
	}
}

func TestFirstStepOfProjectionIsExact(t *testing.T) {
	result := estimate(t, request(plants, `"population": {"small": 78}`))
	if got := result.Tables["projection"].Numbers("mean")[3:6]; !slices.EqualFunc(got, []float64{26, 21, 47}, func(a, b float64) bool { return max(a-b, b-a) < 1e-12 }) {
		t.Errorf("means %v", got)
	}
}

func TestMoreDrawsSharpenTheDampingRatio(t *testing.T) {
	errorAt := func(draws int) float64 {
		result := estimate(t, object{"data": example(t, "bears")["data"], "draws": draws, "tables": []string{"laws"}})
		term := familytest.Term(t, result, termDamping)
		return parse(t, asJSON(t, term))["mc_error"].(float64)
	}
	near(t, "ratio of errors", errorAt(2000)/errorAt(18_000), 3, 0.5)
}
