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
	intercept, slope := stat.LinearRegression(plants, squares, nil, false)
	mean, variance := stat.PopMeanVariance(plants, nil)
	sandwich := 0.0
	for i := range populations {
		sandwich += square((plants[i] - mean) / (populations * variance) * (squares[i] - intercept - slope*plants[i]))
	}
	got := complete(t, survey, Options{Unconstrained: true}).Terms[stages.FecundityVariance]
	near64(t, "the variance", got.Value, slope, 1e-9)
	near64(t, "its error", got.StdError, math.Sqrt(sandwich), 1e-9)
}
