package smooth

import "math"

// dynamics is a Matérn process for log θ, with time in generations.
type dynamics struct {
	// differentiable chooses smoothness 3/2, whose paths bend, over 1/2, whose paths wander.
	differentiable bool
	// amplitude is the standard deviation in the long run, and rate the inverse of the time in which the process forgets.
	amplitude, rate float64
}

// typicalChange is the change in log θ by whose duration the processes are indexed.
const typicalChange = 0.2

// newDynamics returns the process that takes about so many generations to make a typical change.
// Processes of one duration are alike over short times, whatever their amplitude and smoothness.
func newDynamics(differentiable bool, amplitude, duration float64) dynamics {
	ratio := typicalChange * typicalChange / (amplitude * amplitude)
	if differentiable {
		return dynamics{true, amplitude, math.Cbrt(0.75*ratio) / duration}
	}
	return dynamics{false, amplitude, ratio / (2 * duration)}
}

func (d dynamics) stationary() matrix {
	variance := d.amplitude * d.amplitude
	if d.differentiable {
		return matrix{{variance}, {0, variance * d.rate * d.rate}}
	}
	return matrix{{variance}}
}

// A move is the transition of log θ and its trend over some time, with the covariance that it adds.
type move struct {
	time              float64
	transition, noise matrix
}

// over returns the exact move over a time (Hartikainen and Särkkä 2010).
func (d dynamics) over(time float64) move {
	x := d.rate * time
	decay := math.Exp(-x)
	m := move{time: time, transition: matrix{{decay}}, noise: d.stationary()}
	if d.differentiable {
		m.transition = matrix{{decay * (1 + x), decay * time}, {-decay * d.rate * x, decay * (1 - x)}}
	}
	kept := d.stationary()
	kept.transform(&m.transition)
	for i := range kept {
		m.noise[i] = m.noise[i].plus(-1, &kept[i])
	}
	return m
}
