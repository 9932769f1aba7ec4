package family

import (
	"context"

	"progeny/api"
	"progeny/internal/problem"
)

// Cost is a rough forecast of a job. It picks the job's lane and refuses what
// cannot fit, so it should be right to within a factor of about three.
type Cost struct {
	// Seconds is the computing time on one core.
	Seconds float64
	// Cells counts the values in the output's tables.
	Cells float64
}

// Times returns the cost of n such jobs.
func (c Cost) Times(n float64) Cost { return Cost{c.Seconds * n, c.Cells * n} }

// Plus returns the cost of both jobs.
func (c Cost) Plus(other Cost) Cost { return Cost{c.Seconds + other.Seconds, c.Cells + other.Cells} }

// FiguresCost is the cost of drawing and holding one answer's figures.
var FiguresCost = Cost{Seconds: 0.03, Cells: 10_000}

// MaxCells is the most cells in the tables of one answer.
const MaxCells = 10_000_000

// CheckCells refuses an answer with more than MaxCells cells. mend says how to ask for less.
func CheckCells(cells float64, mend string) error {
	if cells <= MaxCells {
		return nil
	}
	return problem.New(api.CodeTooMuchWork, "The answer would hold about %s cells, and the limit is %d. %s", Round(cells), MaxCells, mend)
}

type admissionKey struct{}

// WithAdmission returns a context in which Admit asks admit.
func WithAdmission(ctx context.Context, admit func(Cost) error) context.Context {
	return context.WithValue(ctx, admissionKey{}, admit)
}

// Admit asks leave for work that the size of the request does not bound, such as
// the tables behind a simulator. In a server it refuses what cannot fit, and waits
// for the long lane if the work belongs there. Call it on the request's own
// goroutine, and so never from Prepare or Run.
func Admit(ctx context.Context, cost Cost) error {
	if admit, ok := ctx.Value(admissionKey{}).(func(Cost) error); ok {
		return admit(cost)
	}
	return ctx.Err()
}
