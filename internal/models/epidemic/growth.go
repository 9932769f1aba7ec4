package epidemic

import "math"

// Critical reports whether a reproduction number is 1, up to rounding.
func Critical(reproduction float64) bool { return math.Abs(reproduction-1) < 1e-14 }

// GrowthRate returns r = log ρ, where the growth factor ρ solves ΣΨₖρ⁻ᵏ = 1
// (eq. 2.5 of Pénisson 2014), and dr/dθ.
func (k *Kernel) GrowthRate(theta float64) (rate, derivative float64) {
	reproduction := k.Reproduction(theta)
	if reproduction == 0 || math.IsNaN(reproduction) || math.IsInf(reproduction, 1) {
		return math.Log(reproduction), math.NaN()
	}
	logWeights := make([]float64, k.reach)
	for i := range logWeights {
		logWeights[i] = math.Ln2 * math.Log2(k.Weight(i+1, theta)) // right for subnormal weights too
	}
	// The log of the sum is convex in r, so Newton's method converges from any start.
	for range 100 {
		top := math.Inf(-1)
		for i, logWeight := range logWeights {
			top = max(top, logWeight-rate*float64(i+1))
		}
		var sum, lagSum, shareOfA float64
		for i, logWeight := range logWeights {
			if term := math.Exp(logWeight - rate*float64(i+1) - top); term > 0 {
				sum += term
				lagSum += term * float64(i+1)
				shareOfA += term * k.A[i] / k.Weight(i+1, theta)
			}
		}
		derivative = shareOfA / lagSum
		if Critical(reproduction) {
			return 0, derivative
		}
		step := (top + math.Log(sum)) * sum / lagSum
		rate += step
		if math.Abs(step) <= 1e-11*math.Abs(rate)+1e-16 {
			break
		}
	}
	return rate, derivative
}

// ThetaOfGrowth returns the θ whose growth factor is ρ (eq. 3.5 of Pénisson
// 2014), or 0 if b alone gives faster growth.
func (k *Kernel) ThetaOfGrowth(factor float64) float64 {
	if factor == 0 {
		return 0
	}
	var a, b float64
	for i := k.reach - 1; i >= 0; i-- {
		a, b = (a+k.A[i])/factor, (b+k.B[i])/factor
	}
	if b >= 1 {
		return 0
	}
	return (1 - b) / a
}

// Outlook is what will follow from the cases so far if θ stays as it is and no
// more cases are imported.
type Outlook struct {
	// NoFurtherCases and Extinction are the probabilities of no new case at all,
	// and of finitely many.
	NoFurtherCases, Extinction float64
	// Remaining is the mean number of cases to come. It is infinite unless R < 1.
	Remaining float64
}

// Outlook returns the outlook given the pressures that Pending returns.
func (k *Kernel) Outlook(theta, pendingA, pendingB float64) Outlook {
	direct, reproduction := Mean(theta, pendingA, pendingB), k.Reproduction(theta)
	switch {
	case direct == 0:
		return Outlook{1, 1, 0}
	case math.IsNaN(reproduction):
		return Outlook{math.Exp(-direct), math.NaN(), math.NaN()}
	case Critical(reproduction):
		return Outlook{math.Exp(-direct), 1, math.Inf(1)}
	case reproduction < 1:
		return Outlook{math.Exp(-direct), 1, direct / (1 - reproduction)}
	}
	return Outlook{math.Exp(-direct), math.Exp(-direct * lineSurvival(reproduction)), math.Inf(1)}
}

// lineSurvival returns 1 − q, where q is the least root of q = exp(R(q − 1)) and R > 1.
func lineSurvival(reproduction float64) float64 {
	if excess := reproduction - 1; excess < 1e-6 {
		return excess * (2 - 8*excess/3)
	}
	if reproduction > 40 {
		return 1
	}
	// From above the root, Newton's method falls to it without overshooting.
	p := min(1, 2*(reproduction-1))
	for range 100 {
		lost := math.Expm1(-reproduction * p)
		step := (p + lost) / (1 - reproduction*(1+lost))
		p -= step
		if step <= 1e-12*p {
			break
		}
	}
	return p
}
