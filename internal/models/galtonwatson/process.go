// Package galtonwatson is the multitype Galton-Watson process of Cloez et al.
// (2019): its mean matrix, extinction, likelihood and simulation.
//
// Each type has independent distributions, whose offspring add up. A Process holds their
// shape, and a flat slice of values their probabilities, so that thousands of
// posterior draws can share one analysis of the shape.
package galtonwatson

import "progeny/internal/models/galtonwatson/perron"

// Form is the kind of distribution that a distribution has.
type Form int

// The forms of distribution.
const (
	Counts   Form = iota // a probability for each of 0, 1, … offspring of one type
	Poisson              // a mean number of offspring of one type
	Outcomes             // a probability for each of a list of sets of offspring
)

// Role says whether offspring are newborn or are the parent itself, a step later.
type Role int

// The roles.
const (
	Unknown Role = iota
	Survivor
	Birth
)

// Child is some offspring of one type.
type Child struct {
	Type  int
	Count float64
	Role  Role
	// Share is the index of the value that gives each one's chance of being
	// kept, as females are among young of both sexes. 0 keeps them all.
	Share int
	cell  int
}

// AnyType makes OffspringIn count every type.
const AnyType = -1

// OffspringIn counts an outcome's offspring of one type, before any thinning.
func OffspringIn(outcome []Child, to int) float64 {
	count := 0.0
	for _, child := range outcome {
		if to == AnyType || child.Type == to {
			count += child.Count
		}
	}
	return count
}

// Distribution is one independent part of what an individual leaves after a step.
type Distribution struct {
	From int
	Form Form
	// Outcomes has the offspring that go with each of the distribution's values. A
	// Poisson distribution has one, of a single child, and its value is the mean.
	Outcomes [][]Child
	// Offset is the index of the distribution's first value. Arrange sets it.
	Offset int
	// unit is a single offspring of a Counts or Poisson distribution.
	unit Child
	// short marks a Counts distribution that leaveFew can draw.
	short bool
}

// NewCounts returns a distribution of from 0 to most offspring, each like child.
func NewCounts(from int, child Child, most int) Distribution {
	dist := Distribution{From: from, Form: Counts, Outcomes: make([][]Child, most+1), unit: child}
	children := make([]Child, most)
	for k := range children {
		children[k] = child
		children[k].Count = float64(k + 1)
		dist.Outcomes[k+1] = children[k : k+1]
	}
	return dist
}

// NewPoisson returns a distribution of a Poisson number of offspring, each like child.
func NewPoisson(from int, child Child) Distribution {
	child.Count = 1
	return Distribution{From: from, Form: Poisson, Outcomes: [][]Child{{child}}, unit: child}
}

// Of returns the distribution's part of a process's values.
func (l *Distribution) Of(values []float64) []float64 {
	return values[l.Offset : l.Offset+len(l.Outcomes)]
}

// Arrange sets each distribution's Offset and returns room for the values: the constant
// 1, then so many shares, then the values of each distribution.
func Arrange(dists []Distribution, shares int) []float64 {
	width := 1 + shares
	for i := range dists {
		dists[i].Offset = width
		width += len(dists[i].Outcomes)
	}
	values := make([]float64, width)
	values[0] = 1
	return values
}

// Process is the shape of a model. It is safe for concurrent use.
type Process struct {
	Types         int
	Distributions []Distribution
	// Pattern has a cell for each pair of types that can be parent and offspring.
	Pattern *perron.Pattern
	// Separated says that every offspring is known to be a birth or a survivor.
	Separated bool

	width           int // of the values
	distributionsOf [][]*Distribution
	terms           []term
	// mortal marks the types whose line can die out.
	mortal []bool
	guess  []float64
	broods []*nextGeneration
}

// term is one product in the sums of eq. 4 of Cloez et al. (2019).
type term struct {
	cell, value, share int
	count              float64
	role               Role
}

// New analyses arranged distributions, which it keeps. An outcome whose typical value is
// 0 never happens, and must have the value 0 whenever the process is used.
func New(types int, dists []Distribution, typical []float64) *Process {
	p := &Process{Types: types, Distributions: dists, Separated: true, width: len(typical), distributionsOf: make([][]*Distribution, types)}
	var cells []perron.Cell
	index := map[perron.Cell]int{}
	for l := range dists {
		dist := &dists[l]
		p.distributionsOf[dist.From] = append(p.distributionsOf[dist.From], dist)
		dist.unit.cell = -1
		dist.short = dist.Form == Counts && dist.unit.Share == 0 && len(dist.Outcomes) <= fewOutcomes
		for o, outcome := range dist.Outcomes {
			for c := range outcome {
				child := &outcome[c]
				child.cell = -1
				if typical[dist.Offset+o] == 0 {
					continue
				}
				cell := perron.Cell{Row: dist.From, Col: child.Type}
				if _, known := index[cell]; !known {
					index[cell], cells = len(cells), append(cells, cell)
				}
				child.cell, dist.unit.cell = index[cell], index[cell]
				p.terms = append(p.terms, term{child.cell, dist.Offset + o, child.Share, child.Count, child.Role})
				p.Separated = p.Separated && child.Role != Unknown
			}
		}
	}
	p.Pattern = perron.NewPattern(types, cells)
	p.findMortal(typical)
	p.planGenerations()
	model := p.NewModel()
	model.Set(typical)
	p.guess = model.solver.Guess()
	return p
}

// Reaches marks the types to which a population can lead, its own included.
func (p *Process) Reaches(population []float64) []bool {
	classes, types := p.Pattern.Reached(population), make([]bool, p.Types)
	for i, c := range p.Pattern.ClassOf {
		types[i] = classes[c]
	}
	return types
}

// DistributionsOf returns the distributions of one type.
func (p *Process) DistributionsOf(from int) []*Distribution { return p.distributionsOf[from] }

// findMortal marks a type when each of its distributions can leave only marked types.
func (p *Process) findMortal(typical []float64) {
	p.mortal = make([]bool, p.Types)
	for changed := true; changed; {
		changed = false
		for i, dists := range p.distributionsOf {
			mortal := !p.mortal[i]
			for _, dist := range dists {
				mortal = mortal && p.canEnd(dist, typical)
			}
			if mortal {
				p.mortal[i], changed = true, true
			}
		}
	}
}

func (p *Process) canEnd(dist *Distribution, typical []float64) bool {
	if dist.Form == Poisson {
		return true
	}
	for o, outcome := range dist.Outcomes {
		ends := typical[dist.Offset+o] > 0
		for _, child := range outcome {
			ends = ends && (p.mortal[child.Type] || child.Share != 0)
		}
		if ends {
			return true
		}
	}
	return false
}

// Size measures the work of one pass over the distributions, and of one elimination.
func (p *Process) Size() (terms, operations int) {
	for _, class := range p.Pattern.Classes {
		operations += class.Operations
	}
	return len(p.terms) + len(p.Distributions) + p.Types, operations
}
