package stagesfit

import (
	"math"
	"testing"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/random"
)

// modelAt is the model of a point, for the plain recursion of package stages.
func modelAt(at vector, matures float64) stages.Model {
	values := stages.Values{stages.RosetteToMature: matures}
	for i, term := range stages.HiddenTerms {
		values[term] = at[i]
	}
	return stages.NewModel(values)
}

func near64(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// gappySurvey has missing counts, a skipped year and many zeros.
func gappySurvey(t *testing.T) *stages.Survey {
	model := bankModel()
	model.Immigration, model.InitialOld, model.InitialNew = 2, 9, 3
	survey := design{model, 40, 7}.draw(t, random.New(3))
	survey.Rosettes[0], survey.Rosettes[9], survey.Mature[17] = nan, nan, nan
	survey.Year[27]++
	return survey
}

func TestSharedHistoriesGiveThePlainLikelihood(t *testing.T) {
	survey := gappySurvey(t)
	shared, _ := newHistories(t.Context(), survey)
	l := newLikelihood(shared, false)
	first, second := vector{0.4, 0.3, 2, 1, 3, 2}, vector{0.9, 5, 0.2, 0.1, 1, 0.5}
	firstModel, secondModel := modelAt(first, 0.1), modelAt(second, 0.1)
	high, n := firstModel.LogLikelihood(t.Context(), survey)
	low, _ := secondModel.LogLikelihood(t.Context(), survey)
	near64(t, "the difference in deviance", l.loss(&second).value-l.loss(&first).value, high-low, 1e-12)
	if shared.terms != n || len(shared.all) >= n {
		t.Errorf("%d terms in %d histories, want %d terms in fewer", shared.terms, len(shared.all), n)
	}
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	survey := gappySurvey(t)
	shared, _ := newHistories(t.Context(), survey)
	short, _ := newHistories(t.Context(), design{bankModel(), 30, 3}.draw(t, random.New(4)))
	for what, of := range map[string]func(*vector) jet{
		"deviance": newLikelihood(shared, false).loss, "deviance with free baselines": newLikelihood(short, true).loss,
		"baseline": baseline(2).of, "growth": growth(0.2, nil).of,
	} {
		at := vector{0.45, 0.3, 2, 1.5, 3, 2}
		analytic := of(&at)
		for i := range size {
			const step = 1e-5
			up, down := at, at
			up[i], down[i] = at[i]+step, at[i]-step
			above, below := of(&up), of(&down)
			near64(t, what+" gradient", analytic.gradient[i], (above.value-below.value)/(2*step), 1e-6)
			for j := range size {
				near64(t, what+" Hessian", analytic.hessian[i][j], (above.gradient[j]-below.gradient[j])/(2*step), 1e-6)
			}
		}
	}
}

func TestBoxMinimumSatisfiesTheConditionsOfOptimality(t *testing.T) {
	stream := random.New(5)
	for range 300 {
		var hessian matrix
		var gradient, from vector
		limits := box{}
		for i := range size {
			var column vector
			for j := range column {
				column[j] = stream.NormFloat64()
			}
			hessian.addSymmetricOuter(1, &column, &column)
			gradient[i], limits.lower[i], limits.upper[i], limits.free[i] = 3*stream.NormFloat64(),
				-stream.Float64()*float64(i%2), stream.Float64(), i != 3
		}
		at, gain := limits.minimiseQuadratic(from, &gradient, &hessian)
		change := hessian.times(&at)
		near64(t, "the gain", gain, -at.dot(&gradient)-at.dot(&change)/2, 1e-9)
		change.add(1, &gradient)
		for i, inactive := range limits.inactive(&at, &change) {
			if inactive {
				near64(t, "the gradient along an inactive coordinate", change[i], 0, 1e-9)
			}
		}
	}
}
