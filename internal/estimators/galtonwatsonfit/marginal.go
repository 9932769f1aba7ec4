package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
)

// Marginals returns the exact posterior of each value of a distribution.
func (p *Posterior) Marginals(l int, level float64) []inference.Estimate {
	dist := &p.Distributions[l]
	marginals := points(dist.Of(p.Mean))
	if p.Certain() {
		return marginals
	}
	posterior := p.Posteriors[l]
	if dist.Form == galtonwatson.Poisson {
		lower, upper := prob.GammaInterval(posterior.Alpha[0], level)
		return []inference.Estimate{marginals[0].WithInterval(inference.Credible, lower/posterior.Rate, upper/posterior.Rate)}
	}
	// The other weights are summed, since subtracting from the total would lose small ones.
	later := make([]float64, len(marginals))
	for o := len(later) - 2; o >= 0; o-- {
		later[o] = later[o+1] + posterior.Alpha[o+1]
	}
	earlier := 0.0
	for o, alpha := range posterior.Alpha {
		lower, upper := BetaInterval(alpha, earlier+later[o], level)
		marginals[o] = marginals[o].WithInterval(inference.Credible, lower, upper)
		earlier += alpha
	}
	return marginals
}

func points(values []float64) []inference.Estimate {
	estimates := make([]inference.Estimate, len(values))
	for i, value := range values {
		estimates[i] = inference.Point(value)
	}
	return estimates
}

// maxMatrixDraws is the most draws behind an interval of the mean matrix.
const maxMatrixDraws = 20_000

// MeanMatrix returns the posterior of each entry of the mean matrix, by row. An
// interval is exact where the entry is a beta or a gamma variable, and else from draws.
func (p *Posterior) MeanMatrix(ctx context.Context, settings Settings) ([]inference.Estimate, error) {
	entries := points(make([]float64, p.Types*p.Types))
	for k, mean := range p.AsStated().Matrix {
		entries[p.Pattern.Cells[k].Row*p.Types+p.Pattern.Cells[k].Col].Value = mean
	}
	if p.Certain() {
		return entries, nil
	}
	rows := make([][]int, p.Types)
	for l, dist := range p.Distributions {
		rows[dist.From] = append(rows[dist.From], l)
	}
	return entries, pool.Each(ctx, p.Types, func(from int) error {
		var samples [][]float64
		for to := 0; to < p.Types && ctx.Err() == nil; to++ {
			lower, upper, exact := p.exactInterval(rows[from], to, settings.Level)
			if !exact {
				if samples == nil {
					samples = p.sampleRow(ctx, settings, rows[from])
				}
				low, high := prob.Tails(settings.Level)
				lower, upper = prob.SelectQuantile(samples[to], low), prob.SelectQuantile(samples[to], high)
			}
			entries[from*p.Types+to] = entries[from*p.Types+to].WithInterval(inference.Credible, lower, upper)
		}
		return ctx.Err()
	})
}

func (p *Posterior) exactInterval(dists []int, to int, level float64) (lower, upper float64, exact bool) {
	found := false
	for _, l := range dists {
		var some, none float64
		for o, outcome := range p.Distributions[l].Outcomes {
			count := galtonwatson.OffspringIn(outcome, to)
			thinned := slices.ContainsFunc(outcome, func(child galtonwatson.Child) bool { return child.Type == to && child.Share != 0 })
			switch {
			case count > 1 || thinned || (count > 0 && found):
				return 0, 0, false
			case count == 1:
				some += p.Posteriors[l].Alpha[o]
			default:
				none += p.Posteriors[l].Alpha[o]
			}
		}
		if some > 0 && p.Distributions[l].Form == galtonwatson.Poisson {
			mean := p.Marginals(l, level)[0]
			lower, upper = mean.Lower, mean.Upper
		} else if some > 0 {
			lower, upper = BetaInterval(some, none, level)
		}
		found = found || some > 0
	}
	return lower, upper, true
}

// sampleRow draws the row of the mean matrix that these distributions make. A type that they never leave has no sample.
func (p *Posterior) sampleRow(ctx context.Context, settings Settings, dists []int) [][]float64 {
	draws := min(settings.Draws, maxMatrixDraws)
	stream := random.New(settings.Seed, matrixStream, int64(p.Distributions[dists[0]].From))
	values, samples := make([]float64, len(p.Mean)), make([][]float64, p.Types)
	for d := 0; d == 0 || (d < draws && ctx.Err() == nil); d++ {
		p.drawShares(stream, values)
		for _, l := range dists {
			dist := &p.Distributions[l]
			p.Posteriors[l].draw(stream, dist, values)
			for o, value := range dist.Of(values) {
				for _, child := range dist.Outcomes[o] {
					if samples[child.Type] == nil {
						samples[child.Type] = make([]float64, draws)
					}
					samples[child.Type][d] += value * child.Count * values[child.Share]
				}
			}
		}
	}
	return samples
}

// FemaleChances returns the posterior mean chance that 0, 1, … of n young are
// female: the beta-binomial distribution.
func (r SexRatio) FemaleChances(n int) []float64 {
	female, male := r.Shapes()
	chances, logChance := make([]float64, n+1), 0.0
	for j := range n {
		logChance += math.Log((male + float64(j)) / (female + male + float64(j)))
	}
	for k := range chances {
		chances[k] = math.Exp(logChance)
		if rest := float64(n - k); rest > 0 {
			logChance += math.Log(rest / float64(k+1) * (female + float64(k)) / (male + rest - 1))
		}
	}
	return chances
}
