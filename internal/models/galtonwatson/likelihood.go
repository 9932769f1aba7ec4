package galtonwatson

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/prob"
)

// Brood is the distribution of a number of offspring: a finite part plus a Poisson count.
type Brood struct {
	// weights sum to the chance of the event that the brood goes with, such as a fate.
	weights []float64
	// PoissonMean is the mean of the Poisson count.
	PoissonMean float64
}

// BroodOf returns the distribution of the offspring of one type that some distributions leave together.
func BroodOf(dists []*Distribution, values []float64, to int) Brood {
	brood := Brood{weights: []float64{1}}
	for _, dist := range dists {
		brood.add(dist, values, func(outcome []Child) (float64, bool) { return OffspringIn(outcome, to), true })
	}
	return brood
}

// BroodWith returns the joint distribution of one fate and the births that go with it.
func (c Census) BroodWith(dists []*Distribution, values []float64, fate int) Brood {
	brood, possible := Brood{weights: []float64{1}}, fate == Dead
	for _, dist := range dists {
		decides, _, _ := c.read(dist)
		possible = possible || decides
		brood.add(dist, values, func(outcome []Child) (float64, bool) {
			met, births := c.Split(outcome)
			return births, !decides || met == fate
		})
	}
	if !possible {
		return Brood{weights: []float64{0}}
	}
	return brood
}

// add convolves the brood with the outcomes of a distribution that read accepts.
func (b *Brood) add(dist *Distribution, values []float64, read func([]Child) (count float64, counts bool)) {
	own := []float64{0}
	for o, value := range dist.Of(values) {
		count, counts := read(dist.Outcomes[o])
		if dist.Form == Poisson {
			b.PoissonMean += count * value
			return
		}
		if counts {
			own = append(own, make([]float64, max(0, int(count)+1-len(own)))...)
			own[int(count)] += value
		}
	}
	sum := make([]float64, len(b.weights)+len(own)-1)
	for k, weight := range own {
		if weight > 0 {
			floats.AddScaled(sum[k:k+len(b.weights)], weight, b.weights)
		}
	}
	b.weights = sum
}

// LogProbability returns the log chance of k offspring, or of any number if k is NaN.
func (b Brood) LogProbability(k float64) float64 {
	switch {
	case math.IsNaN(k):
		return math.Log(floats.Sum(b.weights))
	case b.PoissonMean == 0 && (k != math.Trunc(k) || k >= float64(len(b.weights))):
		return math.Inf(-1)
	case b.PoissonMean == 0:
		return math.Log(b.weights[int(k)])
	}
	logs := make([]float64, int(min(k+1, float64(len(b.weights)))))
	for j := range logs {
		logs[j] = math.Log(b.weights[j]) + PoissonLog(k-float64(j), b.PoissonMean)
	}
	return floats.LogSumExp(logs)
}

// PoissonLog returns the Poisson log probability, continued by the gamma function to a fractional k.
func PoissonLog(k, mean float64) float64 {
	if k == math.Trunc(k) {
		return prob.PoissonLog(k, mean)
	}
	logFactorial, _ := math.Lgamma(k + 1)
	return k*math.Log(mean) - mean - logFactorial
}
