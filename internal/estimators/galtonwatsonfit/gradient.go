package galtonwatsonfit

import (
	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
)

// gradients returns ∂λ/∂value for each value of a distribution, at the model of the posterior means.
func (p *Posterior) gradients(central *galtonwatson.Model) []float64 {
	eigen, gradients := central.Eigen(), make([]float64, len(p.Mean))
	for _, dist := range p.Distributions {
		for o, outcome := range dist.Outcomes {
			for _, child := range outcome {
				gradients[dist.Offset+o] += eigen.Sensitivity(dist.From, child.Type) * child.Count * p.Mean[child.Share]
			}
		}
	}
	return gradients
}

// contribution returns the mean and the variance of what one individual adds to growth by a distribution.
func contribution(dist *galtonwatson.Distribution, values, gradients []float64) (mean, variance float64) {
	for o, value := range dist.Of(values) {
		gradient := gradients[dist.Offset+o]
		mean, variance = mean+value*gradient, variance+value*gradient*gradient
	}
	if dist.Form == galtonwatson.Poisson {
		return mean, variance
	}
	return mean, max(0, variance-mean*mean)
}

// tilt moves a distribution's values so that its contribution rises by step times its variance, unless that would nearly empty one.
func tilt(dist *galtonwatson.Distribution, values, gradients []float64, step float64) {
	const leastKept = 0.05
	own := dist.Of(values)
	if dist.Form == galtonwatson.Poisson {
		own[0] *= max(leastKept, 1+step*gradients[dist.Offset])
		return
	}
	mean, total := floats.Dot(own, dist.Of(gradients)), 0.0
	for o, gradient := range dist.Of(gradients) {
		own[o] *= max(leastKept, 1+step*(gradient-mean))
		total += own[o]
	}
	floats.Scale(1/total, own)
}
