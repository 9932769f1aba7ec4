package smooth

import "math"

// Nowcast returns the distribution of a step's complete count, given the part that is reported.
// For an accumulated count that is the sum over its steps.
func (f *Fit) Nowcast(step int) Count {
	i, size := f.periodAt(step), f.Dispersion.Value
	p, doubt := f.data.periods[i], f.posterior[i].logMean.variance
	if step < p.to-1 || math.IsNaN(p.count) {
		return Count{parts: []negativeBinomial{newNegativeBinomial(1, normal{math.Log(f.Steps[step].Expected), doubt}, size)}}
	}
	var expected, unreported float64
	for j := p.from; j < p.to; j++ {
		expected += f.Steps[j].Expected
		unreported += f.Steps[j].Expected * (1 - f.series.share(j))
	}
	share := 1 - unreported/expected
	if !(share < 1) {
		return Count{known: p.count}
	}
	// The reported and the unreported cases are Poisson. The logs of their means share the step's noise,
	// and an error in the share moves them in opposite directions.
	noise, shareError := math.Log1p(1/size), math.Sqrt(p.shareVariance)
	restError, logMean := min(shareError*share/(1-share), 1), math.Log(expected)-noise/2
	u := observe(p.count, poisson, normal{logMean + math.Log(share), noise + p.shareVariance})
	covariance := noise - shareError*restError
	lean := 1 - covariance*u.information
	rest := normal{
		mean:     logMean + math.Log1p(-share) + covariance*u.score,
		variance: max(0, noise+restError*restError-covariance*covariance*u.information) + lean*lean*doubt,
	}
	return Count{p.count, []negativeBinomial{newNegativeBinomial(1, rest, poisson)}}
}
