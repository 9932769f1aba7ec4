package mbt

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"testing"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
	decoding "progeny/internal/options"
	"progeny/internal/table"
)

const historiesHeader = "individual,age,offspring,died\n"

func estimatorAndFrame(t *testing.T, request, csv string) (family.Estimator, *table.Frame) {
	t.Helper()
	e, _, err := New().Estimator(decoding.JSON([]byte(request)))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := table.ReadFile(t.Context(), []byte(csv), api.ReadOptions{}, 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	frame, err := rows.Match(description.Layouts, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return e, frame
}

func TestPreparingCountsOldAgesWithoutBuildingThem(t *testing.T) {
	prepare := func(age int) (bytes uint64, cost family.Cost) {
		e, frame := estimatorAndFrame(t, `{}`, fmt.Sprintf(historiesHeader+"a,0,1,0\na,%d,1,1\nb,%[1]d,0,1", age))
		const runs = 100
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for range runs {
			prepared, err := e.Prepare(t.Context(), frame)
			if err != nil {
				t.Fatal(err)
			}
			cost = prepared.Cost
		}
		runtime.ReadMemStats(&after)
		return (after.TotalAlloc - before.TotalAlloc) / runs, cost
	}
	youngBytes, young := prepare(2)
	oldBytes, old := prepare(maxClasses - 1)
	if oldBytes > youngBytes+1000 || old.Seconds < 10*young.Seconds || old.Cells < maxClasses {
		t.Errorf("%d bytes for %+v, against %d for %+v", oldBytes, old, youngBytes, young)
	}
}

func TestHistoriesKnowTheSizeOfWhatTheyBuild(t *testing.T) {
	e, frame := estimatorAndFrame(t, `{}`, historiesHeader+"a,0,7,0\na,3,,0\nb,2,1,\nb,70,,\nc,0,,\nd,1,2,1")
	in, err := e.(*estimator).read(t.Context(), frame)
	if err != nil {
		t.Fatal(err)
	}
	if data, err := in.build(t.Context()); err != nil || data.Size() != in.size {
		t.Errorf("counted %+v, built %+v: %v", in.size, data.Size(), err)
	}
}

func TestPreparingAndRunningStopWithTheirContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	e, frame := estimatorAndFrame(t, `{}`, historiesHeader+"a,0,1,0\na,1,1,1")
	if _, err := e.Prepare(cancelled, frame); !errors.Is(err, context.Canceled) {
		t.Errorf("Prepare: %v", err)
	}
	prepared, err := e.Prepare(t.Context(), frame)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := prepared.Run(cancelled, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("Run: %v", err)
	}
}

func TestAnIgnoredOptionWarnsEvenAtItsDefault(t *testing.T) {
	for option, want := range map[string]bool{``: false, `, "folds": 5`: true, `, "resamples": 200`: true, `, "starts": 25`: false} {
		result := familytest.Estimate(t, New(), `{"life_vectors": [[1,-1]], "phases": 1`+option+`}`)
		if familytest.Warned(result.Warnings, api.WarnOptionIgnored) != want {
			t.Errorf("%s: %v", option, result.Warnings)
		}
	}
}
