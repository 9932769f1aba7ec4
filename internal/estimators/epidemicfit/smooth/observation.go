package smooth

import "math"

// poisson is a dispersion at which negative binomial counts are as good as Poisson.
const poisson = 1e12

// An update is what one count says of the log of its mean, whose prior is normal with variance v:
// the mean moves by v × score, and the variance falls by v² × information.
type update struct {
	score, information float64
	// logDensity is the log of the count's predictive probability, without logCoefficient and the count's factorial.
	logDensity float64
}

// logCoefficient is the part of a negative binomial's log probability that depends on the size and not on the mean.
func logCoefficient(count, size float64) float64 {
	top, _ := math.Lgamma(count + size)
	bottom, _ := math.Lgamma(size)
	return top - bottom - count*math.Log(size)
}

// observe integrates a negative binomial count over the normal prior of its log mean, by Laplace's method. The posterior's mean
// is corrected for skewness (Tierney and Kadane 1986), or small counts would push every update upwards.
func observe(count, size float64, prior normal) update {
	// The mode lies between the prior's mean and the log of the count, and the search starts from their weighted mean.
	score := 0.0
	if count > 0 {
		score = (math.Log(count) - prior.mean) / (prior.variance + 1/count + 1/size)
	}
	var mode, mean, curvature, change float64
	for range 100 {
		mode = prior.mean + prior.variance*score
		mean = math.Exp(mode)
		damping := size / (size + mean)
		curvature = (count + size) * damping * mean / (size + mean)
		change = ((count-mean)*damping - score) / (1 + prior.variance*curvature)
		shift := math.Abs(prior.variance * change)
		if shift < 0.02 && curvature*shift*shift*shift < 0.01 {
			break
		}
		score, change = score+change/max(1, shift), 0
	}
	precision := 1 + prior.variance*curvature
	variance := prior.variance / precision
	// The last Newton step is taken on the quadratic, which saves an evaluation.
	peak := count*mode - (count+size)*math.Log1p(mean/size) + prior.variance*(change*change*precision-score*score)/2
	skew := -curvature * (size - mean) / (size + mean) * min(variance, 1) / precision / 2
	return update{score + change + skew, curvature / precision, peak - math.Log(precision)/2}
}
