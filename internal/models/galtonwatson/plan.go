package galtonwatson

import "slices"

// Plan is what befalls a population beside its rates. Its zero value leaves a plain branching process.
type Plan struct {
	// Years makes each step take one of several sets of values at random.
	Years bool
	// Counted marks the types that count towards the ceiling and a threshold. nil counts them all.
	Counted []bool
	// Ceiling is the most counted individuals that there is room for, or 0 for no limit.
	Ceiling           float64
	Catastrophes      []Catastrophe
	Harvest, Releases []Transfer
	Changes           []Change
}

// Catastrophe strikes a step with some probability, and keeps each survivor and each newborn with these chances.
type Catastrophe struct{ Probability, Survival, Births float64 }

// Transfer moves Count individuals of a type, or each with the chance Share, at steps counted from 1.
type Transfer struct {
	Type              int
	Count, Share      float64
	Start, End, Every int
}

func (t *Transfer) due(step int) bool {
	return step >= t.Start && step <= t.End && (t.Every == 1 || (step-t.Start)%t.Every == 0)
}

// Change multiplies rates. AnyType and Unknown match every type and role.
type Change struct {
	From, To int
	Role     Role
	Factor   float64
}

func (c Change) matches(from int, child Child) bool {
	return (c.From == AnyType || c.From == from) && (c.To == AnyType || c.To == child.Type) && (c.Role == Unknown || c.Role == child.Role)
}

// Plain reports that individuals stay independent and their rates as they are, so that generating functions apply.
func (p *Plan) Plain() bool {
	return !p.Years && p.Ceiling == 0 && len(p.Catastrophes)+len(p.Harvest)+len(p.Releases)+len(p.Changes) == 0
}

// Count returns the counted individuals of a population.
func (p *Plan) Count(population []float64) float64 {
	size := 0.0
	for i, count := range population {
		if p.Counted == nil || p.Counted[i] {
			size += count
		}
	}
	return size
}

// factor returns the product of the changes to one kind of offspring.
func (p *Plan) factor(from int, child Child) float64 {
	factor := 1.0
	for _, change := range p.Changes {
		if change.matches(from, child) {
			factor *= change.Factor
		}
	}
	return min(factor, mostFactor)
}

// mostFactor keeps a step's counts finite.
const mostFactor = 1e30

// Touches reports whether a change matches any rate of the process.
func (p *Process) Touches(change Change) bool {
	return slices.ContainsFunc(p.terms, func(t term) bool {
		cell := p.Pattern.Cells[t.cell]
		return change.matches(cell.Row, Child{Type: cell.Col, Role: t.role})
	})
}
