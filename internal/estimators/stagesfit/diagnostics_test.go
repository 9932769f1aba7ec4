package stagesfit

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/random"
)

func TestLikePopulationsAreSeldomTakenForUnlike(t *testing.T) {
	alarms, fits := 0, 10**surveys
	for i := range fits {
		stream := random.New(12, int64(i))
		if complete(t, randomDesign(stream).draw(t, stream), Options{}).PopulationEffects {
			alarms++
		}
	}
	if t.Logf("%d false alarms in %d fits", alarms, fits); alarms > fits/200 {
		t.Error("that is too many")
	}
}

func TestUnlikePopulationsRaiseGrowthAndAreNamed(t *testing.T) {
	for _, sd := range []float64{0, 0.15, 0.3, 0.6} {
		stream, all := random.New(14), &stages.Survey{Starts: []int{0}}
		for range 200 {
			rain := 30 * math.Exp(sd*stream.NormFloat64()-sd*sd/2)
			one := design{stages.Model{
				OldSurvival: 0.3, NewBurial: 0.3, OldGermination: 0.25, NewGermination: 0.35, Fecundity: 6,
				Immigration: rain, InitialOld: 0.6 * rain, InitialNew: 1.4 * rain,
				WinterSurvival: 0.5, Maturation: 0.3, RosetteToMature: 0.15,
			}, 1, 6}.draw(t, stream)
			all.Year, all.OldSeeds, all.NewSeeds = append(all.Year, one.Year...), append(all.OldSeeds, one.OldSeeds...),
				append(all.NewSeeds, one.NewSeeds...)
			all.Rosettes, all.Vernalized, all.Mature = append(all.Rosettes, one.Rosettes...), append(all.Vernalized, one.Vernalized...),
				append(all.Mature, one.Mature...)
			all.Starts = append(all.Starts, len(all.Year))
		}
		hidden, err := HiddenSeeds(t.Context(), all, Options{Level: 0.95})
		if err != nil {
			t.Fatal(err)
		}
		for _, fit := range []*Fit{hidden, complete(t, all, Options{})} {
			growth := fit.Terms[stages.GrowthFactor]
			t.Logf("SD %g: growth %.2f (%.2f to %.2f), warned %v", sd, growth.Value, growth.Lower, growth.Upper, fit.PopulationEffects)
			if misled := growth.Lower > 0.567; (misled && !fit.PopulationEffects) ||
				(sd == 0 && fit.PopulationEffects) || (sd == 0.6 && !misled) {
				t.Error("the warning does not follow the bias")
			}
		}
	}
}

func TestThirtyEqualPopulationsCountAsThirty(t *testing.T) {
	for _, variance := range []float64{0.1, 0.3, 0.7, 1.1, 7, 1e-5} {
		s := make(influence, RobustFrom)
		for i := range s {
			s[i].variance = variance
		}
		if _, _, populations := s.variances(); populations < RobustFrom {
			t.Errorf("at variance %g they count as %v", variance, populations)
		}
	}
}

func TestRobustErrorOfAVarianceIsThePlainSandwich(t *testing.T) {
	const populations = 40
	survey := design{bankModel(), populations, 2}.draw(t, random.New(13))
	plants, seeds, squares := make([]float64, populations), make([]float64, populations), make([]float64, populations)
	for i := range populations {
		plants[i], seeds[i] = survey.Mature[2*i], survey.NewSeeds[2*i+1]
	}
	u, m := stat.LinearRegression(plants, seeds, nil, false)
	for i := range populations {
		squares[i] = square(seeds[i] - u - m*plants[i])
	}
	intercept, coefficient := stat.LinearRegression(plants, squares, nil, false)
	mean, variance := stat.PopMeanVariance(plants, nil)
	sandwich := 0.0
	for i := range populations {
		sandwich += square((plants[i] - mean) / (populations * variance) * (squares[i] - intercept - coefficient*plants[i]))
	}
	got := complete(t, survey, Options{Unconstrained: true}).Terms[stages.FecundityVariance]
	near64(t, "the variance", got.Value, coefficient, 1e-9)
	near64(t, "its error", got.StdError, math.Sqrt(sandwich), 1e-9)
}
