package immdeath

// Derivatives are those of a log-likelihood in L, the log of the equilibrium,
// and M, the log of the death rate. In these coordinates everything in M fades
// to 0, without cancellation, as successive counts become independent.
type Derivatives struct {
	L, M       float64
	LL, LM, MM float64
}

// Derivatives returns the score and the Hessian of a transition, from the mean
// and variance of its survivors (the identities of Louis 1982).
func (s *Step) Derivatives(from float64, outcome *Outcome) Derivatives {
	x, g := s.hazard, s.lossElasticity
	extraNewcomers := outcome.Newcomers - s.Arrivals
	extraDeaths := outcome.Deaths - from*s.Loss
	if s.Survival < 0.5 {
		extraDeaths = from*s.Survival - outcome.Survivors
	}
	// One more survivor lowers the complete-data score by 1 in L, and by this in M.
	leverage := x + 2*g
	return Derivatives{
		L:  extraNewcomers,
		M:  (x+g)*extraDeaths + g*extraNewcomers,
		LL: outcome.Variance - s.Arrivals,
		LM: outcome.Variance*leverage - s.Arrivals*g,
		MM: outcome.Variance*leverage*leverage - s.Arrivals*g*g - outcome.Survivors*x +
			(outcome.Deaths+extraNewcomers)*g*(1-x-g),
	}
}

// MeanGradient returns the derivatives of Mean in L and M.
func (s *Step) MeanGradient(from float64) (l, m float64) {
	return s.Arrivals, s.Arrivals*s.lossElasticity - from*s.Survival*s.hazard
}

// Add adds weight timesLog other.
func (d *Derivatives) Add(weight float64, other Derivatives) {
	d.L += weight * other.L
	d.M += weight * other.M
	d.LL += weight * other.LL
	d.LM += weight * other.LM
	d.MM += weight * other.MM
}
