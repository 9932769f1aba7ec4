package lifetable

import "math"

// Class is one age class. Mortality is the chance of dying in it, Lived the mean time spent
// in it and Offspring the mean born in it, all for one alive at its start.
type Class struct {
	Age, Width                  float64
	Mortality, Lived, Offspring float64
}

// FromChance returns a class whose deaths are spread evenly through it. Its offspring are unknown.
func FromChance(age, width, mortality float64) Class {
	return Class{Age: age, Width: width, Mortality: mortality, Lived: width * (1 - mortality/2), Offspring: math.NaN()}
}

// FromRate returns a class with a constant death rate. Its offspring are unknown.
func FromRate(age, width, rate float64) Class {
	return Class{Age: age, Width: width, Mortality: -math.Expm1(-rate * width), Lived: width * meanDecay(rate*width), Offspring: math.NaN()}
}

// End returns the age at which the class ends.
func (c Class) End() float64 { return c.Age + c.Width }

// decay returns the hazard, per class, that places births and deaths within the class. Where all
// die it is 2, which puts the mean birth a third of the way through, as evenly spread deaths do.
func (c Class) decay() float64 {
	if c.Mortality >= 1 {
		return 2
	}
	return -math.Log1p(-c.Mortality)
}

// meanDecay returns the mean of exp(−xt) for t from 0 to 1.
func meanDecay(x float64) float64 {
	if x == 0 {
		return 1
	}
	return -math.Expm1(-x) / x
}

// meanTime returns the mean of t from 0 to 1, with a density in proportion to exp(−xt).
func meanTime(x float64) float64 {
	if math.Abs(x) < 1e-4 {
		return 0.5 - x/12
	}
	return 1/x - 1/math.Expm1(x)
}

// cut returns the parts of the class before and after an age within it.
func (c Class) cut(age float64, pulse bool) (before, after Class) {
	part := (age - c.Age) / c.Width
	alive, share := 1-part, part*(2-part)
	if decay := c.decay(); c.Mortality < 1 {
		alive, share = math.Exp(-decay*part), part*meanDecay(decay*part)/meanDecay(decay)
	}
	born := share
	if pulse {
		born = 1
	}
	return Class{c.Age, age - c.Age, 1 - alive, share * c.Lived, born * c.Offspring},
		Class{age, c.End() - age, max(0, 1-(1-c.Mortality)/alive), (1 - share) * c.Lived / alive, (1 - born) * c.Offspring / alive}
}

// OpenRate returns the constant death rate that gives an open last class its length of life, when the
// hazard goes on rising as it did through the two classes before it (Gompertz), or else stays level.
func OpenRate(earlier, later Class) float64 {
	hazard := later.decay() / later.Width
	slope := math.Log(hazard*earlier.Width/earlier.decay()) / ((earlier.Width + later.Width) / 2)
	if !(slope > 0) || math.IsInf(slope, 1) {
		return hazard
	}
	// Survival is exp(−x) at a cumulative hazard of x, which is reached at the rate start + slope·x.
	const steps, farthest = 2000, 20.0
	start, life := hazard/meanDecay(slope*later.Width), 0.0
	for i := range steps {
		from, to := farthest*float64(i)/steps, farthest*float64(i+1)/steps
		life += math.Exp(-(from+to)/2) * math.Log1p(slope*(to-from)/(start+slope*from)) / slope
	}
	return 1 / life
}
