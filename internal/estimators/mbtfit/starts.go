package mbtfit

import (
	"math"
	"slices"

	"progeny/internal/models/mbt"
	"progeny/internal/numeric/random"
)

// outline is the observed rates as rough hazards, from which searches start.
type outline struct {
	edges                []float64 // of the classes
	death, birth         []float64
	meanDeath, meanBirth float64
	lifetime             float64 // within the classes seen
}

func newOutline(classes []mbt.Class) outline {
	o := outline{edges: []float64{0}}
	var mortality, fertility []float64
	for _, class := range classes {
		mortality, fertility = append(mortality, class.Mortality), append(fertility, class.Fertility)
	}
	mortality, fertility = interpolated(mortality), interpolated(fertility)
	alive := 1.0
	for i, class := range classes {
		dying := min(mortality[i], 0.95)
		death, lived := -math.Log1p(-dying)/class.Width, class.Width
		if death > 0 {
			lived = dying / death
		}
		o.edges = append(o.edges, class.Age+class.Width)
		o.death, o.birth = append(o.death, death), append(o.birth, fertility[i]/lived)
		o.lifetime += alive * lived
		o.meanDeath += alive * dying
		o.meanBirth += alive * fertility[i]
		alive *= 1 - dying
	}
	// The floors leave room to move when no death or no birth was seen.
	o.meanDeath, o.meanBirth = max(o.meanDeath, 0.01)/o.lifetime, max(o.meanBirth, 0.001)/o.lifetime
	return o
}

// age returns the age that lies so many classes, whole or not, into the outline.
func (o outline) age(classes float64) float64 {
	whole := min(int(classes), len(o.death)-1)
	return o.edges[whole] + (classes-float64(whole))*(o.edges[whole+1]-o.edges[whole])
}

// banded gives each phase a band of ages and the rates observed there. The
// bands cover a share of the classes, and widen with age if bend is above 1.
// With a phase for each class, this is the start of section 5.2.
func (o outline) banded(phases int, share, bend float64) []float64 {
	rates := make([]float64, mbt.RateCount(phases))
	chain := mbt.ChainOf(rates)
	cut := func(phase float64) float64 {
		return share * float64(len(o.death)) * math.Pow(phase/float64(phases), bend)
	}
	for i := range phases {
		if i < phases-1 {
			chain.Transition[i] = 1 / (o.age(cut(float64(i+1))) - o.age(cut(float64(i))))
		}
		class := int(cut(float64(i) + 0.5))
		chain.Death[i] = 0.98*o.death[class] + 0.02*o.meanDeath
		chain.Birth[i] = 0.98*o.birth[class] + 0.02*o.meanBirth
	}
	return rates
}

// flat is the start of section 5: the mean rates in every phase.
func (o outline) flat(phases int) []float64 {
	return mbt.Chain{
		Transition: slices.Repeat([]float64{float64(phases) / (2 * o.lifetime)}, phases-1),
		Death:      slices.Repeat([]float64{o.meanDeath}, phases),
		Birth:      slices.Repeat([]float64{o.meanBirth}, phases),
	}.Rates()
}

// fresh returns the start with this index, of those that use no earlier fit.
func (o outline) fresh(phases, index int, stream *random.Stream) []float64 {
	switch {
	case index == 0:
		return o.banded(phases, 1, 1)
	case index%2 == 1:
		return shaken(o.flat(phases), 1, stream)
	default:
		return shaken(o.banded(phases, 0.2+0.8*stream.Float64(), 1+stream.Float64()), 0.5, stream)
	}
}

func shaken(rates []float64, spread float64, stream *random.Stream) []float64 {
	for i := range rates {
		rates[i] *= math.Exp(spread * stream.NormFloat64())
	}
	return rates
}

// withTwin returns the chain with a copy of one phase just after it. The two
// share the time that was spent in the one, and the first gets this part of it.
// Copying the last phase leaves the law of a life exactly as it was.
func (o outline) withTwin(rates []float64, phase int, part float64) []float64 {
	chain := mbt.ChainOf(slices.Clone(rates))
	onward, leaving := chain.Onward(phase), max(chain.Onward(phase)+chain.Death[phase], 0.5/o.lifetime)
	if phase < len(chain.Transition) {
		chain.Transition[phase] = onward / (1 - part)
	}
	return mbt.Chain{
		Transition: slices.Insert(chain.Transition, phase, leaving/part),
		Death:      slices.Insert(chain.Death, phase, chain.Death[phase]),
		Birth:      slices.Insert(chain.Birth, phase, chain.Birth[phase]),
	}.Rates()
}

// padded returns a chain of more phases with the same law.
func (o outline) padded(rates []float64, phases int) []float64 {
	for n := mbt.ChainOf(rates).Phases(); n < phases; n++ {
		rates = o.withTwin(rates, n-1, 1)
	}
	return rates
}

// split returns a chain of more phases near a smaller one. The phase that is
// split first is given, and the twins are moved apart at random.
func (o outline) split(rates []float64, phases, phase int, stream *random.Stream) []float64 {
	for n := mbt.ChainOf(rates).Phases(); n < phases; n++ {
		part, twin, burst := 0.1+0.8*stream.Float64(), phase%n+stream.IntN(2), 1.0
		if stream.IntN(3) == 0 {
			// A brief phase with a burst of births is a common optimum, and far from an even split.
			part, twin, burst = 0.02+0.04*stream.Float64(), phase%n, 4
		}
		rates = o.withTwin(rates, phase%n, part)
		chain := mbt.ChainOf(rates)
		chain.Death[twin] = (chain.Death[twin] + 0.2*o.meanDeath) * math.Exp(stream.NormFloat64())
		chain.Birth[twin] = (chain.Birth[twin] + 0.2*o.meanBirth) * math.Exp(stream.NormFloat64()) * burst
		phase = stream.IntN(n + 1)
	}
	return rates
}

// ending is a last phase that is soon fatal: its death rate per class, and the
// births in it as a multiple of those of a usual class.
type ending struct {
	death, births float64
}

// endings are optima that no split comes near: a barren old age, a brief last
// illness, and a last brood. They arise when the class of death has unusual counts.
var endings = [...]ending{{1, 0}, {5, 0}, {50, 0.3}}

// ended returns a chain of more phases, in which the oldest die by way of an ending.
func (o outline) ended(rates []float64, phases int, end ending) []float64 {
	chain := mbt.ChainOf(slices.Clone(o.padded(rates, phases-1)))
	onward := max(chain.Death[phases-2], 0.1*o.meanDeath)
	chain.Death[phases-2] = 0.1 * onward
	return mbt.Chain{
		Transition: append(slices.Clip(chain.Transition), onward),
		Death:      append(slices.Clip(chain.Death), end.death),
		Birth:      append(slices.Clip(chain.Birth), end.death*end.births*o.meanBirth),
	}.Rates()
}
