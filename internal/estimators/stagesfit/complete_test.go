package stagesfit

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/random"
)

func complete(t *testing.T, survey *stages.Survey, options Options) *Fit {
	t.Helper()
	options.Level = 0.95
	fit, err := Complete(t.Context(), survey, options)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestGerminationFollowsTheMatrixFormulas(t *testing.T) {
	survey := design{bankModel(), 20, 4}.draw(t, random.New(10))
	n := len(survey.Year)
	z := mat.NewDense(n, 2, nil)
	z.SetCol(0, survey.OldSeeds)
	z.SetCol(1, survey.NewSeeds)
	var b mat.VecDense
	if err := b.SolveVec(z, mat.NewVecDense(n, survey.Rosettes)); err != nil {
		t.Fatal(err)
	}
	w := mat.NewDiagDense(n, nil)
	for row := range n {
		w.SetDiag(row, b.AtVec(0)*(1-b.AtVec(0))*survey.OldSeeds[row]+b.AtVec(1)*(1-b.AtVec(1))*survey.NewSeeds[row])
	}
	var gram, bread, covariance mat.Dense
	gram.Mul(z.T(), z)
	if err := bread.Inverse(&gram); err != nil {
		t.Fatal(err)
	}
	covariance.Product(&bread, z.T(), w, z, &bread)
	fit := complete(t, survey, Options{})
	for i, term := range [...]stages.Term{stages.OldSeedGermination, stages.NewSeedGermination} {
		near64(t, "eq. A.10", fit.Terms[term].Value, b.AtVec(i), 1e-12)
		near64(t, "eq. A.11", fit.Terms[term].StdError, math.Sqrt(covariance.At(i, i)), 1e-12)
	}
}

func TestModelErrorsMatchTheSpreadOfEstimates(t *testing.T) {
	model := bankModel()
	model.FecundityVariance, model.ImmigrationVariance = 30, 100
	const replicates = 600
	var values, errors [stages.TermCount][]float64
	for i := range replicates {
		fit := complete(t, design{model, 150, 4}.draw(t, random.New(11, int64(i))), Options{Covariance: ModelBased})
		for term, e := range fit.Terms {
			values[term], errors[term] = append(values[term], e.Value), append(errors[term], e.StdError)
		}
	}
	for term := range stages.TermCount {
		if values[term] == nil {
			continue
		}
		mean, sd := stat.MeanStdDev(values[term], nil)
		if ratio := stat.Mean(errors[term], nil) / sd; math.Abs(mean-model.Value(term)) > 0.25*sd || math.Abs(ratio-1) > 0.12 {
			t.Errorf("term %d: mean %v for %v, with errors %v times the spread", term, mean, model.Value(term), ratio)
		}
	}
}

func TestSeedsCannotBothStayAndGerminate(t *testing.T) {
	model := bankModel()
	model.OldSurvival, model.NewBurial = 0.8, 0.3
	pressed := 0
	for i := range 20 {
		survey := design{model, 10, 4}.draw(t, random.New(12, int64(i)))
		free, held := complete(t, survey, Options{Unconstrained: true}), complete(t, survey, Options{})
		sum := func(fit *Fit) float64 {
			return fit.Terms[stages.OldSeedSurvival].Value + fit.Terms[stages.OldSeedGermination].Value
		}
		near64(t, "a + b", sum(held), min(sum(free), 1), 1e-12)
		if sum(free) <= 1 {
			continue
		}
		pressed++
		if held.Values == nil || free.Values != nil || held.Terms[stages.OldSeedSurvival].Status != AtBound {
			t.Errorf("survey %d: models %v and %v", i, held.Values, free.Values)
		}
		// No other point of the edge a + b = 1 has smaller squares.
		a := held.Terms[stages.OldSeedSurvival].Value
		for _, other := range [...]float64{a - 1e-4, a + 1e-4} {
			moved := complete(t, survey, Options{Fixed: stages.Values{stages.OldSeedSurvival: other, stages.OldSeedGermination: 1 - other}})
			if fateSquares(survey, moved) < fateSquares(survey, held) {
				t.Errorf("survey %d: a = %v beats %v", i, other, a)
			}
		}
	}
	if pressed == 0 {
		t.Error("the limit was never reached")
	}
}

func square(x float64) float64 { return x * x }

// fateSquares is eq. 3.14 plus eq. 3.15.
func fateSquares(s *stages.Survey, fit *Fit) (sum float64) {
	v := fit.Values
	for row, old := range s.OldSeeds {
		sum += square(s.Rosettes[row] - v[stages.OldSeedGermination]*old - v[stages.NewSeedGermination]*s.NewSeeds[row])
		if row+1 < len(s.Year) && s.Follows(row+1) {
			sum += square(s.OldSeeds[row+1] - v[stages.OldSeedSurvival]*old - v[stages.NewSeedBurial]*s.NewSeeds[row])
		}
	}
	return sum
}

func TestARateNeverSeenStillHasAnUpperBound(t *testing.T) {
	model := bankModel()
	model.NewBurial, model.OldSurvival, model.Maturation = 0, 0, 0
	fit := complete(t, design{model, 50, 3}.draw(t, random.New(13)), Options{})
	for _, term := range [...]stages.Term{stages.NewSeedBurial, stages.OldSeedSurvival, stages.Maturation} {
		if e := fit.Terms[term]; e.Value != 0 || e.Status != AtBound || !(e.Upper > 1e-4 && e.Upper < 0.02) {
			t.Errorf("term %d: %+v", term, e)
		}
	}
	if fit.Terms[stages.Fecundity].Status != Unidentified || fit.Terms[stages.Immigration].Status != Estimated {
		t.Errorf("with no mature plants: %+v", fit.Terms)
	}
}
