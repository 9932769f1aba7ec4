package compatibility_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"progeny/api"
)

var (
	recordCheckout = flag.String("checkout", "", "record the release in this folder")
	recordBinary   = flag.String("binary", "", "that release's program, if it is already built")
)

// TestRecord is `make record-release`.
func TestRecord(t *testing.T) {
	if *recordCheckout == "" {
		t.Skip("there is no release to record")
	}
	binary := *recordBinary
	if binary == "" {
		binary = filepath.Join(t.TempDir(), "progeny")
		if output, err := exec.Command("go", "build", "-C", *recordCheckout, "-o", binary, "./cmd/server").CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
	}
	release := start(t, *recordCheckout, binary)
	catalogue := decode[api.Catalogue](release.get("/v1/families"))
	folder := filepath.Join(releases, catalogue.Version)
	if _, err := os.Stat(folder); err == nil {
		t.Fatalf("release %s is already recorded: raise the number in internal/version", catalogue.Version)
	}
	var answered []saved
	for _, request := range slices.Concat(exampleRequests(catalogue), caseRequests(release.checkout)) {
		if status, body := release.ask(request); status == http.StatusOK {
			request.Answer = decode[any](body)
			blankFreeText(request.Answer)
			answered = append(answered, request)
		}
	}
	names := release.names()
	if err := errors.Join(
		os.MkdirAll(folder, 0o755),
		writeAnswers(filepath.Join(folder, answersFile), answered),
		os.WriteFile(filepath.Join(folder, namesFile), []byte(strings.Join(names, "\n")+"\n"), 0o644),
		os.WriteFile(filepath.Join(folder, correctionsFile), []byte("[]\n"), 0o644),
	); err != nil {
		t.Fatal(err)
	}
	t.Logf("recorded %d answers and %d names of release %s", len(answered), len(names), catalogue.Version)
}

func exampleRequests(catalogue api.Catalogue) (requests []saved) {
	for _, family := range catalogue.Families {
		for _, example := range family.Examples {
			name := "examples/" + family.Name + "/" + example.Name
			requests = append(requests, saved{Name: name, Route: example.Route, Body: example.Request})
		}
	}
	return requests
}

// caseRequests reads the reference cases, whose format is in testdata/README.md.
func caseRequests(checkout string) (requests []saved) {
	type referenceCase struct {
		Route, Body string
		Request     json.RawMessage
		ContentType string `json:"content_type"`
		Query       map[string]any
	}
	for _, path := range must(filepath.Glob(filepath.Join(checkout, "testdata/cases/*/*.json"))) {
		folder, c := filepath.Dir(path), decode[referenceCase](must(os.ReadFile(path)))
		body, query := []byte(c.Request), url.Values{}
		if c.Body != "" {
			body = must(os.ReadFile(filepath.Join(folder, c.Body)))
		}
		for name, value := range c.Query {
			query.Set(name, fmt.Sprint(value))
		}
		requests = append(requests, saved{
			Name:  "cases/" + filepath.Base(folder) + "/" + strings.TrimSuffix(filepath.Base(path), ".json"),
			Route: strings.TrimSuffix(c.Route+"?"+query.Encode(), "?"), ContentType: c.ContentType, Body: body,
		})
	}
	return requests
}

// blankFreeText empties the texts that are never compared, which keeps a record small.
func blankFreeText(value any) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			blankFreeText(item)
		}
	case map[string]any:
		for name, member := range value {
			if _, isText := member.(string); isText && slices.Contains(freeText, name) {
				value[name] = ""
			}
			blankFreeText(member)
		}
	}
}

func writeAnswers(path string, answered []saved) error {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	return errors.Join(json.NewEncoder(writer).Encode(answered), writer.Close(), os.WriteFile(path, packed.Bytes(), 0o644))
}

func readAnswers(path string) []saved {
	return decode[[]saved](must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path))))))))
}
