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

// Job is work whose cost is known.
type Job struct {
	Cost family.Cost
	Run  func(context.Context) error
}

// Run prepares a job and then runs it, each in the lane that suits it.
// preparing is the estimated time of the first step, in seconds.
func (g *Gate) Run(ctx context.Context, hold *Hold, preparing float64, prepare func(context.Context) (Job, error)) error {
	var later *Job
	err := g.enter(ctx, preparing, func(ctx context.Context) error {
		job, err := prepare(ctx)
		if err != nil {
			return err
		}
		if err := g.fit(job.Cost, hold); err != nil {
			return err
		}
		// A job that is already in a fit lane does not queue twice.
		if laneOf(preparing) == pool.Quick && laneOf(job.Cost.Seconds) == pool.Long {
			later = &job
			return nil
		}
		defer g.count(job.Cost.Seconds)()
		return job.Run(ctx)
	})
	if err != nil || later == nil {
		return err
	}
	return g.enter(ctx, later.Cost.Seconds, later.Run)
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

func (g *Gate) enter(ctx context.Context, seconds float64, work func(context.Context) error) error {
	lane, workers := laneOf(seconds), g.pool.Workers()
	wait := 0.0
	if lane == pool.Long {
		wait = time.Duration(g.backlog.Load()).Seconds() / float64(workers)
	}
	retryAfter := int(min(max(math.Ceil(wait/4), 1), 30))
	// Better a refusal now than a 504 after a long wait. A third leaves room for low estimates.
	if lane == pool.Long && g.pool.Waiting(lane) >= workers && wait+seconds > g.timeout.Seconds()/3 {
		return &Overloaded{Reason: "the work already waiting would take this request past the time limit", RetryAfter: retryAfter}
	}
	defer g.count(seconds)()
	err := g.pool.Run(ctx, lane, work)
	if errors.Is(err, pool.ErrFull) {
		return &Overloaded{Reason: "its queue is full", RetryAfter: retryAfter}
	}
	return err
}

// count adds a long job to the backlog, and returns the call that removes it.
func (g *Gate) count(seconds float64) (remove func()) {
	if laneOf(seconds) == pool.Quick {
		return func() {}
	}
	length := int64(min(seconds, g.timeout.Seconds()) * float64(time.Second))
	g.backlog.Add(length)
	return func() { g.backlog.Add(-length) }
}

func laneOf(seconds float64) pool.Lane {
	if seconds <= quickSeconds {
		return pool.Quick
	}
	return pool.Long
}
