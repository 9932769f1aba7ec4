package smooth

import "math"

var (
	seasonWidth  = tune("width", 3) / 52
	seasonWeight = tune("season", 0.7)
)

// UsesSeason reports whether a forecast is guided by earlier years.
func (f *Fit) UsesSeason(future Future) bool {
	return future.StepsPerYear >= 4 && float64(len(f.Steps)-f.First) >= future.StepsPerYear
}

// season returns the log θ that earlier years suggest at each step ahead, or zeros.
func (f *Fit) season(future Future) []float64 {
	usual := make([]float64, future.Steps)
	if !f.UsesSeason(future) {
		return usual
	}
	for ahead := range usual {
		usual[ahead] = seasonWeight * f.earlierYears(len(f.Steps)+ahead, future.StepsPerYear)
	}
	return usual
}

// earlierYears returns the mean of log θ about the same date in the years before a step.
func (f *Fit) earlierYears(step int, year float64) float64 {
	width := max(seasonWidth*year, 0.5)
	sum, total := 0.0, 0.0
	for centre := float64(step) - year; centre+3*width >= float64(f.First); centre -= year {
		for i := max(f.First, int(centre-3*width)); i <= min(len(f.Steps)-1, int(centre+3*width)+1); i++ {
			z := (float64(i) - centre) / width
			weight := math.Exp(-z * z / 2)
			sum, total = sum+weight*f.posteriorAt(i).logTheta.mean, total+weight
		}
	}
	return sum / max(total, width)
}
