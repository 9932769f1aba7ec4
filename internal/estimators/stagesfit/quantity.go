package stagesfit

import "math"

// quantity is a coordinate, or a smooth function of the coordinates.
type quantity struct {
	// coordinate is below 0 for a function.
	coordinate int
	of         func(at *vector) jet
}

// The kinds of function.
const (
	linearFunction = -1 - iota
	growthFunction
)

func coordinate(i int) quantity {
	return quantity{i, func(at *vector) (value jet) {
		value.addCoordinate(at, i)
		return value
	}}
}

// baseline is c_year of eq. 4.7 to 4.10.
func baseline(year int) quantity {
	return quantity{linearFunction, func(at *vector) (value jet) {
		steps := baselines{at: at}
		for range year + 1 {
			steps.next(&value)
		}
		return value
	}}
}

// growth is stages.Growth for a chance p that a rosette matures. The
// coordinates in assumed take the values given there.
func growth(p float64, assumed map[int]float64) quantity {
	return quantity{growthFunction, func(at *vector) (value jet) {
		x, unit := *at, vector{1, 1, 1}
		for i, given := range assumed {
			x[i], unit[i] = given, 0
		}
		if x[perPlant] < 0 {
			x[perPlant], unit[perPlant] = 0, 0
		}
		a, k, g := x[survival], x[ratio], p*x[perPlant]
		root := math.Hypot(a-g, 2*math.Sqrt(g*k))
		value.value = (a + g + root) / 2
		// Differentiate (λ − a)(λ − g) = g·k twice. At a double root λ has a corner.
		root = max(root, 1e-9)
		da, dk, dg := vector{survival: unit[survival]}, vector{ratio: unit[ratio]}, vector{perPlant: p * unit[perPlant]}
		value.slope.add((a-g+root)/(2*root), &da)
		value.slope.add((g-a+root+2*k)/(2*root), &dg)
		value.slope.add(g/root, &dk)
		lessA, lessG := value.slope, value.slope
		lessA.add(-1, &da)
		lessG.add(-1, &dg)
		value.curve.addBoth(1/root, &dg, &dk)
		value.curve.addBoth(-1/root, &lessA, &lessG)
		return value
	}}
}

// spring is a penalty that holds a quantity near a target. However far it
// stretches, the point where it settles is exactly on the quantity's profile.
type spring struct {
	quantity
	target, stiffness float64
}

func (s *spring) pull(p *point) {
	// Passing the point's own address would move every point to the heap.
	at := p.at
	held := s.of(&at)
	stretch, loss := held.value-s.target, p.value
	p.add(s.stiffness*stretch, &held)
	p.curve.addBoth(s.stiffness/2, &held.slope, &held.slope)
	p.value = loss + s.stiffness*stretch*stretch/2
}
