package galtonwatsonfit

import (
	"context"
	"math"
	"sort"
)

// mostFounders stands for any number of them.
const mostFounders = 1 << 52

// FounderRisk returns the risk of extinction for so many founders of one type.
func (a *Analysis) FounderRisk(of int, founders float64) float64 {
	sum, types := 0.0, len(a.Lines)
	for at := of; at < len(a.logs); at += types {
		switch exponent := founders * a.logs[at]; {
		case exponent == 0:
			sum++
		case exponent > -750:
			sum += math.Exp(exponent)
		}
	}
	return sum / float64(len(a.logs)/types)
}

// foundersNeeded returns the fewest founders of one type whose risk is below risk, or +Inf if no number suffices.
func (a *Analysis) foundersNeeded(ctx context.Context, of int, risk float64) float64 {
	return fewestThat(func(founders float64) bool { return ctx.Err() != nil || a.FounderRisk(of, founders) < risk })
}

// fewestThat returns the least number from 1 up that suffices, by doubling and then bisection, or +Inf if none does.
func fewestThat(suffices func(float64) bool) float64 {
	if !suffices(mostFounders) {
		return math.Inf(1)
	}
	few, enough := 0, 1
	for !suffices(float64(enough)) {
		few, enough = enough, 2*enough
	}
	return float64(few + 1 + sort.Search(enough-few-1, func(i int) bool { return suffices(float64(few + 1 + i)) }))
}
