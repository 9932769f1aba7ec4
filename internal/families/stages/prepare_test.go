package stages_test

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/stages"
	estimatejob "progeny/internal/jobs/estimate"
	"progeny/internal/options"
)

func TestPreparingTakesNoRoomForTheYearsOfAGap(t *testing.T) {
	allocated := func(lastYear int) uint64 {
		var rows []object
		for group := range 200 {
			for _, year := range []int{0, 1, lastYear} {
				rows = append(rows, object{"g": group, "population": 1, "year": year, "rosettes": 5, "mature": 1})
			}
		}
		rest, source := estimatejob.SplitData(options.Of(object{"data": rows, "by": "g", "absent": "zero"}))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if _, err := estimatejob.Prepare(t.Context(), stages.New(), rest, source); err != nil {
			t.Fatal(err)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if short, long := allocated(2), allocated(999); long > short+short/4 {
		t.Errorf("%d bytes with a gap, and %d without", long, short)
	}
}

// countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestARequestStopsWhereverItsContextEnds(t *testing.T) {
	data := simulated(t, bank, 40, 5, true)
	for _, request := range []object{{"method": "complete"}, {"method": "hidden-seeds"}, {"parameters": bank}, {"absent": "zero"}} {
		request["data"], request["plots"] = data, true
		const plenty = 1 << 40
		whole := &countdown{Context: t.Context()}
		whole.left.Store(plenty)
		if _, err := familytest.TryEstimate(whole, stages.New(), request); err != nil {
			t.Fatal(err)
		}
		for checks := int64(0); checks < plenty-whole.left.Load(); checks += 1 + checks/4 {
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(checks)
			if _, err := familytest.TryEstimate(ctx, stages.New(), request); !errors.Is(err, context.Canceled) {
				t.Errorf("%v, ended after %d checks: got %v", request["method"], checks, err)
			}
		}
	}
}

func TestAnOptionAtItsDefaultIsIgnoredBesideParameters(t *testing.T) {
	warning(t, estimate(t, object{"parameters": bank, "constrained": true}), api.WarnOptionIgnored, "constrained")
}
