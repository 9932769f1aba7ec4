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

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v within %v", what, got, want, tolerance)
	}
}

func analyse(t *testing.T, posterior *Posterior, settings Settings) *Analysis {
	t.Helper()
	analysis, err := Analyse(t.Context(), posterior, settings)
	if err != nil {
		t.Fatal(err)
	}
	return analysis
}

// oneDistribution fits a single type with a flat prior.
func oneDistribution(most int, seen ...Observation) *Posterior {
	dists := []galtonwatson.Distribution{galtonwatson.NewCounts(0, galtonwatson.Child{}, most)}
	return Fit(1, dists, []Evidence{{Conjugate{Alpha: slices.Repeat([]float64{1}, most+1)}, seen}}, nil)
}

func TestBetaIntervalMatchesSciPy(t *testing.T) {
	for _, test := range [][4]float64{
		{18, 4, 0.636576012983019, 0.9455364318215932},
		{0.5, 30.5, 1.6231861223464347e-05, 0.07967817381726},
		{3, 2e6, 3.093358589355304e-07, 3.612335503225387e-06},
		{5e4, 6e8, 8.259762478546378e-05, 8.405831053236928e-05},
		{5e4, 4e8, 0.00012389129809466202, 0.00012608218979345663},
		{9e4, 9e4, 0.49769016940846866, 0.5023098305915313},
		{2e5, 3e5, 0.39864247794924534, 0.4013582797731777},
		{2e5, 1e12, 1.9912438525894268e-07, 2.0087742904514662e-07},
		{0.01, 5, 7.803601735629069e-162, 0.0103868872388596},
	} {
		lower, upper := BetaInterval(test[0], test[1], 0.95)
		mirrored, _ := BetaInterval(test[1], test[0], 0.95)
		near(t, "lower", lower, test[2], 1e-8*test[2])
		near(t, "upper", upper, test[3], 1e-8*test[3])
		near(t, "mirrored", mirrored, 1-test[3], 1e-9)
	}
	shapes := []float64{1e-300, 1e-15, 1e-3, 1, 1e5, 1e9, 1e18}
	for _, a := range shapes {
		for _, b := range shapes {
			for _, level := range []float64{1e-9, 0.95, 1 - 1e-15} {
				if lower, upper := BetaInterval(a, b, level); !(0 <= lower && lower <= upper+1e-12 && upper <= 1) {
					t.Errorf("Beta(%v, %v) at %v: %v to %v", a, b, level, lower, upper)
				}
			}
		}
	}
}

// In simulation-based calibration (Talts et al. 2018) the truth is drawn from the
// prior, and its rank among the posterior's draws must then be uniform.
func TestPosteriorIsCalibrated(t *testing.T) {
	const trials, draws, bins = 600, 99, 5
	newDistributions := func() []galtonwatson.Distribution {
		survivor := func(to int) []galtonwatson.Child {
			return []galtonwatson.Child{{Type: to, Count: 1, Role: galtonwatson.Survivor}}
		}
		return []galtonwatson.Distribution{
			{From: 0, Form: galtonwatson.Outcomes, Outcomes: [][]galtonwatson.Child{nil, survivor(0), survivor(1)}},
			galtonwatson.NewCounts(1, survivor(1)[0], 1),
			galtonwatson.NewPoisson(1, galtonwatson.Child{Role: galtonwatson.Birth}),
		}
	}
	priors := []Evidence{{Prior: Conjugate{Alpha: []float64{1, 0.5, 2}}}, {Prior: Conjugate{Alpha: []float64{1, 1}}}, {Prior: Conjugate{[]float64{3}, 2}}}
	prior, stream := Fit(2, newDistributions(), priors, nil), random.New(1)
	var ranks [bins]float64
	covered, counted := 0.0, 0.0
	for trial := range trials {
		truth, values := prior.NewModel(), make([]float64, len(prior.Mean))
		prior.Draw(stream, 2, trial, values)
		truth.Set(values)
		evidence := slices.Clone(priors)
		err := galtonwatson.NewSimulation(prior.Process, values, nil).Run(t.Context(), stream, []float64{6, 4}, 3, func(step int, records []galtonwatson.Record, _ []float64) {
			for _, record := range records {
				evidence[record.Source].Seen = append(evidence[record.Source].Seen, Observation{step, record.Outcome, record.Count})
			}
		})
		if err != nil {
			t.Fatal(err)
		}
		analysis := analyse(t, Fit(2, newDistributions(), evidence, nil), Settings{Draws: draws, Level: 0.8, Seed: int64(100 + trial)})
		slices.Sort(analysis.GrowthDraws)
		rank, _ := slices.BinarySearch(analysis.GrowthDraws, truth.Growth)
		ranks[rank*bins/(draws+1)]++
		net, _ := truth.Reproduction()
		counted++
		if analysis.NetReproduction.Lower <= net && net <= analysis.NetReproduction.Upper {
			covered++
		}
	}
	chiSquare := 0.0
	for _, count := range ranks {
		chiSquare += (count - trials/bins) * (count - trials/bins) / (trials / bins)
	}
	if p := mathext.GammaIncRegComp((bins-1)/2.0, chiSquare/2); p < 0.001 {
		t.Errorf("the ranks %v are not uniform: p = %v", ranks, p)
	}
	near(t, "coverage of net reproduction", covered/counted, 0.785, 0.05)
}

