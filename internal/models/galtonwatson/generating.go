package galtonwatson

import "math"

// The generating function φ (Cloez et al. 2019, eq. 8) is used as 1 − φ(1 − q),
// where q holds the chance that a line of each type lasts. Written so, it is a
// sum of positive terms, and keeps its digits when survival is rare.

// either returns the chance of at least one of two independent events.
func either(a, b float64) float64 { return a + b*(1-a) }

// mostDoublings is the most events that anyOf joins by repeated doubling.
const mostDoublings = 256

// anyOf returns the chance of at least one among a whole number n of independent events of chance q.
func anyOf(q, n float64) float64 {
	if n == 1 {
		return q
	}
	if n > mostDoublings {
		return -math.Expm1(n * math.Log1p(-min(q, 1)))
	}
	chance := 0.0
	for bits := int(n); bits > 0; bits >>= 1 {
		if bits&1 == 1 {
			chance = either(chance, q)
		}
		q = either(q, q)
	}
	return chance
}

// lineSurvival returns the chance that one distribution leaves a line that lasts.
func (m *Model) lineSurvival(dist *Distribution, q []float64) float64 {
	chance := 0.0
	switch dist.Form {
	case Counts:
		kept := q[dist.unit.Type] * m.Values[dist.unit.Share]
		for k := dist.Offset + len(dist.Outcomes) - 2; k >= dist.Offset; k-- {
			chance = chance*(1-kept) + m.tails[k]
		}
		chance *= kept
	case Poisson:
		chance = -math.Expm1(-m.Values[dist.Offset] * m.Values[dist.unit.Share] * q[dist.unit.Type])
	default:
		for o, outcome := range dist.Outcomes {
			lasts := 0.0
			for c := range outcome {
				child := &outcome[c]
				lasts = either(lasts, anyOf(q[child.Type]*m.Values[child.Share], child.Count))
			}
			chance += m.Values[dist.Offset+o] * lasts
		}
	}
	return min(chance, 1)
}

// addJacobianRow adds row i of the Jacobian of φ at 1 − q to jacobian, and returns the chance that the type's line lasts.
func (m *Model) addJacobianRow(i int, q []float64) float64 {
	dists := m.distributionsOf[i]
	ends, chance := m.distSpace[:0], 0.0
	for _, dist := range dists {
		lasts := m.lineSurvival(dist, q)
		ends, chance = append(ends, 1-lasts, 1-chance), either(chance, lasts)
	}
	m.distSpace = ends
	// ends holds each distribution's chance of ending, and that of all the distributions before it.
	for l, later := len(dists)-1, 1.0; l >= 0; l-- {
		if dists[l].unit.cell >= 0 {
			m.addGradient(dists[l], q, ends[2*l], ends[2*l+1]*later)
		}
		later *= ends[2*l]
	}
	return chance
}

func (m *Model) addGradient(dist *Distribution, q []float64, ends, weight float64) {
	share := m.Values[dist.unit.Share]
	switch dist.Form {
	case Counts:
		s, derivative := 1-q[dist.unit.Type]*share, 0.0
		for k := len(dist.Outcomes) - 1; k > 0; k-- {
			derivative = derivative*s + float64(k)*m.Values[dist.Offset+k]
		}
		m.jacobian[dist.unit.cell] += weight * share * derivative
	case Poisson:
		m.jacobian[dist.unit.cell] += weight * share * m.Values[dist.Offset] * ends
	default:
		for o, outcome := range dist.Outcomes {
			if probability := m.Values[dist.Offset+o]; probability > 0 {
				m.addOutcomeGradient(outcome, q, weight*probability)
			}
		}
	}
}

func (m *Model) addOutcomeGradient(outcome []Child, q []float64, weight float64) {
	space, earlier := m.childSpace[:0], 1.0
	for _, child := range outcome {
		share := m.Values[child.Share]
		kept := q[child.Type] * share
		othersEnd := 1 - anyOf(kept, child.Count-1)
		space = append(space, othersEnd*(1-kept), earlier*child.Count*share*othersEnd)
		earlier *= othersEnd * (1 - kept)
	}
	m.childSpace = space
	for c := len(outcome) - 1; c >= 0; c-- {
		m.jacobian[outcome[c].cell] += weight * space[2*c+1]
		weight *= space[2*c]
	}
}

// variance returns the variance of the total reproductive value of what one individual leaves.
func (m *Model) variance(i int, reproductive []float64) float64 {
	total := 0.0
	for _, dist := range m.distributionsOf[i] {
		if dist.Form == Poisson {
			each := reproductive[dist.unit.Type]
			total += m.Values[dist.Offset] * m.Values[dist.unit.Share] * each * each
			continue
		}
		means, mean := m.childSpace[:0], 0.0
		for o, outcome := range dist.Outcomes {
			sum, probability := 0.0, m.Values[dist.Offset+o]
			for _, child := range outcome {
				each, share := reproductive[child.Type], m.Values[child.Share]
				sum += child.Count * share * each
				total += probability * child.Count * share * (1 - share) * each * each
			}
			means, mean = append(means, sum), mean+probability*sum
		}
		for o, sum := range means {
			total += m.Values[dist.Offset+o] * (sum - mean) * (sum - mean)
		}
		m.childSpace = means
	}
	return total
}
