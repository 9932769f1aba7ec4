package epidemic

import (
	"context"
	"math"
	"slices"

	"progeny/internal/numeric/random"
)

// Condition is the event on which simulated paths are conditioned. An outbreak
// is alive while it has had a case within the kernel's reach.
type Condition int

// The conditions.
const (
	Unconditioned Condition = iota
	// EachStep is the chain Z of Pénisson (2014, section 3.3), which draws each
	// step given that the outbreak is alive after it.
	EachStep
	// Survival draws whole paths given that the outbreak is alive at the end.
	Survival
)

// Design describes a simulated outbreak.
type Design struct {
	// Initial holds the counts up to time 0, oldest first.
	Initial []float64
	// Thetas holds θ at each step from time 1.
	Thetas []float64
	// VarianceRatio is each count's variance over its mean, at least 1. Above 1
	// the counts are negative binomial.
	VarianceRatio float64
	// Size, if above 0, adds mean²/Size to each count's variance. It needs the condition Unconditioned.
	Size      float64
	Condition Condition
}

// Process draws the paths of one design. It is safe for concurrent use.
type Process struct {
	kernel *Kernel
	Design
	// lastInitial is the index of the last initial count above 0, or far below 0.
	lastInitial int
	// success and hazard are set under Survival: see prepareSurvival.
	success, hazard []float64
}

// NewProcess returns the process of a design. Under a condition, the outbreak
// must be alive at time 0; under EachStep, Ψ must be above 0 at the kernel's
// reach; and under Survival, SurvivalProbability must be above 0.
// If ctx ends, the process is not fit for use.
func NewProcess(ctx context.Context, kernel *Kernel, design Design) *Process {
	p := &Process{kernel: kernel, Design: design, lastInitial: -kernel.reach - 1}
	for i, count := range slices.Backward(design.Initial) {
		if count > 0 {
			p.lastInitial = i
			break
		}
	}
	if design.Condition == Survival {
		p.prepareSurvival(ctx)
	}
	return p
}

// Len returns the length of a path, its initial counts included.
func (p *Process) Len() int { return len(p.Initial) + len(p.Thetas) }

// AliveAtStart reports whether an initial case can still infect.
func (p *Process) AliveAtStart() bool { return len(p.Initial)-p.lastInitial <= p.kernel.reach }

// Path draws a path into counts, whose length is Len.
func (p *Process) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	start := copy(counts, p.Initial)
	if p.Condition == Survival && p.lastInitial < p.Len()-p.kernel.reach {
		return p.survivingPath(ctx, stream, counts)
	}
	last := p.lastInitial
	for n := start; n < len(counts); n++ {
		if n-last > p.kernel.reach {
			clear(counts[n:])
			break
		}
		if n%checkEvery == checkEvery-1 && ctx.Err() != nil {
			return ctx.Err()
		}
		a, b := p.kernel.Pressure(counts[:n])
		mean := Mean(p.Thetas[n-start], a, b)
		if p.Condition == EachStep && n-last == p.kernel.reach {
			counts[n] = positiveCount(stream, mean, p.VarianceRatio-1)
		} else {
			counts[n] = stream.NegativeBinomial(mean, p.variance(mean))
		}
		if err := random.CheckCount(counts[n]); err != nil {
			return err
		}
		if counts[n] > 0 {
			last = n
		}
	}
	return nil
}

func (d *Design) variance(mean float64) float64 {
	if d.Size > 0 {
		return mean * (d.VarianceRatio + mean/d.Size)
	}
	return mean * d.VarianceRatio
}

// checkEvery is the number of steps between looks at the context.
const checkEvery = 256

// positiveCount draws a count with this mean and variance mean·(1 + excess),
// given that it is not 0.
func positiveCount(stream *random.Stream, mean, excess float64) float64 {
	mean = max(mean, math.SmallestNonzeroFloat64)
	if excess < 1e-15 {
		return stream.PositivePoisson(mean)
	}
	// A negative binomial count is a Poisson number of logarithmic clusters.
	clusters := mean * (math.Log1p(excess) / excess)
	for clusters > 1 {
		if count := stream.NegativeBinomial(mean, mean*(1+excess)); count != 0 {
			return count
		}
	}
	count := 0.0
	for range int(stream.PositivePoisson(max(clusters, math.SmallestNonzeroFloat64))) {
		// A logarithmic variable is a mixture of geometric ones (Kemp 1981).
		ratio := -math.Expm1(-stream.Open() * math.Log1p(excess))
		count += math.Floor(1 + math.Log(stream.Open())/math.Log(ratio))
	}
	return count
}
