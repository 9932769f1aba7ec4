package popcountsfit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/popcounts"
)

// The average's priors. The noise is the root of the process and observation variances together, over the typical gap between counts.
const (
	// driftScale is the scale of the Cauchy prior on the drift: half of all populations are taken to change by under 3% a
	// year in the long run, however noisy they are. The heavy tails give way to a steep, steady trend.
	driftScale = 0.03
	// leastNoise tapers the scale-free prior on the noise, since no wild population is steadier or better counted.
	leastNoise = 0.02
	// displacedShare of regulated populations are taken to be first counted far from their level, at a
	// distance in logs with the standard deviation displacement: about a factor of seven.
	displacedShare, displacement = 0.1, 2.0
)

// modelPriors goes with averaged. Regulation is as likely as not, and the two random walks share their half.
var modelPriors = []float64{0.25, 0.25, 0.5}

// node is a point of a quadrature rule, with its prior probability.
type node struct{ value, weight float64 }

// GridSize returns the nodes along each axis for so many counts. It keeps pace with the narrowing of the posterior.
func GridSize(counts int) int { return min(100, max(10, int(1.8*math.Sqrt(float64(counts))))) }

// span is a part of (0, 1).
type span struct{ low, high float64 }

// cells cuts a span into parts that narrow towards 0 and 1, where the likelihood changes fastest.
func (s span) cells(size int) []span {
	cells, from, to := make([]span, size), math.Acos(1-2*s.low), math.Acos(1-2*s.high)
	edge := func(i int) float64 { return (1 - math.Cos(from+(to-from)*float64(i)/float64(size))) / 2 }
	for i := range cells {
		cells[i] = span{edge(i), edge(i + 1)}
	}
	return cells
}

// node returns the span's middle, on the scale on which cells are even, with its probability under a uniform prior.
func (s span) node() node { return node{s.cells(2)[0].high, s.high - s.low} }

// driftNodes writes a Cauchy prior as a mixture of normal ones, by their precisions. A Cauchy variable is normal
// with the standard deviation scale/|z|, for a standard normal z; the nodes are evenly spaced in log |z|.
func driftNodes(scale float64) []node {
	const size, largest, spacing = 6, 2.0, 1.0
	nodes, weights := make([]node, size), make([]float64, size)
	for i := range nodes {
		z := largest * math.Exp(-spacing*float64(i))
		nodes[i].value, weights[i] = z*z/(scale*scale), z*math.Exp(-z*z/2)
	}
	for i := range nodes {
		nodes[i].weight = weights[i] / floats.Sum(weights)
	}
	return nodes
}

// unitModel returns the model whose noise over a gap is 1, with this share of it from observation.
func unitModel(gap, returnRate, share float64) popcounts.LogLinear {
	model := popcounts.LogLinear{ReturnRate: returnRate, ProcessVariance: 1, ObservationVariance: share}
	model.ProcessVariance = (1 - share) / model.Over(gap).Variance
	return model
}

// prior is one model's prior. The precisions are those of the Location, where 0 is flat.
// The observation error's share of the noise is uniform, and so is the Gompertz model's autocorrelation over the typical gap.
type prior struct {
	shares, precisions []node
	regulated          bool
	// squares is added to the residual sum of squares.
	squares   float64
	displaced bool
}

// priorOf returns the flat prior behind a named method's intervals, or the one that the model has within the average.
func (f logFitter) priorOf(model Method, averaged bool) prior {
	zero, size := []node{{0, 1}}, GridSize(f.Len())
	p := prior{shares: zero, precisions: zero, regulated: model == Gompertz}
	if model != Diffusion {
		p.shares = nil
		for _, cell := range (span{0, 1}).cells(size) {
			p.shares = append(p.shares, cell.node())
		}
	}
	if averaged {
		p.squares = leastNoise * leastNoise
	}
	// A flat level leaves the same density of the counts' differences as a flat start leaves a random walk, so the evidence is comparable.
	if averaged && model != Gompertz {
		// Populations that are counted more often than yearly, or on an unknown clock, may change as much in one gap.
		period := f.typicalGap
		if f.InYears {
			period = min(period, 1)
		}
		p.precisions = driftNodes(driftScale / period)
	}
	return p
}

// displace returns a Gompertz model's prior for a series that begins far from its level.
func (p prior) displace() prior {
	p.displaced, p.precisions = true, []node{{1 / (displacement * displacement), 1}}
	return p
}
