package chainsfit

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/delay"
	"progeny/internal/numeric/running"
)

// Intervals holds tallied pairs of onsets, in whole days.
type Intervals struct {
	// Lags are the days from the infector's onset to the infectee's.
	Lags running.Tally
	// Horizons are the longest lags that could have been seen. It is empty without right truncation.
	Horizons running.Tally
}

// SerialFit is a serial interval with its uncertainty.
type SerialFit struct {
	Model    delay.Distribution
	Mean, SD inference.Estimate
}

// leastDays is the limit of the search that stands for a mean or an SD of 0.
const leastDays = 0.01

// EstimateSerial fits one distribution, or if none is named, the best of those that allow the lags.
func EstimateSerial(ctx context.Context, data Intervals, form delay.Form, level float64) (*SerialFit, error) {
	forms := []delay.Form{delay.Gamma, delay.Lognormal, delay.Weibull, delay.Normal}
	if lags, _ := data.Lags.Sorted(); form != "" || lags[0] < 0 {
		forms = []delay.Form{cmp.Or(form, delay.Normal)}
	}
	// All have two parameters, so the highest peak has the best AIC too.
	var best inference.Place
	for i, candidate := range forms {
		if peak := data.surface(candidate).Until(ctx).Peak(); i == 0 || peak.Height > best.Height {
			form, best = candidate, peak
		}
	}
	r, leastMean := data.surface(form).Until(ctx).Region(best, level), 0.0
	if form == delay.Normal {
		leastMean = math.Inf(-1)
	}
	fit := &SerialFit{Model: delay.New(form, math.Sinh(best.X), math.Exp(best.Y))}
	fit.Mean = r.X.Transform(r.XHat, math.Sinh, math.Cosh(best.X), leastMean, math.Inf(1))
	fit.SD = r.Y.Transform(r.YHat, math.Exp, fit.Model.SD, 0, math.Inf(1))
	if best.X == r.X.High || best.Y == r.Y.High {
		fit.Mean.Value, fit.SD.Value, fit.Mean.StdError = math.NaN(), math.NaN(), math.NaN()
	}
	if math.IsInf(fit.Mean.Upper, 1) || math.IsInf(fit.SD.Upper, 1) && len(data.Horizons) > 0 {
		// Under truncation the two grow together, and whichever meets its limit first stops the other.
		fit.Mean.Upper, fit.SD.Upper = math.Inf(1), math.Inf(1)
	}
	return fit, ctx.Err()
}

// surface takes the mean on a scale that is logarithmic far from 0, and allows it to be negative.
func (data Intervals) surface(form delay.Form) inference.Surface {
	lags, counts := data.Lags.Sorted()
	horizons, truncated := data.Horizons.Sorted()
	mean, sd := stat.PopMeanStdDev(lags, counts)
	most := 100 * (1 + max(-lags[0], lags[len(lags)-1]))
	least := leastDays
	if form == delay.Normal {
		least = -most
	}
	// A floor under each probability keeps the search going where a far outlier's would underflow.
	const leastProbability, leastSeen = 1e-300, 1e-200
	logLikelihood := func(model delay.Distribution) (sum float64) {
		for i, probability := range model.Probabilities(lags) {
			sum += counts[i] * math.Log(max(probability, leastProbability))
		}
		for i, seen := 0, 0.0; i < len(horizons) && seen < 1; i++ {
			if seen = model.AtMost(horizons[i]); !(seen > leastSeen) {
				return math.Inf(-1)
			}
			sum -= truncated[i] * math.Log(seen)
		}
		return sum
	}
	return inference.Surface{
		X: inference.Axis{Low: math.Asinh(least), Start: math.Asinh(max(mean, least)), High: math.Asinh(most)},
		Y: inference.Axis{Low: math.Log(leastDays), Start: math.Log(max(sd, 0.5)), High: math.Log(most)},
		Slice: func(y float64) func(float64) float64 {
			return func(x float64) float64 { return logLikelihood(delay.New(form, math.Sinh(x), math.Exp(y))) }
		},
	}
}

// Unseen returns the share of some cases' offspring whose onsets are still to come. waited tallies the days since each case's onset.
func (f *SerialFit) Unseen(waited running.Tally) float64 {
	days, counts := waited.Sorted()
	unseen := 0.0
	for i, day := range days {
		unseen += counts[i] * (1 - f.Model.AtMost(day))
	}
	return unseen / waited.Total()
}

// Fences returns the lags beyond which one is more likely a wrong date than a long interval.
func (data Intervals) Fences() (low, high float64) {
	const ranges, leastRange = 15, 2
	lags, counts := data.Lags.Sorted()
	quantile := func(p float64) float64 { return stat.Quantile(p, stat.Empirical, lags, counts) }
	reach := ranges * max(leastRange, quantile(0.75)-quantile(0.25))
	return quantile(0.5) - reach, quantile(0.5) + reach
}
