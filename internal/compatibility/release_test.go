// Package compatibility_test holds the service to what its releases answered and
// offered. testdata/releases/README.md describes the records.
package compatibility_test

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"progeny/internal/launch"
)

const (
	root     = "../.."
	releases = root + "/testdata/releases"

	answersFile     = "answers.json.gz"
	namesFile       = "names.txt"
	correctionsFile = "corrections.json"
)

// saved is a request, and what a release answered.
type saved struct {
	Name        string `json:"name"`
	Route       string `json:"route"`
	ContentType string `json:"content_type,omitempty"`
	Body        []byte `json:"body"`
	Answer      any    `json:"answer"`
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func decode[T any](text []byte) (value T) {
	if err := json.Unmarshal(text, &value); err != nil {
		panic(err)
	}
	return value
}

// service is a running binary with the checkout that it was built from.
type service struct{ checkout, binary, url string }

func start(t *testing.T, checkout, binary string) service {
	server := must(launch.Start(binary, nil))
	t.Cleanup(server.Kill)
	return service{checkout, binary, server.URL}
}

func (s service) get(path string) []byte {
	_, body := read(http.Get(s.url + path)) //nolint:bodyclose // read closes it
	return body
}

func (s service) ask(request saved) (status int, body []byte) {
	return read(http.Post(s.url+request.Route, request.ContentType, bytes.NewReader(request.Body))) //nolint:bodyclose // read closes it
}

func read(response *http.Response, err error) (status int, body []byte) {
	defer must(response, err).Body.Close()
	return response.StatusCode, must(io.ReadAll(response.Body))
}

func TestReleasesStillHold(t *testing.T) {
	records := must(filepath.Glob(filepath.Join(releases, "*", answersFile)))
	if len(records) == 0 {
		t.Fatal("no release is recorded")
	}
	today := start(t, root, must(launch.Binary(t.TempDir())))
	for _, record := range records {
		folder := filepath.Dir(record)
		t.Run(filepath.Base(folder)+"/names", func(t *testing.T) { checkNames(t, today, folder) })
		t.Run(filepath.Base(folder)+"/answers", func(t *testing.T) { checkAnswers(t, today, folder) })
	}
}

func checkNames(t *testing.T, today service, folder string) {
	offered := today.names()
	for line := range strings.Lines(string(must(os.ReadFile(filepath.Join(folder, namesFile))))) {
		if _, found := slices.BinarySearch(offered, strings.TrimSpace(line)); !found {
			t.Errorf("lost: %s", strings.TrimSpace(line))
		}
	}
}

func checkAnswers(t *testing.T, today service, folder string) {
	requests := readAnswers(filepath.Join(folder, answersFile))
	if len(requests) == 0 {
		t.Fatal("the record has no answers")
	}
	changes := map[string][]difference{}
	for _, request := range requests {
		if status, body := today.ask(request); status == http.StatusOK {
			changes[request.Name] = compare("", request.Answer, decode[any](body), 0)
		} else {
			changes[request.Name] = []difference{{"status", "is no longer 200: " + string(body)}}
		}
	}
	for _, fault := range review(changes, decode[[]correction](must(os.ReadFile(filepath.Join(folder, correctionsFile))))) {
		t.Error(fault)
	}
}
