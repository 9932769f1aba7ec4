package missed

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
	"progeny/internal/work/pool"
)

// Abundance is the posterior of the number present at a census, given all its series' counts and taking the parameters as known.
type Abundance struct {
	Mean, SD, Lower, Upper float64
	// MeanError is the standard error of Mean, by the delta method. It needs fitted parameters off the boundary.
	MeanError float64
	// posterior is kept for the last census of a series, from which forecasts start.
	posterior immdeath.Count
}

// nudged is a model that lies nudge standard errors from the estimate, with its posterior means.
type nudged struct {
	immdeath.Process
	means []float64
}

const nudge = 1e-3

func (r *Result) addAbundance(c *chain) {
	lower, upper := prob.Tails(r.level)
	for i := 0; i < len(c.nodes); i += 2 {
		n := &c.nodes[i]
		posterior := immdeath.Count{Least: n.stride * float64(n.first), Probabilities: interpolate(n.posterior, int(n.stride))}
		a := Abundance{
			Mean: n.least + n.excess, SD: math.Sqrt(n.posteriorVariance),
			Lower: posterior.Quantile(lower), Upper: posterior.Quantile(upper), MeanError: math.NaN(),
		}
		if i == len(c.links) {
			a.posterior = posterior
		}
		r.Abundance = append(r.Abundance, a)
	}
}

// interpolate fills in the probabilities between every stride-th one, by a polynomial through the nearest logarithms.
func interpolate(sampled []float64, stride int) []float64 {
	if stride == 1 {
		return slices.Clone(sampled)
	}
	const points, least = 6, 1e-300
	logs := make([]float64, len(sampled))
	for i, probability := range sampled {
		logs[i] = math.Log(max(probability, least))
	}
	all := make([]float64, (len(sampled)-1)*stride+1)
	for i := range all {
		first := min(max(i/stride-points/2+1, 0), len(logs)-points)
		x, sum := float64(i)/float64(stride)-float64(first), 0.0
		for j, term := range logs[first : first+points] {
			for k := range points {
				if k != j {
					term *= (x - float64(k)) / float64(j-k)
				}
			}
			sum += term
		}
		// Away from its peak, a log-concave probability lies between its neighbours.
		all[i] = math.Exp(min(sum, max(logs[i/stride], logs[(i+stride-1)/stride])+1))
	}
	floats.Scale(1/floats.Sum(all), all)
	return all
}

// forget drops what was found at one of many models that fit equally well.
func (r *Result) forget() {
	nan := math.NaN()
	for _, t := range []*inference.Estimate{&r.Arrival, &r.Death, &r.Equilibrium, &r.InitialMean, &r.Detection} {
		if t.Interval == inference.Profile {
			t.Value = nan
		}
	}
	for i := range r.Abundance {
		r.Abundance[i] = Abundance{Mean: nan, SD: nan, Lower: nan, Upper: nan, MeanError: nan}
	}
}

// addMeanErrors differentiates the posterior means along each axis of the covariance.
func (r *Result) addMeanErrors(l *likelihood, s space, top vector, axes []axis) {
	for _, a := range axes {
		x := top
		x.add(nudge/math.Sqrt(a.information), a.direction)
		m := s.model(s.clamp(x))
		moved := nudged{Process: m.Process}
		l.at(m, func(c *chain) {
			for i := 0; i < len(c.nodes); i += 2 {
				moved.means = append(moved.means, c.nodes[i].least+c.nodes[i].excess)
			}
		})
		if len(moved.means) < len(r.Abundance) {
			r.nudged = nil
			return
		}
		r.nudged = append(r.nudged, moved)
	}
	for i := range r.Abundance {
		r.Abundance[i].MeanError = r.meanError(i, 0, r.Abundance[i].Mean)
	}
}

// meanError returns the standard error of the mean so long after a census.
func (r *Result) meanError(census int, gap, mean float64) float64 {
	if r.nudged == nil {
		return math.NaN()
	}
	total := 0.0
	for _, moved := range r.nudged {
		step := moved.Over(gap)
		total = math.Hypot(total, (step.Mean(moved.means[census])-mean)/nudge)
	}
	return total
}

// Widening returns how much the parameters' uncertainty would widen the intervals of Abundance on the whole, or NaN if that is unknown.
func (r *Result) Widening() float64 {
	var own, added float64
	for _, a := range r.Abundance {
		own, added = own+a.SD*a.SD, added+a.MeanError*a.MeanError
	}
	return math.Sqrt(1 + added/own)
}

// Forecast predicts the number present at a time no earlier than the origin, which is the last census of a series.
func (r *Result) Forecast(from immdeathfit.Origin, time float64) immdeathfit.Forecast {
	if nan := math.NaN(); r.Flat || r.Unidentified {
		return immdeathfit.Forecast{Time: time, Mean: nan, SD: nan, Lower: nan, Upper: nan, MeanError: nan}
	}
	a, step := r.Abundance[from.Census], r.Process.Over(time-from.Time)
	forecast := immdeathfit.Forecast{Time: time, Mean: step.Mean(a.Mean),
		SD: math.Hypot(math.Sqrt(step.Variance(a.Mean)), step.Survival*a.SD)}
	lower, upper := prob.Tails(r.level)
	forecast.Lower, forecast.Upper = step.QuantilesFrom(a.posterior, lower, upper)
	forecast.MeanError = r.meanError(from.Census, time-from.Time, forecast.Mean)
	return forecast
}

// Forecasts predicts from each origin, and within it at each time.
func (r *Result) Forecasts(ctx context.Context, origins []immdeathfit.Origin, times []float64) ([]immdeathfit.Forecast, error) {
	all := make([]immdeathfit.Forecast, len(origins)*len(times))
	return all, pool.Each(ctx, len(all), func(i int) error {
		all[i] = r.Forecast(origins[i/len(times)], times[i%len(times)])
		return nil
	})
}
