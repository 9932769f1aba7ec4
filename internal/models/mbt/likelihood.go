package mbt

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Likelihood evaluates eq. 4.2 and its gradient for chains of one size, with the
// class as the unit of time. It is for one goroutine, and allocates only while
// its buffers grow to fit the rates.
type Likelihood struct {
	data   *Paths
	phases int
	// room is the phases that steps and endings have room for, and packed the size of its triangle.
	room, packed    int
	counted, pooled *kernel // pooled sums over the counts, and is nil if all are known

	// steps holds P(k) for each distinct count, as an upper triangle by columns,
	// and endings a vector for each way to end.
	steps, stepAdjoints     []float64
	endings, endingAdjoints []float64

	// The stack holds, for each class of the current path, the chances of the
	// phases at its start.
	stack             []frame
	chances, adjoints []float64  // adjoints are the derivatives with respect to chances
	reached           []scaled   // each path's probability
	fewStack          []fewFrame // stands for the stack, chances and adjoints up to fewPhases
}

// scaled is the number value·exp(logScale).
type scaled struct{ value, logScale float64 }

func (s scaled) log() float64 { return math.Log(s.value) + s.logScale }

// times multiplies by a power of another. Most lives are unlike any other, and
// multiplying their probabilities saves a logarithm for each.
func (s scaled) times(other scaled, power float64) scaled {
	if power != 1 || !(other.value > 1e-100 && other.value < 1e100) {
		return scaled{s.value, s.logScale + power*other.log()}
	}
	s = scaled{s.value * other.value, s.logScale + other.logScale}
	if s.value < 1e-200 || s.value > 1e200 {
		return scaled{1, s.log()}
	}
	return s
}

type frame struct {
	step     int     // that led here
	rescale  float64 // applied on arrival
	logScale float64 // of all that has been divided out so far
}

// NewLikelihood prepares to evaluate chains with so many phases.
func NewLikelihood(data *Paths, phases int) *Likelihood {
	room, depth := max(phases, fewPhases), data.depth+1
	packed := room * (room + 1) / 2
	l := &Likelihood{
		data: data, phases: phases, room: room, packed: packed, counted: newKernel(phases, data.mostOffspring, false),
		steps: make([]float64, len(data.counts)*packed), stepAdjoints: make([]float64, len(data.counts)*packed),
		endings: make([]float64, len(data.endings)*room), endingAdjoints: make([]float64, len(data.endings)*room),
		reached: make([]scaled, len(data.paths)),
	}
	if data.hasUnknown() {
		l.pooled = newKernel(phases, 0, true)
	}
	if phases <= fewPhases {
		l.fewStack = make([]fewFrame, depth)
		l.fewStack[0].chances[0] = 1
	} else {
		l.stack, l.chances, l.adjoints = make([]frame, depth), make([]float64, depth*phases), make([]float64, depth*phases)
		l.chances[0] = 1
	}
	return l
}

// Evaluate returns the log-likelihood and writes its gradient. The value is
// −Inf if a life is impossible, and NaN if ctx ends.
func (l *Likelihood) Evaluate(ctx context.Context, chain, gradient Chain) float64 {
	tilt := broodTilt(l.data.mostOffspring, slices.Max(chain.Birth))
	if ctx.Err() != nil || l.counted.forward(ctx, chain, 1, tilt) != nil || (l.pooled != nil && l.pooled.forward(ctx, chain, 1, 1) != nil) {
		return math.NaN()
	}
	l.gather()
	total := l.walk(ctx)
	if math.IsNaN(total) || math.IsInf(total, 0) {
		return total
	}
	l.scatter()
	gradient.clear()
	if l.counted.backward(ctx, gradient) != nil || (l.pooled != nil && l.pooled.backward(ctx, gradient) != nil) {
		return math.NaN()
	}
	return total - l.data.offspring*math.Log(tilt)
}

// LifeLogs writes the log-likelihood of each life of the sample, as of the last
// call of Evaluate, which must have been finite.
func (l *Likelihood) LifeLogs(logs []float64) {
	logTilt := math.Log(l.counted.tilt)
	for i, own := range l.data.own {
		logs[i] = 0
		if own >= 0 {
			logs[i] = l.reached[own].log() - l.data.paths[own].offspring*logTilt
		}
		if entry := l.data.entry[i]; entry >= 0 {
			logs[i] -= l.reached[entry].log()
		}
	}
}

// walk visits the tree of shared beginnings depth first: forward on the way
// down, and backward on the way up, so its memory is that of one life.
func (l *Likelihood) walk(ctx context.Context) float64 {
	clear(l.stepAdjoints)
	clear(l.endingAdjoints)
	if l.fewStack != nil {
		return l.walkFew(ctx)
	}
	n, depth, total, check := l.phases, 0, scaled{value: 1}, checkpoint(0)
	clear(l.adjoints[:n])
	for index := range l.data.paths {
		path := &l.data.paths[index]
		if check.cancelled(ctx, len(path.steps)+1) {
			return math.NaN()
		}
		for ; depth > path.shared; depth-- {
			l.pop(depth)
		}
		for _, step := range path.steps {
			depth++
			l.push(depth, int(step))
		}
		chances, adjoints := l.chances[depth*n:][:n], l.adjoints[depth*n:][:n]
		ending, byEnding := l.endings[path.ending*n:][:n], l.endingAdjoints[path.ending*n:][:n]
		probability := 0.0
		for i, chance := range chances {
			probability += chance * ending[i]
		}
		if !(probability > 0) {
			return math.Inf(-1)
		}
		l.reached[index] = scaled{probability, l.stack[depth].logScale}
		total = total.times(l.reached[index], path.weight)
		factor := path.weight / probability
		for i, chance := range chances {
			adjoints[i] += factor * ending[i]
			byEnding[i] += factor * chance
		}
	}
	for ; depth > 0; depth-- {
		l.pop(depth)
	}
	return total.log()
}

func outOfScale(sum float64) bool { return sum < 1e-30 || sum > 1e30 }

func (l *Likelihood) push(depth, step int) {
	n := l.phases
	to := l.chances[depth*n:][:n]
	sum := timesTriangle(to, l.chances[(depth-1)*n:][:n], l.steps[step*l.packed:][:l.packed])
	clear(l.adjoints[depth*n:][:n])
	arrived := frame{step: step, rescale: 1, logScale: l.stack[depth-1].logScale}
	if outOfScale(sum) {
		arrived.rescale = 1 / sum
		arrived.logScale += math.Log(sum)
		floats.Scale(arrived.rescale, to)
	}
	l.stack[depth] = arrived
}

func (l *Likelihood) pop(depth int) {
	n, left := l.phases, &l.stack[depth]
	adjoints := l.adjoints[depth*n:][:n]
	if left.rescale != 1 {
		floats.Scale(left.rescale, adjoints)
	}
	undoTriangle(adjoints, l.chances[(depth-1)*n:][:n], l.steps[left.step*l.packed:][:l.packed],
		l.adjoints[(depth-1)*n:][:n], l.stepAdjoints[left.step*l.packed:][:l.packed])
}
