package galtonwatson

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

type distributionAt struct {
	Distribution
	values []float64
}

func counts(from, to int, role Role, chances ...float64) distributionAt {
	return distributionAt{NewCounts(from, Child{Type: to, Role: role}, len(chances)-1), chances}
}

func poisson(from, to int, mean float64) distributionAt {
	return distributionAt{NewPoisson(from, Child{Type: to, Role: Birth}), []float64{mean}}
}

// build makes a model whose one share is 0.6.
func build(types int, parts ...distributionAt) *Model {
	dists := make([]Distribution, len(parts))
	for l, part := range parts {
		dists[l] = part.Distribution
	}
	values := Arrange(dists, 1)
	values[1] = 0.6
	for l, part := range parts {
		copy(dists[l].Of(values), part.values)
	}
	model := New(types, dists, values).NewModel()
	model.Set(values)
	return model
}

// randomModel mixes every form of distribution. Some outcomes are impossible, so some lines cannot die.
func randomModel(stream *random.Stream, shares int) *Model {
	types := 1 + stream.IntN(4)
	chances := func() []float64 {
		drawn := make([]float64, 3)
		stream.Dirichlet([]float64{4 * float64(min(1, stream.IntN(12))), 1.5, float64(stream.IntN(2))}, drawn)
		return drawn
	}
	child := func() Child {
		return Child{Type: stream.IntN(types), Count: float64(1 + stream.IntN(2)), Share: stream.IntN(1 + shares)}
	}
	var parts []distributionAt
	for from := range types {
		for range 1 + stream.IntN(3) {
			switch stream.IntN(3) {
			case 0:
				parts = append(parts, distributionAt{NewCounts(from, child(), 2), chances()})
			case 1:
				parts = append(parts, distributionAt{NewPoisson(from, child()), []float64{stream.Float64()}})
			default:
				parts = append(parts, distributionAt{Distribution{From: from, Form: Outcomes, Outcomes: [][]Child{nil, {child()}, {child(), child()}}}, chances()})
			}
		}
	}
	return build(types, parts...)
}

// plainGenerating is φ written straight from its definition.
func plainGenerating(m *Model, s []float64) []float64 {
	next := slices.Repeat([]float64{1}, m.Types)
	for _, dist := range m.Distributions {
		sum := 0.0
		for o, value := range dist.Of(m.Values) {
			product := 1.0
			for _, child := range dist.Outcomes[o] {
				product *= math.Pow(1-m.Values[child.Share]*(1-s[child.Type]), child.Count)
			}
			sum += value * product
			if dist.Form == Poisson {
				sum = math.Exp(value * (product - 1))
			}
		}
		next[dist.From] *= min(sum, 1)
	}
	return next
}

// survivalCurve fills a model's curve from a batch of one, and returns the chances of lasting through it.
func survivalCurve(m *Model, population, alive []float64) (lines []float64) {
	batch := m.NewBatch(1)
	batch.Put(0, m.Values)
	batch.Survival(population, func(t int, chance Lanes) bool {
		alive[t] = chance[0]
		return t+1 < len(alive)
	})
	lines = make([]float64, m.Types)
	batch.LineSurvival(0, lines)
	return lines
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s = %v, want %v within %v", what, got, want, tolerance)
	}
}

func TestExtinctionAndSurvivalMatchPlainIteration(t *testing.T) {
	stream := random.New(1)
	for range 400 {
		m := randomModel(stream, 1)
		population, alive, logs := slices.Repeat([]float64{2}, m.Types), make([]float64, 20), make([]float64, m.Types)
		m.LogExtinction(logs, nil)
		fromLasting := make([]float64, m.Types)
		m.LogExtinction(fromLasting, survivalCurve(m, population, alive))
		for i := range logs {
			near(t, "extinction from a later start", math.Exp(fromLasting[i]), math.Exp(logs[i]), 1e-11)
		}
		s := make([]float64, m.Types)
		for step := range 1000 {
			if step < len(alive) {
				near(t, "survival", alive[step], 1-math.Pow(floats.Prod(s), 2), 1e-12)
			}
			s = plainGenerating(m, s)
		}
		if slices.ContainsFunc(m.solver.Radii, func(radius float64) bool { return math.Abs(radius-1) < 0.03 }) {
			continue // plain iteration has not converged
		}
		for i := range s {
			near(t, "extinction", math.Exp(logs[i]), s[i], 1e-9)
		}
	}
}

