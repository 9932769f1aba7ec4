package delay_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/numeric/delay"
	"progeny/internal/numeric/random"
)

type reference interface {
	Survival(float64) float64
	Mean() float64
	StdDev() float64
}

var references = map[delay.Form]reference{
	delay.Gamma:     distuv.Gamma{Alpha: 4, Beta: 0.8},
	delay.Lognormal: distuv.LogNormal{Mu: 1.4, Sigma: 0.6},
	delay.Weibull:   distuv.Weibull{K: 2, Lambda: 6},
	delay.Normal:    distuv.Normal{Mu: 3.9, Sigma: 4.7},
}

func TestWholeDaysMatchTheIntegral(t *testing.T) {
	lags := []float64{-20, -2, -1, 0, 1, 2, 3, 4, 5, 6, 9, 20, 25}
	for form, want := range references {
		d := delay.New(form, want.Mean(), want.StdDev())
		beyond := func(lag float64) float64 {
			return quad.Fixed(func(u float64) float64 {
				if form != delay.Normal && lag-u <= 0 {
					return 1
				}
				return want.Survival(lag - u)
			}, 0, 1, 80, nil, 0)
		}
		for i, got := range d.Probabilities(lags) {
			if between := beyond(lags[i]) - beyond(lags[i]+1); !(math.Abs(got-between) <= 1e-8*between+1e-15) {
				t.Errorf("%s at %v: got %v, want %v", form, lags[i], got, between)
			}
			if got, want := d.AtMost(lags[i]), 1-beyond(lags[i]+1); !(math.Abs(got-want) <= 1e-10) {
				t.Errorf("%s up to %v: got %v, want %v", form, lags[i], got, want)
			}
		}
		if first, last := d.Reach(); first > 0 || beyond(first)-beyond(last+1) < 1-2e-4 {
			t.Errorf("%s reaches only from %v to %v", form, first, last)
		}
	}
}

func TestDrawsHaveTheMeanAndSD(t *testing.T) {
	for form := range references {
		d, stream, draws := delay.New(form, 5, 2.5), random.New(1), make([]float64, 50_000)
		for i := range draws {
			draws[i] = d.Draw(stream)
		}
		if mean, sd := stat.MeanStdDev(draws, nil); math.Abs(mean-5) > 0.05 || math.Abs(sd-2.5) > 0.06 {
			t.Errorf("%s: mean %v, SD %v", form, mean, sd)
		}
	}
}
