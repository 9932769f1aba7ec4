package pool_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"progeny/internal/work/pool"
)

// sleeper starts a job that takes d of the bubble's time, and returns where its error goes.
func sleeper(ctx context.Context, p *pool.Pool, lane pool.Lane, d time.Duration) <-chan error {
	done := make(chan error, 1)
	go func() {
		done <- p.Run(ctx, lane, func(context.Context) error { time.Sleep(d); return nil })
	}()
	synctest.Wait()
	return done
}

func TestQueueIsBoundedAndQuickJobsPass(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		heard := make(chan time.Duration, 3)
		p := pool.New(1, 1, func(_ pool.Lane, waited time.Duration) { heard <- waited })
		running, waiting := sleeper(t.Context(), p, pool.Long, time.Hour), sleeper(t.Context(), p, pool.Long, time.Hour)
		if err := <-sleeper(t.Context(), p, pool.Long, 0); !errors.Is(err, pool.ErrFull) {
			t.Errorf("a third job got %v", err)
		}
		if p.Busy(pool.Long) != 1 || p.Waiting(pool.Long) != 1 {
			t.Errorf("%d busy, %d waiting", p.Busy(pool.Long), p.Waiting(pool.Long))
		}
		if err := errors.Join(<-sleeper(t.Context(), p, pool.Quick, 0), <-running, <-waiting); err != nil {
			t.Error(err)
		}
		if waits := []time.Duration{<-heard, <-heard, <-heard}; !slices.Equal(waits, []time.Duration{0, 0, time.Hour}) || p.Busy(pool.Long) != 0 {
			t.Errorf("waits %v, %d busy", waits, p.Busy(pool.Long))
		}
	})
}

func TestAWaiterWhoLeavesFreesItsPlace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := pool.New(1, 1, nil)
		running := sleeper(t.Context(), p, pool.Long, time.Hour)
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := <-sleeper(ctx, p, pool.Long, 0); !errors.Is(err, context.DeadlineExceeded) || p.Waiting(pool.Long) != 0 {
			t.Errorf("got %v with %d waiting", err, p.Waiting(pool.Long))
		}
		if err := <-running; err != nil {
			t.Error(err)
		}
	})
}

func TestBorrowedWorkersComeBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, started := pool.New(4, 0, nil), time.Now()
		done := make(chan error)
		go func() {
			done <- p.Run(t.Context(), pool.Long, func(ctx context.Context) error {
				return pool.Each(ctx, 400, func(int) error { time.Sleep(time.Second); return nil })
			})
		}()
		time.Sleep(1500 * time.Millisecond)
		if p.Busy(pool.Long) != 4 {
			t.Errorf("only %d workers help", p.Busy(pool.Long))
		}
		if err := <-sleeper(t.Context(), p, pool.Long, 0); err != nil || time.Since(started) != 2*time.Second {
			t.Errorf("a newcomer got %v after %v", err, time.Since(started))
		}
		if err := <-done; err != nil || time.Since(started) > 102*time.Second {
			t.Errorf("the job got %v after %v", err, time.Since(started))
		}
	})
}

func TestFoldKeepsOrderAndHoldsLittle(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var produced atomic.Int64
		next := 0
		err := pool.New(4, 0, nil).Run(t.Context(), pool.Long, func(ctx context.Context) error {
			return pool.Fold(ctx, 1000, func(i int) (int, error) {
				time.Sleep(time.Duration(1 + 1000*(i%97/96)))
				produced.Add(1)
				return i * i, nil
			}, func(i, square int) error {
				if next++; i != next-1 || square != i*i || produced.Load() > int64(i+40) {
					return fmt.Errorf("item %d came as %d, with %d produced", next-1, i, produced.Load())
				}
				return nil
			})
		})
		if err != nil || next != 1000 {
			t.Fatalf("%v after %d items", err, next)
		}
	})
}

func TestTheEarliestFailureWins(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := pool.New(4, 0, nil)
		err := p.Run(t.Context(), pool.Long, func(ctx context.Context) error {
			return pool.Fold(ctx, 1000, func(i int) (int, error) {
				switch i {
				case 1:
					time.Sleep(time.Hour)
					panic("first")
				case 20:
					return 0, errors.New("later")
				}
				return i, nil
			}, func(int, int) error { return nil })
		})
		if panicked, ok := errors.AsType[*pool.PanicError](err); !ok || panicked.Value != "first" || p.Busy(pool.Long) != 0 {
			t.Fatalf("got %v with %d busy", err, p.Busy(pool.Long))
		}
	})
}

func TestEachStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ran := 0
	err := pool.Each(ctx, 100, func(i int) error {
		if ran++; i == 9 {
			cancel()
		}
		return nil
	})
	if !errors.Is(err, context.Canceled) || ran != 10 {
		t.Fatalf("got %v after %d items", err, ran)
	}
}
