package mbt

import (
	"context"
	"math"
)

// fewPhases is the most phases for walkFew. In chains so short the loops of walk cost
// more than their arithmetic: a whole fit of three phases takes 1.6 times as long.
const fewPhases = 3

// fewFrame is a frame with its chances and adjoints. Missing phases hold zeros.
type fewFrame struct {
	frame
	chances, adjoints [fewPhases]float64
}

type fewTriangle = [fewPhases * (fewPhases + 1) / 2]float64

// walkFew is walk, with the products written out.
func (l *Likelihood) walkFew(ctx context.Context) float64 {
	stack, depth, total, check := l.fewStack, 0, scaled{value: 1}, checkpoint(0)
	clear(stack[0].adjoints[:])
	for index := range l.data.paths {
		path := &l.data.paths[index]
		if check.cancelled(ctx, len(path.steps)+1) {
			return math.NaN()
		}
		l.popFew(stack[path.shared : depth+1])
		depth = path.shared + len(path.steps)
		l.pushFew(stack[path.shared:depth+1], path.steps)

		top, at := &stack[depth], path.ending*fewPhases
		x, ending, byEnding := &top.chances, (*[fewPhases]float64)(l.endings[at:]), (*[fewPhases]float64)(l.endingAdjoints[at:])
		probability := x[0]*ending[0] + x[1]*ending[1] + x[2]*ending[2]
		if !(probability > 0) {
			return math.Inf(-1)
		}
		l.reached[index] = scaled{probability, top.logScale}
		total = total.times(l.reached[index], path.weight)
		factor := path.weight / probability
		by := &top.adjoints
		by[0], by[1], by[2] = by[0]+factor*ending[0], by[1]+factor*ending[1], by[2]+factor*ending[2]
		byEnding[0], byEnding[1], byEnding[2] = byEnding[0]+factor*x[0], byEnding[1]+factor*x[1], byEnding[2]+factor*x[2]
	}
	l.popFew(stack[:depth+1])
	return total.log()
}

// pushFew fills the frames after the first, one for each step.
func (l *Likelihood) pushFew(frames []fewFrame, steps []int16) {
	a, b, c, logScale := frames[0].chances[0], frames[0].chances[1], frames[0].chances[2], frames[0].logScale
	frames = frames[1:][:len(steps)]
	for i, step := range steps {
		m, rescale := (*fewTriangle)(l.steps[int(step)*len(fewTriangle{}):]), 1.0
		a, b, c = a*m[0], a*m[1]+b*m[2], a*m[3]+b*m[4]+c*m[5]
		if sum := a + b + c; outOfScale(sum) {
			rescale, logScale = 1/sum, logScale+math.Log(sum)
			a, b, c = a*rescale, b*rescale, c*rescale
		}
		to := &frames[i]
		to.step, to.rescale, to.logScale = int(step), rescale, logScale
		to.chances[0], to.chances[1], to.chances[2], to.adjoints = a, b, c, [fewPhases]float64{}
	}
}

// popFew carries the adjoints of the later frames back to the first.
func (l *Likelihood) popFew(frames []fewFrame) {
	last := &frames[len(frames)-1]
	a, b, c := last.adjoints[0], last.adjoints[1], last.adjoints[2]
	for i := len(frames) - 1; i > 0; i-- {
		left, from := &frames[i], &frames[i-1]
		at, x := left.step*len(fewTriangle{}), &from.chances
		m, by := (*fewTriangle)(l.steps[at:]), (*fewTriangle)(l.stepAdjoints[at:])
		a, b, c = a*left.rescale, b*left.rescale, c*left.rescale
		by[0] += x[0] * a
		by[1] += x[0] * b
		by[2] += x[1] * b
		by[3] += x[0] * c
		by[4] += x[1] * c
		by[5] += x[2] * c
		a, b, c = from.adjoints[0]+a*m[0]+b*m[1]+c*m[3], from.adjoints[1]+b*m[2]+c*m[4], from.adjoints[2]+c*m[5]
	}
	frames[0].adjoints[0], frames[0].adjoints[1], frames[0].adjoints[2] = a, b, c
}
