package galtonwatsonfit

import (
	"context"
	"math"
)

// mostFounders stands for any number of them.
const mostFounders = 1 << 52

// FounderRisk returns the risk of extinction for so many founders of one type.
func (a *Analysis) FounderRisk(of int, founders float64) float64 {
	return a.meanRisk(a.logs, of, founders)
}

func (a *Analysis) meanRisk(logs []float64, of int, founders float64) float64 {
	sum := 0.0
	for at := of; at < len(logs); at += a.types {
		switch exponent := founders * logs[at]; {
		case exponent == 0:
			sum++
		case exponent > -750:
			sum += math.Exp(exponent)
		}
	}
	return sum / float64(len(logs)/a.types)
}

// FoundersNeeded returns the fewest founders of one type whose risk is below
// risk, or +Inf if no number suffices.
func (a *Analysis) FoundersNeeded(ctx context.Context, of int, risk float64) (float64, error) {
	search := func(logs []float64, guess float64) float64 {
		return fewestThat(func(founders float64) bool { return ctx.Err() != nil || a.meanRisk(logs, of, founders) < risk }, guess)
	}
	// A few of the draws give a guess, which leaves little to do on them all.
	guess := search(a.logs[:(1+len(a.logs)/a.types/32)*a.types], 1)
	if math.IsInf(guess, 1) {
		guess = 1
	}
	return search(a.logs, guess), ctx.Err()
}

// fewestThat returns the least number from 1 up that suffices, or +Inf if none does.
func fewestThat(suffices func(float64) bool, guess float64) float64 {
	if !suffices(mostFounders) {
		return math.Inf(1)
	}
	few, enough := 0.0, float64(mostFounders)
	for next, stride := guess, 1.0; enough-few > 1; stride *= 2 {
		if !(few < next && next < enough) {
			next = math.Floor((few + enough) / 2)
		}
		if suffices(next) {
			enough, next = next, next-stride
		} else {
			few, next = next, next+stride
		}
	}
	return enough
}
