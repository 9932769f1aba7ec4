package immdeath

// Count is the distribution of a count: the probabilities of Least, Least + 1 and so on. With none, it is Least for certain.
type Count struct {
	Least         float64
	Probabilities []float64
}

// Quantile returns the smallest count whose cumulative probability reaches this one.
func (c Count) Quantile(probability float64) float64 {
	for i, p := range c.Probabilities {
		probability -= p
		if probability <= 0 || i == len(c.Probabilities)-1 {
			return c.Least + float64(i)
		}
	}
	return c.Least
}

// excess returns the mean and the variance of the count less Least.
func (c Count) excess() (mean, variance float64) {
	for i, p := range c.Probabilities {
		mean += p * float64(i)
	}
	for i, p := range c.Probabilities {
		variance += p * (float64(i) - mean) * (float64(i) - mean)
	}
	return mean, variance
}

// generating returns the generating function of the count less Least.
func (c Count) generating(z complex128) (sum complex128) {
	for i := len(c.Probabilities) - 1; i >= 0; i-- {
		sum = sum*z + complex(c.Probabilities[i], 0)
	}
	return sum
}
