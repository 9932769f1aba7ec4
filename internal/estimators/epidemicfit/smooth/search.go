package smooth

import (
	"cmp"
	"context"
	"math"
	"slices"
)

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
