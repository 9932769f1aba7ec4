package api

// Estimate is one term of a result. Start from NewEstimate, so that what is
// not known stays null.
type Estimate struct {
	Term           string   `json:"term"`
	Estimate       Number   `json:"estimate" help:"Null when the data cannot determine the term, or it is infinite."`
	StdError       Number   `json:"std_error" help:"The standard error; for a posterior, its SD."`
	Lower          Number   `json:"lower"`
	Upper          Number   `json:"upper"`
	Interval       Interval `json:"interval" help:"How lower and upper were found." validate:"oneof=none profile wald exact credible predictive bootstrap delta"`
	MCError        *Number  `json:"mc_error,omitempty" help:"The Monte Carlo standard error of an estimate made from draws."`
	RobustStdError *Number  `json:"robust_std_error,omitempty" help:"A sandwich standard error, which allows for overdispersion."`
}

// Interval names the method behind an interval.
type Interval string

// The kinds of interval.
const (
	IntervalNone       Interval = "none"
	IntervalProfile    Interval = "profile"
	IntervalWald       Interval = "wald"
	IntervalExact      Interval = "exact"
	IntervalCredible   Interval = "credible"
	IntervalPredictive Interval = "predictive"
	IntervalBootstrap  Interval = "bootstrap"
	IntervalDelta      Interval = "delta"
)

// NewEstimate returns a term with a value, which may be NaN, and no interval.
func NewEstimate(term string, value float64) Estimate {
	return Estimate{
		Term: term, Estimate: Number(value),
		StdError: Undefined(), Lower: Undefined(), Upper: Undefined(), Interval: IntervalNone,
	}
}

// WithError returns e with this standard error.
func (e Estimate) WithError(stdError float64) Estimate {
	e.StdError = Number(stdError)
	return e
}

// WithInterval returns e with this interval. An end that is unbounded is
// infinite, and one that is not known is NaN; both are written as null.
func (e Estimate) WithInterval(kind Interval, lower, upper float64) Estimate {
	e.Interval, e.Lower, e.Upper = kind, Number(lower), Number(upper)
	return e
}

// WithMCError returns e with this Monte Carlo error.
func (e Estimate) WithMCError(mcError float64) Estimate {
	e.MCError = new(Number(mcError))
	return e
}

// WithRobustError returns e with this sandwich standard error.
func (e Estimate) WithRobustError(stdError float64) Estimate {
	e.RobustStdError = new(Number(stdError))
	return e
}
