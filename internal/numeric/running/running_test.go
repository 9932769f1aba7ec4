package running

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

func TestQuantileEqualsSorting(t *testing.T) {
	distributions := map[string]func(*random.Stream) float64{
		"constant":   func(*random.Stream) float64 { return 4 },
		"coin":       func(s *random.Stream) float64 { return s.Binomial(1, 0.5) },
		"ties":       func(s *random.Stream) float64 { return s.Poisson(30) },
		"narrow":     func(s *random.Stream) float64 { return s.Poisson(1e14) },
		"zeros, far": func(s *random.Stream) float64 { return s.Binomial(1, 0.5) * math.Exp(10*s.NormFloat64()) },
	}
	for name, draw := range distributions {
		for _, n := range []int{1, 2, 59, 1000, 100_001} {
			for _, p := range []float64{1e-6, 0.025, 0.5, 0.975} {
				stream, finder, values := random.New(int64(n)), NewQuantile(p), make([]float64, n)
				for i := range values {
					values[i] = draw(stream)
					finder.Add(values[i])
					if len(finder.inside) > QuantileRoom(p, n) {
						t.Fatalf("%s: holds %d of %d values", name, len(finder.inside), n)
					}
				}
				slices.Sort(values)
				if got, want := finder.Value(), prob.Quantile(values, p); !(math.Abs(got-want) <= 1e-15*want) {
					t.Errorf("%s, n = %d, p = %v: got %v, want %v", name, n, p, got, want)
				}
			}
		}
	}
}

func TestQuantileOfATrendIsUnknownNotWrong(t *testing.T) {
	finder := NewQuantile(0.5)
	for i := range 10_001 {
		finder.Add(float64(i))
	}
	if got := finder.Value(); !math.IsNaN(got) && got != 5000 {
		t.Fatalf("got %v", got)
	}
}

func TestMomentsEqualTwoPasses(t *testing.T) {
	stream, values := random.New(1), make([]float64, 5000)
	var moments Moments
	for i := range values {
		values[i] = 1e6 + stream.Gamma(2)
		moments.Add(values[i])
	}
	variance := stat.Moment(2, values, nil)
	for name, pair := range map[string][2]float64{
		"mean": {moments.Mean(), stat.Mean(values, nil)}, "sd": {moments.SD(), stat.StdDev(values, nil)},
		"skewness": {moments.Skewness(), stat.Moment(3, values, nil) / math.Pow(variance, 1.5)},
		"kurtosis": {moments.Kurtosis(), stat.Moment(4, values, nil) / (variance * variance)},
	} {
		if !(math.Abs(pair[0]/pair[1]-1) < 1e-7) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}
