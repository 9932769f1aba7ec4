package epidemicfit

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// LooksSmoothed reports counts that seem to be rolling sums, means or rounded rates.
// It goes by second differences, which a slow change in R leaves alone.
func (d *Data) LooksSmoothed() bool {
	const leastMean = 3
	// bends holds the second differences over the root of the counts' mean, and NaN beside a gap or where counts are few.
	var bends []float64
	for step := 2; step < d.Len(); step++ {
		a, b, c := d.Cases[step-2], d.Cases[step-1], d.Cases[step]
		bend := math.NaN()
		if mean := (a + b + c) / 3; mean >= leastMean {
			bend = (a - 2*b + c) / math.Sqrt(mean)
		}
		bends = append(bends, bend)
	}
	return d.underPoisson(bends) || (d.substeps() == 1 && undoneAfterAWeek(bends))
}

// underPoisson reports far less variance than Poisson counts would have.
func (d *Data) underPoisson(bends []float64) bool {
	const leastTerms, mostRatio, chance = 10, 0.5, 0.001
	// A second difference has 2(3−w)/(1+w) times the variance of a count, if a share w of infections falls in the next step.
	w := 0.25
	if d.substeps() > 1 || d.Kernel.LagQuantile(w) <= 1 {
		w = 1
	}
	var squares, terms float64
	for _, bend := range bends {
		if !math.IsNaN(bend) {
			squares, terms = squares+bend*bend, terms+1
		}
	}
	// Neighbouring differences overlap, which leaves half the degrees of freedom.
	ratio, degrees := squares/terms/(2*(3-w)/(1+w)), terms/2
	return terms >= leastTerms && ratio < mostRatio && mathext.GammaIncReg(degrees/2, ratio*degrees/2) < chance
}

// undoneAfterAWeek knows a long rolling sum however much its counts vary: each day leaves it a week after entering,
// which gives a correlation of −½ at that lag. Plain counts have none, and weekday effects make it positive.
func undoneAfterAWeek(bends []float64) bool {
	const week, mostCorrelation, mostScore = 7, -0.3, -3
	var products, productSquares, squares, nearer float64
	for i := week; i < len(bends); i++ {
		now, before, between := bends[i], bends[i-week], bends[i-week+2]
		if product := now * before; !math.IsNaN(product + between) {
			nearer += now * between
			products, productSquares, squares = products+product, productSquares+product*product, squares+(now*now+before*before)/2
		}
	}
	// Counts that alternate are as negative at lag 5, where rolling sums are not. The overlap doubles the variance of the sum.
	return nearer > products/2 && products < mostCorrelation*squares && products < mostScore*math.Sqrt(2*productSquares)
}
