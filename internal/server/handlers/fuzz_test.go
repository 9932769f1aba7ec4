package handlers_test

import (
	"bytes"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rs/zerolog"

	"progeny/api"
	"progeny/internal/families"
	"progeny/internal/server/handlers"
)

// fuzzTarget is the service without a network, and its examples.
type fuzzTarget struct {
	service  *handlers.Service
	log      *bytes.Buffer
	examples []api.Example
	// schemas holds the schema of each example's request.
	schemas []request
}

func newFuzzTarget(f *testing.F) *fuzzTarget {
	target := &fuzzTarget{log: &bytes.Buffer{}}
	config := defaultConfig(families.All(), 1)
	config.Timeout, config.Log = 100*time.Millisecond, zerolog.New(target.log).Level(zerolog.ErrorLevel)
	target.service = handlers.New(config)
	parse := func(text []byte) request { return decode[request](reply{t: f, body: text}) }
	for _, info := range decode[api.Catalogue](serveAll(f).get("/v1/families").ok()).Families {
		for _, example := range info.Examples {
			schema := parse(info.Options)
			if example.Route != info.Route {
				schema = request{"properties": request{
					"parameters": parse(info.Parameters), "design": parse(info.Design),
					"replicates": request{"type": "integer"}, "level": request{"type": "number"},
				}}
			}
			if example.Route == "/v1/study" {
				schema["properties"].(request)["estimate"] = parse(info.Options)
			}
			target.examples, target.schemas = append(target.examples, example), append(target.schemas, schema)
		}
	}
	return target
}

// check posts a body, which may be refused or time out but must get valid JSON and no 500.
func (z *fuzzTarget) check(t *testing.T, route string, body []byte) {
	const hang = 20 * time.Second
	recorder, done := httptest.NewRecorder(), make(chan struct{})
	z.log.Reset()
	go func() {
		defer close(done)
		z.service.ServeHTTP(recorder, httptest.NewRequest(http.MethodPost, route, bytes.NewReader(body)))
	}()
	select {
	case <-done:
	case <-time.After(hang):
		t.Fatalf("%s hangs on %s", route, brief(body))
	}
	answer := recorder.Body.Bytes()
	if recorder.Code == http.StatusInternalServerError || !json.Valid(answer) {
		t.Fatalf("%s gave %d for %s\n%.3000s", route, recorder.Code, brief(body), strings.ReplaceAll(z.log.String(), `\n`, "\n"))
	}
	// NaN in a sentence, or one of fmt's complaints, is a fault of wording.
	for _, slip := range []string{"%!", " NaN", "+Inf", "-Inf"} {
		if at := bytes.Index(answer, []byte(slip)); at >= 0 && !bytes.Contains(body, []byte(strings.TrimSpace(slip))) {
			t.Fatalf("%s wrote %s for %s", route, answer[max(0, at-200):min(len(answer), at+40)], brief(body))
		}
	}
}

// brief shows a request with its data cut short.
func brief(body []byte) string {
	var members map[string]json.RawMessage
	if json.Unmarshal(body, &members) != nil {
		return string(body[:min(len(body), 2000)])
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(members)) {
		parts = append(parts, name+": "+string(members[name][:min(len(members[name]), 900)]))
	}
	return strings.Join(parts, ", ")
}

// FuzzBodies changes the examples' bytes.
func FuzzBodies(f *testing.F) {
	target := newFuzzTarget(f)
	for i, example := range target.examples {
		var compact bytes.Buffer
		_ = json.Compact(&compact, example.Request)
		if compact.Len() < 4000 {
			f.Add(uint8(i), compact.Bytes())
		}
	}
	f.Fuzz(func(t *testing.T, example uint8, body []byte) {
		target.check(t, target.examples[int(example)%len(target.examples)].Route, body)
	})
}

// FuzzValues keeps an example well formed, and puts awkward values in its data and options.
func FuzzValues(f *testing.F) {
	target := newFuzzTarget(f)
	for seed := range uint64(200) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		m := mutator{rand.New(rand.NewPCG(seed, 1))}
		i := m.IntN(len(target.examples))
		body := decode[any](reply{t: t, body: target.examples[i].Request})
		if fields := body.(request); fields["replicates"] != nil {
			fields["replicates"] = 2
		}
		for range 1 + m.IntN(3) {
			body = m.change(body, target.schemas[i])
		}
		body.(request)["plots"] = m.IntN(4) == 0
		target.check(t, target.examples[i].Route, []byte(encode(t, body)))
	})
}
