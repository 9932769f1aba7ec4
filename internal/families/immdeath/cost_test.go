package immdeath

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
	estimating "progeny/internal/jobs/estimate"
	"progeny/internal/jobs/study"
	"progeny/internal/options"
)

// longRequest has a table of so many rows, and the options before it.
func longRequest(others, header string, rows int, row func(i int) string) string {
	var text strings.Builder
	for i := range rows {
		text.WriteString(`\n` + row(i))
	}
	return `{` + others + `"data": "` + header + text.String() + `"}`
}

func prepare(t *testing.T, request string) *estimating.Job {
	t.Helper()
	rest, source := estimating.SplitData(options.JSON([]byte(request)))
	job, err := estimating.Prepare(t.Context(), New(), rest, source)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func TestCostSeesTheData(t *testing.T) {
	cost := func(header string, row func(i int) string) family.Cost {
		return prepare(t, longRequest("", header, 500, row)).Cost()
	}
	small := cost("time,count", func(i int) string { return fmt.Sprintf("%d,%d", i, 40+i*i%37) })
	large := cost("time,count", func(i int) string { return fmt.Sprintf("%d,%d", i, 2_000_000+i*i%1009) })
	uneven := cost("time,count", func(i int) string { return fmt.Sprintf("%d,%d", i*i, 40+i*i%37) })
	tracked := cost("time,individual", func(i int) string { return fmt.Sprintf("%d,%d", i/100, i%130) })
	if large.Seconds < 20*small.Seconds || uneven.Seconds < 5*small.Seconds || tracked.Seconds > small.Seconds || tracked.Cells > small.Cells/5 {
		t.Errorf("small %v, large %v, uneven %v, tracked %v", small, large, uneven, tracked)
	}
}

func TestAStudysCostSeesTheSizeOfItsCounts(t *testing.T) {
	cost := func(arrivalRate float64) float64 {
		request := simulation(fmt.Sprintf(`"arrival_rate": %g, "death_rate": 0.05`, arrivalRate), `"steps": 150`, "")
		job, err := study.Prepare(t.Context(), []family.Family{New()}, options.JSON([]byte(request)))
		if err != nil {
			t.Fatal(err)
		}
		return job.Cost().Seconds
	}
	if small, large := cost(2), cost(1e5); large < 10*small {
		t.Errorf("counts near 40 cost %g s, and near two million %g s", small, large)
	}
}

// fuse is a context that ends at a given look.
type fuse struct {
	context.Context
	looks int
}

func (f *fuse) Err() error {
	f.looks--
	if f.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestEveryStageReportsCancellation(t *testing.T) {
	request := longRequest(square+`, "density": "log-linear", "forecast_times": [9], `, "time,individual,x,y", 2000, func(i int) string {
		return fmt.Sprintf("%d,%d,%d,%d", i/500, i%700, i%7, i%10)
	})
	job, whole := prepare(t, request), &fuse{t.Context(), 1 << 30}
	if result, err := job.Run(whole); err != nil || familytest.Term(t, result, "slope_x").Upper >= 0 {
		t.Fatal(result, err)
	}
	total := 1<<30 - whole.looks
	for looks := 0; looks < total; looks += 1 + looks/20 {
		if _, err := job.Run(&fuse{t.Context(), looks}); !errors.Is(err, context.Canceled) {
			t.Fatalf("ended at look %d of %d: %v", looks, total, err)
		}
	}
}

// What options multiply is only counted before a job is admitted.
func TestPreparingBuildsNothingThatOptionsMultiply(t *testing.T) {
	const groups, times = 200, 5000
	list := make([]string, times)
	for i := range list {
		list[i] = fmt.Sprint(i)
	}
	for _, option := range []string{"times", "forecast_times"} {
		others := fmt.Sprintf(`"by": "g", "%s": [%s], `, option, strings.Join(list, ","))
		request := longRequest(others, "g,time,count", 2*groups, func(i int) string { return fmt.Sprintf("%d,%d,3", i/2, i%2) })
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		job := prepare(t, request)
		runtime.ReadMemStats(&after)
		if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 4*groups*times || job.Cost().Cells < 5*groups*times {
			t.Errorf("%s: preparing took %d bytes, and found the cost %v", option, bytes, job.Cost())
		}
	}
}

func TestPreparingStopsWithItsContext(t *testing.T) {
	for _, header := range []string{"time,count", "time,individual"} {
		rest, source := estimating.SplitData(options.JSON([]byte(longRequest("", header, 3*checkEvery, func(i int) string {
			return fmt.Sprintf("%d,%d", i, i%50)
		}))))
		whole := &fuse{t.Context(), 1 << 30}
		if _, err := estimating.Prepare(whole, New(), rest, source); err != nil {
			t.Fatal(err)
		}
		// Linking and tallying each look three times.
		for looks := 1<<30 - whole.looks - 6; looks < 1<<30-whole.looks; looks++ {
			if _, err := estimating.Prepare(&fuse{t.Context(), looks}, New(), rest, source); !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, ended at look %d: %v", header, looks, err)
			}
		}
	}
}
