package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
)

// Interval is an equal-tailed interval. Its ends are NaN when there is none.
type Interval struct{ Lower, Upper float64 }

// NoInterval returns the interval of a value that was given.
func NoInterval() Interval { return Interval{math.NaN(), math.NaN()} }

// ValueIntervals returns the exact interval of each value of a law.
func (p *Posterior) ValueIntervals(l int, level float64) []Interval {
	law := &p.Laws[l]
	intervals := make([]Interval, len(law.Outcomes))
	if p.Certain() {
		return slices.Repeat([]Interval{NoInterval()}, len(intervals))
	}
	belief := p.Beliefs[l]
	if law.Form == galtonwatson.Poisson {
		lower, upper := prob.GammaInterval(belief.Alpha[0], level)
		intervals[0] = Interval{lower / belief.Rate, upper / belief.Rate}
		return intervals
	}
	// The other weights are summed, since subtracting from the total would lose small ones.
	later := make([]float64, len(intervals))
	for o := len(later) - 2; o >= 0; o-- {
		later[o] = later[o+1] + belief.Alpha[o+1]
	}
	earlier := 0.0
	for o, alpha := range belief.Alpha {
		intervals[o] = BetaInterval(alpha, earlier+later[o], level)
		earlier += alpha
	}
	return intervals
}

// maxMatrixDraws is the most draws behind an interval of the mean matrix.
const maxMatrixDraws = 20_000

// MatrixIntervals returns an interval for each entry of the mean matrix, by row.
// It is exact where the entry is a beta or a gamma variable, and else from draws.
func (p *Posterior) MatrixIntervals(ctx context.Context, settings Settings) ([]Interval, error) {
	intervals := make([]Interval, p.Types*p.Types)
	if p.Certain() {
		return slices.Repeat([]Interval{NoInterval()}, len(intervals)), nil
	}
	rows := make([][]int, p.Types)
	for l := range p.Laws {
		rows[p.Laws[l].From] = append(rows[p.Laws[l].From], l)
	}
	return intervals, pool.Each(ctx, p.Types, func(from int) error {
		row := intervals[from*p.Types : (from+1)*p.Types]
		var sampled []int
		for to := range row {
			var exact bool
			if row[to], exact = p.exactEntry(rows[from], to, settings.Level); !exact {
				sampled = append(sampled, to)
			}
		}
		if sampled == nil {
			return nil
		}
		return p.sampleRow(ctx, settings, rows[from], sampled, row)
	})
}

func (p *Posterior) exactEntry(laws []int, to int, level float64) (interval Interval, exact bool) {
	found := false
	for _, l := range laws {
		var some, none float64
		for o, outcome := range p.Laws[l].Outcomes {
			count := galtonwatson.OffspringIn(outcome, to)
			thinned := slices.ContainsFunc(outcome, func(child galtonwatson.Child) bool { return child.Type == to && child.Share != 0 })
			switch {
			case count > 1 || thinned || (count > 0 && found):
				return Interval{}, false
			case count == 1:
				some += p.Beliefs[l].Alpha[o]
			default:
				none += p.Beliefs[l].Alpha[o]
			}
		}
		if some > 0 && p.Laws[l].Form == galtonwatson.Poisson {
			interval, found = p.ValueIntervals(l, level)[0], true
		} else if some > 0 {
			interval, found = BetaInterval(some, none, level), true
		}
	}
	return interval, true
}

func (p *Posterior) sampleRow(ctx context.Context, settings Settings, laws, sampled []int, row []Interval) error {
	draws := min(settings.Draws, maxMatrixDraws)
	stream := random.New(settings.Seed, matrixStream, int64(p.Laws[laws[0]].From))
	values, means := make([]float64, len(p.Mean)), make([]float64, p.Types)
	samples := make([]float64, len(sampled)*draws)
	for d := range draws {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.drawShares(stream, values)
		clear(means)
		for _, l := range laws {
			law := &p.Laws[l]
			p.Beliefs[l].draw(stream, law, values)
			for o, value := range law.Of(values) {
				for _, child := range law.Outcomes[o] {
					means[child.Type] += value * child.Count * values[child.Share]
				}
			}
		}
		for k, to := range sampled {
			samples[k*draws+d] = means[to]
		}
	}
	for k, to := range sampled {
		row[to] = sampleInterval(samples[k*draws:(k+1)*draws], settings.Level)
	}
	return nil
}

// FemaleChances returns the posterior mean chance that 0, 1, … of n young are
// female: the beta-binomial law.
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
