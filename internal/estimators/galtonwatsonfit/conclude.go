package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/running"
	"progeny/internal/work/pool"
)

// Analysis is what a posterior says.
type Analysis struct {
	// Central is the model at the posterior means, and Eigen its long-run structure.
	Central *galtonwatson.Model
	Eigen   galtonwatson.Eigen

	Growth, Viability                                   inference.Estimate
	NetReproduction, GenerationTime, ParentAge, Damping Ratio
	// GrowthDraws is the sample of λ, in no order.
	GrowthDraws []float64
	// Lines has the risk from one individual of each type, and Scenarios that of each scenario.
	Lines, Scenarios []inference.Estimate
	// Founders holds the fewest of each type whose risk is below the one set, or +Inf.
	Founders []float64
	// Outlooks are the pessimistic, central and optimistic quantiles.
	Outlooks    [3]Outlook
	Predictions []Prediction

	// The rest needs a population.
	Risk inference.Estimate
	// Survival goes by time, from 0.
	Survival []Survival
	// Time is when the predictive chance of extinction reaches a half and each
	// tail of the level; +Inf is past the horizon.
	Time inference.Estimate
	Projection

	logs []float64
}

// Outlook pairs a quantile of λ with the opposite quantile of the risk.
type Outlook struct{ Quantile, Growth, Risk float64 }

// Survival is the chance of being alive at one time.
type Survival struct {
	Chance, MCError float64
	// IfDeclining and its bounds are means over the draws with λ < 1.
	IfDeclining, Lower, Upper float64
}

func (r *run) conclude(ctx context.Context, total *sums) (*Analysis, error) {
	a := &Analysis{
		Central: r.AsStated(), GrowthDraws: r.growth, logs: r.logs, Founders: make([]float64, r.Types),
		Lines: make([]inference.Estimate, r.Types), Scenarios: make([]inference.Estimate, len(r.Scenarios)),
	}
	low, high := prob.Tails(r.Level)
	for k, p := range []float64{low, 0.5, high} {
		a.Outlooks[k] = Outlook{p, prob.SelectQuantile(r.growth, p), math.NaN()}
	}
	parts := []func(){
		func() { a.Eigen = a.Central.Eigen() },
		func() { r.concludeGrowth(a) },
		func() { a.NetReproduction = summariseRatio(r.net, r.Level) },
		func() { a.GenerationTime = summariseRatio(r.generation, r.Level) },
		func() { a.ParentAge = summariseRatio(r.parentAge, r.Level) },
		func() { a.Damping = summariseRatio(r.damping, r.Level) },
	}
	if r.Population != nil {
		parts = append(parts,
			func() { r.concludeRisk(a, total) }, func() { r.concludeSurvival(a, total) }, func() { r.concludeMeans(a, total) })
	}
	for k := range a.Lines {
		parts = append(parts, func() {
			a.Lines[k] = r.estimate(total.lines[k], r.riskDraws(append(make([]float64, k), 1)))
			a.Founders[k] = a.foundersNeeded(ctx, k, r.Risk)
		})
	}
	for k, scenario := range r.Scenarios {
		parts = append(parts, func() { a.Scenarios[k] = r.estimate(total.risks[k], r.riskDraws(scenario)) })
	}
	return a, pool.Each(ctx, len(parts), func(i int) error {
		parts[i]()
		return ctx.Err()
	})
}

// riskDraws returns a population's risk in each of the draws that were kept.
func (r *run) riskDraws(population []float64) []float64 {
	sample := make([]float64, len(r.logs)/r.Types)
	for i := range sample {
		sample[i] = galtonwatson.Risk(r.logs[i*r.Types:], population)
	}
	return sample
}

func (r *run) estimate(draws running.Variance, sample []float64) inference.Estimate {
	if r.Certain() {
		return inference.Point(draws.Mean())
	}
	return summarise(draws, sample, r.Level)
}

func (r *run) concludeRisk(a *Analysis, total *sums) {
	sample := r.riskDraws(r.Population)
	a.Risk = r.estimate(total.risks[len(r.Scenarios)], sample)
	for k := range a.Outlooks {
		a.Outlooks[k].Risk = prob.SelectQuantile(sample, 1-a.Outlooks[k].Quantile)
	}
}

func (r *run) concludeGrowth(a *Analysis) {
	viable := 0.0
	for _, growth := range r.growth {
		if growth > 1 {
			viable++
		}
	}
	a.Viability, a.Growth = inference.Point(viable/float64(r.Draws)), inference.Point(r.growth[0])
	if r.Certain() {
		return
	}
	// Adding a draw of each kind keeps the error above 0 when all the draws agree.
	smoothed := (viable + 1) / float64(r.Draws+2)
	a.Viability.MCError = prob.ShareError(smoothed, float64(r.Draws))
	a.Growth = summarise(running.VarianceOf(r.growth), r.growth, r.Level)
	if r.Types == 1 {
		// λ is then the one entry of M, whose mean is exact (Cloez et al. 2019, eq. 10).
		a.Growth.Value, a.Growth.MCError = a.Central.Growth, 0
	}
}

func (r *run) concludeSurvival(a *Analysis, total *sums) {
	a.Survival = make([]Survival, len(total.alive))
	for t, alive := range total.alive {
		point := Survival{alive.Mean(), alive.MeanError(), math.NaN(), math.NaN(), math.NaN()}
		if r.Bounds {
			point.IfDeclining = total.aliveIf[t] / total.declining
		}
		if r.Bounds && !total.unbounded {
			point.Lower, point.Upper = total.lower[t]/total.declining, min(1, total.upper[t]/total.declining)
		}
		a.Survival[t] = point
	}
	reaches := func(p float64) float64 {
		if t := slices.IndexFunc(a.Survival, func(s Survival) bool { return 1-s.Chance >= p*(1-1e-12) }); t >= 0 {
			return float64(t)
		}
		return math.Inf(1)
	}
	low, high := prob.Tails(r.Level)
	a.Time = inference.Point(reaches(0.5)).WithInterval(inference.Predictive, reaches(low), reaches(high))
}

func (r *run) concludeMeans(a *Analysis, total *sums) {
	central := r.central
	n := float64(r.Draws)
	a.Means, a.MeanErrors = total.means, total.squaredDistance
	for k := range a.Means {
		a.Means[k] /= n
		gap := a.Means[k] - central[k]
		a.MeanErrors[k] = math.Sqrt(max(0, a.MeanErrors[k]/n-gap*gap) / (n - 1))
	}
	// The first step is linear in M, so its mean is exact.
	exact := min(len(central), 2*(r.Types+1))
	copy(a.Means, central[:exact])
	clear(a.MeanErrors[:exact])
}
