package galtonwatsonfit

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
)

func fitYears(t *testing.T, posterior *Posterior) *Years {
	t.Helper()
	years, err := NewYears(t.Context(), posterior)
	if err != nil {
		t.Fatal(err)
	}
	return years
}

func survivors(followed float64, lived ...float64) (seen []Observation) {
	for time, count := range lived {
		seen = append(seen, Observation{time, 0, followed - count}, Observation{time, 1, count})
	}
	return seen
}

func TestTheEvidenceForASpreadMatchesQuadrature(t *testing.T) {
	const followed, points = 40, 2000
	lived := []float64{20, 31, 25, 14, 28, 22}
	own := fitYears(t, oneDistribution(1, survivors(followed, lived...)...)).variations[0]
	exact, total := make([]float64, len(own.levels)), 0.0
	for k, at := range own.levels {
		for i := range points {
			mean, c, sum := (float64(i)+0.5)/points, at.concentration, 0.0
			for _, count := range lived {
				if k == 0 {
					sum += count*math.Log(mean) + (followed-count)*math.Log(1-mean)
				} else {
					sum += mathext.Lbeta(c*mean+count, c*(1-mean)+followed-count) - mathext.Lbeta(c*mean, c*(1-mean))
				}
			}
			exact[k] += math.Exp(sum) * map[bool]float64{true: steadyChance, false: (1 - steadyChance) / spreads}[k == 0]
		}
		total += exact[k]
	}
	for k, at := range own.levels {
		near(t, "the chance of a spread", at.chance, exact[k]/total, 0.005)
	}
}

func TestShrinkingRecoversTheVariationAndFindsNoneWhereThereIsNone(t *testing.T) {
	const replicates, years, parents = 120, 20, 30
	stream := random.New(1)
	for _, spread := range []float64{0, 0.3} {
		var shrunk, observed float64
		for range replicates {
			evidence := Evidence{Prior: Conjugate{Alpha: []float64{0.5}}}
			for year := range years {
				mean := math.Exp(spread * stream.NormFloat64())
				for range parents {
					evidence.Seen = append(evidence.Seen, Observation{year, stream.Poisson(mean), 1})
				}
			}
			dists := []galtonwatson.Distribution{galtonwatson.NewPoisson(0, galtonwatson.Child{})}
			found, err := fitYears(t, Fit(1, dists, []Evidence{evidence}, nil)).Stochastic(t.Context(), Settings{Draws: 100, Level: 0.95})
			if err != nil {
				t.Fatal(err)
			}
			shrunk, observed = shrunk+found.SD.Value/replicates, observed+found.ObservedSD/replicates
		}
		near(t, "shrunk SD", shrunk, spread, 0.03)
		near(t, "observed SD", observed, math.Sqrt(spread*spread+1.0/parents), 0.03)
	}
}

// Five rates that share their good and bad years vary five times as much in sum as their own variances add up to.
func TestRatesThatVaryTogetherKeepTheirCorrelation(t *testing.T) {
	const replicates, years, parents, rates, spread = 60, 20, 30, 5, 0.2
	stream, found := random.New(1), 0.0
	for range replicates {
		var dists []galtonwatson.Distribution
		evidence := slices.Repeat([]Evidence{{Prior: Conjugate{Alpha: []float64{1, 1}}}}, rates)
		for year := range years {
			chance := 0.5 * (1 + spread*float64(2*(year%2)-1))
			for l := range evidence {
				lived := stream.Binomial(parents, chance)
				evidence[l].Seen = append(evidence[l].Seen, Observation{year, 0, parents - lived}, Observation{year, 1, lived})
			}
		}
		for range rates {
			dists = append(dists, galtonwatson.NewCounts(0, galtonwatson.Child{}, 1))
		}
		stochastic, err := fitYears(t, Fit(1, dists, evidence, nil)).Stochastic(t.Context(), Settings{Draws: 100, Level: 0.95})
		if err != nil {
			t.Fatal(err)
		}
		found += stochastic.SD.Value / replicates
	}
	near(t, "SD", found, math.Log((1+spread)/(1-spread))/2, 0.015)
}

// With certain survival in one year and none in the other, a lone individual is lost at the first bad year.
func TestPlansMeetTheSameYears(t *testing.T) {
	dists := []galtonwatson.Distribution{galtonwatson.NewCounts(0, galtonwatson.Child{Role: galtonwatson.Survivor}, 1)}
	values := galtonwatson.Arrange(dists, 0)
	copy(values, []float64{1, 0.5, 0.5})
	given := Given(galtonwatson.New(1, dists, values), values)
	given.Yearly = []float64{1, 0, 1, 1, 1, 0}
	plain := Future{Population: []float64{1}, Steps: 3, Curve: true}
	one, many := plain, plain
	one.Years, many.Population = true, []float64{1000}
	many.Plan = galtonwatson.Plan{Years: true, Catastrophes: []galtonwatson.Catastrophe{{Probability: 0.5, Survival: 0.9, Births: 1}}}
	settings := Settings{Draws: 4000, Horizon: 3}
	forecasts, err := Forecasts(t.Context(), given, fitYears(t, given), []Future{plain, one, many}, settings)
	if err != nil {
		t.Fatal(err)
	}
	for step := 1; step <= 3; step++ {
		first := math.Pow(0.5, float64(step))
		near(t, "exact risk", forecasts[0].Risk[step], 1-first, 1e-15)
		near(t, "share lost", float64(forecasts[1].Lost[step])/4000, first, 0.03)
		near(t, "lost under another plan", float64(forecasts[2].Lost[step]), float64(forecasts[1].Lost[step]), 0)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if _, err := Forecasts(ctx, given, fitYears(t, given), []Future{one}, settings); !errors.Is(err, context.Canceled) {
		t.Errorf("after the request ended: %v", err)
	}
}
