package galtonwatson

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"progeny/internal/families/familytest"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/typelist"
	jobs "progeny/internal/jobs/estimate"
	"progeny/internal/options"
)

func prepare(t *testing.T, body object) *jobs.Job {
	t.Helper()
	rest, source := jobs.SplitData(options.JSON([]byte(asJSON(t, body))))
	job, err := jobs.Prepare(t.Context(), New(), rest, source)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func tinyGroups(groups, brood int) object {
	var csv strings.Builder
	csv.WriteString("g,stage,fate,offspring\n")
	for g := range groups {
		fmt.Fprintf(&csv, "%d,a0,a0,%d\n%d,a0,dead,0\n", g, brood, g)
	}
	return object{"data": csv.String(), "by": []string{"g"}, "draws": 100, "tables": []string{}}
}

func TestTinyGroupsArePreparedInLittleMemory(t *testing.T) {
	const groups = 200
	allocated := func(body object) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		prepare(t, body)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	var types []string
	var scenarios, entries []object
	for i := range typelist.MaxTypes {
		types = append(types, fmt.Sprint("a", i))
		scenarios = append(scenarios, object{"name": types[i], "population": object{"a0": i}})
		entries = append(entries, object{"max_offspring": 2})
	}
	plain := tinyGroups(groups, 2)
	limit := 2 * allocated(plain)
	for name, body := range map[string]object{
		"a large brood": tinyGroups(groups, building.MaxOffspring),
		"max_offspring": with(plain, object{"laws": []object{{"max_offspring": building.MaxOffspring}}}),
		"many entries":  with(plain, object{"laws": entries}),
		"many types":    with(plain, object{"types": types}),
		"scenarios":     with(plain, object{"scenarios": scenarios}),
		"a far horizon": with(plain, object{"horizon": 10_000, "population": object{"a0": 5}}),
	} {
		if got := allocated(body); got > limit {
			t.Errorf("%s: %d bytes, and plain groups take %d", name, got, limit/2)
		}
	}
}

func TestOneTableIsPreparedWithoutItsModel(t *testing.T) {
	allocations := func(brood int) float64 {
		body := tinyGroups(1, brood)
		delete(body, "by")
		return testing.AllocsPerRun(3, func() { prepare(t, with(body, object{"laws": []object{{"max_offspring": brood}}})) })
	}
	if small, large := allocations(2), allocations(building.MaxOffspring); large > small+5 {
		t.Errorf("%v allocations for a large brood, and %v for a small one", large, small)
	}
}

func TestAGroupHasItsOwnAnswer(t *testing.T) {
	grouped := tinyGroups(2, 500)
	answer, err := prepare(t, grouped).RunGroups(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	alone := estimate(t, object{"data": "stage,fate,offspring\na0,a0,500\na0,dead,0", "draws": 100})
	if got, want := asJSON(t, answer.Groups[1].Result.Estimates), asJSON(t, alone.Estimates); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// countdown is a context that is cancelled after it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingAtAnyPointIsReported(t *testing.T) {
	fitted := with(example(t, "census"), object{"draws": 100, "horizon": 3})
	short := object{"draws": 100, "horizon": 3}
	for _, body := range []object{
		fitted, with(fitted, object{"parameters": estimate(t, fitted).Parameters}), with(fitted, object{"environment": "years"}),
		with(example(t, "matrix"), short), with(example(t, "histories"), short),
	} {
		for checks := 0; ; checks += 1 + checks/20 {
			ctx := &countdown{t.Context(), checks}
			_, err := familytest.TryEstimate(ctx, New(), body)
			if ctx.left >= 0 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("after %d checks: %v", checks, err)
			}
		}
	}
}
