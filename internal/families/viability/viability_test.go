package viability_test

import (
	"math"
	"slices"
	"testing"

	"progeny/api"
	"progeny/internal/families/viability"
)

func TestCriterionETakesTheLongerPeriodUpToACentury(t *testing.T) {
	for _, c := range []struct {
		step, generationSteps float64
		generationYears       *float64
		years                 []float64
	}{
		{1, math.NaN(), nil, []float64{10, 20, 100}},
		{1, 2, new(6.0), []float64{18, 30, 100}},
		{3, 10, nil, []float64{90, 100, 100}},
		{0.1, 35, nil, []float64{10.5, 20, 100}},
	} {
		criterion := viability.NewCriterion(api.ViabilityOptions{StepYears: &c.step, GenerationYears: c.generationYears}, c.generationSteps)
		// The risk rises by 0.8% a year.
		curve := viability.Curve{Probability: make([]float64, criterion.Steps()+1)}
		for step := range curve.Probability {
			curve.Probability[step] = 0.008 * c.step * float64(step)
		}
		rows, err := criterion.Rows(curve).Make(t.Context())
		if err != nil || !slices.Equal(rows.Numbers("years"), c.years) {
			t.Fatalf("%+v: years %v, %v", c, rows.Numbers("years"), err)
		}
		for i, limit := range []float64{0.5, 0.2, 0.1} {
			want := 0.008 * c.years[i]
			if risk := rows.Numbers("risk")[i]; math.Abs(risk-want) > 1e-12 || rows.Cell(i, 4) != (want >= limit) {
				t.Errorf("%+v: row %d has risk %g and met %v", c, i, risk, rows.Cell(i, 4))
			}
		}
	}
}

func TestDrawsAccumulateIntoTheRiskTable(t *testing.T) {
	curve := viability.FromDraws([]int{0, 10, 40, 50}, 100)
	rows, err := curve.Rows(viability.RiskTable(), 2, nil).Make(t.Context())
	if err != nil || !slices.Equal(rows.Numbers("time"), []float64{1, 2}) || !slices.Equal(rows.Numbers("probability"), []float64{0.1, 0.5}) {
		t.Fatalf("got %v, %v", rows, err)
	}
	if got := rows.Numbers("mc_error")[1]; got != 0.05 {
		t.Errorf("the error of a half of 100 is %g", got)
	}
}
