package popcounts_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"

	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/random"
)

var processes = []popcounts.BirthDeath{
	{Birth: 0.5, Death: 0.3}, {Birth: 0.2, Death: 0.9}, {Birth: 0.4, Death: 0.4}, {Birth: 0.3}, {Death: 0.3}, {},
}

func TestTransitionsMatchTheMatrixExponential(t *testing.T) {
	const states, gap = 120, 1.3
	for _, m := range processes {
		generator := mat.NewDense(states, states, nil)
		for n := 1; n < states-1; n++ {
			generator.Set(n, n+1, float64(n)*m.Birth*gap)
			generator.Set(n, n-1, float64(n)*m.Death*gap)
			generator.Set(n, n, -float64(n)*(m.Birth+m.Death)*gap)
		}
		var exact mat.Dense
		exact.Exp(generator)
		for _, from := range []int{0, 1, 2, 17} {
			for to := range 40 {
				if got := math.Exp(m.Over(gap).LogProbability(float64(from), float64(to))); !(math.Abs(got-exact.At(from, to)) < 1e-11) {
					t.Errorf("%+v from %d to %d: %g, want %g", m, from, to, got, exact.At(from, to))
				}
			}
		}
	}
}

func TestLargeCountsHaveTheirMoments(t *testing.T) {
	const from = 20_000
	lineage := processes[0].Over(1)
	mean, variance := lineage.Moments(from)
	var total, squares float64
	for to := math.Round(mean - 8*math.Sqrt(variance)); to < mean+8*math.Sqrt(variance); to++ {
		p := math.Exp(lineage.LogProbability(from, to))
		total, squares = total+p, squares+p*(to-mean)*(to-mean)
	}
	if math.Abs(mean/from-math.Exp(0.2)) > 1e-12 || math.Abs(total-1) > 1e-9 || math.Abs(squares/variance-1) > 1e-8 {
		t.Errorf("mean %g, total %g, variance %g against %g", mean, total, squares, variance)
	}
}

func TestDrawsFollowTheTransitions(t *testing.T) {
	const draws = 40_000
	stream := random.New(1)
	for _, m := range processes {
		shares := map[float64]float64{}
		for range draws {
			shares[m.Advance(stream, 3, 2)] += 1.0 / draws
		}
		for to := range 10 {
			if want := math.Exp(m.Over(2).LogProbability(3, float64(to))); math.Abs(shares[float64(to)]-want) > 0.01 {
				t.Errorf("%+v to %d: %g, want %g", m, to, shares[float64(to)], want)
			}
		}
	}
}

func TestFirstPassageIsTheIntegralOfTheInverseGaussianDensity(t *testing.T) {
	const distance, time = 2.0, 10.0
	// The last two overflow the formula as it is printed.
	for _, c := range [][2]float64{{0.02, 0.05}, {-0.1, 0.02}, {0, 0.3}, {-0.19, 2e-4}, {-0.2, 1e-3}} {
		density := func(t float64) float64 {
			left := distance + c[0]*t
			return distance / math.Sqrt(2*math.Pi*c[1]*t*t*t) * math.Exp(-left*left/(2*c[1]*t))
		}
		got := popcounts.LogLinear{Location: c[0], ProcessVariance: c[1]}.FirstPassage(distance, time)
		if want := quad.Fixed(density, 0, time, 400, nil, 0); !(math.Abs(got/want-1) < 1e-9) {
			t.Errorf("%v: %g, want %g", c, got, want)
		}
	}
}
