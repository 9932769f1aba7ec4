package smooth

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
)

// ErrNoInformation is returned for a series in which no count follows a case.
var ErrNoInformation = errors.New("no count follows a case, so the series says nothing of R")

// Model is what is known beside the counts.
type Model struct {
	Weights
	// Quadrature is nil, or the nodes of a rule over the uncertainty in the weights.
	Quadrature []Weights
	// Level is that of the intervals.
	Level float64
}

// Step is the posterior at one step.
type Step struct {
	// GrowthRate is per step.
	Theta, Reproduction, GrowthRate inference.Estimate
	// Expected is the mean of the step's complete local count, with its weekday effect.
	Expected float64
}

// Fit is the posterior of a series.
type Fit struct {
	Steps []Step
	// First is the first step whose count is explained. Before it, R is extrapolated.
	First int
	// GrowingProbability is P(R > 1) at the last step.
	GrowingProbability float64
	// Dispersion is k: a count's variance is mean + mean²/k.
	Dispersion inference.Estimate
	// Weekdays is nil, or the latest day-of-week effects, which average 1. Step i has that at i modulo 7.
	Weekdays []inference.Estimate
	// LogLikelihood is that of the N explained counts, with R and the hyperparameters integrated out.
	LogLikelihood float64
	N             int
	// Outliers holds the steps whose counts R does not explain: stray reports, or the first at a new level.
	Outliers []int
	// MidOutbreak is the probability that cases came before the first step.
	MidOutbreak float64
	// Infectious holds the latest infectious cases by substep, oldest first.
	Infectious []float64

	series   Series
	weekdays weekdays
	// posterior holds the mixture over the hyperparameters and shares at each period.
	posterior []smoothed
	ends      []end
}

// An end is a filter that has passed through the series, with its posterior weight.
type end struct {
	*filter
	weight float64
}

// Work returns about how many nanoseconds of processor time a fit and its forecast take.
func Work(steps, substeps, lags, nodes, horizon int) float64 {
	perStep := 400 + float64(max(substeps, 1))*(50+float64(min(substeps, lags))*5+float64(lags))
	filtered := float64(steps)*float64(passes(steps)+3*components+nodes) + float64(horizon)*components
	return filtered*perStep + 100*float64(steps)*float64(lags) + 1e5*float64(horizon)
}

// Estimate returns the posterior of R at every step.
func Estimate(ctx context.Context, series Series, model Model) (*Fit, error) {
	periods := series.periods()
	first := slices.IndexFunc(periods, func(p period) bool { return p.scored })
	if first < 0 {
		return nil, ErrNoInformation
	}
	f := &Fit{First: periods[first].from, series: series, weekdays: noWeekdays(len(series.Cases))}
	if series.Weekdays {
		f.weekdays = learnWeekdays(ctx, series, periods)
		f.Weekdays = f.weekdays.estimates(prob.Z(model.Level))
	}
	l := newLattice(newData(series, periods, first, f.weekdays.effects), newKernel(model.Weights))
	nodes, logLikelihood, err := l.explore(ctx)
	if err != nil {
		return nil, err
	}
	l.data.volatility, err = localVolatility(ctx, l.filter(l.data, l.kernel, nodes[0].point))
	if err != nil {
		return nil, err
	}
	lower, upper := prob.Tails(model.Level)
	f.LogLikelihood = logLikelihood
	f.Dispersion = inference.Point(l.sizeQuantile(0.5)).WithInterval(inference.Credible, l.sizeQuantile(lower), l.sizeQuantile(upper))
	if err := f.mix(ctx, l, nodes); err != nil {
		return nil, err
	}
	shifts, err := serialShifts(ctx, l, nodes[0].point, model)
	if err != nil {
		return nil, err
	}
	return f, f.describe(ctx, l, model, shifts)
}

// shareRule returns the Gauss–Hermite nodes and weights over the error of the shares, which all err together.
func (s Series) shareRule() (nodes, weights []float64) {
	if !slices.ContainsFunc(s.ShareLogError, func(e float64) bool { return e > 0 }) {
		return []float64{0}, []float64{1}
	}
	return []float64{0, -math.Sqrt(3), math.Sqrt(3)}, []float64{2.0 / 3, 1.0 / 6, 1.0 / 6}
}

