package immdeathfit

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/optimize"

	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

func scatter(t testing.TB, region *immdeath.Region, density immdeath.Density, n int, seed int64) []immdeath.Point {
	t.Helper()
	sampler, err := immdeath.NewSampler(t.Context(), region, density)
	if err != nil {
		t.Fatal(err)
	}
	points, stream := make([]immdeath.Point, n), random.New(seed)
	for i := range points {
		points[i] = sampler.Draw(stream)
	}
	return points
}

// checkProfiles holds each term at each bound in turn, and maximises over the rest by Nelder and Mead's method.
func checkProfiles(t *testing.T, region *immdeath.Region, points []immdeath.Point, fit *SpatialResult, density func([]float64) immdeath.Density) {
	t.Helper()
	for held, term := range fit.Terms {
		for bound, want := range map[float64]float64{term.Lower: prob.ProfileDrop(0.95), term.Value: 0, term.Upper: prob.ProfileDrop(0.95)} {
			fall := func(offsets []float64) float64 {
				values := make([]float64, len(fit.Terms))
				for i, other := range fit.Terms {
					values[i] = other.Value + offsets[i]*other.StdError
				}
				values[held] = bound
				logLikelihood, err := SpatialLogLikelihood(t.Context(), region, density(values), points)
				if err != nil {
					return 1e9
				}
				return fit.LogLikelihood - logLikelihood + offsets[held]*offsets[held]
			}
			best, err := optimize.Minimize(optimize.Problem{Func: fall}, make([]float64, len(fit.Terms)),
				&optimize.Settings{Converger: &optimize.FunctionConverge{Absolute: 1e-6, Iterations: 40}}, &optimize.NelderMead{SimplexSize: 0.5})
			if err != nil {
				t.Fatal(err)
			}
			near(t, "the fall", best.F, want, 1e-3)
		}
	}
}

func TestLogLinearProfiles(t *testing.T) {
	region, _ := immdeath.Polygon([]immdeath.Point{{X: 5e5, Y: 6e6}, {X: 5e5 + 30, Y: 6e6 + 5}, {X: 5e5 + 10, Y: 6e6 + 10}, {X: 5e5 + 5, Y: 6e6 + 40}})
	for _, n := range []int{3, 200} {
		points := scatter(t, region, immdeath.LogLinear(region, 0.1, -0.05), n, 1)
		fit, err := FitLogLinear(t.Context(), region, points, 0.95)
		if err != nil {
			t.Fatal(err)
		}
		checkProfiles(t, region, points, fit, func(v []float64) immdeath.Density { return immdeath.LogLinear(region, v[0], v[1]) })
	}
}

func TestGaussianProfiles(t *testing.T) {
	region := immdeath.Disc(immdeath.Point{X: 10, Y: 10}, 10)
	gaussian := func(v []float64) immdeath.Density {
		return immdeath.Gaussian(immdeath.Point{X: v[0], Y: v[1]}, immdeath.Point{X: v[2], Y: v[3]}, v[4])
	}
	points := scatter(t, region, gaussian([]float64{15, 9, 4, 3, 0.4}), 120, 2)
	fit, err := FitGaussian(t.Context(), region, points, 0.95)
	if err != nil || fit.Unbounded {
		t.Fatal(fit, err)
	}
	checkProfiles(t, region, points, fit, gaussian)
}

func TestAnUncutGaussianIsTheSamplesMoments(t *testing.T) {
	region, _ := immdeath.Rectangle(0, 1000, 0, 1000)
	points := scatter(t, region, immdeath.Gaussian(immdeath.Point{X: 300, Y: 800}, immdeath.Point{X: 2, Y: 0.5}, -0.7), 50, 3)
	fit, err := FitGaussian(t.Context(), region, points, 0.95)
	if err != nil {
		t.Fatal(err)
	}
	mean, sd, correlation := sampleMoments(points)
	for i, want := range []float64{mean.X, mean.Y, sd.X, sd.Y, correlation} {
		near(t, "estimate", fit.Terms[i].Value, want, 1e-7)
	}
	near(t, "error of the mean", fit.Terms[0].StdError, sd.X/math.Sqrt(50), 1e-6)
	near(t, "bound of the mean", fit.Terms[0].Upper, mean.X+sd.X*math.Sqrt(math.Expm1(2*prob.ProfileDrop(0.95)/50)), 1e-5)
}

func TestLocationsWithoutAMaximum(t *testing.T) {
	region, _ := immdeath.Rectangle(0, 10, 0, 10)
	onASide := []immdeath.Point{{X: 0, Y: 1}, {X: 0, Y: 4}, {X: 0, Y: 9}}
	if _, err := FitLogLinear(t.Context(), region, onASide, 0.95); !errors.Is(err, ErrNoMaximum) {
		t.Errorf("points on one side gave %v", err)
	}
	inTheCorners := []immdeath.Point{{X: 1, Y: 1}, {X: 9, Y: 1}, {X: 9, Y: 9}, {X: 1, Y: 9}, {X: 2, Y: 9}, {X: 9, Y: 2}}
	for _, points := range [][]immdeath.Point{onASide, onASide[:1], inTheCorners} {
		if _, err := FitGaussian(t.Context(), region, points, 0.95); !errors.Is(err, ErrNoMaximum) {
			t.Errorf("%v gave %v", points, err)
		}
	}
}

func TestEveryGaussianBoundIsFound(t *testing.T) {
	region, _ := immdeath.Rectangle(0, 20, 0, 10)
	density := immdeath.Gaussian(immdeath.Point{X: 6, Y: 5}, immdeath.Point{X: 4, Y: 2.5}, 0.3)
	for seed := range int64(40) {
		fit, err := FitGaussian(t.Context(), region, scatter(t, region, density, 15+4*int(seed), seed), 0.95)
		if errors.Is(err, ErrNoMaximum) {
			continue
		}
		for i, term := range fit.Terms {
			if (!fit.Unbounded || i == termSDX || i == termSDY) && !(term.Lower < term.Value && term.Value < term.Upper) {
				t.Errorf("seed %d, term %d: %+v", seed, i, term)
			}
		}
	}
}
