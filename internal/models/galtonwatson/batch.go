package galtonwatson

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Batch iterates φ at many sets of values together. A Model's own loops are too
// short to be quick; here each runs along all the lanes, which makes a request
// with a long horizon up to three times as fast. It belongs to one goroutine.
type Batch struct {
	*Process
	// Each of these has a row of lanes for every value or type.
	values, tails   []Lanes
	now, next       []Lanes
	kept, own, part Lanes
}

// NewBatch returns a batch whose lanes wait for Put.
func (p *Process) NewBatch(lanes int) *Batch {
	space := NewLanes(3, lanes)
	return &Batch{
		Process: p, values: NewLanes(p.width, lanes), tails: NewLanes(p.width, lanes),
		now: NewLanes(p.Types, lanes), next: NewLanes(p.Types, lanes), kept: space[0], own: space[1], part: space[2],
	}
}

// Put copies values into a lane.
func (b *Batch) Put(lane int, values []float64) {
	for v, value := range values {
		b.values[v][lane] = value
	}
}

// Survival visits the exact chance that a population is alive after 0, 1, …
// steps, by iterating φ, until visit returns false.
func (b *Batch) Survival(population []float64, visit func(t int, alive Lanes) bool) {
	b.sumTails()
	for _, q := range b.now {
		for lane := range q {
			q[lane] = 1
		}
	}
	for t := 0; ; t++ {
		if !visit(t, b.Alive(population)) {
			return
		}
		for i, dists := range b.distributionsOf {
			b.typeSurvival(b.next[i], dists)
		}
		b.now, b.next = b.next, b.now
		if t%8 == 7 {
			flush(b.now)
		}
	}
}

// Alive returns the chance that a population outlasts the time that Survival is visiting. The next call overwrites it.
func (b *Batch) Alive(population []float64) Lanes {
	clear(b.own)
	for i, count := range population {
		if count > 0 {
			copy(b.kept, b.now[i])
			addAnyOf(b.own, b.kept, count)
		}
	}
	return b.own
}

// LineSurvival writes one lane's chance that a line of each type outlasts the last time that Survival visited.
func (b *Batch) LineSurvival(lane int, q []float64) {
	for i, lanes := range b.now {
		q[i] = lanes[lane]
	}
}

func (b *Batch) sumTails() {
	for l := range b.Distributions {
		dist := &b.Distributions[l]
		for k := dist.Offset + len(dist.Outcomes) - 2; dist.Form == Counts && k >= dist.Offset; k-- {
			for lane, later := range b.tails[k+1] {
				b.tails[k][lane] = min(1, later+b.values[k+1][lane])
			}
		}
	}
}

// thinned returns lanes times a share, in b.kept unless the share is the constant 1.
func (b *Batch) thinned(lanes Lanes, share int) Lanes {
	if share == 0 {
		return lanes
	}
	return floats.MulTo(b.kept, lanes, b.values[share])
}

// typeSurvival writes the chance that an individual with these distributions leaves a line that lasts.
func (b *Batch) typeSurvival(chance Lanes, dists []*Distribution) {
	if len(dists) == 0 {
		clear(chance)
		return
	}
	b.lineSurvival(chance, dists[0])
	for _, dist := range dists[1:] {
		b.lineSurvival(b.own, dist)
		addEither(chance, b.own)
	}
}

// lineSurvival is Model.lineSurvival in every lane.
func (b *Batch) lineSurvival(chance Lanes, dist *Distribution) {
	switch last := dist.Offset + len(dist.Outcomes) - 1; {
	case dist.Form == Poisson:
		for lane, kept := range b.thinned(b.now[dist.unit.Type], dist.unit.Share) {
			chance[lane] = -math.Expm1(-b.values[last][lane] * kept)
		}
	case dist.Form == Counts && len(dist.Outcomes) == 2:
		floats.MulTo(chance, b.tails[dist.Offset], b.thinned(b.now[dist.unit.Type], dist.unit.Share))
	case dist.Form == Counts:
		kept := b.thinned(b.now[dist.unit.Type], dist.unit.Share)
		clear(chance)
		for k := last - 1; k >= dist.Offset; k-- {
			hornerStep(chance, kept, b.tails[k])
		}
		floats.Mul(chance, kept)
		capAtOne(chance)
	default:
		clear(chance)
		for o, outcome := range dist.Outcomes {
			clear(b.part)
			for _, child := range outcome {
				addAnyOf(b.part, floats.MulTo(b.kept, b.now[child.Type], b.values[child.Share]), child.Count)
			}
			addProducts(chance, b.values[dist.Offset+o], b.part)
		}
		capAtOne(chance)
	}
}
