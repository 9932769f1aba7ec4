// Package galtonwatson is the multitype Galton-Watson process of Cloez et al.
// (2019): its mean matrix, extinction, likelihood and simulation.
//
// Each type has independent laws, whose offspring add up. A Process holds their
// shape, and a flat slice of values their probabilities, so that thousands of
// posterior draws can share one analysis of the shape.
package galtonwatson

import "progeny/internal/models/galtonwatson/perron"

// Form is the kind of distribution that a law has.
type Form int

// The forms of law.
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

// Law is one independent part of what an individual leaves after a step.
type Law struct {
	From int
	Form Form
	// Outcomes has the offspring that go with each of the law's values. A
	// Poisson law has one, of a single child, and its value is the mean.
	Outcomes [][]Child
	// Offset is the index of the law's first value. Arrange sets it.
	Offset int
	// unit is a single offspring of a Counts or Poisson law.
	unit Child
	// short marks a Counts law that leaveFew can draw.
	short bool
}

// CountsLaw returns a law of from 0 to most offspring, each like child.
func CountsLaw(from int, child Child, most int) Law {
	law := Law{From: from, Form: Counts, Outcomes: make([][]Child, most+1), unit: child}
	children := make([]Child, most)
	for k := range children {
		children[k] = child
		children[k].Count = float64(k + 1)
		law.Outcomes[k+1] = children[k : k+1]
	}
	return law
}

// PoissonLaw returns a law of a Poisson number of offspring, each like child.
func PoissonLaw(from int, child Child) Law {
	child.Count = 1
	return Law{From: from, Form: Poisson, Outcomes: [][]Child{{child}}, unit: child}
}

// Unit describes each offspring of a Counts or Poisson law.
func (l *Law) Unit() Child { return l.unit }

// Of returns the law's part of a process's values.
func (l *Law) Of(values []float64) []float64 { return values[l.Offset : l.Offset+len(l.Outcomes)] }

// Arrange sets each law's Offset and returns room for the values: the constant
// 1, then so many shares, then the values of each law.
func Arrange(laws []Law, shares int) []float64 {
	width := 1 + shares
	for i := range laws {
		laws[i].Offset = width
		width += len(laws[i].Outcomes)
	}
	values := make([]float64, width)
	values[0] = 1
	return values
}

// Process is the shape of a model. It is safe for concurrent use.
type Process struct {
	Types int
	Laws  []Law
	// Pattern has a cell for each pair of types that can be parent and offspring.
	Pattern *perron.Pattern
	// Separated says that every offspring is known to be a birth or a survivor.
	Separated bool

	width  int // of the values
	lawsOf [][]*Law
	terms  []term
	// mortal marks the types whose line can die out.
	mortal []bool
	guess  []float64
	broods []*nextGeneration
}

// term is one product in the sums of eq. 4 of Cloez et al. (2019).
type term struct {
	cell, value, share int
	count              float64
	birth              bool
}

// New analyses arranged laws, which it keeps. An outcome whose typical value is
// 0 never happens, and must have the value 0 whenever the process is used.
func New(types int, laws []Law, typical []float64) *Process {
	p := &Process{Types: types, Laws: laws, Separated: true, width: len(typical), lawsOf: make([][]*Law, types)}
	var cells []perron.Cell
	index := map[perron.Cell]int{}
	for l := range laws {
		law := &laws[l]
		p.lawsOf[law.From] = append(p.lawsOf[law.From], law)
		law.unit.cell, law.short = -1, law.Form == Counts && law.unit.Share == 0 && len(law.Outcomes) <= fewOutcomes
		for o, outcome := range law.Outcomes {
			for c := range outcome {
				child := &outcome[c]
				if child.cell = -1; typical[law.Offset+o] == 0 {
					continue
				}
				cell := perron.Cell{Row: law.From, Col: child.Type}
				if _, known := index[cell]; !known {
					index[cell], cells = len(cells), append(cells, cell)
				}
				child.cell, law.unit.cell = index[cell], index[cell]
				p.terms = append(p.terms, term{child.cell, law.Offset + o, child.Share, child.Count, child.Role == Birth})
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

// LawsOf returns the laws of one type.
func (p *Process) LawsOf(from int) []*Law { return p.lawsOf[from] }

// findMortal marks a type when each of its laws can leave only marked types.
func (p *Process) findMortal(typical []float64) {
	p.mortal = make([]bool, p.Types)
	for changed := true; changed; {
		changed = false
		for i, laws := range p.lawsOf {
			mortal := !p.mortal[i]
			for _, law := range laws {
				mortal = mortal && p.canEnd(law, typical)
			}
			if mortal {
				p.mortal[i], changed = true, true
			}
		}
	}
}

func (p *Process) canEnd(law *Law, typical []float64) bool {
	if law.Form == Poisson {
		return true
	}
	for o, outcome := range law.Outcomes {
		ends := typical[law.Offset+o] > 0
		for _, child := range outcome {
			ends = ends && (p.mortal[child.Type] || child.Share != 0)
		}
		if ends {
			return true
		}
	}
	return false
}

// Size measures the work of one pass over the laws, and of one elimination.
func (p *Process) Size() (terms, operations int) {
	for _, class := range p.Pattern.Classes {
		operations += class.Operations
	}
	return len(p.terms) + len(p.Laws) + p.Types, operations
}
