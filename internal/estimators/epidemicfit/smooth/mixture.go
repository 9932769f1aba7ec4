package smooth

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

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
