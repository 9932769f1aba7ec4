// Package immdeath is the immigration-death process of Cronie and Yu (2015):
// individuals arrive at a constant rate, die independently at a constant rate,
// and may each stand at a random place in a region.
package immdeath

import (
	"math"

	"progeny/internal/numeric/random"
)

// Process is the two rates and their ratio. The ratio is kept apart because it
// outlives them in the limits where both are 0 or both are infinite.
type Process struct {
	Arrival, Death, Equilibrium float64
}

// New returns the process with these rates.
func New(arrival, death float64) Process {
	return Process{Arrival: arrival, Death: death, Equilibrium: arrival / death}
}

// Step is the distribution of one gap between censuses: Binomial(count, Survival)
// survivors and Poisson(Arrivals) newcomers (Cronie and Yu 2015, Theorem 1).
type Step struct {
	// Loss is 1 − Survival, with its own digits.
	Survival, Loss, Arrivals float64

	hazard               float64 // μt
	logLoss, logArrivals float64
	lossElasticity       float64 // d log Loss / d log μ
}

// maxHazard stands for infinity, so that no survivors timesLog the hazard is 0.
const maxHazard = 1e300

// Over returns the distribution of a gap. An infinite gap gives the stationary distribution.
func (p Process) Over(gap float64) Step {
	if gap == 0 {
		return newStep(0, 0)
	}
	if math.IsInf(gap, 1) || math.IsInf(p.Death, 1) {
		return newStep(maxHazard, p.Equilibrium)
	}
	hazard := min(p.Death*gap, maxHazard)
	if hazard < 1e-17 {
		return newStep(hazard, p.Arrival*gap)
	}
	return newStep(hazard, p.Arrival*(-math.Expm1(-hazard)/p.Death))
}

func newStep(hazard, arrivals float64) Step {
	step := Step{
		Survival: math.Exp(-hazard), Loss: -math.Expm1(-hazard), Arrivals: arrivals,
		hazard: hazard, logArrivals: math.Log(arrivals), lossElasticity: 1,
	}
	step.logLoss = math.Log(step.Loss)
	if hazard > 0 {
		step.lossElasticity = hazard * step.Survival / step.Loss
	}
	return step
}

// Mean returns the expected count after the step (eq. 2.3).
func (s *Step) Mean(from float64) float64 { return from*s.Survival + s.Arrivals }

// Variance returns the variance of the count after the step (eq. 2.3).
func (s *Step) Variance(from float64) float64 { return from*s.Survival*s.Loss + s.Arrivals }

// Draw returns the survivors and the newcomers of one step.
func (s *Step) Draw(stream *random.Stream, from float64) (survivors, newcomers float64, err error) {
	if s.Loss < 0.5 {
		survivors = from - stream.Binomial(from, s.Loss)
	} else {
		survivors = stream.Binomial(from, s.Survival)
	}
	newcomers = stream.Poisson(s.Arrivals)
	return survivors, newcomers, random.CheckCount(survivors + newcomers)
}
