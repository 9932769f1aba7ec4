// Package familytest runs requests through a family without HTTP, for tests.
// A request is JSON text, or any value that encoding/json can write.
package familytest

import (
	"context"
	"errors"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/jobs/estimate"
	"progeny/internal/jobs/simulate"
	"progeny/internal/jobs/study"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/work/pool"
)

// TryEstimate runs an estimate request that has no by.
func TryEstimate(ctx context.Context, model family.Family, request any) (*api.Result, error) {
	rest, source := estimate.SplitData(body(request))
	job, err := estimate.Prepare(ctx, model, rest, source)
	if err != nil {
		return nil, err
	}
	return job.Run(ctx)
}

// TrySimulate runs a simulate request.
func TrySimulate(ctx context.Context, model family.Family, request any) (*api.SimulateResult, error) {
	job, err := simulate.Prepare(ctx, []family.Family{model}, body(request))
	if err != nil {
		return nil, err
	}
	return job.Run(ctx)
}

// TryStudy runs a study request.
func TryStudy(ctx context.Context, model family.Family, request any) (*api.StudyResult, error) {
	job, err := study.Prepare(ctx, []family.Family{model}, body(request))
	if err != nil {
		return nil, err
	}
	return job.Run(ctx)
}

// Estimate is TryEstimate for a request that must succeed.
func Estimate(t testing.TB, model family.Family, request any) *api.Result {
	t.Helper()
	result, err := TryEstimate(t.Context(), model, request)
	mustSucceed(t, err)
	return result
}

// OnWorkers is Estimate as a long job of a pool with so many workers.
func OnWorkers(t testing.TB, workers int, model family.Family, request any) (result *api.Result) {
	t.Helper()
	mustSucceed(t, pool.New(workers, 1, nil).Run(t.Context(), pool.Long, func(ctx context.Context) (err error) {
		result, err = TryEstimate(ctx, model, request)
		return err
	}))
	return result
}

// Simulate is TrySimulate for a request that must succeed.
func Simulate(t testing.TB, model family.Family, request any) *api.SimulateResult {
	t.Helper()
	result, err := TrySimulate(t.Context(), model, request)
	mustSucceed(t, err)
	return result
}

// Study is TryStudy for a request that must succeed.
func Study(t testing.TB, model family.Family, request any) *api.StudyResult {
	t.Helper()
	result, err := TryStudy(t.Context(), model, request)
	mustSucceed(t, err)
	return result
}

// Refusal checks that err is a problem with this code, whose detail holds each fragment.
func Refusal(t testing.TB, err error, code api.Code, fragments ...string) *problem.Error {
	t.Helper()
	refusal, ok := errors.AsType[*problem.Error](err)
	if !ok || refusal.Code != code {
		t.Fatalf("want a problem with code %s, got %#v", code, err)
	}
	for _, fragment := range fragments {
		if !strings.Contains(refusal.Detail, fragment) {
			t.Errorf("the detail lacks %q: %s", fragment, refusal.Detail)
		}
	}
	return refusal
}

// Term returns a term that the result must have.
func Term(t testing.TB, result *api.Result, name string) api.Estimate {
	t.Helper()
	term, ok := result.Term(name)
	if !ok {
		t.Fatalf("the result has no term %s", name)
	}
	return term
}

// Warned reports whether there is a warning with this code.
func Warned(warnings []api.Warning, code string) bool {
	for _, warning := range warnings {
		if warning.Code == code {
			return true
		}
	}
	return false
}

func body(request any) options.Value {
	switch text := request.(type) {
	case string:
		return options.JSON([]byte(text))
	case []byte:
		return options.JSON(text)
	default:
		return options.Of(request)
	}
}

func mustSucceed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("the request failed: %v", err)
	}
}
