package perron

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func solverOf(rows [][]float64) (*Solver, []float64) {
	var cells []Cell
	var matrix []float64
	for i, row := range rows {
		for j, value := range row {
			if value > 0 {
				cells, matrix = append(cells, Cell{i, j}), append(matrix, value)
			}
		}
	}
	return NewPattern(len(rows), cells).NewSolver(nil), matrix
}

// Each kind says how likely an entry is to be positive.
var kinds = map[string]func(i, j, n int) float64{
	"dense":  func(_, _, _ int) float64 { return 1 },
	"sparse": func(_, _, _ int) float64 { return 0.3 },
	"leslie": func(i, j, _ int) float64 {
		if j == i+1 {
			return 1
		}
		return 0.5 * float64(1-min(j, 1))
	},
	"periodic": func(i, j, _ int) float64 {
		if (i+1)%3 == j%3 {
			return 1
		}
		return 0
	},
	"reducible": func(i, j, n int) float64 {
		if i >= n/2 && j < n/2 {
			return 0
		}
		return 0.8
	},
	"unreachable": func(_, j, _ int) float64 { return 0.8 * float64(min(j, 1)) },
	"absorbing": func(i, j, _ int) float64 {
		if i == 0 {
			return float64(1 - min(j, 1))
		}
		return 0.7
	},
}

func TestEigenvaluesMatchTheGeneralSolver(t *testing.T) {
	for name, chance := range kinds {
		source := rand.New(rand.NewPCG(1, 2))
		for trial := range 300 {
			n := 2 + source.IntN(11)
			rows := make([][]float64, n)
			for i := range rows {
				rows[i] = make([]float64, n)
				for j := range n {
					if source.Float64() < chance(i, j, n) {
						rows[i][j] = math.Exp(source.NormFloat64() - 1)
					}
				}
			}
			if name == "absorbing" {
				rows[0][0] = 1
			}
			var eigen mat.Eigen
			if !eigen.Factorize(mat.NewDense(n, n, slices.Concat(rows...)), mat.EigenNone) {
				t.Fatal("no reference")
			}
			var moduli []float64
			for _, value := range eigen.Values(nil) {
				moduli = append(moduli, cmplx.Abs(value))
			}
			slices.Sort(moduli)
			solver, matrix := solverOf(rows)
			radius := solver.Radius(matrix)
			if math.Abs(radius-moduli[n-1]) > 1e-11*radius {
				t.Fatalf("%s %d: radius %v, want %v", name, trial, radius, moduli[n-1])
			}
			if radius == 0 {
				continue
			}
			// A repeated eigenvalue at 0 costs the general solver most of its digits.
			if want := moduli[n-2] / radius; want > 0.05 && math.Abs(1/solver.Damping(matrix)-want) > 1e-8 {
				t.Fatalf("%s %d: damping %v, want %v", name, trial, solver.Damping(matrix), 1/want)
			}
			checkVector(t, solver, matrix, radius)
			transposed := solver.Transposed().NewSolver(nil)
			checkVector(t, transposed, matrix, transposed.Radius(matrix))
		}
	}
}

func checkVector(t *testing.T, solver *Solver, matrix []float64, radius float64) {
	t.Helper()
	v, product := make([]float64, solver.Size), make([]float64, solver.Size)
	if !solver.Vector(matrix, v) || slices.Min(v) < 0 || slices.Max(v) == 0 {
		t.Fatalf("no vector for %v: %v", matrix, v)
	}
	for k, cell := range solver.Cells {
		product[cell.Row] += matrix[k] * v[cell.Col]
	}
	for i := range v {
		if math.Abs(product[i]-radius*v[i]) > 1e-10*product[i] {
			t.Fatalf("Mv = %v, but λv = %v", product[i], radius*v[i])
		}
	}
}

func TestRadiusAtExtremes(t *testing.T) {
	for _, test := range []struct {
		rows [][]float64
		want float64
	}{
		{[][]float64{{0, 1e-150}, {1e16, 0}}, 1e-67},
		{[][]float64{{0, 1e-300, 0}, {0, 0, 1e-300}, {1, 0, 0}}, 1e-200},
		{[][]float64{{0.5, 1e-150}, {1e-150, 0.9}}, 0.9},
		{[][]float64{{0.9, 1e-150}, {1e-150, 0.9}}, 0.9},
		{[][]float64{{0.1, 0.9}, {0.3, 0.7}}, 1},
		{[][]float64{{0, 5}, {0, 0}}, 0},
	} {
		solver, matrix := solverOf(test.rows)
		if got := solver.Radius(matrix); math.Abs(got-test.want) > 1e-13*test.want || (test.want == 1 && got != 1) {
			t.Errorf("%v: radius %v, want %v", test.rows, got, test.want)
		}
	}
}

func TestTiedClasses(t *testing.T) {
	v := make([]float64, 2)
	apart, matrix := solverOf([][]float64{{0.5, 0}, {0, 0.5}})
	if apart.Radius(matrix); apart.Simple() || apart.Vector(matrix, v) || apart.Damping(matrix) != 1 {
		t.Error("two separate classes of one radius have no one vector")
	}
	chained, matrix := solverOf([][]float64{{0.5, 0.2}, {0, 0.5}})
	if chained.Radius(matrix); chained.Simple() || !chained.Vector(matrix, v) || v[1] != 0 {
		t.Errorf("a chain of two has the vector (1, 0), not %v", v)
	}
}

func TestPeriod(t *testing.T) {
	for want, rows := range map[int][][]float64{
		0: {{0}},
		1: {{0, 1, 0}, {1, 0, 1}, {1, 0, 0}},
		2: {{0, 1, 0, 0}, {1, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}},
		3: {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}},
	} {
		if solver, _ := solverOf(rows); solver.Classes[0].Period != want {
			t.Errorf("period %d, want %d", solver.Classes[0].Period, want)
		}
	}
}
