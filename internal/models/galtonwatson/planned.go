package galtonwatson

import "slices"

// Planned is a process under a plan, laid out for stepping. It is safe for concurrent use.
type Planned struct {
	*Process
	Plan
	parts []part
	// width counts the numbers that one year's values make for all the parts.
	width int
}

// part is one distribution under a plan.
type part struct {
	*Distribution
	// fates are the types in which the parent may live on, and births the other offspring of each outcome.
	fates  []fate
	births [][]birth
	// fateOf gives each outcome's place in fates, or Dead.
	fateOf []int
	// breeds says that some outcome has births, and changed that some fate has a factor.
	breeds, changed bool
	// at is the place of the part's first number in a year's rates.
	at int
}

type fate struct {
	to     int
	factor float64
}

type birth struct {
	Child
	factor float64
}

// Under lays out the process for a plan. A plan that tells survival from births needs a Separated process.
func (p *Process) Under(plan Plan) *Planned {
	planned := &Planned{Process: p, Plan: plan, parts: make([]part, len(p.Distributions))}
	for l := range p.Distributions {
		planned.parts[l] = newPart(&p.Distributions[l], &plan, planned.width)
		planned.width += len(p.Distributions[l].Outcomes) + 2*len(planned.parts[l].fates)
	}
	return planned
}

func newPart(dist *Distribution, plan *Plan, at int) part {
	p := part{Distribution: dist, at: at, births: make([][]birth, len(dist.Outcomes))}
	p.fateOf = slices.Repeat([]int{Dead}, len(dist.Outcomes))
	// Where roles are unknown, a distribution that leaves at most one is capped as a survival is.
	single := dist.Form != Poisson &&
		!slices.ContainsFunc(dist.Outcomes, func(outcome []Child) bool { return OffspringIn(outcome, AnyType) > 1 })
	for o, outcome := range dist.Outcomes {
		for _, child := range outcome {
			factor := plan.factor(dist.From, child)
			if child.Role == Birth || (child.Role == Unknown && !single) {
				p.births[o], p.breeds = append(p.births[o], birth{child, factor}), true
				continue
			}
			own := fate{child.Type, factor}
			if !slices.Contains(p.fates, own) {
				p.fates = append(p.fates, own)
			}
			p.fateOf[o], p.changed = slices.Index(p.fates, own), p.changed || factor != 1
		}
	}
	return p
}

// split returns the part's share of a year's rates: a number for each outcome, and two for each fate.
func (p *part) split(rates []float64) (outcomes, kept, gained []float64) {
	first, fates := p.at+len(p.Outcomes), len(p.fates)
	return rates[p.at:first], rates[first : first+fates], rates[first+fates : first+2*fates]
}

// fateChances writes the chance of each fate before and after the changes, which cap their sum at 1.
func (p *part) fateChances(values, before, after []float64) {
	clear(before)
	for o, chance := range p.Of(values) {
		if f := p.fateOf[o]; f != Dead {
			before[f] += chance
		}
	}
	total := 0.0
	for f, own := range p.fates {
		after[f] = before[f] * own.factor
		total += after[f]
	}
	for f := 0; total > 1 && p.changed && f < len(after); f++ {
		after[f] /= total
	}
}

// setRates turns values into the chances with which Step shares out individuals, one outcome after another.
//
// A part that only decides fates draws them at the changed chances. One that also decides births draws its
// outcomes as they were, so that births stay the same; each fate then keeps some of its individuals, and gains some of the rest.
func (p *part) setRates(values, rates []float64) {
	outcomes, kept, gained := p.split(rates)
	if p.Form == Poisson {
		outcomes[0] = values[p.Offset] * values[p.unit.Share] * p.births[0][0].factor
		return
	}
	p.fateChances(values, kept, gained)
	rest := 1.0
	if p.breeds {
		tail := 0.0
		for o, chance := range slices.Backward(p.Of(values)) {
			tail += chance
			outcomes[o] = share(chance, tail)
		}
		for f, before := range kept {
			stays := min(before, gained[f])
			kept[f], gained[f], rest = share(stays, before), gained[f]-stays, rest-stays
		}
	}
	for f, chance := range gained {
		gained[f], rest = share(chance, rest), rest-chance
	}
}

// share returns part over whole, as a chance that rounding cannot keep from 0 or 1.
func share(part, whole float64) float64 {
	switch {
	case part <= 0:
		return 0
	case part >= whole*(1-1e-14):
		return 1
	}
	return part / whole
}

// Growth returns λ at these values once the plan's changes are made.
func (p *Planned) Growth(values []float64) float64 {
	matrix := make([]float64, len(p.Pattern.Cells))
	for _, own := range p.parts {
		before, after := make([]float64, len(own.fates)), make([]float64, len(own.fates))
		own.fateChances(values, before, after)
		for o, chance := range own.Of(values) {
			if chance == 0 {
				continue
			}
			for _, born := range own.births[o] {
				matrix[born.cell] += chance * born.Count * values[born.Share] * born.factor
			}
			if f := own.fateOf[o]; f != Dead {
				survivor := slices.IndexFunc(own.Outcomes[o], func(child Child) bool { return child.Type == own.fates[f].to })
				matrix[own.Outcomes[o][survivor].cell] += chance * after[f] / before[f]
			}
		}
	}
	return p.Pattern.NewSolver(nil).Radius(matrix)
}
