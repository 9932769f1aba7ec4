package chainsfit_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/chainsfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/models/chains"
	"progeny/internal/numeric/delay"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/running"
)

// drawn returns chains of one or two index cases, some ongoing, of which only those of minSize are seen.
func drawn(seed int64, model chains.Offspring, minSize float64) chainsfit.Sample {
	sample, stream := chainsfit.NewSample(minSize), random.New(seed)
	for i := range 300 {
		process := chains.Process{Offspring: model, IndexCases: 1 + i%2, MaxSize: 10 + i%3*5, End: math.Inf(1)}
		chain := chainsfit.Chain{Size: float64(len(process.AppendChain(nil, stream))), IndexCases: float64(process.IndexCases)}
		if chain.Size < minSize {
			continue
		}
		if sample.Seen[chain.IndexCases]++; int(chain.Size) == process.MaxSize {
			sample.Ongoing[chain]++
		} else {
			sample.Finished[chain]++
		}
	}
	return sample
}

// plain is the log-likelihood as it is printed, with log-gamma functions and subtraction.
func plain(s chainsfit.Sample, r, k float64) (sum float64) {
	logGamma := func(x float64) float64 { value, _ := math.Lgamma(x); return value }
	exactly := func(j, n float64) float64 {
		return n / j * math.Exp(logGamma(k*j+j-n)-logGamma(k*j)-logGamma(j-n+1)+(j-n)*math.Log(r/k)-(k*j+j-n)*math.Log1p(r/k))
	}
	atLeast := func(size, n float64) float64 {
		left := 1.0
		for j := n; j < size; j++ {
			left -= exactly(j, n)
		}
		return left
	}
	for c, count := range s.Finished {
		sum += count * math.Log(exactly(c.Size, c.IndexCases))
	}
	for c, count := range s.Ongoing {
		sum += count * math.Log(atLeast(c.Size, c.IndexCases))
	}
	for n, count := range s.Seen {
		sum -= count * math.Log(atLeast(s.MinSize, n))
	}
	return sum
}

func TestIntervalsAreRangesOverTheRegion(t *testing.T) {
	control := chains.Control{Individual: 0.1}
	for _, minSize := range []float64{1, 2} {
		sample := drawn(int64(minSize), chains.Offspring{R: 1.1, K: 0.4}, minSize)
		fit, err := chainsfit.Estimate(t.Context(), sample.Likelihood(), chainsfit.NegativeBinomial, 0.95)
		if err != nil || math.Abs(fit.LogLikelihood-plain(sample, fit.R.Value, fit.K.Value)) > 1e-8 {
			t.Fatalf("got %+v and %v", fit, err)
		}
		var inside [4][]float64
		for _, r := range floats.Span(make([]float64, 120), 0.9*fit.R.Lower, 1.1*fit.R.Upper) {
			for _, k := range floats.LogSpan(make([]float64, 120), 0.9*fit.K.Lower, 1.1*fit.K.Upper) {
				fall, model := fit.LogLikelihood-plain(sample, r, k), chains.Offspring{R: r, K: k}
				if fall < -1e-8 {
					t.Fatalf("%+v fits better", model)
				}
				for i, value := range [4]float64{r, k, model.OutbreakProbability(4, control), model.ShareCausing80()} {
					if fall < prob.ProfileDrop(0.95) {
						inside[i] = append(inside[i], value)
					}
				}
			}
		}
		for i, got := range []inference.Estimate{fit.R, fit.K, fit.OutbreakProbability(4, control), fit.ShareCausing80()} {
			low, high := floats.Min(inside[i]), floats.Max(inside[i])
			if slack := 0.03 * (high - low); !(got.Lower <= low && low < got.Lower+slack && got.Upper >= high && high > got.Upper-slack) {
				t.Errorf("min_size %v, term %d: %v to %v, but a grid finds %v to %v", minSize, i, got.Lower, got.Upper, low, high)
			}
		}
		f := sample.Frequencies(t.Context(), fit.Model)
		for i, expected := range f.Expected {
			if f.Values[0] != minSize || math.Abs(f.Observed[i]-expected) > 4*math.Sqrt(expected) {
				t.Errorf("size %v: %v seen, %v expected", f.Values[i], f.Observed[i], expected)
			}
		}
	}
}

func TestTheErrorOfRIsThatOfAMean(t *testing.T) {
	sample := chainsfit.NewSample(1)
	sample.Offspring = running.Tally{0: 60, 1: 20, 2: 10, 5: 8, 20: 2}
	fit, _ := chainsfit.Estimate(t.Context(), sample.Likelihood(), chainsfit.NegativeBinomial, 0.95)
	if want := math.Sqrt((1.2 + 1.44/fit.K.Value) / 100); fit.R.Value != 1.2 || math.Abs(fit.R.StdError/want-1) > 1e-5 {
		t.Errorf("got %+v, want the error %v", fit.R, want)
	}
}

func TestTruncationIsUndone(t *testing.T) {
	for _, form := range []delay.Form{delay.Gamma, delay.Lognormal, delay.Weibull, delay.Normal} {
		truth, stream := delay.New(form, 6, 3.5), random.New(2)
		data := chainsfit.Intervals{Lags: running.Tally{}, Horizons: running.Tally{}}
		for range 40_000 {
			// Onsets grow by 15% a day up to the end of day −1.
			start := -stream.ExpFloat64() / 0.15
			if end := start + truth.Draw(stream); end < 0 {
				data.Lags[math.Floor(end)-math.Floor(start)]++
				data.Horizons[-1-math.Floor(start)]++
			}
		}
		fit, err := chainsfit.EstimateSerial(t.Context(), data, "", 0.999)
		if err != nil || fit.Model.Form != form || fit.Mean.Lower > 6 || fit.Mean.Upper < 6 || fit.SD.Lower > 3.5 || fit.SD.Upper < 3.5 {
			t.Errorf("%s: got %+v and %v", form, fit, err)
		}
		data.Horizons = nil
		if naive, _ := chainsfit.EstimateSerial(t.Context(), data, form, 0.999); naive.Mean.Upper > 5 {
			t.Errorf("%s: the data are not truncated", form)
		}
	}
}

func TestAnUnknownFormWidensTheIntervals(t *testing.T) {
	data := chainsfit.Intervals{Lags: running.Tally{1: 1, 2: 3, 3: 5, 4: 6, 5: 5, 6: 3, 7: 2, 9: 1, 11: 1}}
	open, _ := chainsfit.EstimateSerial(t.Context(), data, "", 0.95)
	named, _ := chainsfit.EstimateSerial(t.Context(), data, open.Model.Form, 0.95)
	if open.Model != named.Model || open.SD.Lower > named.SD.Lower || open.SD.Upper-open.SD.Lower <= named.SD.Upper-named.SD.Lower {
		t.Errorf("the SD is %+v, and with the form named %+v", open.SD, named.SD)
	}
}
