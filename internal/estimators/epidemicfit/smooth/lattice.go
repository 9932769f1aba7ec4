package smooth

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// The axes of the lattice of hyperparameters.
const (
	sizeAxis = iota
	durationAxis
	startAxis
	amplitudeAxis
	transmittedAxis
	smoothnessAxis
	axes
)

type point [axes]int

var (
	amplitudes        = [...]float64{0.15, 0.4, 1}
	transmittedShares = [...]float64{0.15, 0.5, 1}
)

const (
	// The durations of a typical change run from a quarter of a generation to about 700, in equal ratios.
	shortestDuration, durationRatio, durations = 0.06, 1.8, 17
	smallestSize                               = 0.1
)

// A node is a point of the lattice with its posterior weight.
type node struct {
	point
	logPosterior, weight float64
	expanded             bool
}

// lattice explores the posterior of the hyperparameters.
type lattice struct {
	data   *data
	kernel *kernel
	// The sizes are k = typical/sinh²(z), at equal steps of z. That spaces them evenly in 1/√k where the
	// counts are nearly Poisson, and in log k where they are not.
	typical, spacing float64
	lengths          point
	nodes            []*node
	visited          map[point]*node
	err              error
}

// passes is the number of points at which a series of so many counts is filtered. Short series have flatter posteriors.
func passes(counts int) int { return min(600, int(budget)+8000/max(counts, 1)) }

func newLattice(d *data, k *kernel) *lattice {
	var counts []float64
	for _, p := range d.periods {
		if p.scored && p.count > 0 {
			counts = append(counts, p.count)
		}
	}
	slices.Sort(counts)
	l := &lattice{data: d, kernel: k, visited: map[point]*node{}}
	l.typical = min(max(1, valueAt(counts, len(counts)*3/4, 1)), 1e6)
	// The standard error of z is about 1/√(2n).
	l.spacing = min(0.5, max(0.03, 1.6/math.Sqrt(float64(len(counts)+1))))
	sizes := int(math.Asinh(math.Sqrt(l.typical/smallestSize))/l.spacing) + 1
	l.lengths = point{sizes, durations, 2, len(amplitudes), len(transmittedShares), 2}
	return l
}

// size returns k at a position on its axis, where point i is the cell from i to i + 1.
func (l *lattice) size(position float64) float64 {
	root := math.Sinh(position * l.spacing)
	return l.typical / (root * root)
}

func (l *lattice) hyperparameters(p point) hyperparameters {
	duration := shortestDuration * math.Pow(durationRatio, float64(p[durationAxis]))
	return hyperparameters{
		dynamics:    newDynamics(p[smoothnessAxis] == 1, []float64{a0, a1, a2}[p[amplitudeAxis]], duration),
		size:        l.size(float64(p[sizeAxis]) + 0.5),
		transmitted: []float64{g0, g1, 1}[p[transmittedAxis]],
		midOutbreak: p[startAxis] == 1,
	}
}

// logPrior is not normalised. A typical change takes 5 generations, within a factor of 50, and k is seldom under 1.
// A process that forgets within a generation is unlikely: it is noise, which k describes.
func (l *lattice) logPrior(p point) float64 {
	h := l.hyperparameters(p)
	z := (math.Log(shortestDuration/priorDuration) + float64(p[durationAxis])*math.Log(durationRatio)) / priorSpread
	return -z*z/2 - forget*h.rate + gp*math.Log(h.transmitted) - 2/math.Sqrt(h.size) + math.Log1p(l.typical/h.size)/2
}

// logPriorTotal is the log of the prior's sum over the lattice, which is a product of sums over k and over the dynamics.
func (l *lattice) logPriorTotal() float64 {
	sizes, processes := 0.0, 0.0
	for size := range l.lengths[sizeAxis] {
		sizes += math.Exp(l.logPrior(point{sizeAxis: size}) - l.logPrior(point{}))
	}
	for duration := range durations {
		for amplitude := range amplitudes {
			for smoothness := range l.lengths[smoothnessAxis] {
				processes += math.Exp(l.logPrior(point{durationAxis: duration, amplitudeAxis: amplitude, smoothnessAxis: smoothness}))
			}
		}
	}
	return math.Log(sizes * processes * float64(l.lengths[startAxis]*l.lengths[transmittedAxis]))
}

func (l *lattice) filter(d *data, k *kernel, p point) *filter {
	return newFilter(d, k, l.hyperparameters(p))
}

