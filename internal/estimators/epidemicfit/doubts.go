package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
)

// The three-point Gauss–Hermite rule, taken along each uncertain quantity in turn. There are at most three of those,
// which leaves the centre a probability that is not negative (Julier and Uhlmann 1997).
const (
	// NodeDistance is the distance of a node from the centre, in standard errors: √3.
	NodeDistance    = 1.7320508075688772
	nodeProbability = 1.0 / 6
)

// A node is the fit of the last span at another serial interval, or at other shares of cases reported.
type node struct {
	kernel *epidemic.Kernel
	theta  float64
	// past is what a forecast starts from.
	past []float64
}

// doubt holds, for each span, the variance of log θ over the nodes. It is nil if there are none.
type doubt []float64

func (d doubt) at(span int) float64 {
	if d == nil {
		return 0
	}
	return d[span]
}

func (r *Result) lastDoubt() float64 {
	if r.plan.Window > 0 {
		return r.windowDoubt.at(len(r.windowDoubt) - 1)
	}
	return r.phaseDoubt.at(len(r.phaseDoubt) - 1)
}

// logRatio returns log(x/y), or 0 if either is 0 or unknown.
func logRatio(x, y float64) float64 {
	if !(x > 0 && y > 0) {
		return 0
	}
	return math.Log(x / y)
}

// weighDoubts estimates θ in every span at every node.
func (r *Result) weighDoubts(ctx context.Context) {
	if len(r.Kernels) == 0 && r.ShareLogError == nil {
		return
	}
	phases, windows := r.points(ctx, r.clone())
	r.phaseDoubt, r.windowDoubt = make(doubt, len(phases)), make(doubt, len(windows))
	add := func(d *Data) {
		n := node{kernel: d.Kernel}
		weigh := func(variances doubt, central, others []float64) {
			for i, theta := range others {
				shift := logRatio(theta, central[i])
				variances[i] += nodeProbability * shift * shift
				n.theta = theta
			}
		}
		otherPhases, otherWindows := r.points(ctx, d)
		weigh(r.phaseDoubt, phases, otherPhases)
		weigh(r.windowDoubt, windows, otherWindows)
		if ctx.Err() == nil {
			n.past = slices.Clone(recent(d.before(r.lastSource()), d.Kernel))
			r.nodes = append(r.nodes, n)
		}
	}
	for _, kernel := range r.Kernels {
		add(newData(ctx, kernel, r.Series, r.Nowcast))
	}
	if r.ShareLogError != nil {
		add(r.withShares(ctx, -NodeDistance))
		add(r.withShares(ctx, NodeDistance))
	}
}

// withShares returns the data with every share moved by z of its standard errors, and the nowcast moved the other way.
func (r *Result) withShares(ctx context.Context, z float64) *Data {
	series, nowcast := r.Series, Nowcast{r.Nowcast.From, slices.Clone(r.Nowcast.Steps)}
	series.Share = slices.Clone(r.Share)
	for step := nowcast.From; step < r.Len(); step++ {
		series.Share[step] = min(1, r.Share[step]*math.Exp(z*r.ShareLogError[step]))
		nowcast.Steps[step-nowcast.From].Value *= math.Exp(logRatio(r.Share[step], series.Share[step]))
	}
	return newData(ctx, r.Kernel, series, nowcast)
}

// points returns the estimate of θ in each of the plan's phases and windows, from other data.
func (r *Result) points(ctx context.Context, d *Data) (phases, windows []float64) {
	if r.plan.KeepPhases || r.plan.Window == 0 {
		e, bounds := d.estimator(r.Options), r.phaseBounds()
		for i := 1; i < len(bounds) && ctx.Err() == nil; i++ {
			span := Span{bounds[i-1], bounds[i]}
			phases = append(phases, e.point(ctx, span, d.totals(span)).Value)
		}
	}
	if width := r.plan.Window; width > 0 {
		e, sums := d.estimator(r.Options), newSlidingSums(d, width)
		for from := d.History; from+width <= d.Len() && ctx.Err() == nil; from++ {
			span := Span{from, from + width}
			windows = append(windows, e.point(ctx, span, sums.next(span)).Value)
		}
	}
	return phases, windows
}

// widen adds a variance of log θ to that of the counts, on each side of the interval by itself (Zou and Donner 2008).
func (e *estimator) widen(fit *Fit, variance float64) {
	fit.counted = fit.Estimate
	if variance == 0 || !(fit.Value > 0) {
		return
	}
	sd := math.Sqrt(variance)
	fit.StdError = math.Hypot(fit.StdError, fit.Value*sd)
	fit.Lower = fit.Value * math.Exp(-math.Hypot(math.Log(fit.Lower/fit.Value), e.z*sd))
	fit.Upper = fit.Value * math.Exp(math.Hypot(math.Log(fit.Upper/fit.Value), e.z*sd))
}

// doubtedGrowth returns the growth rate with its own spread over the nodes. That is small for the serial interval,
// since the counts measure growth directly.
func (r *Result) doubtedGrowth() inference.Estimate {
	growth, variance := growthOf(r.Kernel, r.Last.counted, r.substeps()), 0.0
	for _, n := range r.nodes {
		if n.theta > 0 {
			shift := growthOf(n.kernel, inference.Point(n.theta), r.substeps()).Value - growth.Value
			variance += nodeProbability * shift * shift
		}
	}
	sd, z := math.Sqrt(variance), r.estimator(r.Options).z
	growth.StdError = math.Hypot(growth.StdError, sd)
	growth.Lower = growth.Value - math.Hypot(growth.Value-growth.Lower, z*sd)
	growth.Upper = growth.Value + math.Hypot(growth.Upper-growth.Value, z*sd)
	return growth
}
