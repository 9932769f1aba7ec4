package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/running"
	"progeny/internal/work/pool"
)

// Analysis is what the draws of a posterior say.
type Analysis struct {
	Growth, Viability, NetReproduction, GenerationTime, Damping Summary
	// GrowthDraws is the sample of λ, in no order.
	GrowthDraws []float64
	// Lines has the risk from one individual of each type, and Scenarios that of each scenario.
	Lines, Scenarios []Summary

	// The rest needs a population.
	Risk Summary
	// Outlooks are the pessimistic, central and optimistic quantiles.
	Outlooks [3]Outlook
	// Survival goes by time, from 0.
	Survival []Survival
	// Time is when the predictive chance of extinction reaches a half and each
	// tail of the level; +Inf is past the horizon.
	Time Band
	// Means and MeanErrors go by time, and then by type and total.
	Means, MeanErrors []float64

	types int
	logs  []float64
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
		GrowthDraws: r.growth, types: r.Types, logs: r.logs, Lines: make([]Summary, r.Types), Scenarios: make([]Summary, len(r.Scenarios)),
	}
	parts := []func(){
		func() { r.concludeGrowth(a) },
		func() { a.NetReproduction = r.ratio(r.net) },
		func() { a.GenerationTime = r.ratio(r.generation) },
		func() { a.Damping = r.ratio(r.damping) },
		func() { r.concludePopulation(a, total) },
	}
	for k := range a.Lines {
		parts = append(parts, func() { a.Lines[k] = r.risk(total.lines[k], r.riskDraws(append(make([]float64, k), 1))) })
	}
	for k, scenario := range r.Scenarios {
		parts = append(parts, func() { a.Scenarios[k] = r.risk(total.risks[k], r.riskDraws(scenario)) })
	}
	return a, pool.Each(ctx, len(parts), func(i int) error {
		parts[i]()
		return nil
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

func (r *run) risk(mean running.Variance, sample []float64) Summary {
	if r.Certain() {
		return certain(mean.Mean())
	}
	return summaryOf(mean, sampleInterval(sample, r.Level))
}

func (r *run) ratio(sample []float64) Summary {
	switch {
	case sample == nil:
		return certain(math.NaN())
	case r.Certain():
		return certain(sample[0])
	}
	return summariseRatio(sample, r.Level)
}

func (r *run) outlookQuantiles() [3]float64 {
	low, high := prob.Tails(r.Level)
	return [3]float64{low, 0.5, high}
}

func (r *run) concludePopulation(a *Analysis, total *sums) {
	if r.Population == nil {
		for k := range a.Outlooks {
			a.Outlooks[k].Risk = math.NaN()
		}
		return
	}
	sample := r.riskDraws(r.Population)
	a.Risk = r.risk(total.risks[len(r.Scenarios)], sample)
	for k, p := range r.outlookQuantiles() {
		a.Outlooks[k].Risk = prob.SelectQuantile(sample, 1-p)
	}
	r.concludeSurvival(a, total)
	r.concludeMeans(a, total)
}

func (r *run) concludeGrowth(a *Analysis) {
	viable := 0.0
	for _, growth := range r.growth {
		if growth > 1 {
			viable++
		}
	}
	a.Viability = certain(viable / float64(r.Draws))
	for k, p := range r.outlookQuantiles() {
		a.Outlooks[k].Quantile, a.Outlooks[k].Growth = p, prob.SelectQuantile(r.growth, p)
	}
	if r.Certain() {
		a.Growth = certain(r.growth[0])
		return
	}
	// Adding a draw of each kind keeps the error above 0 when all the draws agree.
	smoothed := (viable + 1) / float64(r.Draws+2)
	a.Viability.MCError = math.Sqrt(smoothed * (1 - smoothed) / float64(r.Draws))
	a.Growth = summarise(r.growth, r.Level)
	if r.Types == 1 {
		// λ is then the one entry of M, whose mean is exact (Cloez et al. 2019, eq. 10).
		a.Growth.Estimate, a.Growth.MCError = r.AtMean().Growth, 0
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
	a.Time = Band{reaches(0.5), Interval{reaches(low), reaches(high)}}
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
