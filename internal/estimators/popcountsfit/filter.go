package popcountsfit

import (
	"math"

	"progeny/internal/models/popcounts"
)

// logSeries holds log counts less that of the first, which is the origin of every level too.
type logSeries struct {
	Series
	origin float64
	logs   []float64
}

func newLogSeries(series Series) logSeries {
	s := logSeries{Series: series, origin: math.Log(series.Counts[0]), logs: make([]float64, series.Len())}
	for i, count := range series.Counts {
		s.logs[i] = math.Log(count) - s.origin
	}
	return s
}

// state is the distribution of the true log size: normal, with mean base + loading × the model's Location.
type state struct{ base, loading, variance float64 }

func (s state) mean(location float64) float64 { return s.base + s.loading*location }

func (s state) after(t popcounts.Transition) state {
	keep := t.Persistence
	return state{keep * s.base, keep*s.loading + t.Loading, keep*keep*s.variance + t.Variance}
}

// filtered is one pass of the Kalman filter. The innovations are y − x × Location, and
// yy, xy and xx are their weighted sums of squares and products.
type filtered struct {
	last                       state
	innovations                int
	yy, xy, xx, logDeterminant float64
}

// filter takes no notice of the model's Location. Unless the model is stationary it starts from a flat prior, and
// the first count is no innovation. visit, if not nil, sees the state before and after each count.
func (s logSeries) filter(model popcounts.LogLinear, visit func(i int, predicted, updated state)) filtered {
	var (
		f          filtered
		transition popcounts.Transition
		gap        float64
		// The determinant is gathered as a product, since a logarithm for each count would double the time.
		product = 1.0
	)
	for i, y := range s.logs {
		if i == 0 && !model.Stationary() {
			f.last = state{variance: model.ObservationVariance}
			if visit != nil {
				visit(0, f.last, f.last)
			}
			continue
		}
		next := math.Inf(1)
		if i > 0 {
			next = s.gap(i)
		}
		if next != gap {
			gap, transition = next, model.Over(next)
		}
		predicted := f.last.after(transition)
		variance := predicted.variance + model.ObservationVariance
		precision, surprise, x := 1/variance, y-predicted.base, predicted.loading
		f.yy, f.xy, f.xx = f.yy+surprise*surprise*precision, f.xy+x*surprise*precision, f.xx+x*x*precision
		f.innovations++
		product *= variance
		if product < 1e-100 || product > 1e100 {
			f.logDeterminant, product = f.logDeterminant+math.Log(product), 1
		}
		kept := model.ObservationVariance * precision
		f.last = state{y - kept*surprise, kept * x, kept * predicted.variance}
		if visit != nil {
			visit(i, predicted, f.last)
		}
	}
	f.logDeterminant += math.Log(product)
	return f
}

// leastSquares is the least sum of squares that is told from 0. It keeps the logarithms of noiseless counts finite.
const leastSquares = 1e-24

// regress returns the best Location and the residual sum of squares, under a normal prior about 0 with this precision.
func (f filtered) regress(precision float64) (location, squares float64) {
	const rounding = 1e-13
	location = f.xy / (f.xx + precision)
	squares = f.yy - location*f.xy
	if squares < rounding*f.yy {
		squares = 0
	}
	return location, max(squares, leastSquares)
}

// logLikelihood is that of the model as it was filtered, at this Location.
func (f filtered) logLikelihood(location float64) float64 {
	squares := f.yy - 2*location*f.xy + location*location*f.xx
	return -(float64(f.innovations)*math.Log(2*math.Pi) + f.logDeterminant + squares) / 2
}

// maximised returns the log-likelihood at the best Location and scale of the variances, and that scale.
// The restricted likelihood has the Location integrated out (Harville 1974).
func (f filtered) maximised(restricted bool) (logLikelihood, scale float64) {
	_, squares := f.regress(0)
	degrees, logDeterminant := float64(f.innovations), f.logDeterminant
	if restricted {
		degrees, logDeterminant = degrees-1, logDeterminant+math.Log(f.xx)
	}
	scale = squares / degrees
	return -(degrees*(math.Log(2*math.Pi*scale)+1) + logDeterminant) / 2, scale
}

// smooth writes the state at each count given all of them (Rauch et al. 1965). predicted is scratch space.
func (s logSeries) smooth(model popcounts.LogLinear, states, predicted []state) {
	s.filter(model, func(i int, before, after state) { predicted[i], states[i] = before, after })
	var gap, persistence float64
	for i := len(states) - 2; i >= 0; i-- {
		if s.gap(i+1) != gap {
			gap, persistence = s.gap(i+1), model.Over(s.gap(i+1)).Persistence
		}
		next, expected := states[i+1], predicted[i+1]
		if expected.variance > 0 {
			gain := states[i].variance * persistence / expected.variance
			states[i].base += gain * (next.base - expected.base)
			states[i].loading += gain * (next.loading - expected.loading)
			states[i].variance += gain * gain * (next.variance - expected.variance)
		}
	}
}
