package galtonwatson

import (
	"math"
	"slices"

	"progeny/internal/models/galtonwatson/perron"
)

// nextGeneration is the shape of one class's next-generation matrix: the births
// of each type that a newborn of each type has in its life.
type nextGeneration struct {
	class    int
	newborns []int
	pattern  *perron.Pattern
}

// planGenerations finds the classes that renew themselves by births. Other
// types, such as those past breeding, play no part in net reproduction.
func (p *Process) planGenerations() {
	if !p.Separated {
		return
	}
	newborns := make([][]int, len(p.Pattern.Classes))
	for _, t := range p.terms {
		cell := p.Pattern.Cells[t.cell]
		c := p.Pattern.ClassOf[cell.Row]
		if t.role == Birth && c == p.Pattern.ClassOf[cell.Col] && !slices.Contains(newborns[c], cell.Col) {
			newborns[c] = append(newborns[c], cell.Col)
		}
	}
	for c, types := range newborns {
		if n := len(types); n > 0 {
			cells := make([]perron.Cell, n*n)
			for k := range cells {
				cells[k] = perron.Cell{Row: k / n, Col: k % n}
			}
			p.broods = append(p.broods, &nextGeneration{c, types, perron.NewPattern(n, cells)})
		}
	}
}

// Newborns returns the most types that are born within one class.
func (p *Process) Newborns() int {
	most := 0
	for _, brood := range p.broods {
		most = max(most, len(brood.newborns))
	}
	return most
}

// Reproduction returns the net reproductive rate R₀ and the generation time
// log R₀ / log λ (Caswell 2001, section 5.3), with λ that of the types that
// breed. At λ = 1 the time is the limit of that ratio. Both are NaN unless the
// process is Separated, and R₀ is infinite if a breeder never dies.
func (m *Model) Reproduction() (net, generationTime float64) {
	if !m.Separated {
		return math.NaN(), math.NaN()
	}
	clear(m.births)
	clear(m.survivals)
	for _, t := range m.terms {
		part := m.survivals
		if t.role == Birth {
			part = m.births
		}
		part[t.cell] += t.count * m.Values[t.value] * m.Values[t.share]
	}
	generationTime = math.NaN()
	fastest := 0.0
	for b, brood := range m.broods {
		own, growth := m.discountedBirths(b, 1), m.solver.Radii[brood.class]
		net = max(net, own)
		if growth > fastest {
			fastest, generationTime = growth, m.generationTime(b, own, growth)
		}
	}
	return net, generationTime
}

func (m *Model) generationTime(b int, net, growth float64) float64 {
	logGrowth := math.Log(growth)
	if math.Abs(logGrowth) > 1e-7 {
		return math.Log(net) / logGrowth
	}
	// The ratio is the derivative of log births against log discount between 1 and λ.
	return m.meanAge(b, math.Sqrt(growth))
}

// ParentAge returns the mean age of the parents of the newborn at the stable structure (Caswell 2001,
// section 5.3.5; Bienvenu and Legendre 2015), for the values at which Reproduction was last called.
func (m *Model) ParentAge() float64 {
	age, fastest := math.NaN(), 0.0
	for b, brood := range m.broods {
		if growth := m.solver.Radii[brood.class]; growth > fastest {
			fastest, age = growth, m.meanAge(b, growth)
		}
	}
	return age
}

// meanAge returns the mean age at which offspring are born, when each step of age is discounted by z.
func (m *Model) meanAge(b int, z float64) float64 {
	const step = 1e-6
	return math.Log(m.discountedBirths(b, z*math.Exp(-step))/m.discountedBirths(b, z*math.Exp(step))) / (2 * step)
}

// discountedBirths returns the spectral radius of (zI − S)⁻¹F on one class.
func (m *Model) discountedBirths(b int, z float64) float64 {
	brood := m.broods[b]
	class, n := m.Pattern.Classes[brood.class], len(brood.newborns)
	if !m.solver.Factor(class, z, m.survivals) {
		return math.Inf(1)
	}
	m.generation = slices.Grow(m.generation[:0], n*n)[:n*n]
	lifetime := m.step[:len(class.Members)]
	for col, newborn := range brood.newborns {
		clear(lifetime)
		for _, k := range class.Inside {
			if cell := m.Pattern.Cells[k]; cell.Col == newborn {
				lifetime[m.Pattern.Place[cell.Row]] = m.births[k]
			}
		}
		m.solver.Solve(class, lifetime)
		for row, parent := range brood.newborns {
			m.generation[row*n+col] = lifetime[m.Pattern.Place[parent]]
		}
	}
	if !(slices.Max(m.generation) <= math.MaxFloat64) {
		return math.Inf(1)
	}
	for len(m.generations) <= b {
		m.generations = append(m.generations, m.broods[len(m.generations)].pattern.NewSolver(nil))
	}
	return m.generations[b].Radius(m.generation)
}
