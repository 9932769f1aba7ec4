package chainsfit

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/delay"
	"progeny/internal/numeric/prob"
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
	peaks, best := make([]inference.Place, len(forms)), 0
	for i, form := range forms {
		peaks[i] = data.surface(form).Until(ctx).Peak()
		if peaks[i].Height > peaks[best].Height {
			best = i
		}
	}
	fit := data.around(ctx, forms[best], peaks[best], level)
	// The form is unknown too, so the intervals span what the other forms have above the same floor.
	for i, form := range forms {
		if drop := prob.ProfileDrop(level) - (peaks[best].Height - peaks[i].Height); i != best && drop > 0 {
			other := data.around(ctx, form, peaks[i], math.Erf(math.Sqrt(drop)))
			fit.Mean.Lower, fit.Mean.Upper = min(fit.Mean.Lower, other.Mean.Lower), max(fit.Mean.Upper, other.Mean.Upper)
			fit.SD.Lower, fit.SD.Upper = min(fit.SD.Lower, other.SD.Lower), max(fit.SD.Upper, other.SD.Upper)
		}
	}
	return fit, ctx.Err()
}

func (data Intervals) around(ctx context.Context, form delay.Form, peak inference.Place, level float64) *SerialFit {
	r := data.surface(form).Until(ctx).Region(peak, level)
	fit := &SerialFit{Model: delay.New(form, math.Sinh(peak.X), math.Exp(peak.Y))}
	fit.Mean = r.X.Transform(r.XHat, math.Sinh, math.Cosh(peak.X), min(0, math.Sinh(r.X.Low)), math.Inf(1))
	fit.SD = r.Y.Transform(r.YHat, math.Exp, fit.Model.SD, 0, math.Inf(1))
	if peak.X == r.X.High || peak.Y == r.Y.High {
		fit.Mean.Value, fit.SD.Value, fit.Mean.StdError = math.NaN(), math.NaN(), math.NaN()
	}
	if math.IsInf(fit.Mean.Upper, 1) || (math.IsInf(fit.SD.Upper, 1) && len(data.Horizons) > 0) {
		// Under truncation the two grow together, and whichever meets its limit first stops the other.
		fit.Mean.Upper, fit.SD.Upper = math.Inf(1), math.Inf(1)
	}
	return fit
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
			seen = model.AtMost(horizons[i])
			if !(seen > leastSeen) {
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
