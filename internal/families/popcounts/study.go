package popcounts

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/popcountsfit"
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
	model "progeny/internal/models/popcounts"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// forecastCurve is log(1 + the forecast count), against one drawn from the true model.
const forecastCurve = "log_forecast"

// truth is what the refits of a study should find.
type truth struct {
	model   model.Model
	horizon int
	// steps are those at which the forecast is checked.
	steps []int
}

func planStudy(
	_ context.Context, parameters *api.PopulationCountsParameters, design *api.PopulationCountsDesign, request *api.PopulationCountsRequest,
) (family.StudyPlan, error) {
	s, err := buildSimulator(parameters, design)
	if err != nil {
		return family.StudyPlan{}, err
	}
	method := popcountsfit.Method(request.Method)
	switch {
	case len(s.times) < method.FewestCounts() || len(s.times) > maxCounts:
		return family.StudyPlan{}, problem.Option("/design", "This method fits from %d to %d counts, and the design has %d. Change steps or times.",
			method.FewestCounts(), maxCounts, len(s.times))
	case method == popcountsfit.BirthDeath && !isBirthDeath(s.model):
		return family.StudyPlan{}, problem.Option("/estimate/method", "birth-death needs whole counts, which only birth_rate and death_rate give. Use another method.")
	}
	t := &truth{s.model, request.Horizon, slices.Compact([]int{1, (request.Horizon + 1) / 2, request.Horizon})}
	var targets []family.Target
	for _, term := range namedTerms(popcountsfit.TermsOf(s.model, s.initial), method == popcountsfit.BirthDeath) {
		if term.name == "extinction_probability" {
			targets = append(targets, family.Target{Kind: family.Term, Name: term.name, True: math.NaN()})
		} else if term.Known() && !math.IsInf(term.Value, 0) && estimates(method, term.name) {
			targets = append(targets, family.Target{Kind: family.Term, Name: term.name, True: term.Value})
		}
	}
	targets = append(targets, family.Target{Kind: family.Term, Name: viability.RiskTerm.Name, True: math.NaN()})
	for _, step := range t.steps {
		targets = append(targets, family.Target{Kind: family.Curve, Name: forecastCurve, At: float64(step), True: math.NaN()})
	}
	request.Tables = append(request.Tables, forecastTable.Name)
	return family.StudyPlan{Simulator: s, Targets: targets, Read: t.read}, nil
}

// estimates reports whether a method gives a term of the true model.
func estimates(method popcountsfit.Method, term string) bool {
	switch term {
	case "growth_rate", "growth_factor":
		return method != popcountsfit.Gompertz
	case "carrying_capacity", "return_rate":
		return method == popcountsfit.Gompertz || method == popcountsfit.Average
	case "observation_variance":
		return method != popcountsfit.Diffusion
	default:
		return true
	}
}

// read finds what differs between replicates, from the true model given the replicate's counts. A quantile
// of its forecast at a uniform probability is a draw of the future count.
func (t *truth) read(ctx context.Context, stream *random.Stream, fit *family.Report, readings family.Readings) error {
	const draws = 1000
	forecast := fit.Table(forecastTable)
	counts := popcountsfit.Series{Times: readings.Rows.Numbers(timeRole), Counts: readings.Rows.Numbers(countRole)}
	known := popcountsfit.Given(ctx, t.model, counts, 0)
	if math.IsNaN(known.Size) { // counts with no noise, or that underflowed to 0
		return nil
	}
	field, _ := fit.Fit.Extra.Lookup("threshold")
	threshold, _ := field.(float64)
	future, err := known.Project(ctx, popcountsfit.Question{
		Threshold: threshold, Steps: t.horizon, Horizon: t.horizon, Probabilities: []float64{stream.Open()},
		Draws: draws, Seed: stream.Seed(),
	})
	if err != nil {
		return err
	}
	readings.Term(viability.RiskTerm.Name).True = viability.FromDraws(future.Lost, draws).Probability[t.horizon]
	readings.Term("extinction_probability").True = known.Extinction.Value
	for _, step := range t.steps {
		at := func(column string) float64 { return math.Log1p(forecast.Numbers(column)[step-1]) }
		*readings.At(forecastCurve, float64(step)) = family.Finding{
			True:     math.Log1p(future.Quantiles[step-1][0]),
			Estimate: inference.Point(at("median")).WithInterval(inference.Predictive, at("lower"), at("upper")),
		}
	}
	return nil
}
