package mbtfit

import (
	"math"
	"slices"

	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/models/mbt"
	"progeny/internal/numeric/random"
)

// crudeHazards holds the observed rates as hazards, from which searches start.
type crudeHazards struct {
	edges                []float64 // of the classes
	death, birth         []float64
	meanDeath, meanBirth float64
	lifetime             float64 // within the classes seen
}

func newCrudeHazards(classes []mbt.Class) crudeHazards {
	h := crudeHazards{edges: []float64{0}}
	var mortality, fertility []float64
	for _, class := range classes {
		mortality, fertility = append(mortality, class.Mortality), append(fertility, class.Fertility)
	}
	mortality, fertility = lifetable.Interpolated(mortality), lifetable.Interpolated(fertility)
	alive := 1.0
	for i, class := range classes {
		dying := min(mortality[i], 0.95)
		death, lived := -math.Log1p(-dying)/class.Width, class.Width
		if death > 0 {
			lived = dying / death
		}
		h.edges = append(h.edges, class.Age+class.Width)
		h.death, h.birth = append(h.death, death), append(h.birth, fertility[i]/lived)
		h.lifetime += alive * lived
		h.meanDeath += alive * dying
		h.meanBirth += alive * fertility[i]
		alive *= 1 - dying
	}
	// The floors leave room to move when no death or no birth was seen.
	h.meanDeath, h.meanBirth = max(h.meanDeath, 0.01)/h.lifetime, max(h.meanBirth, 0.001)/h.lifetime
	return h
}

// age returns the age that lies so many classes, whole or not, from birth.
func (h crudeHazards) age(classes float64) float64 {
	whole := min(int(classes), len(h.death)-1)
	return h.edges[whole] + (classes-float64(whole))*(h.edges[whole+1]-h.edges[whole])
}

// banded gives each phase a band of ages and the rates observed there. The
// bands cover a share of the classes, and widen with age if exponent is above 1.
// With a phase for each class, this is the start of section 5.2.
func (h crudeHazards) banded(phases int, share, exponent float64) []float64 {
	rates := make([]float64, mbt.RateCount(phases))
	chain := mbt.ChainOf(rates)
	cut := func(phase float64) float64 {
		return share * float64(len(h.death)) * math.Pow(phase/float64(phases), exponent)
	}
	for i := range phases {
		if i < phases-1 {
			chain.Transition[i] = 1 / (h.age(cut(float64(i+1))) - h.age(cut(float64(i))))
		}
		class := int(cut(float64(i) + 0.5))
		chain.Death[i] = 0.98*h.death[class] + 0.02*h.meanDeath
		chain.Birth[i] = 0.98*h.birth[class] + 0.02*h.meanBirth
	}
	return rates
}

// constant is the start of section 5: the mean rates in every phase.
func (h crudeHazards) constant(phases int) []float64 {
	return mbt.Chain{
		Transition: slices.Repeat([]float64{float64(phases) / (2 * h.lifetime)}, phases-1),
		Death:      slices.Repeat([]float64{h.meanDeath}, phases),
		Birth:      slices.Repeat([]float64{h.meanBirth}, phases),
	}.Rates()
}

// independent returns the start with this index, of those that use no earlier fit.
func (h crudeHazards) independent(phases, index int, stream *random.Stream) []float64 {
	switch {
	case index == 0:
		return h.banded(phases, 1, 1)
	case index%2 == 1:
		return jittered(h.constant(phases), 1, stream)
	default:
		return jittered(h.banded(phases, 0.2+0.8*stream.Float64(), 1+stream.Float64()), 0.5, stream)
	}
}

func jittered(rates []float64, spread float64, stream *random.Stream) []float64 {
	for i := range rates {
		rates[i] *= math.Exp(spread * stream.NormFloat64())
	}
	return rates
}

// withCopy returns the chain with a copy of one phase just after it. The two
// share the time that was spent in the one, and the first gets this part of it.
// Copying the last phase leaves the distribution of a life exactly as it was.
func (h crudeHazards) withCopy(rates []float64, phase int, part float64) []float64 {
	chain := mbt.ChainOf(slices.Clone(rates))
	onward, leaving := chain.Onward(phase), max(chain.Onward(phase)+chain.Death[phase], 0.5/h.lifetime)
	if phase < len(chain.Transition) {
		chain.Transition[phase] = onward / (1 - part)
	}
	return mbt.Chain{
		Transition: slices.Insert(chain.Transition, phase, leaving/part),
		Death:      slices.Insert(chain.Death, phase, chain.Death[phase]),
		Birth:      slices.Insert(chain.Birth, phase, chain.Birth[phase]),
	}.Rates()
}

// padded returns a chain of more phases with the same distribution.
func (h crudeHazards) padded(rates []float64, phases int) []float64 {
	for n := mbt.ChainOf(rates).Phases(); n < phases; n++ {
		rates = h.withCopy(rates, n-1, 1)
	}
	return rates
}

// split returns a chain of more phases near a smaller one. The phase that is
// split first is given, and the copies are moved apart at random.
func (h crudeHazards) split(rates []float64, phases, phase int, stream *random.Stream) []float64 {
	for n := mbt.ChainOf(rates).Phases(); n < phases; n++ {
		part, moved, burst := 0.1+0.8*stream.Float64(), phase%n+stream.IntN(2), 1.0
		if stream.IntN(3) == 0 {
			// A brief phase with a burst of births is a common optimum, and far from an even split.
			part, moved, burst = 0.02+0.04*stream.Float64(), phase%n, 4
		}
		rates = h.withCopy(rates, phase%n, part)
		chain := mbt.ChainOf(rates)
		chain.Death[moved] = (chain.Death[moved] + 0.2*h.meanDeath) * math.Exp(stream.NormFloat64())
		chain.Birth[moved] = (chain.Birth[moved] + 0.2*h.meanBirth) * math.Exp(stream.NormFloat64()) * burst
		phase = stream.IntN(n + 1)
	}
	return rates
}

// terminalPhase is a last phase that is soon fatal: its death rate per class, and the
// births in it as a multiple of those of a usual class.
type terminalPhase struct {
	death, births float64
}

// terminalPhases are optima that no split comes near: a barren old age, a brief last
// illness, and a last brood. They arise when the class of death has unusual counts.
var terminalPhases = [...]terminalPhase{{1, 0}, {5, 0}, {50, 0.3}}

// withTerminal returns a chain of more phases, where the oldest die by way of a terminal phase.
func (h crudeHazards) withTerminal(rates []float64, phases int, end terminalPhase) []float64 {
	chain := mbt.ChainOf(slices.Clone(h.padded(rates, phases-1)))
	onward := max(chain.Death[phases-2], 0.1*h.meanDeath)
	chain.Death[phases-2] = 0.1 * onward
	return mbt.Chain{
		Transition: append(slices.Clip(chain.Transition), onward),
		Death:      append(slices.Clip(chain.Death), end.death),
		Birth:      append(slices.Clip(chain.Birth), end.death*end.births*h.meanBirth),
	}.Rates()
}
