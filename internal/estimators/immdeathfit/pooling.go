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

// groupByGap splits the tallies into the groups worth pooling and the rest.
func (s *surface) groupByGap() {
	if s.tracked || len(s.tallies) < leastPooled || len(s.tallies) > mostIndexed {
		return
	}
	for _, t := range s.tallies {
		at := slices.IndexFunc(s.groups, func(g gapGroup) bool { return g.gap == t.Gap })
		if at < 0 && (len(s.groups) == mostPooledGaps || math.IsInf(t.Gap, 1)) {
			s.rest = append(s.rest, t)
			continue
		} else if at < 0 {
			at, s.groups = len(s.groups), append(s.groups, gapGroup{gap: t.Gap})
		}
		g := &s.groups[at]
		g.tallies, g.count, g.from = append(g.tallies, t), g.count+t.weight, g.from+t.weight*t.From
	}
	s.groups = slices.DeleteFunc(s.groups, func(g gapGroup) bool {
		if len(g.tallies) < leastPooled {
			s.rest = append(s.rest, g.tallies...)
		}
		return len(g.tallies) < leastPooled
	})
}

// poolAround makes the likelihood near a process cheap, where that costs no accuracy.
func (s *surface) poolAround(process immdeath.Process) {
	for i := range s.groups {
		g := &s.groups[i]
		centre := process.Over(g.gap)
		if _, known := g.pooled(&centre); known {
			continue
		}
		sum := func(step *immdeath.Step) immdeath.Outcome {
			return spreadSum(s, g.tallies, (*immdeath.Outcome).Add, func(part []tally) (total immdeath.Outcome) {
				for i := range part {
					outcome := step.Counted(part[i].From, part[i].To)
					total.Add(part[i].weight, &outcome)
				}
				return total
			})
		}
		if total := sum(&centre); total.Variance > 0 && total.Variance*immdeath.PooledError < s.noise(total.LogProbability)/2 {
			g.pools = append(g.pools, immdeath.NewPooled(centre, total, g.count, sum))
		}
	}
}

// at returns the value, from any pools that reach the process. Only exactly gives the sums for the sandwich.
func (s *surface) at(process immdeath.Process) value {
	if s.groups == nil {
		return s.exactly(process, s.tallies)
	}
	total := s.exactly(process, s.rest)
	for i := range s.groups {
		step := process.Over(s.groups[i].gap)
		part, known := s.groups[i].pooled(&step)
		if !known {
			part = s.exactly(process, s.groups[i].tallies)
		}
		total.add(1, &part)
	}
	return total
}

// pooled returns the group's value, if a pool reaches the step.
func (g *gapGroup) pooled(step *immdeath.Step) (value, bool) {
	for _, pool := range g.pools {
		if total, reached := pool.At(step); reached {
			// The derivatives are linear in the outcome, so the mean transition stands for all.
			var mean immdeath.Outcome
			mean.Add(1/g.count, &total)
			v := value{logLikelihood: total.LogProbability, arrivals: g.count * step.Arrivals, newcomers: total.Newcomers, deaths: total.Deaths}
			v.Add(g.count, step.Derivatives(g.from/g.count, &mean))
			return v, true
		}
	}
	return value{}, false
}
