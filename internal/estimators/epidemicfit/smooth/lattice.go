package smooth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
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
	// The durations of a typical change run from a sixteenth of a generation to about 700, in equal ratios.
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
func passes(counts int) int { return min(600, 50+8000/max(counts, 1)) }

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
		dynamics:    newDynamics(p[smoothnessAxis] == 1, amplitudes[p[amplitudeAxis]], duration),
		size:        l.size(float64(p[sizeAxis]) + 0.5),
		transmitted: transmittedShares[p[transmittedAxis]],
		midOutbreak: p[startAxis] == 1,
	}
}

// logPrior is not normalised.
func (l *lattice) logPrior(p point) float64 {
	h := l.hyperparameters(p)
	// A typical change takes 5 generations, within a factor of 50. A process that forgets within a generation is noise, which k describes.
	z := (math.Log(shortestDuration/5) + float64(p[durationAxis])*math.Log(durationRatio)) / 2
	process := -z*z/2 - 2*h.rate
	// 1/√k is exponential (Simpson et al. 2017) with mean ½, and the second term is the width of its cell.
	size := -2/math.Sqrt(h.size) + math.Log1p(l.typical/h.size)/2
	// Where the counts cannot tell, noise is rather taken to be transmitted, which gives the wider intervals.
	return process + size + math.Log(h.transmitted)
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
	return math.Log(sizes * processes * float64(l.lengths[startAxis]) * floats.Sum(transmittedShares[:]) / transmittedShares[0])
}

func (l *lattice) filter(d *data, k *kernel, p point) *filter {
	return newFilter(d, k, l.hyperparameters(p))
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
