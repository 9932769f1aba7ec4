package stages

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"progeny/internal/numeric/random"
)

func bank() Values {
	return Values{
		OldSeedSurvival: 0.5, NewSeedBurial: 0.3, OldSeedGermination: 0.2, NewSeedGermination: 0.4,
		Fecundity: 10, Immigration: 6, InitialOldSeeds: 30, InitialNewSeeds: 8, WinterSurvival: 0.5, Maturation: 0.3,
	}
}

func hidden(model Model) Model {
	values := Values{RosetteToMature: model.RosetteToMature}
	for _, term := range HiddenTerms {
		values[term] = model.Value(term)
	}
	return NewModel(values)
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestExpectedRosettesFollowTheClosedForm(t *testing.T) {
	const a, buried, b, fresh, m, u, sigma, tau = 0.5, 0.3, 0.2, 0.4, 10, 6, 30, 8
	survey := &Survey{Starts: []int{0, 4}, Year: []float64{1, 2, 3, 4}, Rosettes: make([]float64, 4), Mature: []float64{2, 7, 3, 1}}
	// Eq. 4.9 and 4.10 at i = 3.
	const want = fresh*m*3 + buried*b*m*(7+a*2) + a*a*a*b*sigma + a*a*buried*b*tau + buried*b*u*(1-a*a)/(1-a) + fresh*u
	for _, model := range []Model{NewModel(bank()), hidden(NewModel(bank()))} {
		last := math.NaN()
		for _, origins := range model.Expected(t.Context(), survey) {
			last = origins.Total()
		}
		near(t, "Λ₃", last, want, 1e-12)
		near(t, "c₁", model.Value(Baseline1), a*b*sigma+buried*b*tau+fresh*u, 1e-12)
	}
}

func TestGrowthIsTheLeadingEigenvalueOfTheSeeds(t *testing.T) {
	for _, fresh := range []float64{0.4, 0} {
		values := bank()
		values[NewSeedGermination] = fresh
		model := NewModel(values)
		var eigen mat.Eigen
		eigen.Factorize(mat.NewDense(2, 2, []float64{0.5, 0.3, 0.2 * 0.15 * 10, fresh * 0.15 * 10}), mat.EigenNone)
		roots := eigen.Values(nil)
		near(t, "λ", model.Value(GrowthFactor), max(cmplx.Abs(roots[0]), cmplx.Abs(roots[1])), 1e-12)
	}
}

// Theorem 4.1: whether or not seeds are drawn, rosettes are Poisson given the past.
func TestSimulatedRosettesArePoissonGivenThePast(t *testing.T) {
	for _, model := range []Model{NewModel(bank()), hidden(NewModel(bank()))} {
		survey, err := model.Survey(t.Context(), random.New(1), 20_000, 5)
		if err != nil {
			t.Fatal(err)
		}
		var residuals []float64
		for row, origins := range model.Expected(t.Context(), survey) {
			residuals = append(residuals, (survey.Rosettes[row]-origins.Total())/math.Sqrt(origins.Total()))
		}
		mean, variance := stat.MeanVariance(residuals, nil)
		near(t, "the mean residual", mean, 0, 0.013)
		near(t, "its variance", variance, 1, 0.02)
	}
}

func TestSeedsHaveTheVarianceAskedFor(t *testing.T) {
	values := bank()
	values[FecundityVariance], values[ImmigrationVariance] = 80, 30
	model := NewModel(values)
	survey, _ := model.Survey(t.Context(), random.New(2), 100_000, 2)
	var residuals []float64
	for row := 0; row < len(survey.Year); row += 2 {
		plants := survey.Mature[row]
		residuals = append(residuals, (survey.NewSeeds[row+1]-10*plants-6)/math.Sqrt(80*plants+30))
	}
	mean, variance := stat.MeanVariance(residuals, nil)
	near(t, "the mean residual", mean, 0, 0.013)
	near(t, "its variance", variance, 1, 0.035)
}

func TestSimulationStopsAtOverflowAndCancellation(t *testing.T) {
	values := bank()
	values[Fecundity] = 1e6
	for _, model := range []Model{NewModel(values), hidden(NewModel(values))} {
		if _, err := model.Survey(t.Context(), random.New(3), 5, 10); !errors.Is(err, random.ErrOverflow) {
			t.Errorf("got %v", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	model := NewModel(bank())
	if _, err := model.Survey(ctx, random.New(3), 5, 10); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRaiseCountsSkipsOverWhatIsMissing(t *testing.T) {
	nan := math.NaN()
	survey := &Survey{Rosettes: []float64{5, 1, 1, 2, nan}, Vernalized: []float64{4, 2, nan, 3, 1}, Mature: []float64{4, 3, 6, nan, 0}}
	raised := survey.RaiseCounts()
	if !slices.Equal(raised, []int{1, 2, 3}) || !slices.Equal(survey.Rosettes[:4], []float64{5, 3, 6, 3}) || survey.Vernalized[1] != 3 {
		t.Errorf("raised %v to %+v", raised, survey)
	}
}
