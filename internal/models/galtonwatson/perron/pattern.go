// Package perron analyses non-negative matrices that share one pattern of
// cells: the dominant eigenvalue, its vectors, and systems in σI − M.
//
// The pattern is split once into its communicating classes, so reducible and
// periodic matrices need no special care, and each matrix then costs a few
// sparse eliminations.
package perron

import (
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

// Cell is a place that may hold a positive value.
type Cell struct{ Row, Col int }

// Pattern is the cells of a square matrix. A matrix is then a slice with a
// value for each cell. A Pattern is safe for concurrent use.
type Pattern struct {
	Size  int
	Cells []Cell
	// Classes are the communicating classes. Each comes after all that it leads to.
	Classes []*Class
	// ClassOf and Place give each index's class, and its position in Members.
	ClassOf, Place []int
}

// Class is a set of indices that all lead to each other.
type Class struct {
	// Members are in the order of elimination.
	Members []int
	// Inside and Leaving are the cells of the class's rows, by where they point.
	Inside, Leaving []int
	// Period is the greatest common divisor of the cycles' lengths; 0 without a cycle.
	Period int
	elimination
}

// NewPattern analyses distinct cells of a matrix of this size.
func NewPattern(size int, cells []Cell) *Pattern {
	p := &Pattern{Size: size, Cells: cells, ClassOf: make([]int, size), Place: make([]int, size)}
	next := make([][]int, size)
	for _, cell := range cells {
		next[cell.Row] = append(next[cell.Row], cell.Col)
	}
	for c, members := range components(next) {
		p.Classes = append(p.Classes, &Class{Members: members})
		for place, i := range members {
			p.ClassOf[i], p.Place[i] = c, place
		}
	}
	for k, cell := range cells {
		if class := p.Classes[p.ClassOf[cell.Row]]; p.ClassOf[cell.Row] == p.ClassOf[cell.Col] {
			class.Inside = append(class.Inside, k)
		} else {
			class.Leaving = append(class.Leaving, k)
		}
	}
	for _, class := range p.Classes {
		class.Period = p.period(class, next)
		p.planElimination(class)
	}
	return p
}

// Transposed returns the pattern of the transposed matrices, whose cells keep their order.
func (p *Pattern) Transposed() *Pattern {
	cells := make([]Cell, len(p.Cells))
	for k, cell := range p.Cells {
		cells[k] = Cell{cell.Col, cell.Row}
	}
	return NewPattern(p.Size, cells)
}

// Reached marks the classes that the indices with a positive weight lead to, their own included.
func (p *Pattern) Reached(weights []float64) []bool {
	reached := make([]bool, len(p.Classes))
	for i, weight := range weights {
		reached[p.ClassOf[i]] = reached[p.ClassOf[i]] || weight > 0
	}
	for c, class := range slices.Backward(p.Classes) {
		for _, k := range class.Leaving {
			target := p.ClassOf[p.Cells[k].Col]
			reached[target] = reached[target] || reached[c]
		}
	}
	return reached
}

// components returns the strongly connected components, in an order that
// repeats from run to run, each after those that it leads to.
func components(next [][]int) [][]int {
	links := simple.NewDirectedGraph()
	for i := range next {
		links.AddNode(simple.Node(i))
	}
	for i, targets := range next {
		for _, j := range targets {
			if i != j {
				links.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(j)})
			}
		}
	}
	setOf := make([][]int, len(next))
	for _, nodes := range topo.TarjanSCC(links) {
		members := make([]int, len(nodes))
		for k, node := range nodes {
			members[k] = int(node.ID())
			setOf[members[k]] = members
		}
		slices.Sort(members)
	}
	var ordered [][]int
	visited := make([]bool, len(next))
	var visit func(members []int)
	visit = func(members []int) {
		if visited[members[0]] {
			return
		}
		visited[members[0]] = true
		for _, i := range members {
			for _, j := range next[i] {
				visit(setOf[j])
			}
		}
		ordered = append(ordered, members)
	}
	for _, members := range setOf {
		visit(members)
	}
	return ordered
}

func (p *Pattern) period(class *Class, next [][]int) int {
	first := class.Members[0]
	depth := map[int]int{first: 0}
	period := 0
	for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
		i := queue[0]
		for _, j := range next[i] {
			if p.ClassOf[j] != p.ClassOf[i] {
				continue
			}
			if _, seen := depth[j]; !seen {
				depth[j] = depth[i] + 1
				queue = append(queue, j)
			}
			for gap := depth[i] + 1 - depth[j]; gap != 0; {
				period, gap = gap, period%gap
			}
		}
	}
	return period
}
