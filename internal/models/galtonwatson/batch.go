package galtonwatson

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Batch follows a process through time at many sets of values together. A model's
// own loops are too short to be quick; here each runs along all the lanes. It
// belongs to one goroutine.
type Batch struct {
	*Process
	// Each of these has a row of lanes for every value, cell or type.
	values, tails, matrix []Lanes
	now, next             []Lanes
	kept, own, part       Lanes
}

// NewBatch returns a batch whose lanes wait for Put.
func (p *Process) NewBatch(lanes int) *Batch {
	space := NewLanes(3, lanes)
	return &Batch{
		Process: p, values: NewLanes(p.width, lanes), tails: NewLanes(p.width, lanes), matrix: NewLanes(len(p.Pattern.Cells), lanes),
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
		fill(q, 1)
	}
	for t := 0; ; t++ {
		clear(b.own)
		for i, count := range population {
			if count > 0 {
				copy(b.kept, b.now[i])
				addAnyOf(b.own, b.kept, count)
			}
		}
		if !visit(t, b.own) {
			return
		}
		for i, laws := range b.lawsOf {
			b.typeLasts(b.next[i], laws)
		}
		if b.now, b.next = b.next, b.now; t%8 == 7 {
			flush(b.now)
		}
	}
}

// Lasting writes one lane's chance that a line of each type outlasts the last time that Survival visited.
func (b *Batch) Lasting(lane int, q []float64) {
	for i, lanes := range b.now {
		q[i] = lanes[lane]
	}
}

// Means visits the mean population N(0)Mᵗ by type, after 0, 1, … steps, until visit returns false.
func (b *Batch) Means(population []float64, visit func(t int, counts []Lanes) bool) {
	for _, cell := range b.matrix {
		clear(cell)
	}
	for _, t := range b.terms {
		floats.AddScaled(b.matrix[t.cell], t.count, b.thinned(b.values[t.value], t.share))
	}
	for i, count := range population {
		fill(b.now[i], count)
	}
	for t := 0; visit(t, b.now); t++ {
		for _, counts := range b.next {
			clear(counts)
		}
		for k, cell := range b.Pattern.Cells {
			addProducts(b.next[cell.Col], b.now[cell.Row], b.matrix[k])
		}
		b.now, b.next = b.next, b.now
	}
}

func (b *Batch) sumTails() {
	for l := range b.Laws {
		law := &b.Laws[l]
		for k := law.Offset + len(law.Outcomes) - 2; law.Form == Counts && k >= law.Offset; k-- {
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

// typeLasts writes the chance that an individual with these laws leaves a line that lasts.
func (b *Batch) typeLasts(chance Lanes, laws []*Law) {
	if len(laws) == 0 {
		clear(chance)
		return
	}
	b.lawLasts(chance, laws[0])
	for _, law := range laws[1:] {
		b.lawLasts(b.own, law)
		addEither(chance, b.own)
	}
}

// lawLasts is Model.lawLasts in every lane.
func (b *Batch) lawLasts(chance Lanes, law *Law) {
	switch last := law.Offset + len(law.Outcomes) - 1; {
	case law.Form == Poisson:
		for lane, kept := range b.thinned(b.now[law.unit.Type], law.unit.Share) {
			chance[lane] = -math.Expm1(-b.values[last][lane] * kept)
		}
	case law.Form == Counts && len(law.Outcomes) == 2:
		floats.MulTo(chance, b.tails[law.Offset], b.thinned(b.now[law.unit.Type], law.unit.Share))
	case law.Form == Counts:
		kept := b.thinned(b.now[law.unit.Type], law.unit.Share)
		clear(chance)
		for k := last - 1; k >= law.Offset; k-- {
			hornerStep(chance, kept, b.tails[k])
		}
		floats.Mul(chance, kept)
		capAtOne(chance)
	default:
		clear(chance)
		for o, outcome := range law.Outcomes {
			clear(b.part)
			for _, child := range outcome {
				addAnyOf(b.part, floats.MulTo(b.kept, b.now[child.Type], b.values[child.Share]), child.Count)
			}
			addProducts(chance, b.values[law.Offset+o], b.part)
		}
		capAtOne(chance)
	}
}