// With survival alone, everything is a moment of a beta distribution.
func TestPureDeathIsInClosedForm(t *testing.T) {
	posterior := oneDistribution(1, Observation{0, 0, 3}, Observation{0, 1, 7})
	settings := Settings{Draws: 20_000, Horizon: 6, Level: 0.9, Seed: 1, Population: []float64{1}, Projection: true}
	analysis, moment := analyse(t, posterior, settings), 1.0
	for step, point := range analysis.Survival {
		near(t, "survival", point.Chance, moment, 4*point.MCError)
		mean, spread := point.Chance, point.MCError
		if step == 1 {
			mean, spread = moment, 0
		}
		near(t, "mean", analysis.Means[2*step+1], mean, 1e-12)
		near(t, "error of the mean", analysis.MeanErrors[2*step+1], spread, 1e-10)
		moment *= float64(8+step) / float64(12+step)
	}
	if analysis.Time.Lower != 1 || analysis.Time.Value != 2 || !math.IsInf(analysis.Time.Upper, 1) {
		t.Errorf("time to extinction: %v", analysis.Time)
	}
	// A huge population follows its draw of the rate, so the band is the posterior's.
	settings.Population = []float64{1e12}
	ahead, err := Project(t.Context(), posterior, nil, galtonwatson.Plan{}, settings)
	if err != nil {
		t.Fatal(err)
	}
	lower, upper := BetaInterval(8, 4, 0.9)
	near(t, "lower band", math.Sqrt(ahead.Bands[2*2].Lower/1e12), lower, 0.02)
	near(t, "upper band", math.Sqrt(ahead.Bands[2*2].Upper/1e12), upper, 0.02)
}

func TestFoundersAreTheFewest(t *testing.T) {
	dists := []galtonwatson.Distribution{galtonwatson.NewCounts(0, galtonwatson.Child{}, 2)}
	values := galtonwatson.Arrange(dists, 0)
	copy(values[1:], []float64{0.2499, 0.5, 0.2501})
	analysis := analyse(t, Given(galtonwatson.New(1, dists, values), values), Settings{Level: 0.95, Risk: 0.05})
	got := analysis.Founders[0]
	near(t, "founders", got, math.Ceil(math.Log(0.05)/math.Log(0.2499/0.2501)), 0)
	// Half of this posterior cannot grow, so no release is safe.
	if got := analyse(t, oneDistribution(2), Settings{Draws: 500, Level: 0.95, Risk: 0.05}).Founders[0]; !math.IsInf(got, 1) {
		t.Errorf("founders = %v, want none", got)
	}
}

func TestBacktestUsesOnlyThePast(t *testing.T) {
	posterior := oneDistribution(1, Observation{0, 0, 10}, Observation{0, 1, 30}, Observation{1, 0, 100}, Observation{2, 1, 50})
	got, err := Backtest(t.Context(), posterior, 4, Settings{Draws: 2000, Level: 0.95})
	if err != nil || len(got) != 2 {
		t.Fatal(got, err)
	}
	near(t, "first mean", got[0].Mean, 100*31.0/42, 1e-12)
	near(t, "its lower end", got[0].Lower, 57, 2) // of the beta-binomial distribution
	near(t, "second mean", got[1].Mean, 50*31.0/142, 1e-12)
	near(t, "second observed", got[1].Observed, 50, 0)
}

func TestHeavyTailGivesTheMedian(t *testing.T) {
	stream := random.New(6)
	for index, heavy := range map[float64]bool{1: true, 4: false} {
		sample := make([]float64, 10_000)
		for i := range sample {
			sample[i] = math.Pow(stream.Open(), -1/index)
		}
		if summary := summariseRatio(sample, 0.95); summary.Median != heavy {
			t.Errorf("a Pareto law of index %v: %+v", index, summary)
		}
	}
}

func TestFemaleChances(t *testing.T) {
	// The share is Beta(3, 2).
	for k, got := range (SexRatio{2, 1}).FemaleChances(2) {
		near(t, "chance", got, []float64{0.2, 0.4, 0.4}[k], 1e-15)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	settings := Settings{Draws: 1_000_000, Horizon: 10_000, Level: 0.95, Population: []float64{5}}
	_, analyseErr := Analyse(ctx, oneDistribution(3), settings)
	_, projectErr := Project(ctx, oneDistribution(3), nil, galtonwatson.Plan{}, settings)
	if !errors.Is(analyseErr, context.Canceled) || !errors.Is(projectErr, context.Canceled) {
		t.Error(analyseErr, projectErr)
	}
}
