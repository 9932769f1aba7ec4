package handlers_test

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/rs/zerolog"

	"progeny/api"
	"progeny/internal/families"
	"progeny/internal/families/family"
	"progeny/internal/server/handlers"
)

type server struct {
	*httptest.Server
	t       testing.TB
	service *handlers.Service
}

// defaultConfig returns the defaults of the program's flags, with no log.
func defaultConfig(models []family.Family, workers int) handlers.Config {
	return handlers.Config{
		Families: models, Workers: workers, Queue: 256, Timeout: 120 * time.Second, StallTimeout: 10 * time.Second,
		MaxBody: 32 << 20, MemoryBudget: 320 << 20, Log: zerolog.Nop(),
	}
}

func serve(t testing.TB, models []family.Family, adjust ...func(*handlers.Config)) *server {
	config := defaultConfig(models, 2)
	for _, change := range adjust {
		change(&config)
	}
	service := handlers.New(config)
	s := &server{httptest.NewServer(service), t, service}
	t.Cleanup(s.Close)
	return s
}

func serveAll(t testing.TB, adjust ...func(*handlers.Config)) *server {
	return serve(t, families.All(), adjust...)
}

type reply struct {
	t      testing.TB
	status int
	header http.Header
	body   []byte
}

// do sends a request with headers given as alternating names and values.
func (s *server) do(method, path, body string, headers ...string) reply {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.URL+path, strings.NewReader(body))
	if err != nil {
		s.t.Fatal(err)
	}
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := s.Client().Do(request)
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		s.t.Fatal(err)
	}
	return reply{s.t, response.StatusCode, response.Header, content}
}

func (s *server) post(path, body string, headers ...string) reply {
	s.t.Helper()
	return s.do(http.MethodPost, path, body, headers...)
}

func (s *server) get(path string, headers ...string) reply {
	s.t.Helper()
	return s.do(http.MethodGet, path, "", headers...)
}

func (r reply) ok() reply {
	r.t.Helper()
	if r.status != http.StatusOK {
		r.t.Fatalf("status %d: %.600s", r.status, r.body)
	}
	return r
}

func (r reply) refused(status int, code api.Code, fragments ...string) {
	r.t.Helper()
	if r.status != status || r.header.Get("Content-Type") != "application/problem+json" {
		r.t.Fatalf("want a %d problem, got %d %s: %.600s", status, r.status, r.header.Get("Content-Type"), r.body)
	}
	refusal := decode[api.Problem](r)
	if refusal.Code != code || refusal.Status != status || refusal.RequestID != r.header.Get("X-Request-Id") {
		r.t.Fatalf("want code %s, got %s", code, r.body)
	}
	for _, fragment := range fragments {
		if !strings.Contains(refusal.Detail, fragment) {
			r.t.Errorf("the detail lacks %q: %s", fragment, refusal.Detail)
		}
	}
}

func (r reply) contains(fragments ...string) {
	r.t.Helper()
	for _, fragment := range fragments {
		if !bytes.Contains(r.body, []byte(fragment)) {
			r.t.Errorf("the body lacks %q: %.600s", fragment, r.body)
		}
	}
}

func decode[T any](r reply) (value T) {
	r.t.Helper()
	if err := json.Unmarshal(r.body, &value); err != nil {
		r.t.Fatalf("%v: %.600s", err, r.body)
	}
	return value
}

func encode(t testing.TB, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
