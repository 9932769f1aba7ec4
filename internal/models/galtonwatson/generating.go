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

// lawLasts returns the chance that one law leaves a line that lasts.
func (m *Model) lawLasts(law *Law, q []float64) float64 {
	chance := 0.0
	switch law.Form {
	case Counts:
		kept := q[law.unit.Type] * m.Values[law.unit.Share]
		for k := law.Offset + len(law.Outcomes) - 2; k >= law.Offset; k-- {
			chance = chance*(1-kept) + m.tails[k]
		}
		chance *= kept
	case Poisson:
		chance = -math.Expm1(-m.Values[law.Offset] * m.Values[law.unit.Share] * q[law.unit.Type])
	default:
		for o, outcome := range law.Outcomes {
			lasts := 0.0
			for c := range outcome {
				child := &outcome[c]
				lasts = either(lasts, anyOf(q[child.Type]*m.Values[child.Share], child.Count))
			}
			chance += m.Values[law.Offset+o] * lasts
		}
	}
	if chance > 1 {
		return 1
	}
	return chance
}

// addSlopes adds row i of the Jacobian of φ at 1 − q to slopes, and returns the chance that the type's line lasts.
func (m *Model) addSlopes(i int, q []float64) float64 {
	laws := m.lawsOf[i]
	ends, chance := m.lawSpace[:0], 0.0
	for _, law := range laws {
		lasts := m.lawLasts(law, q)
		ends, chance = append(ends, 1-lasts, 1-chance), either(chance, lasts)
	}
	m.lawSpace = ends
	// ends holds each law's chance of ending, and that of all the laws before it.
	for l, later := len(laws)-1, 1.0; l >= 0; l-- {
		if laws[l].unit.cell >= 0 {
			m.addLawSlopes(laws[l], q, ends[2*l], ends[2*l+1]*later)
		}
		later *= ends[2*l]
	}
	return chance
}

func (m *Model) addLawSlopes(law *Law, q []float64, ends, weight float64) {
	share := m.Values[law.unit.Share]
	switch law.Form {
	case Counts:
		s, slope := 1-q[law.unit.Type]*share, 0.0
		for k := len(law.Outcomes) - 1; k > 0; k-- {
			slope = slope*s + float64(k)*m.Values[law.Offset+k]
		}
		m.slopes[law.unit.cell] += weight * share * slope
	case Poisson:
		m.slopes[law.unit.cell] += weight * share * m.Values[law.Offset] * ends
	default:
		for o, outcome := range law.Outcomes {
			if probability := m.Values[law.Offset+o]; probability > 0 {
				m.addOutcomeSlopes(outcome, q, weight*probability)
			}
		}
	}
}

func (m *Model) addOutcomeSlopes(outcome []Child, q []float64, weight float64) {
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
		m.slopes[outcome[c].cell] += weight * space[2*c+1]
		weight *= space[2*c]
	}
}

// variance returns the variance of the total worth of what one individual leaves.
func (m *Model) variance(i int, worth []float64) float64 {
	total := 0.0
	for _, law := range m.lawsOf[i] {
		if law.Form == Poisson {
			each := worth[law.unit.Type]
			total += m.Values[law.Offset] * m.Values[law.unit.Share] * each * each
			continue
		}
		means, mean := m.childSpace[:0], 0.0
		for o, outcome := range law.Outcomes {
			sum, probability := 0.0, m.Values[law.Offset+o]
			for _, child := range outcome {
				each, share := worth[child.Type], m.Values[child.Share]
				sum += child.Count * share * each
				total += probability * child.Count * share * (1 - share) * each * each
			}
			means, mean = append(means, sum), mean+probability*sum
		}
		for o, sum := range means {
			total += m.Values[law.Offset+o] * (sum - mean) * (sum - mean)
		}
		m.childSpace = means
	}
	return total
}
