// Package mbt is the Markovian binary tree of Hautphenne, Massaro and Turner
// (2018): a branching process in which each life passes through hidden phases.
// Equation numbers are theirs.
//
// A Tree is any such process. A Chain is the kind that is fitted, and has
// faster likelihoods with exact gradients.
package mbt

import "slices"

// Move is a change of phase, a birth, or both at once.
type Move struct {
	From, To int
	Rate     float64
	Birth    bool
}

// Tree is a life as a transient Markovian arrival process (TMAP). Moves holds
// the positive entries of D₁ and those of D₀ off its diagonal.
type Tree struct {
	Initial []float64
	Death   []float64
	Moves   []Move
}

// NewTree returns the TMAP (α, D₀, D₁, d), less the phases that no life
// reaches. The diagonal of d0 follows from the rest, and is not read.
func NewTree(initial []float64, d0, d1 [][]float64, death []float64) *Tree {
	var moves []Move
	for i := range initial {
		for j := range initial {
			if i != j && d0[i][j] > 0 {
				moves = append(moves, Move{From: i, To: j, Rate: d0[i][j]})
			}
			if d1[i][j] > 0 {
				moves = append(moves, Move{From: i, To: j, Rate: d1[i][j], Birth: true})
			}
		}
	}
	return reachable(initial, death, moves)
}

func reachable(initial, death []float64, moves []Move) *Tree {
	reached := make([]bool, len(initial))
	for i, share := range initial {
		reached[i] = share > 0
	}
	for grew := true; grew; {
		grew = false
		for _, move := range moves {
			if reached[move.From] && !reached[move.To] {
				reached[move.To], grew = true, true
			}
		}
	}
	tree, renamed := &Tree{}, make([]int, len(initial))
	for i := range initial {
		renamed[i] = tree.Phases()
		if reached[i] {
			tree.Initial, tree.Death = append(tree.Initial, initial[i]), append(tree.Death, death[i])
		}
	}
	for _, move := range moves {
		if reached[move.From] {
			move.From, move.To = renamed[move.From], renamed[move.To]
			tree.Moves = append(tree.Moves, move)
		}
	}
	return tree
}

// Phases returns the number of phases.
func (t *Tree) Phases() int { return len(t.Initial) }

// FastestRate returns the highest rate of events in any phase.
func (t *Tree) FastestRate() float64 { return slices.Max(t.eventRates()) }

// eventRates returns minus the diagonal of D₀.
func (t *Tree) eventRates() []float64 {
	rates := slices.Clone(t.Death)
	for _, move := range t.Moves {
		rates[move.From] += move.Rate
	}
	return rates
}

// birthRates returns D₁1.
func (t *Tree) birthRates() []float64 {
	rates := make([]float64, t.Phases())
	for _, move := range t.Moves {
		if move.Birth {
			rates[move.From] += move.Rate
		}
	}
	return rates
}

// Chain is the paper's ATMMPP: a life starts in the first phase, and in each
// phase gives birth, dies or moves on to the next. Transition is one shorter
// than the others. A Chain also holds a gradient with respect to these rates.
type Chain struct {
	Transition, Death, Birth []float64
}

// RateCount returns the number of rates in a chain of so many phases.
func RateCount(phases int) int { return 3*phases - 1 }

// ChainOf views a vector as the transition, death and birth rates, in that order.
func ChainOf(rates []float64) Chain {
	n := (len(rates) + 1) / 3
	return Chain{Transition: rates[: n-1 : n-1], Death: rates[n-1 : 2*n-1 : 2*n-1], Birth: rates[2*n-1:]}
}

// Rates returns a new vector, of which ChainOf gives c again.
func (c Chain) Rates() []float64 { return slices.Concat(c.Transition, c.Death, c.Birth) }

// Phases returns the number of phases.
func (c Chain) Phases() int { return len(c.Death) }

// Onward returns the rate of moving on from a phase, which is 0 for the last.
func (c Chain) Onward(phase int) float64 {
	if phase < len(c.Transition) {
		return c.Transition[phase]
	}
	return 0
}

// Tree returns the chain as a TMAP.
func (c Chain) Tree() *Tree {
	initial := make([]float64, c.Phases())
	initial[0] = 1
	moves := make([]Move, 0, 2*c.Phases())
	for i, birth := range c.Birth {
		if onward := c.Onward(i); onward > 0 {
			moves = append(moves, Move{From: i, To: i + 1, Rate: onward})
		}
		if birth > 0 {
			moves = append(moves, Move{From: i, To: i, Rate: birth, Birth: true})
		}
	}
	return reachable(initial, c.Death, moves)
}

func (c Chain) clear() {
	clear(c.Transition)
	clear(c.Death)
	clear(c.Birth)
}
