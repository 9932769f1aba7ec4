// Package pool bounds how much computing runs at once, and lends idle workers
// to jobs that can use them.
package pool

import (
	"container/list"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// ErrFull reports that the queue has no room.
var ErrFull = errors.New("pool: the queue is full")

// Lane is the class of a job, by its estimated cost.
type Lane int

// Quick jobs have workers of their own, so they never wait behind long ones.
const (
	Long Lane = iota
	Quick
)

func (l Lane) String() string { return [...]string{"long", "quick"}[l] }

// PanicError is a panic inside a job, caught so that it fails only that job.
type PanicError struct {
	Value any
	Stack []byte
}

func (e *PanicError) Error() string { return fmt.Sprintf("panic: %v", e.Value) }

// Pool hands out worker slots. A job runs on its caller's goroutine.
type Pool struct {
	lanes  [2]lane
	onWait func(Lane, time.Duration)
}

type lane struct {
	workers, queue int

	mu      sync.Mutex
	busy    int
	lent    int       // of busy, those helping another job
	waiters list.List // of chan struct{}, closed to hand over a slot
	waiting atomic.Int64
}

// New returns a pool whose lanes each run so many jobs at once and keep at most
// queue waiting. onWait, if not nil, hears how long each job waited.
func New(workers, queue int, onWait func(Lane, time.Duration)) *Pool {
	pool := &Pool{onWait: onWait}
	for i := range pool.lanes {
		pool.lanes[i].workers, pool.lanes[i].queue = workers, queue
	}
	return pool
}

// slot is a running job's hold on a worker.
type slot struct {
	pool *Pool
	// lane is nil while the job has no worker.
	lane *lane
}

type slotKey struct{}

// Run waits for a worker, then runs job. Through its context a long job can
// borrow idle workers with Each and Fold.
func (p *Pool) Run(ctx context.Context, class Lane, job func(context.Context) error) error {
	held := &slot{pool: p}
	defer held.release()
	if err := held.move(ctx, class); err != nil {
		return err
	}
	return Guard(func() error { return job(context.WithValue(ctx, slotKey{}, held)) })
}

// IsLong reports whether the job with this context runs in the long lane.
func IsLong(ctx context.Context) bool { return lender(ctx) != nil }

// MoveToLong gives up a running job's worker, and waits for one of the long lane. After an error the job must end.
func MoveToLong(ctx context.Context) error {
	if held, ok := ctx.Value(slotKey{}).(*slot); ok {
		return held.move(ctx, Long)
	}
	return nil
}

func (s *slot) move(ctx context.Context, class Lane) error {
	s.release()
	lane, queued := &s.pool.lanes[class], time.Now()
	if err := lane.acquire(ctx); err != nil {
		return err
	}
	s.lane = lane
	if s.pool.onWait != nil {
		s.pool.onWait(class, time.Since(queued))
	}
	return nil
}

func (s *slot) release() {
	if s.lane != nil {
		s.lane.release()
		s.lane = nil
	}
}

// lender returns the lane whose idle workers a job may borrow, or nil.
func lender(ctx context.Context) *lane {
	if held, ok := ctx.Value(slotKey{}).(*slot); ok && held.lane == &held.pool.lanes[Long] {
		return held.lane
	}
	return nil
}

// Workers returns how many jobs of one lane run at once.
func (p *Pool) Workers() int { return p.lanes[Long].workers }

// Busy returns how many of a lane's workers are computing.
func (p *Pool) Busy(class Lane) int {
	lane := &p.lanes[class]
	lane.mu.Lock()
	defer lane.mu.Unlock()
	return lane.busy
}

// Waiting returns how many jobs are in a lane's queue.
func (p *Pool) Waiting(class Lane) int { return int(p.lanes[class].waiting.Load()) }

// Guard runs work and returns a panic in it as a *PanicError.
func Guard(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &PanicError{Value: value, Stack: debug.Stack()}
		}
	}()
	return work()
}

func (l *lane) acquire(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	l.mu.Lock()
	if l.busy < l.workers {
		l.busy++
		l.mu.Unlock()
		return nil
	}
	// Borrowed workers come back as soon as somebody waits, so they give room.
	if l.waiters.Len() >= l.queue+l.lent {
		l.mu.Unlock()
		return ErrFull
	}
	granted := make(chan struct{})
	place := l.waiters.PushBack(granted)
	l.waiting.Add(1)
	l.mu.Unlock()

	select {
	case <-granted:
		return nil
	case <-ctx.Done():
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	select {
	case <-granted:
		l.handOver()
	default:
		l.waiters.Remove(place)
		l.waiting.Add(-1)
	}
	return ctx.Err()
}

func (l *lane) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.handOver()
}

func (l *lane) borrow() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.busy == l.workers {
		return false
	}
	l.busy++
	l.lent++
	return true
}

func (l *lane) giveBack() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.lent--
	l.handOver()
}

// handOver passes a slot to the first waiter, or frees it. The lock is held.
func (l *lane) handOver() {
	first := l.waiters.Front()
	if first == nil {
		l.busy--
		return
	}
	l.waiting.Add(-1)
	granted, _ := l.waiters.Remove(first).(chan struct{})
	close(granted)
}
