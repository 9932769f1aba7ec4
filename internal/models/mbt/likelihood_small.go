package mbt

import (
	"context"
	"math"
)

// fewPhases is the most phases for walkFew. Every fit climbs through chains so
// short, whose loops would cost more than their arithmetic.
const fewPhases = 3

// fewFrame is a frame with its chances and pulls. Missing phases hold zeros.
type fewFrame struct {
	frame
	chances, pulls [fewPhases]float64
}

type fewTriangle = [fewPhases * (fewPhases + 1) / 2]float64

// walkFew is walk, with the products written out.
func (l *Likelihood) walkFew(ctx context.Context) float64 {
	stack, depth, total, unchecked := l.fewStack, 0, scaled{value: 1}, 0
	clear(stack[0].pulls[:])
	for index := range l.data.paths {
		path := &l.data.paths[index]
		if unchecked += len(path.steps) + 1; unchecked > classesBetweenChecks {
			if unchecked = 0; ctx.Err() != nil {
				return math.NaN()
			}
		}
		l.popFew(stack[path.shared : depth+1])
		depth = path.shared + len(path.steps)
		l.pushFew(stack[path.shared:depth+1], path.steps)

		top, at := &stack[depth], path.ending*fewPhases
		x, ending, adjoint := &top.chances, (*[fewPhases]float64)(l.endings[at:]), (*[fewPhases]float64)(l.endingAdjoints[at:])
		probability := x[0]*ending[0] + x[1]*ending[1] + x[2]*ending[2]
		if !(probability > 0) {
			return math.Inf(-1)
		}
		l.reached[index] = scaled{probability, top.logScale}
		total = total.times(l.reached[index], path.weight)
		pull := path.weight / probability
		top.pulls[0], top.pulls[1], top.pulls[2] = top.pulls[0]+pull*ending[0], top.pulls[1]+pull*ending[1], top.pulls[2]+pull*ending[2]
		adjoint[0], adjoint[1], adjoint[2] = adjoint[0]+pull*x[0], adjoint[1]+pull*x[1], adjoint[2]+pull*x[2]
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
		to.chances[0], to.chances[1], to.chances[2], to.pulls = a, b, c, [fewPhases]float64{}
	}
}

// popFew carries the pulls of the later frames back to the first.
func (l *Likelihood) popFew(frames []fewFrame) {
	last := &frames[len(frames)-1]
	a, b, c := last.pulls[0], last.pulls[1], last.pulls[2]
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
		a, b, c = from.pulls[0]+a*m[0]+b*m[1]+c*m[3], from.pulls[1]+b*m[2]+c*m[4], from.pulls[2]+c*m[5]
	}
	frames[0].pulls[0], frames[0].pulls[1], frames[0].pulls[2] = a, b, c
}