// visit returns the node of a point, or nil outside the lattice and after an error.
func (l *lattice) visit(ctx context.Context, p point) *node {
	if n, known := l.visited[p]; known || l.err != nil {
		return n
	}
	for axis, length := range l.lengths {
		if p[axis] < 0 || p[axis] >= length {
			return nil
		}
	}
	n := &node{point: p}
	n.logPosterior, l.err = l.filter(l.data, l.kernel, p).pass(ctx, nil)
	n.logPosterior += l.logPrior(p)
	if math.IsNaN(n.logPosterior) {
		n.logPosterior = math.Inf(-1)
	}
	l.visited[p], l.nodes = n, append(l.nodes, n)
	return n
}

// climb goes uphill from a point along each of the axes in turn, with strides that double while they succeed.
func (l *lattice) climb(ctx context.Context, from point, along ...int) point {
	best := l.visit(ctx, from)
	if best == nil {
		return from
	}
	for _, axis := range along {
		for stride, failures := 1, 0; failures < 2; {
			p := best.point
			p[axis] += stride
			switch n := l.visit(ctx, p); {
			case n != nil && n.logPosterior > best.logPosterior:
				best, stride, failures = n, 2*stride, 0
			case stride*stride > 1:
				stride /= max(stride, -stride)
			default:
				stride, failures = -stride, failures+1
			}
		}
	}
	return best.point
}

// explore returns the points that hold nearly all the posterior, the most probable first, and the log marginal likelihood.
// It climbs to a peak for each kind of model, and then spends its passes on the neighbours of the best points found.
func (l *lattice) explore(ctx context.Context) ([]*node, float64, error) {
	start := point{durationAxis: 8, amplitudeAxis: 1, transmittedAxis: len(transmittedShares) - 1}
	start[sizeAxis] = int(math.Asinh(math.Sqrt(l.typical/20)) / l.spacing)
	start = l.climb(ctx, start, startAxis, sizeAxis, durationAxis, sizeAxis)
	for _, kind := range [][2]int{{start[transmittedAxis], 1}, {0, 1}, {0, 0}} {
		start[transmittedAxis], start[smoothnessAxis] = kind[0], kind[1]
		start = l.climb(ctx, start, durationAxis, sizeAxis)
	}
	for budget := passes(len(l.data.periods)); len(l.nodes) < budget && l.err == nil; {
		var best *node
		for _, n := range l.nodes {
			if !n.expanded && (best == nil || n.logPosterior > best.logPosterior) {
				best = n
			}
		}
		if best == nil {
			break
		}
		best.expanded = true
		for axis := range axes {
			for _, stride := range []int{-1, 1} {
				p := best.point
				p[axis] += stride
				l.visit(ctx, p)
			}
		}
	}
	if l.err != nil {
		return nil, 0, l.err
	}
	slices.SortStableFunc(l.nodes, func(a, b *node) int { return cmp.Compare(b.logPosterior, a.logPosterior) })
	top, total := l.nodes[0].logPosterior, 0.0
	for _, n := range l.nodes {
		n.weight = math.Exp(n.logPosterior - top)
		total += n.weight
	}
	for _, n := range l.nodes {
		n.weight /= total
	}
	return thin(l.nodes), top + math.Log(total) - l.logPriorTotal(), nil
}

// components is the most points that are smoothed and forecast.
const components = 24

// thin keeps the heavy nodes, and lets one light node stand for each run of them that is as heavy together.
func thin(nodes []*node) []*node {
	var kept []*node
	run := 0.0
	for _, n := range nodes {
		if run == 0 {
			kept = append(kept, &node{point: n.point})
		}
		kept[len(kept)-1].weight += n.weight
		run += n.weight
		if run >= 1.0/components {
			run = 0
		}
	}
	return slices.DeleteFunc(kept, func(n *node) bool { return n.weight < 1e-6 })
}

// sizeQuantile returns a quantile of the posterior of k, which is taken as even within each cell.
// The cell nearest to Poisson counts cannot be told from them, so an upper quantile in it is infinite.
func (l *lattice) sizeQuantile(p float64) float64 {
	cells := make([]float64, l.lengths[sizeAxis])
	for _, n := range l.nodes {
		cells[n.point[sizeAxis]] += n.weight
	}
	above := 1 - p
	if p > 0.5 && cells[0] > above {
		return math.Inf(1)
	}
	for i, weight := range cells {
		if above < weight {
			return l.size(float64(i) + above/weight)
		}
		above -= weight
	}
	return l.size(float64(len(cells)))
}
