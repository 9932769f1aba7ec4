// Package admission decides whether a job runs, and in which lane, from its
// estimated cost and what the server already has in hand.
package admission

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"time"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/work/pool"
)

// quickSeconds is the most estimated computing that the quick lane takes.
const quickSeconds = 0.02

// Overloaded is a refusal that a later attempt may not meet.
type Overloaded struct {
	Reason string
	// RetryAfter is in seconds.
	RetryAfter int
}

func (o *Overloaded) Error() string { return "overloaded: " + o.Reason }

// Gate admits jobs to a pool.
type Gate struct {
	Memory  Memory
	pool    *pool.Pool
	timeout time.Duration
	// backlog is the estimated time of the long jobs admitted and not finished.
	backlog atomic.Int64
}

// New returns a gate for jobs that must end within timeout.
func New(workers *pool.Pool, timeout time.Duration, memoryBudget int64) *Gate {
	return &Gate{pool: workers, timeout: timeout, Memory: Memory{budget: memoryBudget}}
}

// MaxSeconds is the most estimated computing in one request. It lies well past
// the time limit, since an estimate can be several times too high.
func (g *Gate) MaxSeconds() float64 {
	return max(1200, 5*g.timeout.Seconds()*float64(g.pool.Workers()))
}

// Run runs a job, in the lane that suits its first step, which takes about so many
// seconds. The job announces each later step with family.Admit.
func (g *Gate) Run(ctx context.Context, hold *Hold, seconds float64, job func(context.Context) error) error {
	if err := g.checkBacklog(seconds); err != nil {
		return err
	}
	var counted int64
	count := func(seconds float64) {
		length := g.backlogOf(seconds)
		g.backlog.Add(length - counted)
		counted = length
	}
	count(seconds)
	defer count(0)
	err := g.pool.Run(ctx, laneOf(seconds), func(ctx context.Context) error {
		return job(family.WithAdmission(ctx, func(cost family.Cost) error {
			if err := g.fit(cost, hold); err != nil {
				return err
			}
			// A job that is already in a fit lane does not queue twice.
			if pool.IsLong(ctx) || laneOf(cost.Seconds) == pool.Quick {
				count(cost.Seconds)
				return ctx.Err()
			}
			if err := g.checkBacklog(cost.Seconds); err != nil {
				return err
			}
			count(cost.Seconds)
			seconds = cost.Seconds
			return pool.MoveToLong(ctx)
		}))
	})
	if errors.Is(err, pool.ErrFull) {
		count(0)
		return g.overloaded(seconds, "its queue is full")
	}
	return err
}

func (g *Gate) fit(cost family.Cost, hold *Hold) error {
	const bytesPerCell = 16
	if !(cost.Seconds <= g.MaxSeconds()) {
		return problem.New(api.CodeTooMuchWork,
			"This request needs roughly %s seconds of computing, and the limit is %s. Ask for fewer replicates, draws, starts or groups, or split it into several requests.",
			family.Round(cost.Seconds), family.Round(g.MaxSeconds()))
	}
	return hold.Add(int64(min(cost.Cells*bytesPerCell, float64(g.Memory.budget))))
}

// wait is about how long a job of so many seconds would queue.
func (g *Gate) wait(seconds float64) float64 {
	if laneOf(seconds) == pool.Quick {
		return 0
	}
	return time.Duration(g.backlog.Load()).Seconds() / float64(g.pool.Workers())
}

// checkBacklog prefers a refusal now to a 504 after a long wait. A third of the time limit leaves room for low estimates.
func (g *Gate) checkBacklog(seconds float64) error {
	if laneOf(seconds) == pool.Long && g.pool.Waiting(pool.Long) >= g.pool.Workers() && g.wait(seconds)+seconds > g.timeout.Seconds()/3 {
		return g.overloaded(seconds, "the work already waiting would take this request past the time limit")
	}
	return nil
}

func (g *Gate) overloaded(seconds float64, reason string) error {
	return &Overloaded{Reason: reason, RetryAfter: int(min(max(math.Ceil(g.wait(seconds)/4), 1), 30))}
}

// backlogOf is what a job of so many seconds adds to the backlog.
func (g *Gate) backlogOf(seconds float64) int64 {
	if laneOf(seconds) == pool.Quick {
		return 0
	}
	return int64(min(seconds, g.timeout.Seconds()) * float64(time.Second))
}

func laneOf(seconds float64) pool.Lane {
	if seconds <= quickSeconds {
		return pool.Quick
	}
	return pool.Long
}
