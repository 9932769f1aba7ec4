// Package chains is the Galton-Watson process with negative-binomial offspring that describes
// chains of transmission (Lloyd-Smith et al. 2005; Blumberg and Lloyd-Smith 2013).
package chains

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/numeric/delay"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/solve"
)

// Offspring is the distribution of the cases that one case causes, with mean R and variance R + R²/K.
// An infinite K makes it Poisson.
type Offspring struct{ R, K float64 }

// LogCauses returns the log-probability that so many cases cause so many offspring between them.
func (o Offspring) LogCauses(cases, offspring float64) float64 {
	return prob.NegativeBinomialLog(offspring, cases*o.R, cases*o.K)
}

// LogChain returns the log-probability that a chain from so many index cases ends at this size.
func (o Offspring) LogChain(size, indexCases float64) float64 {
	return math.Log(indexCases/size) + o.LogCauses(size, size-indexCases)
}

// Tilt returns what LogCauses gains for each case and for each offspring when R becomes r.
// So probabilities that are known at one R are known at all, for the price of two logarithms.
func (o Offspring) Tilt(r float64) (perCase, perOffspring float64) {
	if math.IsInf(o.K, 1) {
		return o.R - r, logRatio(r, o.R, r-o.R)
	}
	return -o.K * logRatio(o.K+r, o.K+o.R, r-o.R), logRatio(r*(o.K+o.R), o.R*(o.K+r), o.K*(r-o.R))
}

// logRatio returns log(a/b). It takes a − b too, which keeps the digits when the two are close.
func logRatio(a, b, difference float64) float64 {
	if a < b/2 {
		return math.Log(a / b)
	}
	return math.Log1p(difference / b)
}

// Control holds the share of every case's transmission that is stopped, and the share of cases that are stopped altogether.
type Control struct{ Population, Individual float64 }

// Reproduction returns what is left of r under control.
func (c Control) Reproduction(r float64) float64 { return (1 - c.Individual) * (1 - c.Population) * r }

// OutbreakProbability returns the chance that the chains from so many introductions never end.
func (o Offspring) OutbreakProbability(introductions float64, control Control) float64 {
	// The slack keeps a threshold such as (1 − 0.95) × 20 from being passed by rounding.
	margin := control.Reproduction(o.R) - 1
	if !(margin > 1e-14) {
		return 0
	}
	// A case's line survives, with chance s, if it has any offspring whose line does. Dividing by s removes the root at 0.
	excess := func(s float64) float64 {
		surviving := Offspring{(1 - control.Population) * o.R * s, o.K}
		return (1-control.Individual)*surviving.anyOffspring(1)/s - 1
	}
	survival := solve.Root(excess, 0, 1, margin, excess(1), 0)
	return -math.Expm1(introductions * math.Log1p(-survival))
}

// anyOffspring returns the chance that so many cases infect anybody.
func (o Offspring) anyOffspring(cases float64) float64 { return -math.Expm1(o.LogCauses(cases, 0)) }

// ShareCausing80 returns the least share of cases that cause 80% of the offspring. The
// class of cases in which that is reached is split.
func (o Offspring) ShareCausing80() float64 {
	const rest, mostClasses = 0.2, 1e4
	if !(o.R > 0) {
		return math.NaN()
	}
	if variation := 1/o.R + 1/o.K; o.R+o.R/o.K > mostClasses {
		// The classes that matter are so many that a gamma distribution with the same two moments stands for them.
		return mathext.GammaIncRegComp(1/variation, mathext.GammaIncRegInv(1/variation+1, rest))
	}
	// The cases that cause fewest are set aside until they account for the rest.
	share, left := o.anyOffspring(1), rest*o.R
	for offspring := 1.0; ; offspring++ {
		class := math.Exp(o.LogCauses(1, offspring))
		if !(class*offspring < left) {
			return share - left/offspring
		}
		share, left = share-class, left-class*offspring
	}
}

// Draw draws the offspring of one case.
func (o Offspring) Draw(stream *random.Stream) float64 {
	return stream.NegativeBinomial(o.R, o.R+o.R*o.R/o.K)
}

// Case is one member of a simulated chain.
type Case struct {
	// Infector is a place in the chain, or −1 for an index case.
	Infector, Generation int
	Onset                float64
}

// Process draws chains.
type Process struct {
	Offspring
	IndexCases, MaxSize int
	// Serial is nil for chains without onsets.
	Serial *delay.Distribution
	// Index cases begin evenly over the first Days days. Cases whose onset is End or later are not seen, nor those that they cause.
	Days, End float64
}

// AppendChain draws a chain, generation by generation, into the room of an empty slice. It stops at MaxSize cases.
func (p Process) AppendChain(chain []Case, stream *random.Stream) []Case {
	for range p.IndexCases {
		if onset := p.Days * stream.Float64(); onset < p.End {
			chain = append(chain, Case{Infector: -1, Onset: onset})
		}
	}
	for i := 0; i < len(chain) && len(chain) < p.MaxSize; i++ {
		for left := p.Draw(stream); left > 0 && len(chain) < p.MaxSize; left-- {
			infectee := Case{i, chain[i].Generation + 1, chain[i].Onset}
			if p.Serial != nil {
				infectee.Onset += p.Serial.Draw(stream)
			}
			if infectee.Onset < p.End {
				chain = append(chain, infectee)
			}
		}
	}
	return chain
}

// TypicalSize is roughly the mean size of a drawn chain.
func (p Process) TypicalSize() float64 {
	indexCases, most := float64(p.IndexCases), float64(p.MaxSize)
	ending := indexCases * max(1, min(1/math.Abs(1-p.R), math.Sqrt(most)))
	return min(most, ending+most*p.OutbreakProbability(indexCases, Control{}))
}
