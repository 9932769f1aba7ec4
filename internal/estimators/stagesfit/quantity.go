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

func (q quantity) isCoordinate() bool { return q.coordinate >= 0 }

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
		value.gradient.add((a-g+root)/(2*root), &da)
		value.gradient.add((g-a+root+2*k)/(2*root), &dg)
		value.gradient.add(g/root, &dk)
		lessA, lessG := value.gradient, value.gradient
		lessA.add(-1, &da)
		lessG.add(-1, &dg)
		value.hessian.addSymmetricOuter(1/root, &dg, &dk)
		value.hessian.addSymmetricOuter(-1/root, &lessA, &lessG)
		return value
	}}
}

// penalty is a quadratic term in the loss that holds a quantity near a target. However
// far from the target the optimum is, it lies exactly on the quantity's profile.
type penalty struct {
	quantity
	target, weight float64
}

func (q *penalty) addTo(p *point) {
	// Passing the point's own address would move every point to the heap.
	at := p.at
	held := q.of(&at)
	violation, loss := held.value-q.target, p.value
	p.add(q.weight*violation, &held)
	p.hessian.addSymmetricOuter(q.weight/2, &held.gradient, &held.gradient)
	p.value = loss + q.weight*violation*violation/2
}
