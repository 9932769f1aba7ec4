package galtonwatson

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

func stepped(m *Model, plan Plan, steps int, start ...float64) []float64 {
	stepper, population := m.Under(plan).NewStepper(1), slices.Clone(start)
	stepper.Load(m.Values)
	weather, chance := random.New(1), random.New(2)
	for step := 1; step <= steps; step++ {
		stepper.Step(weather, chance, step, population)
	}
	return population
}

func TestAnEmptyPlanDiesOutAsTheGeneratingFunctionSays(t *testing.T) {
	const paths, steps = 4000, 4
	stream := random.New(3)
	for range 30 {
		m := randomModel(stream, 0)
		dead := make([]float64, m.Types)
		for range steps {
			dead = plainGenerating(m, dead)
		}
		stepper, lost := m.Under(Plan{}).NewStepper(1), 0.0
		stepper.Load(m.Values)
		for range paths {
			population := append([]float64{1}, make([]float64, m.Types-1)...)
			for step := range steps {
				stepper.Step(stream, stream, step+1, population)
			}
			if floats.Sum(population) == 0 {
				lost++
			}
		}
		if math.Abs(lost/paths-dead[0]) > 4.5*math.Sqrt(dead[0]*(1-dead[0])/paths)+1e-9 {
			t.Errorf("%v died out, and %v should", lost/paths, dead[0])
		}
	}
}

// The type 0 stays with a chance of 0.3, grows with 0.4, and has 0.75 newborn of the type 2, apart from its fate or together with it.
func TestPlansMoveTheMeans(t *testing.T) {
	stay, grow := Child{Type: 0, Count: 1, Role: Survivor}, Child{Type: 1, Count: 1, Role: Survivor}
	born := Child{Type: 2, Count: 2, Role: Birth, Share: 1}
	fates := distributionAt{Distribution{Form: Outcomes, Outcomes: [][]Child{nil, {stay}, {grow}}}, []float64{0.3, 0.3, 0.4}}
	joint := Distribution{Form: Outcomes, Outcomes: [][]Child{nil, {born}, {stay}, {grow, born}}}
	const n = 1e12
	for name, m := range map[string]*Model{
		"Poisson": build(3, fates, poisson(0, 2, 0.75)),
		"broods":  build(3, fates, counts(0, 2, Birth, 0.5, 0.25, 0.25)),
		"joint":   build(3, distributionAt{joint, []float64{0.075, 0.225, 0.3, 0.4}}),
	} {
		for _, test := range []struct {
			Plan
			want []float64
		}{
			{Plan{}, []float64{0.3, 0.4, 0.75}},
			{Plan{Changes: []Change{{AnyType, AnyType, Birth, 2.4}}}, []float64{0.3, 0.4, 1.8}},
			{Plan{Changes: []Change{{0, 1, Survivor, 1.5}, {AnyType, 0, Unknown, 0.5}}}, []float64{0.15, 0.6, 0.75}},
			{Plan{Changes: []Change{{AnyType, AnyType, Unknown, 2}}}, []float64{3.0 / 7, 4.0 / 7, 1.5}},
			{Plan{Catastrophes: []Catastrophe{{1, 0.5, 1}, {1, 0.5, 0.2}, {0, 0, 0}}}, []float64{0.075, 0.1, 0.15}},
			{Plan{Harvest: []Transfer{{0, 0, 0.1, 1, 1, 1}, {1, n, 0, 1, 1, 1}}, Releases: []Transfer{{1, n / 10, 0, 1, 1, 1}}}, []float64{0.27, 0.1, 0.75}},
			{Plan{Ceiling: 0.35 * n, Counted: []bool{true, true, false}}, []float64{0.15, 0.2, 0.75}},
		} {
			got := stepped(m, test.Plan, 1, n, 0, 0)
			floats.Scale(1/n, got)
			if !floats.EqualApprox(got, test.want, 1e-5) {
				t.Errorf("%s, %+v: got %v", name, test, got)
			}
			if growth := m.Under(test.Plan).Growth(m.Values); test.Changes != nil && math.Abs(growth-test.want[0]) > 1e-12 {
				t.Errorf("%s, %+v: λ is %v", name, test, growth)
			}
		}
	}
}

func TestSchedulesAndTheCeilingAreExact(t *testing.T) {
	immortal := build(2, counts(0, 0, Survivor, 0, 1), counts(1, 1, Survivor, 0, 1))
	plan := Plan{Releases: []Transfer{{Type: 0, Count: 10, Start: 2, End: 9, Every: 3}}, Harvest: []Transfer{{Type: 1, Count: 3, Start: 1, End: 4, Every: 1}}}
	if got := stepped(immortal, plan, 20, 0, 100); !slices.Equal(got, []float64{30, 88}) {
		t.Errorf("got %v", got)
	}
	for _, size := range []float64{12, 300, 1e9} {
		if got := stepped(immortal, Plan{Ceiling: size - 5}, 1, size, size); floats.Sum(got) != size-5 {
			t.Errorf("a ceiling of %v leaves %v", size-5, got)
		}
	}
	if got := stepped(build(1, poisson(0, 0, 1e16)), Plan{}, 100, 1); got[0] != mostCount {
		t.Errorf("endless growth gives %v", got)
	}
}

func TestParentAgeIsTheMeanAgeAtTheStableStructure(t *testing.T) {
	m := build(3, counts(0, 1, Survivor, 0.5, 0.5), counts(1, 2, Survivor, 0.2, 0.8), poisson(0, 0, 0.1), poisson(1, 0, 2), poisson(2, 0, 3))
	m.Reproduction()
	want := 0.0
	for age, births := range []float64{0.1, 0.5 * 2, 0.4 * 3} {
		want += float64(age+1) * births / math.Pow(m.Growth, float64(age+1))
	}
	if got := m.ParentAge(); math.Abs(got-want) > 1e-8 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOneTypeGrowsByTheGeometricMean(t *testing.T) {
	environment := build(1, poisson(0, 0, 1.1)).NewEnvironment(3)
	environment.Set([]float64{1, 0.6, 0.2, 1, 0.6, 1.1, 1, 0.6, 2})
	if got, want := environment.LogGrowth(random.New(1)), math.Log(0.2*1.1*2)/3; math.Abs(got-want) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
}
