package lifetable

import (
	"math"
	"slices"

	"progeny/internal/numeric/solve"
)

// discounted returns the Euler–Lotka sum: the offspring of a life, each discounted at this rate back to its mother's birth.
func (t Table) discounted(rate float64) float64 {
	total, alive := 0.0, 1.0
	for i, class := range t.Classes {
		if alive*class.Offspring > 0 {
			value := alive * class.Offspring * math.Exp(-rate*(class.Age-t.Classes[0].Age))
			if !t.Pulse {
				value = times(value, meanDecay(class.decay()+rate*class.Width)/meanDecay(class.decay()))
			}
			if i == len(t.Classes)-1 {
				value /= max(0, 1-times(1-class.Mortality, math.Exp(-rate*class.Width)))
			}
			total += value
		}
		alive *= 1 - class.Mortality
	}
	return total
}

// GrowthRate returns the root of the Euler–Lotka equation. It is −Inf without births,
// and NaN if there is no root, as when a pulse at birth alone replaces the mother.
func (t Table) GrowthRate() float64 {
	shortfall := func(rate float64) float64 { return 2/(1+t.discounted(rate)) - 1 }
	switch offspring := t.NetReproduction(); {
	case offspring == 0:
		return math.Inf(-1)
	case math.IsNaN(offspring):
		return offspring
	}
	near, atNear := 0.0, shortfall(0)
	if atNear == 0 {
		return 0
	}
	const mostDoublings = 80
	far := math.Copysign(1, -atNear) / (t.Classes[len(t.Classes)-1].End() - t.Classes[0].Age)
	for range mostDoublings {
		atFar := shortfall(far)
		if atFar*atNear < 0 {
			return solve.Root(shortfall, near, far, atNear, atFar, 1e-15*math.Abs(far))
		}
		near, atNear, far = far, atFar, 2*far
		if atNear == 0 && !(t.Pulse && t.Classes[0].Offspring == 1) {
			return near
		}
	}
	return math.NaN()
}

// generationTime returns the mean age of the mothers of a cohort's offspring.
func (t Table) generationTime() float64 {
	alive, ages := t.Survival(), 0.0
	for i, class := range t.Classes {
		offspring, age := alive[i]*class.Offspring, class.Age-t.Classes[0].Age
		if !t.Pulse {
			age += class.Width * meanTime(class.decay())
		}
		if i == len(t.Classes)-1 {
			offspring, age = times(offspring, 1/class.Mortality), age+class.Width*(1-class.Mortality)/class.Mortality
		}
		ages += times(offspring, age)
	}
	return ages / t.NetReproduction()
}

// lasting returns the chance that the family of one at the start of each class never dies out, if each newborn's has the chance u.
func (t Table) lasting(u float64) []float64 {
	chances := make([]float64, len(t.Classes)+1)
	if !(u > 0) {
		return slices.Repeat([]float64{u}, len(chances))
	}
	for i, class := range slices.Backward(t.Classes) {
		// lines is the mean number of lasting lines that one who survives the class starts in it.
		q, lines := class.Mortality, class.Offspring*u
		ifDying := -math.Expm1(-lines)
		if decay := class.decay(); !t.Pulse && lines > 0 {
			lines /= 1 - q + q*meanTime(decay)
			ifDying = 1 - meanDecay(decay+lines)/meanDecay(decay)
		}
		here, onward := q*ifDying-(1-q)*math.Expm1(-lines), (1-q)*math.Exp(-lines)
		if i == len(t.Classes)-1 {
			chances[i+1] = times(here, 1/(q-(1-q)*math.Expm1(-lines)))
		}
		chances[i] = min(1, here+onward*chances[i+1])
	}
	return chances
}

// lastingChance returns the root above 0 of u = lasting(u), or 0 if every family dies out.
func lastingChance(lasting func(u float64) float64, netReproduction float64) float64 {
	// Below this, rounding error hides the slope.
	const least = 1e-8
	if netReproduction <= 1 {
		return 0
	}
	excess := func(u float64) float64 { return lasting(u)/u - 1 }
	atLeast, atOne := excess(least), excess(1)
	switch {
	case atLeast <= 0:
		return 0
	case atOne >= 0:
		return 1
	}
	return solve.Root(excess, least, 1, atLeast, atOne, 1e-14)
}
