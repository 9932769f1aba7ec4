package perron

import "math"

const (
	// precision is the relative width at which a radius is taken as found.
	precision = 1e-14
	// nearOne is how close to 1 a radius must be to count as exactly 1, so that
	// rounding cannot turn a critical matrix into a growing one.
	nearOne = 1e-13
	// smallest keeps the entries of an iterate positive.
	smallest = 1e-280
	maxSteps = 400
)

// Solver is one goroutine's space for the matrices of a pattern.
type Solver struct {
	*Pattern
	// Radii holds each class's spectral radius, after Radius.
	Radii []float64
	// start and own hold, by index, each class's first guess and its own Perron vector.
	start, own []float64
	lu, x, y   []float64
	marks      []bool
	eigen      *eigenSpace
}

// NewSolver returns a solver. guess, which may be nil, is the Guess of a solver
// that has met a similar matrix; it saves steps.
func (p *Pattern) NewSolver(guess []float64) *Solver {
	largest := 0
	for _, class := range p.Classes {
		largest = max(largest, len(class.Members))
	}
	if guess == nil {
		guess = make([]float64, p.Size)
		for i := range guess {
			guess[i] = 1
		}
	}
	return &Solver{
		Pattern: p, Radii: make([]float64, len(p.Classes)), start: guess, own: make([]float64, p.Size),
		lu: make([]float64, largest*largest), x: make([]float64, largest), y: make([]float64, largest),
		marks: make([]bool, len(p.Classes)),
	}
}

// Guess returns a starting point for matrices like the one that Radius last met.
func (s *Solver) Guess() []float64 { return append([]float64(nil), s.own...) }

// Radius returns the dominant eigenvalue of a matrix of finite values, and sets Radii.
func (s *Solver) Radius(matrix []float64) float64 {
	largest := 0.0
	for c, class := range s.Classes {
		radius := s.classRadius(class, matrix)
		if math.Abs(radius-1) < nearOne {
			radius = 1
		}
		s.Radii[c], largest = radius, max(largest, radius)
	}
	return largest
}

// classRadius is the inverse iteration of Noda (1971), which converges
// quadratically whatever the period. It bisects when a step gains too little.
func (s *Solver) classRadius(class *Class, matrix []float64) float64 {
	if len(class.Members) == 1 {
		s.own[class.Members[0]] = 1
		if len(class.Inside) == 0 {
			return 0
		}
		return matrix[class.Inside[0]]
	}
	x := s.x[:len(class.Members)]
	for place, i := range class.Members {
		x[place] = s.start[i]
	}
	low, high := s.bracket(class, matrix, x)
	shift := high * (1 + 10*precision)
	for step := 0; step < maxSteps && high-low > precision*high; step++ {
		width := high - low
		if s.Factor(class, shift, matrix) {
			s.iterate(class, x)
			below, above := s.bracket(class, matrix, x)
			low, high = max(low, below), min(high, above, shift)
		} else {
			low = min(shift, high)
		}
		switch {
		case high-low <= width/2 && (high < 4*low || step == 0):
			shift = high * (1 + 10*precision)
		case high > 4*low:
			shift = math.Sqrt(max(low, smallest)) * math.Sqrt(high)
		default:
			shift = (low + high) / 2
		}
	}
	for place, i := range class.Members {
		s.own[i] = x[place]
	}
	return (low + high) / 2
}

// iterate takes one step of inverse iteration, unless it overflows.
func (s *Solver) iterate(class *Class, x []float64) {
	y := s.y[:len(x)]
	copy(y, x)
	s.Solve(class, y)
	total := 0.0
	for _, value := range y {
		total += value
	}
	if !(total > 0 && total <= math.MaxFloat64) {
		return
	}
	scale := 1 / total
	for i, value := range y {
		x[i] = max(value*scale, smallest)
	}
}

// bracket returns the Collatz–Wielandt bounds on the radius, which hold for any positive x.
func (s *Solver) bracket(class *Class, matrix, x []float64) (low, high float64) {
	y := s.y[:len(x)]
	clear(y)
	for _, k := range class.Inside {
		cell := s.Cells[k]
		y[s.Place[cell.Row]] += matrix[k] * x[s.Place[cell.Col]]
	}
	low = math.MaxFloat64
	for i, value := range y {
		ratio := value / x[i]
		if ratio < low {
			low = ratio
		}
		if ratio > high {
			high = ratio
		}
	}
	return low, min(high, math.MaxFloat64/2)
}
