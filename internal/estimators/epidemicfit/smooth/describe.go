package smooth

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
)

func logNormal(log normal, z float64) inference.Estimate {
	median, sd := math.Exp(log.mean), math.Sqrt(log.variance)
	return inference.Point(median).WithError(median*sd).WithInterval(inference.Credible, median*math.Exp(-z*sd), median*math.Exp(z*sd))
}

// describe turns the posterior of each period into the estimates of its steps. The counts measure the growth rate,
// and so the side of 1 on which R lies, whatever the serial interval: its uncertainty enters only θ and R.
func (f *Fit) describe(ctx context.Context, l *lattice, model Model, shifts []normal) error {
	kernel, z, substeps := epidemic.NewKernel(model.A, model.B), prob.Z(model.Level), float64(l.data.substeps)
	sumA, sumB := floats.Sum(model.A), floats.Sum(model.B)
	growth := func(theta float64) float64 {
		rate, _ := kernel.GrowthRate(theta)
		return rate * substeps
	}
	f.Steps = make([]Step, len(f.series.Cases))
	var log normal
	for i, p := range l.data.periods {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		log = f.posterior[i].logTheta
		log.mean += math.Log(l.kernel.centre)
		central := logNormal(log, z)
		rate, derivative := kernel.GrowthRate(central.Value)
		s := Step{GrowthRate: inference.Point(rate * substeps).WithError(derivative * substeps * central.StdError)}
		s.GrowthRate = s.GrowthRate.WithInterval(inference.Credible, growth(central.Lower), growth(central.Upper))
		s.Theta = logNormal(normal{log.mean + shifts[i].mean, log.variance + shifts[i].variance}, z)
		s.Reproduction = s.Theta.Map(func(theta float64) float64 { return theta*sumA + sumB }, sumA)
		// The steps of one count grow at its rate, about the level that keeps the count's mean.
		shape := func(step int) float64 {
			return boundedExp(s.GrowthRate.Value * (float64(step) - float64(p.from+p.to-1)/2))
		}
		var flat, shaped float64
		for step := p.from; step < p.to; step++ {
			flat, shaped = flat+l.data.exposure[step], shaped+l.data.exposure[step]*shape(step)
		}
		for step := p.from; step < p.to; step++ {
			s.Expected = math.Exp(f.posterior[i].logMean.mean) * l.data.weekday[step] * shape(step) * (flat / shaped)
			f.Steps[step] = s
		}
	}
	f.GrowingProbability = 1
	if sumB < 1 {
		f.GrowingProbability = math.Erfc((math.Log((1-sumB)/sumA)-log.mean)/math.Sqrt(2*log.variance)) / 2
	}
	return nil
}
