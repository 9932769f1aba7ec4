package pool

import (
	"context"
	"sync"
	"sync/atomic"
)

// Each calls work(i) for i from 0 to n−1: on the caller's worker, and on idle
// ones, which it gives back between items when another job waits. Outside a
// pool it runs in order. Of several errors it returns that of the lowest i, so
// nothing depends on how the work was spread. Make an item last from about
// 50 µs to 50 ms, and look at ctx inside a longer one.
func Each(ctx context.Context, n int, work func(i int) error) error {
	return EachWith(ctx, n, func() struct{} { return struct{}{} }, func(_ struct{}, i int) error { return work(i) })
}

// EachWith is Each with scratch space, made once for each worker. No result
// may depend on what an earlier item left there.
func EachWith[Scratch any](ctx context.Context, n int, newScratch func() Scratch, work func(scratch Scratch, i int) error) error {
	job := &spread[Scratch]{lane: lender(ctx), n: n, newScratch: newScratch, work: work}
	job.drain(ctx, true)
	job.helpers.Wait()
	if job.err != nil {
		return job.err
	}
	return ctx.Err()
}

type spread[Scratch any] struct {
	lane       *lane
	n          int
	newScratch func() Scratch
	work       func(Scratch, int) error

	next    atomic.Int64
	stopped atomic.Bool
	helpers sync.WaitGroup

	mu       sync.Mutex
	err      error
	errIndex int
}

func (s *spread[Scratch]) drain(ctx context.Context, owner bool) {
	index := s.n
	err := Guard(func() error {
		scratch := s.newScratch()
		for !s.stopped.Load() && ctx.Err() == nil && (owner || s.lane.waiting.Load() == 0) {
			index = int(s.next.Add(1) - 1)
			if index >= s.n {
				break
			}
			s.recruit(ctx)
			if err := s.work(scratch, index); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil {
		return
	}
	s.stopped.Store(true)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil || index < s.errIndex {
		s.err, s.errIndex = err, index
	}
}

// recruit adds one helper, which in turn adds the next.
func (s *spread[Scratch]) recruit(ctx context.Context) {
	if s.lane != nil && int(s.next.Load()) < s.n && s.lane.borrow() {
		s.helpers.Go(func() {
			defer s.lane.giveBack()
			s.drain(ctx, false)
		})
	}
}

// Fold computes produce(i) as Each does and passes the values to consume in
// order of i, one at a time, so floating-point sums repeat to the bit. Only a
// few values for each worker are held at once.
func Fold[T any](ctx context.Context, n int, produce func(i int) (T, error), consume func(i int, value T) error) error {
	ahead := 1
	if lane := lender(ctx); lane != nil {
		ahead = 8 * lane.workers
	}
	var (
		mu       sync.Mutex
		advanced = sync.NewCond(&mu)
		ready    = map[int]T{}
		next     int
		failed   bool
	)
	deliver := func(i int, value T) error {
		mu.Lock()
		defer mu.Unlock()
		defer advanced.Broadcast()
		ready[i] = value
		for value, ok := ready[next]; ok; value, ok = ready[next] {
			delete(ready, next)
			if err := consume(next, value); err != nil {
				return err
			}
			next++
		}
		for i >= next+ahead && !failed {
			advanced.Wait()
		}
		return nil
	}
	return Each(ctx, n, func(i int) error {
		err := Guard(func() error {
			value, err := produce(i)
			if err != nil {
				return err
			}
			return deliver(i, value)
		})
		if err != nil {
			mu.Lock()
			defer mu.Unlock()
			failed = true
			advanced.Broadcast()
		}
		return err
	})
}
