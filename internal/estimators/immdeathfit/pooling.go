package immdeathfit

import (
	"math"
	"slices"

	"progeny/internal/models/immdeath"
)

// Pooling pays for a gap with this many distinct transitions, and is tried for the first few gaps.
const (
	leastPooled    = 8
	mostPooledGaps = 8
)

// gapGroup is the transitions over one gap.
type gapGroup struct {
	gap     float64
	tallies []tally
	// count and from add up the transitions and their first counts.
	count, from float64
	pools       []*immdeath.Pooled
}

// LikelyPooled guesses, for costing, whether a fit will pool the transitions. Large counts would lose digits by it.
func (t *Tallies) LikelyPooled() bool {
	_, equal := t.CommonGap()
	return equal && !t.Tracked && len(t.tallies) <= mostIndexed && t.largest*float64(len(t.tallies)) < 2e7
}

// groupByGap splits the tallies into the groups worth pooling and the rest.
func (l *likelihood) groupByGap() {
	if l.Tracked || len(l.tallies) < leastPooled || len(l.tallies) > mostIndexed {
		return
	}
	for _, t := range l.tallies {
		at := slices.IndexFunc(l.groups, func(g gapGroup) bool { return g.gap == t.Gap })
		if at < 0 && (len(l.groups) == mostPooledGaps || math.IsInf(t.Gap, 1)) {
			l.rest = append(l.rest, t)
			continue
		}
		if at < 0 {
			at, l.groups = len(l.groups), append(l.groups, gapGroup{gap: t.Gap})
		}
		g := &l.groups[at]
		g.tallies, g.count, g.from = append(g.tallies, t), g.count+t.weight, g.from+t.weight*t.From
	}
	l.groups = slices.DeleteFunc(l.groups, func(g gapGroup) bool {
		if len(g.tallies) < leastPooled {
			l.rest = append(l.rest, g.tallies...)
		}
		return len(g.tallies) < leastPooled
	})
}

// poolAround makes the likelihood near a process cheap, where that costs no accuracy.
func (l *likelihood) poolAround(process immdeath.Process) {
	for i := range l.groups {
		g := &l.groups[i]
		centre := process.Over(g.gap)
		if _, known := g.pooled(&centre); known {
			continue
		}
		sum := func(step *immdeath.Step) immdeath.Outcome {
			return parallelSum(l, g.tallies, (*immdeath.Outcome).Add, func(part []tally) (total immdeath.Outcome) {
				for i := range part {
					outcome := step.Counted(part[i].From, part[i].To)
					total.Add(part[i].weight, &outcome)
				}
				return total
			})
		}
		if total := sum(&centre); total.Variance > 0 && total.Variance*immdeath.PooledError < l.noise(total.LogProbability)/2 {
			g.pools = append(g.pools, immdeath.NewPooled(centre, total, g.count, sum))
		}
	}
}

// at returns the evaluation, from any pools that reach the process. Only exactly gives the sums for the sandwich.
func (l *likelihood) at(process immdeath.Process) evaluation {
	if l.groups == nil {
		return l.exactly(process, l.tallies)
	}
	total := l.exactly(process, l.rest)
	for i := range l.groups {
		step := process.Over(l.groups[i].gap)
		part, known := l.groups[i].pooled(&step)
		if !known {
			part = l.exactly(process, l.groups[i].tallies)
		}
		total.add(1, &part)
	}
	return total
}

// pooled returns the group's evaluation, if a pool reaches the step.
func (g *gapGroup) pooled(step *immdeath.Step) (evaluation, bool) {
	for _, pool := range g.pools {
		if total, reached := pool.At(step); reached {
			// The derivatives are linear in the outcome, so the mean transition stands for all.
			var mean immdeath.Outcome
			mean.Add(1/g.count, &total)
			v := evaluation{
				logLikelihood: total.LogProbability, arrivals: g.count * step.Arrivals, newcomers: total.Newcomers, deaths: total.Deaths,
			}
			v.Add(g.count, step.Derivatives(g.from/g.count, &mean))
			return v, true
		}
	}
	return evaluation{}, false
}
