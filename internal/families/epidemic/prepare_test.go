package epidemic

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
	"progeny/internal/options"
	"progeny/internal/table"
)

// groupsOf returns the estimator of some options, and the groups of a CSV file with the column g.
func groupsOf(t *testing.T, members, file string) (family.Estimator, []table.Group) {
	t.Helper()
	e, _, err := New().Estimator(options.JSON([]byte("{" + members + "}")))
	if err != nil {
		t.Fatal(err)
	}
	read, err := table.ReadFile(t.Context(), []byte(file), api.ReadOptions{}, 1<<24)
	if err != nil {
		t.Fatal(err)
	}
	frame, err := read.Match(description.Layouts, nil, []string{"g"})
	if err != nil {
		t.Fatal(err)
	}
	groups, err := frame.Groups()
	if err != nil {
		t.Fatal(err)
	}
	return e, groups
}

func TestPreparingIsBoundedByTheRows(t *testing.T) {
	var file strings.Builder
	file.WriteString("g,time,cases\n")
	for group := range 10_000 {
		fmt.Fprintf(&file, "%[1]d,1,5\n%[1]d,2,5\n%[1]d,3,5\n%[1]d,3900,5\n", group)
	}
	starts := make([]int, 1000)
	for i := range starts {
		starts[i] = 3 + i
	}
	for _, members := range []string{
		`"a": [1], "missing": "zero"`,
		`"a": [1], "missing": "expected", "phase_starts": ` + encoded(t, starts),
		`"serial_interval": {"mean": 2000, "sd": 200, "unit": "days"}, "missing": "zero"`,
	} {
		e, groups := groupsOf(t, members+`, "step": 1`, file.String())
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for _, group := range groups {
			if prepared, err := e.Prepare(t.Context(), group.Frame); err != nil || prepared.Cost.Cells != 3900*4 {
				t.Fatalf("%.60s: %+v, %v", members, prepared.Cost, err)
			}
		}
		runtime.ReadMemStats(&after)
		// One number for each step would take 31 kB.
		if each := (after.TotalAlloc - before.TotalAlloc) / uint64(len(groups)); each > 2000 {
			t.Errorf("%.60s: a group of four rows took %d bytes", members, each)
		}
	}
}

func TestPreparingAndRunningStopWithTheContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, members := range []string{`"horizon": 2`, `"window": 2`, `"parameters": {"theta": 1}`} {
		e, groups := groupsOf(t, `"a": [1], "missing": "expected", `+members, "g,time,cases\nx,1,5\nx,2,6\nx,3,4\nx,9,5\n")
		_, inPrepare := e.Prepare(cancelled, groups[0].Frame)
		prepared, err := e.Prepare(t.Context(), groups[0].Frame)
		if err != nil {
			t.Fatal(err)
		}
		if _, inRun := prepared.Run(cancelled, 1); !errors.Is(inPrepare, context.Canceled) || !errors.Is(inRun, context.Canceled) {
			t.Errorf("%s: %v and %v", members, inPrepare, inRun)
		}
	}
}

func TestALongSimulationAsksBeforeItIsSetUp(t *testing.T) {
	var asked family.Cost
	refusal := errors.New("not admitted")
	ctx := family.WithAdmission(t.Context(), func(cost family.Cost) error {
		asked = cost
		return refusal
	})
	_, err := New().Simulator(ctx, options.JSON([]byte(`{"theta": 1, "serial_interval": {"mean": 5, "sd": 2}}`)),
		options.JSON([]byte(`{"initial": [5], "steps": 1000000, "condition": "survival"}`)))
	if !errors.Is(err, refusal) || asked.Seconds < 0.02 {
		t.Errorf("got %v after asking for %+v", err, asked)
	}
}

func TestAnOptionGivenAtItsDefaultIsNamedWhenIgnored(t *testing.T) {
	for _, members := range []string{`"draws": 4000`, `"resamples": 1000`, `"method": "mle", "parameters": {"theta": 1}`} {
		if warnings := estimate(t, members).Warnings; !familytest.Warned(warnings, api.WarnOptionIgnored) {
			t.Errorf("%s: %v", members, warnings)
		}
	}
}
