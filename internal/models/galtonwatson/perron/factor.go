package perron

import "slices"

// elimination is the plan of Gaussian elimination on one class. σI − M is an
// M-matrix for σ above the spectral radius, so it needs no pivoting, and the
// order can be chosen once to keep it sparse.
type elimination struct {
	// below and right list the entries that each pivot's column and row can hold.
	below, right [][]int
	// filled lists every entry that is ever written, and slots that of each cell in Inside.
	filled, slots []int
	// Operations counts the multiplications of one elimination.
	Operations int
}

// planElimination orders the members by the rule of Markowitz (1957).
func (p *Pattern) planElimination(class *Class) {
	n := len(class.Members)
	holds := make([]bool, n*n)
	for _, k := range class.Inside {
		holds[p.Place[p.Cells[k].Row]*n+p.Place[p.Cells[k].Col]] = true
	}
	left := make([]int, n)
	for i := range left {
		left[i] = i
	}
	order, position := make([]int, n), make([]int, n)
	for step := range n {
		pivot := sparsest(holds, n, left)
		left = slices.DeleteFunc(left, func(i int) bool { return i == pivot })
		order[step], position[pivot] = class.Members[pivot], step
		holds[pivot*n+pivot] = true
		for _, i := range left {
			if holds[i*n+pivot] {
				for _, j := range left {
					holds[i*n+j] = holds[i*n+j] || holds[pivot*n+j]
				}
			}
		}
	}
	class.Members = order
	for place, i := range order {
		p.Place[i] = place
	}
	class.record(holds, position)
	for _, k := range class.Inside {
		class.slots = append(class.slots, p.Place[p.Cells[k].Row]*n+p.Place[p.Cells[k].Col])
	}
}

func sparsest(holds []bool, n int, left []int) int {
	best, least := left[0], n*n+1
	for _, i := range left {
		inRow, inColumn := 0, 0
		for _, j := range left {
			if j != i && holds[i*n+j] {
				inRow++
			}
			if j != i && holds[j*n+i] {
				inColumn++
			}
		}
		if inRow*inColumn < least {
			best, least = i, inRow*inColumn
		}
	}
	return best
}

func (e *elimination) record(holds []bool, position []int) {
	n := len(position)
	e.below, e.right = make([][]int, n), make([][]int, n)
	for slot, held := range holds {
		if !held {
			continue
		}
		i, j := position[slot/n], position[slot%n]
		e.filled = append(e.filled, i*n+j)
		if i > j {
			e.below[j] = append(e.below[j], i)
		} else if i < j {
			e.right[i] = append(e.right[i], j)
		}
	}
	for k := range n {
		e.Operations += (len(e.below[k]) + 1) * (len(e.right[k]) + 1)
	}
}

// Factor prepares Solve for shift·I − M on one class. It reports whether shift
// is above the spectral radius of M there, without which Solve is meaningless.
func (s *Solver) Factor(class *Class, shift float64, matrix []float64) bool {
	n, lu := len(class.Members), s.lu
	for _, slot := range class.filled {
		lu[slot] = 0
	}
	for i := range n {
		lu[i*n+i] = shift
	}
	for at, k := range class.Inside {
		lu[class.slots[at]] -= matrix[k]
	}
	for k := range n {
		pivotRow, right := lu[k*n:k*n+n], class.right[k]
		if !(pivotRow[k] > 0) {
			return false
		}
		inverse := 1 / pivotRow[k]
		pivotRow[k] = inverse
		for _, i := range class.below[k] {
			row := lu[i*n : i*n+n]
			multiple := row[k] * inverse
			row[k] = multiple
			for _, j := range right {
				row[j] -= multiple * pivotRow[j]
			}
		}
	}
	return true
}

// Solve replaces b, which is in the order of Members, by the solution of the
// system that Factor last prepared.
func (s *Solver) Solve(class *Class, b []float64) {
	n, lu := len(class.Members), s.lu
	for k, below := range class.below {
		for _, i := range below {
			b[i] -= lu[i*n+k] * b[k]
		}
	}
	for k := n - 1; k >= 0; k-- {
		sum := b[k]
		for _, j := range class.right[k] {
			sum -= lu[k*n+j] * b[j]
		}
		b[k] = sum * lu[k*n+k]
	}
}
