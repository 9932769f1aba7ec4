package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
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

func (r *run) conclude(ctx context.Context, total *sums, central []float64) (*Analysis, error) {
	a := &Analysis{GrowthDraws: r.growth, types: r.Types, logs: r.logs}
	r.concludeGrowth(ctx, a)
	sample := make([]float64, len(r.logs)/r.Types)
	risk := func(mean moments, population []float64) Summary {
		if r.Certain() {
			return certain(mean.mean)
		}
		for i := range sample {
			sample[i] = galtonwatson.Risk(r.logs[i*r.Types:], population)
		}
		return mean.summary(sampleInterval(sample, r.Level))
	}
	for k := 0; k < r.Types && ctx.Err() == nil; k++ {
		a.Lines = append(a.Lines, risk(total.lines[k], append(make([]float64, k), 1)))
	}
	for k := 0; k < len(r.Scenarios) && ctx.Err() == nil; k++ {
		a.Scenarios = append(a.Scenarios, risk(total.risks[k], r.Scenarios[k]))
	}
	if r.Population != nil {
		a.Risk = risk(total.risks[len(r.Scenarios)], r.Population)
		r.concludeSurvival(a, total)
		r.concludeMeans(a, total, central)
	}
	low, high := prob.Tails(r.Level)
	for k, p := range []float64{low, 0.5, high} {
		a.Outlooks[k] = Outlook{p, quantile(r.growth, p), math.NaN()}
		if r.Population != nil {
			a.Outlooks[k].Risk = quantile(sample, 1-p)
		}
	}
	return a, ctx.Err()
}

func (r *run) concludeGrowth(ctx context.Context, a *Analysis) {
	viable := 0.0
	for _, growth := range r.growth {
		if growth > 1 {
			viable++
		}
	}
	a.Viability = certain(viable / float64(r.Draws))
	ratio := func(sample []float64) Summary {
		switch {
		case sample == nil || ctx.Err() != nil:
			return certain(math.NaN())
		case r.Certain():
			return certain(sample[0])
		}
		return summariseRatio(sample, r.Level)
	}
	a.NetReproduction, a.GenerationTime, a.Damping = ratio(r.net), ratio(r.generation), ratio(r.damping)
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
		point := Survival{alive.mean, alive.sd() / math.Sqrt(alive.n), math.NaN(), math.NaN(), math.NaN()}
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

func (r *run) concludeMeans(a *Analysis, total *sums, central []float64) {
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

// FounderRisk returns the risk of extinction for so many founders of one type.
func (a *Analysis) FounderRisk(of int, founders float64) float64 {
	sum := 0.0
	for at := of; at < len(a.logs); at += a.types {
		sum += math.Exp(founders * a.logs[at])
	}
	return sum / float64(len(a.logs)/a.types)
}

// FoundersNeeded returns the fewest founders of one type whose risk is below
// risk, or +Inf if no number suffices.
func (a *Analysis) FoundersNeeded(ctx context.Context, of int, risk float64) (float64, error) {
	const most = 1 << 52
	if a.FounderRisk(of, most) >= risk {
		return math.Inf(1), nil
	}
	few, enough := 0.0, 1.0
	for ctx.Err() == nil && a.FounderRisk(of, enough) >= risk {
		few, enough = enough, 2*enough
	}
	for ctx.Err() == nil && enough-few > 1 {
		if middle := math.Floor((few + enough) / 2); a.FounderRisk(of, middle) < risk {
			enough = middle
		} else {
			few = middle
		}
	}
	return enough, ctx.Err()
}