func TestExtinctionNearCriticalIsInClosedForm(t *testing.T) {
	logs := make([]float64, 2)
	for _, excess := range []float64{1e-2, 1e-5, 1e-9, 0, -1e-9} {
		// With a step of waiting between generations, s is still p₀/p₂.
		build(2, counts(0, 1, Unknown, 0.25-excess, 0.5, 0.25+excess), counts(1, 0, Unknown, 0, 1)).LogExtinction(logs, nil)
		want := min(0, math.Log1p(-2*excess/(0.25+excess)))
		near(t, "log s", logs[0], want, 1e-6*math.Abs(want))
	}
}

func TestLinesThatCannotDie(t *testing.T) {
	logs := make([]float64, 3)
	build(3, counts(0, 1, Unknown, 0.7, 0.3), counts(1, 2, Unknown, 0, 1), counts(2, 1, Unknown, 0, 1)).LogExtinction(logs, nil)
	near(t, "risk before the cycle", math.Exp(logs[0]), 0.7, 1e-14)
	near(t, "risk in the cycle", Risk(logs, []float64{0, 1, 0}), 0, 0)
}

func TestBoundsHoldTheExactCurve(t *testing.T) {
	stream, checked := random.New(2), 0
	alive, lower, upper := make([]float64, 60), make([]float64, 60), make([]float64, 60)
	for range 2000 {
		m := randomModel(stream, 1)
		population := slices.Repeat([]float64{float64(1 + stream.IntN(9))}, m.Types)
		if m.Growth >= 1 || !m.Bounds(population, lower, upper) {
			continue
		}
		checked++
		survivalCurve(m, population, alive)
		for step := range alive {
			if !(lower[step] <= alive[step]*(1+1e-9) && alive[step] <= upper[step]*(1+1e-9)) {
				t.Fatalf("step %d: %v is not within %v and %v", step, alive[step], lower[step], upper[step])
			}
		}
	}
	if checked < 200 {
		t.Errorf("only %d models had bounds", checked)
	}
}

func TestSimulationsMatchSurvivalAndTheMean(t *testing.T) {
	const paths, steps = 3000, 4
	stream := random.New(3)
	for trial := range 45 {
		// Step takes shares, and a Simulation does not.
		m := randomModel(stream, 1-min(1, trial%3))
		start, alive := slices.Repeat([]float64{1}, m.Types), make([]float64, steps+1)
		survivalCurve(m, start, alive)
		mean, next, space := make([]float64, (steps+1)*(m.Types+1)), make([]float64, m.Types), make([]float64, len(m.Values))
		m.MeanPath(t.Context(), start, mean)
		simulation := NewSimulation(m.Process, m.Values, nil)
		if census, fits := m.AsCensus(0); fits && trial%3 == 2 {
			simulation = NewSimulation(m.Process, m.Values, &census)
		}
		var living, sum, squares float64
		for range paths {
			now := slices.Clone(start)
			for step := 0; trial%3 == 0 && step < steps; step++ {
				m.Step(stream, m.Values, now, next, space)
				copy(now, next)
			}
			if trial%3 > 0 {
				if err := simulation.Run(t.Context(), stream, start, steps, func(_ int, _ []Record, left []float64) { copy(now, left) }); err != nil {
					t.Fatal(err)
				}
			}
			total := floats.Sum(now)
			living, sum, squares = living+min(1, total), sum+total, squares+total*total
		}
		near(t, "share alive", living/paths, alive[steps], 4*math.Sqrt(alive[steps]*(1-alive[steps])/paths)+1.0/paths)
		near(t, "mean", sum/paths, mean[len(mean)-1], 4.5*math.Sqrt((squares/paths-sum*sum/paths/paths)/paths)+3.0/paths)
	}
}

