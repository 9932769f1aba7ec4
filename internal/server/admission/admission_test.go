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
				outcomes <- gate.Run(ctx, gate.Memory.NewHold(), 0, func(context.Context) (admission.Job, error) {
					// It takes twice as long as it claims.
					return admission.Job{Cost: family.Cost{Seconds: 5}, Run: func(ctx context.Context) error {
						time.Sleep(10 * time.Second)
						return ctx.Err()
					}}, nil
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
