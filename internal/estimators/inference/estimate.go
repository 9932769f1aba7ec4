// Package inference holds what the estimators of all families share.
package inference

import "math"

// Estimate is a quantity with its uncertainty. What is not known is NaN, and an
// unbounded end is infinite, so start from Point or Unknown.
type Estimate struct {
	Value, StdError float64
	Lower, Upper    float64
	Interval        Interval
	// RobustStdError is a sandwich standard error, which does not rely on the model's being true.
	RobustStdError float64
	// MCError is the Monte Carlo standard error of a Value made from draws.
	MCError float64
}

// Interval names the method behind an interval, as an answer does.
type Interval string

// The kinds of interval.
const (
	NoInterval Interval = "none"
	Profile    Interval = "profile"
	Wald       Interval = "wald"
	Exact      Interval = "exact"
	Credible   Interval = "credible"
	Predictive Interval = "predictive"
	Bootstrap  Interval = "bootstrap"
	Delta      Interval = "delta"
)

// Point returns a value of which nothing more is known.
func Point(value float64) Estimate {
	nan := math.NaN()
	return Estimate{Value: value, StdError: nan, Lower: nan, Upper: nan, Interval: NoInterval, RobustStdError: nan, MCError: nan}
}

// Unknown returns the estimate of what the data do not determine.
func Unknown() Estimate { return Point(math.NaN()) }

// Known reports whether there is a value, which may be infinite.
func (e Estimate) Known() bool { return !math.IsNaN(e.Value) }

// WithError returns e with this standard error.
func (e Estimate) WithError(stdError float64) Estimate {
	e.StdError = stdError
	return e
}

// WithMCError returns e with this Monte Carlo error.
func (e Estimate) WithMCError(mcError float64) Estimate {
	e.MCError = mcError
	return e
}

// WithInterval returns e with this interval, or with none if neither end is known.
func (e Estimate) WithInterval(kind Interval, lower, upper float64) Estimate {
	if math.IsNaN(lower) && math.IsNaN(upper) {
		kind = NoInterval
	}
	e.Interval, e.Lower, e.Upper = kind, lower, upper
	return e
}

// Map returns the estimate of f(x), for an f that is monotone over the interval.
// derivative is f′ at the value. Its sign says whether the ends change places, and
// its size scales the errors, which is the delta method.
func (e Estimate) Map(f func(float64) float64, derivative float64) Estimate {
	scale := math.Abs(derivative)
	e.Value, e.Lower, e.Upper = f(e.Value), f(e.Lower), f(e.Upper)
	e.StdError, e.RobustStdError, e.MCError = scale*e.StdError, scale*e.RobustStdError, scale*e.MCError
	if e.Lower > e.Upper || (derivative < 0 && (math.IsNaN(e.Lower) || math.IsNaN(e.Upper))) {
		e.Lower, e.Upper = e.Upper, e.Lower
	}
	return e
}

// Times returns the estimate of factor × x.
func (e Estimate) Times(factor float64) Estimate {
	return e.Map(func(x float64) float64 { return factor * x }, factor)
}
