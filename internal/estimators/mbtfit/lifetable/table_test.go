package lifetable

import (
	"math"
	"slices"
	"testing"

	"progeny/internal/numeric/random"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

// With constant rates, any classes describe the linear birth-death process.
func TestConstantRatesGiveTheBirthDeathProcess(t *testing.T) {
	for _, birth := range []float64{0.1, 0.45, 3} {
		const death = 0.3
		schedule := Schedule{
			Ages: []float64{0, 1, 5}, Widths: []float64{1, 4, 4}, Fertility: []float64{birth, birth, birth},
			Sources: []Source{{Rate, []float64{death, death, death}}},
		}
		m := schedule.Tabulate().Table.Measure([]Span{{0.5, 2}, {5, 4}, {20, 1}})
		near(t, "life", m.LifeExpectancy, 1/death, 1e-12)
		near(t, "offspring", m.NetReproduction, birth/death, 1e-12)
		near(t, "growth", m.GrowthRate, birth-death, 1e-12)
		near(t, "generation", m.GenerationTime, 1/death, 1e-12)
		near(t, "extinction", m.Extinction, min(1, death/birth), 1e-10)
		at := m.Curves[0]
		near(t, "survival", at.Survival, math.Exp(-death/2), 1e-12)
		near(t, "mortality", at.Mortality, 1-math.Exp(-2*death), 1e-12)
		near(t, "fertility", at.Fertility, birth*at.Mortality/death, 1e-12)
		near(t, "founder", at.Extinction, m.Extinction, 1e-10)
		near(t, "remaining", m.Curves[1].RemainingLife, 1/death, 1e-12)
		if !math.IsNaN(m.Curves[2].Survival) {
			t.Errorf("beyond the table: %+v", m.Curves[2])
		}
	}
}

func TestAPulseMatchesItsProjectionAndItsFamilies(t *testing.T) {
	survival, broods := []float64{0.4, 0.6, 0.5}, []float64{0, 1.5, 2}
	table := Schedule{
		Ages: []float64{0, 1, 2}, Widths: []float64{1, 1, 1}, Sources: []Source{{Surviving, survival}},
		Fertility: broods, Per: PerClass, Pulse: true,
	}.Tabulate().Table
	m := table.Measure(nil)
	yearlings, adults, factor := 1.0, 1.0, 0.0
	for range 500 {
		young, old := survival[0]*(broods[1]*yearlings+broods[2]*adults), survival[1]*yearlings+survival[2]*adults
		factor = (young + old) / (yearlings + adults)
		yearlings, adults = young/factor, old/factor
	}
	near(t, "growth", m.GrowthRate, math.Log(factor), 1e-12)

	const families, safe = 20_000, 200
	stream, extinct := random.New(1), 0.0
	for range families {
		unborn := 1.0
		for ; unborn > 0 && unborn < safe; unborn-- {
			for age := 0; ; age++ {
				unborn += stream.Poisson(broods[min(age, 2)])
				if stream.Float64() >= survival[min(age, 2)] {
					break
				}
			}
		}
		if unborn == 0 {
			extinct++
		}
	}
	near(t, "extinction", m.Extinction, extinct/families, 0.012)
}

func TestAnOpenClassFollowsGompertz(t *testing.T) {
	survival := func(age float64) float64 { return math.Exp(-3e-4 * math.Expm1(0.09*age)) }
	class := func(age float64) Class { return FromChance(age, 5, 1-survival(age+5)/survival(age)) }
	life := 0.0
	for age := 85.005; age < 150; age += 0.01 {
		life += 0.01 * survival(age) / survival(85)
	}
	near(t, "life", 1/OpenRate(class(75), class(80)), life, 1e-4)
}

func TestRoundingIsNoDisagreement(t *testing.T) {
	widths := []float64{1, 1, 1}
	chances := Source{Dying, []float64{0.333, 0.75, 1}}
	if classes, compared := Disagreements(chances, Source{Survivors, []float64{1, 0.67, 0.17}}, widths); classes != nil || compared != 2 {
		t.Errorf("%v of %d", classes, compared)
	}
	if classes, _ := Disagreements(chances, Source{Survivors, []float64{1, 0.67, 0.27}}, widths); !slices.Equal(classes, []int{1}) {
		t.Error(classes)
	}
}

func estimate(t *testing.T, lives []Life, weights []float64) Estimate {
	t.Helper()
	sample, err := NewLives(t.Context(), lives)
	if err != nil {
		t.Fatal(err)
	}
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(lives))
	}
	return sample.Estimate(weights, sample.Edges())
}

func TestKaplanMeierMatchesCountingEachRiskSet(t *testing.T) {
	stream := random.New(2)
	lives, weights := []Life{{Exit: 12, Died: true}, {Died: true}}, []float64{}
	for range 200 {
		entry := float64(stream.IntN(2) * stream.IntN(8))
		lives = append(lives, Life{entry / 2, (entry + 1 + float64(stream.IntN(12))) / 2, 0, stream.IntN(4) > 0})
	}
	for range lives {
		weights = append(weights, float64(1+stream.IntN(3)))
	}
	m := estimate(t, lives, weights).Measure([]Span{{3, 1}}, 1)
	alive, life := 1.0, 0.0
	for age := 0.0; age <= 12; age += 0.5 {
		if age == 3 {
			near(t, "survival", m.Curves[0].Survival, alive, 1e-12)
		}
		var atRisk, deaths float64
		for i, one := range lives {
			if (one.Entry < age || one.Entry == 0) && age <= one.Exit {
				atRisk += weights[i]
			}
			if one.Died && one.Exit == age {
				deaths += weights[i]
			}
		}
		alive *= 1 - deaths/atRisk
		life += alive / 2
	}
	near(t, "life", m.LifeExpectancy, life, 1e-12)
}

func TestWholeLivesGiveTheirOwnOffspringDistribution(t *testing.T) {
	m := estimate(t, []Life{{0, 1, 0, true}, {0, 2, 2, true}, {0, 3, 2, true}, {0, 6, 2, true}}, nil).Measure(nil, 1)
	near(t, "life", m.LifeExpectancy, 3, 1e-14)
	near(t, "offspring", m.NetReproduction, 1.5, 1e-14)
	near(t, "extinction", m.Extinction, 1.0/3, 1e-12)
}

func TestCensoringAndLateEntryLeaveNoBias(t *testing.T) {
	const death, birth = 0.25, 0.5
	stream := random.New(3)
	var lives []Life
	for range 60_000 {
		entry, end := float64(stream.IntN(2))*3*stream.Float64(), stream.ExpFloat64()/death
		if exit := min(end, 8, entry+30*stream.Float64()); exit > entry {
			lives = append(lives, Life{entry, exit, stream.Poisson(birth * exit), exit == end})
		}
	}
	m := estimate(t, lives, nil).Measure(nil, 1)
	near(t, "life", m.LifeExpectancy, 1/death, 0.03)
	near(t, "offspring", m.NetReproduction, birth/death, 0.03)
	near(t, "extinction", m.Extinction, death/birth, 0.015)
}