func TestPoissonTalliesHaveTheirMoments(t *testing.T) {
	stream := random.New(4)
	for _, test := range []struct{ mean, n float64 }{{0.01, 1e9}, {30, 1e12}, {1e6, 1e6}, {1e8, 5000}} {
		m := build(1, poisson(0, 0, test.mean))
		var n, sum, squares float64
		tallier := newMultinomial(&m.Distributions[0], m.Values)
		tallier.tally(stream, test.n, func(k, count float64) {
			n, sum, squares = n+count, sum+count*(k-test.mean), squares+count*(k-test.mean)*(k-test.mean)
		})
		near(t, "individuals", n, test.n, 0)
		near(t, "mean", sum/n, 0, 4*math.Sqrt(test.mean/n))
		near(t, "variance", squares/n/test.mean, 1, 4*math.Sqrt((2+1/test.mean)/n))
	}
}

func TestSensitivityMatchesFiniteDifferences(t *testing.T) {
	at := func(births float64) *Model {
		return build(3, counts(0, 1, Survivor, 0.4, 0.6), poisson(1, 0, births), counts(1, 2, Survivor, 0.1, 0.9), counts(2, 2, Survivor, 0.5, 0.5))
	}
	eigen := at(2).Eigen()
	near(t, "sensitivity", eigen.Sensitivity(1, 0), (at(2+1e-6).Growth-at(2-1e-6).Growth)/2e-6, 1e-7)
	near(t, "value past breeding", eigen.Values[2], 0, 0)
}

func TestReproduction(t *testing.T) {
	// A juvenile matures with chance 0.5; an adult survives with chance 0.8, or else may join a stage that never ends.
	at := func(births float64) *Model {
		fates := distributionAt{Distribution{From: 1, Form: Outcomes, Outcomes: [][]Child{nil, {{Type: 1, Count: 1, Role: Survivor}}, {{Type: 2, Count: 1, Role: Survivor}}}}, []float64{0.1, 0.8, 0.1}}
		return build(3, counts(0, 1, Survivor, 0.5, 0.5), fates, poisson(1, 0, births), counts(2, 2, Survivor, 0, 1))
	}
	for _, births := range []float64{0.1, 0.4 * (1 - 1e-5), 0.4, 0.4 * (1 + 1e-9), 2} {
		net, time := at(births).Reproduction()
		near(t, "net reproduction", net, 0.5*births/0.2, 1e-12)
		want := math.Log(2.5*births) / math.Log(0.4+math.Sqrt(0.16+0.5*births))
		if math.Abs(births-0.4) < 1e-6 {
			want = 6 // the mean age of parents: one step as a juvenile, and five as an adult
		}
		near(t, "generation time", time, want, 1e-6)
	}
	if net, _ := build(1, counts(0, 0, Survivor, 0, 1), poisson(0, 0, 0.1)).Reproduction(); !math.IsInf(net, 1) {
		t.Errorf("an immortal breeder has net reproduction %v", net)
	}
	// Two kinds of newborn, each begetting the other, and no survival: R₀ is λ.
	net, time := build(2, poisson(0, 1, 2), poisson(1, 0, 8)).Reproduction()
	near(t, "two newborns", net, 4, 1e-12)
	near(t, "their generation", time, 1, 1e-12)
}

func TestBroodIsTheConvolution(t *testing.T) {
	m := build(1, counts(0, 0, Survivor, 0.6, 0.4), poisson(0, 0, 1.5))
	near(t, "P(2)", math.Exp(BroodOf(m.DistributionsOf(0), m.Values, 0).LogProbability(2)), math.Exp(-1.5)*(0.6*1.125+0.4*1.5), 1e-15)
	census, _ := m.AsCensus(0)
	near(t, "P(lives, 2)", math.Exp(census.BroodWith(m.DistributionsOf(0), m.Values, 0).LogProbability(2)), 0.4*math.Exp(-1.5)*1.125, 1e-15)
	near(t, "P(dies)", math.Exp(census.BroodWith(m.DistributionsOf(0), m.Values, Dead).LogProbability(math.NaN())), 0.6, 1e-15)
}
