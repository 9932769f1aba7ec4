package immdeath

import (
	"math"
	"math/cmplx"
)

// Quantiles returns the smallest counts after the step whose cumulative
// probabilities reach lower and upper. The probabilities are exact to about 1e-14.
func (s *Step) Quantiles(from, lower, upper float64) (float64, float64) {
	return s.QuantilesFrom(Count{Least: from}, lower, upper)
}

// QuantilesFrom is Quantiles from a count that is not known for certain.
func (s *Step) QuantilesFrom(from Count, lower, upper float64) (float64, float64) {
	variance := s.Variance(from.Least)
	if math.IsNaN(variance) || math.IsInf(variance, 1) {
		return math.NaN(), math.NaN()
	}
	inverse := s.invert(from)
	return inverse.quantile(lower), inverse.quantile(upper)
}

// inversion holds a count's characteristic function where its distribution
// function needs it (Davies 1973). Some forty points do, however large the count.
type inversion struct {
	// The mean is base + fraction, and no probability lies beyond reach of it.
	base, fraction, reach float64
	harmonics             []harmonic
}

type harmonic struct{ frequency, amplitude, phase float64 }

func (s *Step) invert(count Count) inversion {
	from := count.Least
	excess, spread := count.excess()
	// Count whichever is rarer, survivors or deaths, so that phases stay small.
	rare, sign, start := s.Survival, 1.0, 0.0
	if s.Loss < rare {
		rare, sign, start = s.Loss, -1, from
	}
	whole, fraction := math.Modf(sign*from*rare + s.Arrivals + excess*s.Survival)
	sd := math.Sqrt(s.Variance(from+excess) + spread*s.Survival*s.Survival)
	inverse := inversion{base: start + whole, fraction: fraction, reach: math.Ceil(10*sd) + 20}
	for k := 0.5; k < inverse.reach; k++ {
		u := math.Pi * k / inverse.reach
		half, sine := math.Sin(u/2), math.Sin(u)
		versine := 2 * half * half
		modulus := math.Exp(from/2*math.Log1p(-2*s.Survival*s.Loss*versine) - s.Arrivals*versine)
		if modulus < negligible {
			break
		}
		phase := sign*from*(math.Atan2(rare*sine, 1-rare*versine)-rare*u) + s.Arrivals*(sine-u)
		if count.Probabilities != nil {
			size, angle := cmplx.Polar(count.generating(complex(1-s.Survival*versine, s.Survival*sine)))
			modulus, phase = modulus*size, phase+angle-excess*s.Survival*u
		}
		inverse.harmonics = append(inverse.harmonics, harmonic{u, modulus / (2 * inverse.reach * half), phase})
	}
	return inverse
}

// cumulative returns the probability of a count at most base + offset.
func (inverse *inversion) cumulative(offset float64) float64 {
	total := 0.5
	for _, w := range inverse.harmonics {
		total += w.amplitude * math.Sin(w.frequency*(offset+0.5-inverse.fraction)-w.phase)
	}
	return total
}

func (inverse *inversion) quantile(probability float64) float64 {
	const rounding = 1e-14
	below, above := max(-inverse.reach, -inverse.base-1), inverse.reach
	for {
		middle := math.Floor((below + above) / 2)
		if middle <= below || middle >= above {
			return inverse.base + above
		}
		if inverse.cumulative(middle) >= probability-rounding {
			above = middle
		} else {
			below = middle
		}
	}
}