// mix smooths the series at each node, and gathers the posterior over them.
func (f *Fit) mix(ctx context.Context, l *lattice, nodes []*node) error {
	periods := l.data.periods
	records, strays := make([]record, len(periods)), make([]float64, len(periods))
	logThetas, logMeans := make([]moments, len(periods)), make([]moments, len(periods))
	errs, weights := f.series.shareRule()
	events := make([][]event, len(nodes))
	for j, z := range errs {
		d := *l.data
		d.exposure = f.series.exposure(d.weekday, z)
		for m, n := range nodes {
			// The events found at the central shares are kept at the others, or a share's error would pass as a stray report.
			e := end{l.filter(&d, l.kernel, n.point), n.weight * weights[j]}
			e.events = events[m]
			if _, err := e.pass(ctx, records); err != nil {
				return err
			}
			events[m] = eventsOf(records)
			smoothBack(records, func(i int, s smoothed) {
				p := periods[i]
				if records[i].event == stray || records[i].event == restart {
					strays[i] += e.weight
				}
				s.logMean.mean -= math.Log(floats.Sum(d.exposure[p.from:p.to]))
				logThetas[i].add(e.weight, s.logTheta)
				logMeans[i].add(e.weight, s.logMean)
			})
			f.ends = append(f.ends, e)
		}
	}
	for i, p := range periods {
		f.posterior = append(f.posterior, smoothed{logTheta: logThetas[i].normal(), logMean: logMeans[i].normal()})
		if strays[i] > 0.5 {
			f.Outliers = append(f.Outliers, p.to-1)
		}
		if p.scored {
			f.N++
		}
	}
	f.Infectious = make([]float64, len(l.kernel.a))
	for _, e := range f.ends {
		floats.AddScaled(f.Infectious, e.weight, e.recent)
		if e.midOutbreak {
			f.MidOutbreak += e.weight
		}
	}
	slices.Reverse(f.Infectious)
	return nil
}

// serialShifts returns, for each period, the mean and variance of the change in log θ over the quadrature of the weights.
// The counts cannot tell one serial interval from another, so the nodes keep their prior probabilities.
func serialShifts(ctx context.Context, l *lattice, best point, model Model) ([]normal, error) {
	shifts := make([]normal, len(l.data.periods))
	if len(model.Quadrature) == 0 {
		return shifts, nil
	}
	records, central, mixed := make([]record, len(shifts)), make([]float64, len(shifts)), make([]moments, len(shifts))
	var events []event
	for j, weights := range append([]Weights{model.Weights}, model.Quadrature...) {
		k := newKernel(weights)
		f := l.filter(l.data, k, best)
		f.events = events
		if _, err := f.pass(ctx, records); err != nil {
			return nil, err
		}
		events = eventsOf(records)
		smoothBack(records, func(i int, s smoothed) {
			value := s.logTheta.mean + math.Log(k.centre)
			if j == 0 {
				central[i] = value
			} else if weights.Probability > 0 {
				mixed[i].add(weights.Probability, normal{mean: value - central[i]})
			}
		})
	}
	for i := range shifts {
		shifts[i] = mixed[i].normal()
	}
	return shifts, nil
}

func logNormal(log normal, z float64) inference.Estimate {
	median, sd := math.Exp(log.mean), math.Sqrt(log.variance)
	return inference.Point(median).WithError(median*sd).WithInterval(inference.Credible, median*math.Exp(-z*sd), median*math.Exp(z*sd))
}

// describe turns the posterior of each period into the estimates of its steps. The counts measure the growth rate,
// and so the side of 1 on which R lies, whatever the serial interval: its uncertainty enters only θ and R.
func (f *Fit) describe(ctx context.Context, l *lattice, model Model, shifts []normal) error {
	kernel, z, substeps := epidemic.NewKernel(model.A, model.B), prob.Z(model.Level), float64(l.data.substeps)
	sumA, sumB := floats.Sum(model.A), floats.Sum(model.B)
	growth := func(theta float64) float64 {
		rate, _ := kernel.GrowthRate(theta)
		return rate * substeps
	}
	f.Steps = make([]Step, len(f.series.Cases))
	var log normal
	for i, p := range l.data.periods {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		log = f.posterior[i].logTheta
		log.mean += math.Log(l.kernel.centre)
		central := logNormal(log, z)
		_, derivative := kernel.GrowthRate(central.Value)
		s := Step{GrowthRate: central.Map(growth, derivative*substeps)}
		s.Theta = logNormal(normal{log.mean + shifts[i].mean, log.variance + shifts[i].variance}, z)
		s.Reproduction = s.Theta.Map(func(theta float64) float64 { return theta*sumA + sumB }, sumA)
		for step := p.from; step < p.to; step++ {
			s.Expected = math.Exp(f.posterior[i].logMean.mean) * l.data.weekday[step]
			f.Steps[step] = s
		}
	}
	f.GrowingProbability = 1
	if sumB < 1 {
		f.GrowingProbability = math.Erfc((math.Log((1-sumB)/sumA)-log.mean)/math.Sqrt(2*log.variance)) / 2
	}
	return nil
}
