package stagesfit

import (
	"fmt"
	"maps"
	"testing"

	"gonum.org/v1/gonum/optimize"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

// A fit with the term fixed runs the whole search afresh, so it shows whether
// continuation to an interval's end missed a higher mode.
func TestProfileEndsAreWhereAFixedFitFallsByTheCutOff(t *testing.T) {
	checked := 0
	// These surveys have a second mode that is easy to miss.
	indices := []int{511, 747, 809, 873, 919, 957, 1037, 1089, 1235, 1451, 2307, 2335, 4403, 5105, 5711, 5803, 6533, 7433, 7785, 9295}
	for i := range *surveys {
		indices = append(indices, *first+i)
	}
	for _, i := range indices {
		stream := random.New(6, int64(i))
		d := []func(*random.Stream) design{paperDesign, randomDesign}[i%2](stream)
		survey := d.draw(t, stream)
		fit, err := HiddenSeeds(t.Context(), survey, Options{Level: 0.95, Covariance: ModelBased})
		if err != nil {
			t.Fatal(err)
		}
		free, _ := maximumLikelihood(t.Context(), survey, &Options{})
		for _, term := range stages.HiddenTerms {
			e := fit.Terms[term]
			for _, end := range [...]float64{e.Lower, e.Upper} {
				if e.Interval != inference.Profile || end == 0 || end == 1 || end == inf {
					continue
				}
				held, err := maximumLikelihood(t.Context(), survey, &Options{Fixed: stages.Values{term: end}})
				if err != nil {
					t.Fatal(err)
				}
				what := fmt.Sprintf("survey %d, term %d: the fall at %.4g, from %.4g,", i, term, held.best.at, free.best.at)
				near64(t, what, held.best.value-free.best.value, prob.ProfileDrop(0.95), 0.01)
				checked++
			}
		}
	}
	if checked < 3**surveys {
		t.Errorf("only %d ends were checked", checked)
	}
}

func TestGrowthProfileMatchesANelderMeadSearch(t *testing.T) {
	const matures = 0.15
	survey := design{bankModel(), 100, 6}.draw(t, random.New(7))
	fit, err := HiddenSeeds(t.Context(), survey,
		Options{Level: 0.95, Covariance: ModelBased, Fixed: stages.Values{stages.RosetteToMature: matures}})
	if err != nil {
		t.Fatal(err)
	}
	estimate := fit.Terms[stages.GrowthFactor]
	for _, lambda := range [...]float64{estimate.Lower, estimate.Upper} {
		loss := func(roots []float64) float64 {
			a, k := roots[0]*roots[0], roots[1]*roots[1]
			if a >= lambda {
				return 1e9
			}
			g := lambda * (lambda - a) / (lambda - a + k) / matures
			model := modelAt(vector{a, k, g, roots[2] * roots[2], roots[3] * roots[3], roots[4] * roots[4]}, matures)
			logLikelihood, _ := model.LogLikelihood(t.Context(), survey)
			return fit.LogLikelihood - logLikelihood
		}
		found, err := optimize.Minimize(optimize.Problem{Func: loss}, []float64{0.7, 0.45, 2.4, 4, 3}, nil, &optimize.NelderMead{})
		if err != nil {
			t.Fatal(err)
		}
		near64(t, "the fall at an end", found.F, prob.ProfileDrop(0.95), 2e-3)
	}
}

func TestTwoYearsBoundTheRosettesPerPlant(t *testing.T) {
	for i := range 200 {
		stream := random.New(15, int64(i))
		d := randomDesign(stream)
		d.years, d.populations = 2, 30
		fit, err := HiddenSeeds(t.Context(), d.draw(t, stream), Options{Level: 0.95, Covariance: ModelBased})
		if err != nil {
			t.Fatal(err)
		}
		if e := fit.Terms[stages.RosettesPerPlant]; e.Value > 5*e.StdError && !(e.Lower > e.Value/3) {
			t.Errorf("survey %d: %+v", i, e)
		}
	}
}

func TestRobustCutOffGrowsWithTheRatioOfVariances(t *testing.T) {
	model := paperModel()
	model.ImmigrationVariance = 8000
	survey := design{model, 300, 5}.draw(t, random.New(8))
	options := Options{Level: 0.95, Unconstrained: true, Fixed: stages.Values{stages.OldSeedSurvival: 0.15, stages.BankRatio: 0.006}}
	robust, _ := HiddenSeeds(t.Context(), survey, options)
	options.Covariance = ModelBased
	plain, _ := HiddenSeeds(t.Context(), survey, options)
	term := robust.Terms[stages.InitialOldRosettes]
	inflation := square(term.StdError / plain.Terms[stages.InitialOldRosettes].StdError)
	options.Fixed = maps.Clone(options.Fixed)
	options.Fixed[stages.InitialOldRosettes] = term.Upper
	held, _ := HiddenSeeds(t.Context(), survey, options)
	if term.Interval != inference.Profile || inflation < 20 {
		t.Fatalf("interval %v with inflation %v", term.Interval, inflation)
	}
	near64(t, "the fall", robust.LogLikelihood-held.LogLikelihood, inflation*prob.ProfileDrop(0.95), 1e-3)
}

// awkwardCase is a small or short survey with holes, under random options.
func awkwardCase(t *testing.T, stream *random.Stream) (design, *stages.Survey, Options) {
	d := randomDesign(stream)
	d.populations, d.years = 1+stream.IntN(1+d.populations/2), 1+stream.IntN(8)
	survey := d.draw(t, stream)
	holes := 0.15 * float64(stream.IntN(2))
	for _, column := range [][]float64{survey.OldSeeds, survey.NewSeeds, survey.Rosettes, survey.Vernalized, survey.Mature} {
		for row := 1; row < len(column); row++ {
			if stream.Float64() < holes {
				column[row] = nan
			}
		}
	}
	options := Options{Level: 0.95, Unconstrained: stream.IntN(3) == 0, Covariance: Covariance(stream.IntN(3)), Fixed: stages.Values{}}
	for _, term := range stages.HiddenTerms {
		if stream.IntN(6) == 0 {
			options.Fixed[term] = d.model.Value(term)
		}
	}
	return d, survey, options
}

func TestAwkwardSurveysStillReachTheMaximum(t *testing.T) {
	for i := range 3 * *surveys {
		d, survey, options := awkwardCase(t, random.New(9, int64(i)))
		fit, err := HiddenSeeds(t.Context(), survey, options)
		if err != nil {
			t.Fatalf("case %d: %v", i, err)
		}
		truth, _ := d.model.LogLikelihood(t.Context(), survey)
		if !fit.Converged || !(fit.LogLikelihood >= truth-1e-6) || strays(fit) != nil {
			t.Errorf("case %d (%d×%d, %+v): converged %v, %g above the truth, intervals %v",
				i, d.populations, d.years, options, fit.Converged, fit.LogLikelihood-truth, strays(fit))
		}
		options.Fixed = nil
		if fit, err = Complete(t.Context(), survey, options); err != nil || strays(fit) != nil {
			t.Errorf("case %d, complete (%d×%d, %+v): %v, %+v", i, d.populations, d.years, options, err, strays(fit))
		}
	}
}
