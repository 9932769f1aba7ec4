package admission_test

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"progeny/internal/families/family"
	"progeny/internal/server/admission"
	"progeny/internal/work/pool"
)

func TestExcessIsRefusedBeforeItCouldTimeOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const timeout = 120 * time.Second
		gate, outcomes := admission.New(pool.New(2, 256, nil), timeout, 1<<30), make(chan error)
		for range 200 {
			go func() {
				ctx, cancel := context.WithTimeout(t.Context(), timeout)
				defer cancel()
				outcomes <- gate.Run(ctx, gate.Memory.NewHold(), 0, func(ctx context.Context) error {
					// It takes twice as long as it claims.
					if err := family.Admit(ctx, family.Cost{Seconds: 5}); err != nil {
						return err
					}
					time.Sleep(10 * time.Second)
					return ctx.Err()
				})
			}()
			synctest.Wait()
		}
		served := 0
		for range 200 {
			err := <-outcomes
			if full, refused := errors.AsType[*admission.Overloaded](err); err == nil {
				served++
			} else if !refused || full.RetryAfter < 1 {
				t.Errorf("got %v", err)
			}
		}
		if served < 10 {
			t.Errorf("only %d were served", served)
		}
	})
}

func TestLongWorkLeavesTheQuickLane(t *testing.T) {
	workers := pool.New(1, 1, nil)
	gate := admission.New(workers, time.Minute, 1<<30)
	err := gate.Run(t.Context(), gate.Memory.NewHold(), 0, func(ctx context.Context) error {
		for _, step := range []struct {
			seconds     float64
			quick, long int
		}{{0.001, 1, 0}, {1, 0, 1}, {0.001, 0, 1}} {
			if err := family.Admit(ctx, family.Cost{Seconds: step.seconds}); err != nil {
				return err
			}
			if quick, long := workers.Busy(pool.Quick), workers.Busy(pool.Long); quick != step.quick || long != step.long {
				t.Errorf("after a step of %v s, %d quick and %d long workers are busy", step.seconds, quick, long)
			}
		}
		return nil
	})
	if err != nil || workers.Busy(pool.Quick)+workers.Busy(pool.Long) != 0 {
		t.Errorf("got %v, or a worker was kept", err)
	}
}

func TestLargeHoldsLeaveRoomForSmallOnes(t *testing.T) {
	memory := &admission.New(pool.New(1, 0, nil), time.Second, 80<<20).Memory
	huge, large, small := memory.NewHold(), memory.NewHold(), memory.NewHold()
	if err := huge.Add(1 << 40); err != nil {
		t.Fatalf("a request by itself got %v", err)
	}
	if large.Add(15<<20) == nil || large.Add(10<<20) != nil || small.Add(1<<20) != nil {
		t.Errorf("%d bytes are held", memory.Used())
	}
	huge.Release()
	large.Release()
	if memory.Used() != 1<<20 {
		t.Errorf("%d bytes are still held", memory.Used())
	}
}
