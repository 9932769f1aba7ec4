package galtonwatson

import (
	"math"
	"slices"

	"progeny/internal/models/galtonwatson/perron"
)

// Newton's method gains at least a bit a step, even at λ = 1.
const maxNewtonSteps = 200

// LogExtinction writes, for each type, the logarithm of the chance that the
// line of one individual dies out: the least fixed point of φ. survival,
// if not nil, is the chance that each line lasts for some time; it saves steps.
func (m *Model) LogExtinction(logs, survival []float64) {
	q := m.lines
	clear(q)
	for c, class := range m.Pattern.Classes {
		if m.diesOutSurely(c, q) {
			continue
		}
		for _, i := range class.Members {
			q[i] = 1
			if survival != nil && m.mortal[i] {
				q[i] = survival[i]
			}
		}
		for step := 0; step < maxNewtonSteps && m.newtonStep(class, q); {
			step++
		}
	}
	for i, lasts := range q {
		logs[i] = math.Log1p(-lasts)
	}
}

// diesOutSurely reports that a class cannot grow, can die, and leads to nothing that lasts.
func (m *Model) diesOutSurely(c int, q []float64) bool {
	class := m.Pattern.Classes[c]
	return m.solver.Radii[c] <= 1 &&
		!slices.ContainsFunc(class.Members, func(i int) bool { return !m.mortal[i] }) &&
		!slices.ContainsFunc(class.Leaving, func(k int) bool { return q[m.Pattern.Cells[k].Col] > 0 })
}

// newtonStep moves a class's q down towards the fixed point, and reports whether
// it is still moving. From an iterate of φ the steps are monotone once the types that
// cannot die out are held still (Esparza, Kiefer and Luttenberger 2010).
func (m *Model) newtonStep(class *perron.Class, q []float64) bool {
	for _, k := range class.Inside {
		m.jacobian[k] = 0
	}
	step := m.step[:len(class.Members)]
	for place, i := range class.Members {
		step[place] = 0
		if m.mortal[i] {
			step[place] = q[i] - m.addJacobianRow(i, q)
		}
	}
	// Rounding can make the system singular; the plain iteration is then the step.
	if m.solver.Factor(class, 1, m.jacobian) {
		m.solver.Solve(class, step)
	}
	moving := false
	for place, i := range class.Members {
		if math.IsNaN(step[place]) {
			continue
		}
		moving = moving || step[place] > 1e-8*q[i]
		q[i] = min(1, max(0, q[i]-step[place]))
	}
	return moving
}

// Risk returns the chance that a population dies out (Cloez et al. 2019, eq. 7).
func Risk(logExtinction, population []float64) float64 {
	sum := 0.0
	for i, count := range population {
		if count > 0 {
			sum += count * logExtinction[i]
		}
	}
	return math.Exp(sum)
}

// CanDieOut reports whether a population's risk is above 0, however far below rounding.
func (p *Process) CanDieOut(population []float64) bool {
	for i, count := range population {
		if count > 0 && !p.mortal[i] {
			return false
		}
	}
	return true
}

// Bounds writes the bounds of Cloez et al. (2019) on survival: eq. 11 without
// its factor (max v / min v)², and eq. 6, which may pass 1. It reports false
// unless every reproductive value is positive.
func (m *Model) Bounds(population, lower, upper []float64) bool {
	reproductive := m.lines
	if !m.solver.Vector(m.Matrix, reproductive) || !(slices.Min(reproductive) > 0) {
		return false
	}
	total, spread := 0.0, 0.0
	for i, value := range reproductive {
		total += population[i] * value
		spread = max(spread, m.variance(i, reproductive)/value)
	}
	// With X the total reproductive value, mean is E X(t), and Var X(t) ≤ spread·mean·sum/λ.
	least, mean, sum := slices.Min(reproductive), total, 0.0
	for t := range lower {
		lower[t], upper[t] = 0, mean/least
		if mean > 0 && t == 0 {
			lower[t] = 1
		} else if mean > 0 {
			lower[t] = mean / (mean + spread*sum/m.Growth)
		}
		mean, sum = mean*m.Growth, sum*m.Growth+1
		if mean < 1e-290 {
			mean = 0
		}
	}
	return true
}
