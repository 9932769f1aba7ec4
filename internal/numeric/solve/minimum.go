package solve

import "math"

// Minimum returns a local minimum of f inside (low, high) and f there, by the
// method of Brent (1973). It never evaluates the ends: compare them yourself.
func Minimum(f func(float64) float64, low, high, tolerance float64) (x, fx float64) {
	const golden = 0.3819660112501051
	x = low + golden*(high-low)
	fx = f(x)
	second, third, fSecond, fThird := x, x, fx, fx
	var step, earlierStep float64
	for range maxIterations {
		middle, least := (low+high)/2, 1e-9*math.Abs(x)+tolerance/3
		if math.Abs(x-middle) <= 2*least-(high-low)/2 {
			break
		}
		r, q := (x-second)*(fx-fThird), (x-third)*(fx-fSecond)
		parabolic := ((x-second)*r - (x-third)*q) / (2 * (q - r))
		if math.Abs(earlierStep) > least && math.Abs(parabolic) < math.Abs(earlierStep)/2 &&
			x+parabolic > low && x+parabolic < high {
			earlierStep, step = step, parabolic
			if x+step-low < 2*least || high-x-step < 2*least {
				step = math.Copysign(least, middle-x)
			}
		} else {
			earlierStep = low - x
			if x < middle {
				earlierStep = high - x
			}
			step = golden * earlierStep
		}
		candidate := x + math.Copysign(max(math.Abs(step), least), step)
		fCandidate := f(candidate)
		if fCandidate <= fx {
			if candidate < x {
				high = x
			} else {
				low = x
			}
			third, fThird, second, fSecond, x, fx = second, fSecond, x, fx, candidate, fCandidate
			continue
		}
		if candidate < x {
			low = candidate
		} else {
			high = candidate
		}
		if fCandidate <= fSecond || second == x {
			third, fThird, second, fSecond = second, fSecond, candidate, fCandidate
		} else if fCandidate <= fThird || third == x || third == second {
			third, fThird = candidate, fCandidate
		}
	}
	return x, fx
}
