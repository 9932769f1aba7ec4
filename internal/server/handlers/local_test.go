package handlers_test

import (
	"context"
	"errors"
	"net/url"
	"strings"
	"testing"

	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
	"progeny/internal/server/handlers"
)

func TestLocalWritesWhatTheRouteSends(t *testing.T) {
	s, local := serveToy(t, nil), handlers.NewLocal([]family.Family{familytest.Toy(nil)}, 1<<20)
	for _, body := range []string{"count\n4\n9\n", zipped("count\n4\n9\n"), `{"data":{"count":[4,9]}}`} {
		for table, want := range map[string]reply{
			"":       s.post(toyRoute+"?level=0.8", body).ok(),
			"fitted": s.post(toyRoute+"?level=0.8&table=fitted", body, "Accept", "text/csv").ok(),
		} {
			call := handlers.Call{Body: strings.NewReader(body), Query: url.Values{"level": {"0.8"}}, Table: table}
			answer, err := local.Estimate(t.Context(), "toy", call)
			if err != nil {
				t.Fatal(err)
			}
			var got strings.Builder
			if err := answer.Write(&got); err != nil || got.String() != string(want.body) {
				t.Errorf("got %s (%v), want %s", &got, err, want.body)
			}
		}
	}
}

func TestLocalHasNoTimeLimit(t *testing.T) {
	toy := familytest.Toy(func(ctx context.Context) error {
		if _, limited := ctx.Deadline(); limited {
			return errors.New("the job has a deadline")
		}
		return nil
	})
	// A server refuses this estimate of the work.
	call := handlers.Call{Body: strings.NewReader(`{"data":[1],"seconds":1e9}`)}
	if _, err := handlers.NewLocal([]family.Family{toy}, 1<<20).Estimate(t.Context(), "toy", call); err != nil {
		t.Error(err)
	}
}
