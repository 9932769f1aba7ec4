package handlers_test

import (
	"encoding/json"
	"fmt"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// referenceCase is a request with answers from an independent implementation.
// testdata/README.md gives the format.
type referenceCase struct {
	Route       string
	Request     json.RawMessage
	Body        string
	ContentType string `json:"content_type"`
	Query       map[string]any
	outcome
	// Or lists other outcomes that are as right.
	Or []outcome
}

type outcome struct {
	Status int
	Expect []map[string]any
}

func (o outcome) misses(t *testing.T, answer reply) (misses []string) {
	if answer.status != o.Status {
		return []string{fmt.Sprintf("status %d, want %d: %.600s", answer.status, o.Status, answer.body)}
	}
	document := decode[any](answer)
	for _, check := range o.Expect {
		if got, found := lookUp(document, check["at"].(string)); !holds(t, check, got, found) {
			misses = append(misses, fmt.Sprintf("%v: got %.200s", check, encode(t, got)))
		}
	}
	return misses
}

func runReferenceCases(t *testing.T, spec *contract) {
	paths, _ := filepath.Glob("../../../testdata/cases/*/*.json")
	if len(paths) == 0 {
		t.Fatal("there are no reference cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+strings.TrimSuffix(filepath.Base(path), ".json"), func(t *testing.T) {
			c := decode[referenceCase](reply{t: t, body: readFile(t, path)})
			body, query := []byte(c.Request), url.Values{}
			if c.Body != "" {
				body = readFile(t, filepath.Join(filepath.Dir(path), c.Body))
			}
			for name, value := range c.Query {
				query.Set(name, fmt.Sprint(value))
			}
			answer := serveAll(t).post(c.Route+"?"+query.Encode(), string(body), "Content-Type", c.ContentType)
			spec.checkResponse(t, "POST", c.Route, answer)
			if slices.ContainsFunc(c.Or, func(other outcome) bool { return other.misses(t, answer) == nil }) {
				return
			}
			for _, miss := range c.misses(t, answer) {
				t.Error(miss)
			}
		})
	}
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

var pathStep = regexp.MustCompile(`\[([^\]]*)\]|([^.\[]+)`)

func lookUp(value any, path string) (any, bool) {
	for _, step := range pathStep.FindAllStringSubmatch(path, -1) {
		var found bool
		if step[2] != "" {
			object, _ := value.(map[string]any)
			value, found = object[step[2]]
		} else {
			rows, _ := value.([]any)
			value, found = pickRow(rows, step[1])
		}
		if !found {
			return nil, false
		}
	}
	return value, true
}

func pickRow(rows []any, selector string) (any, bool) {
	if index, err := strconv.Atoi(selector); err == nil {
		if index < 0 {
			index += len(rows)
		}
		if index < 0 || index >= len(rows) {
			return nil, false
		}
		return rows[index], true
	}
	for _, row := range rows {
		matches := true
		for condition := range strings.SplitSeq(selector, ",") {
			key, want, _ := strings.Cut(condition, "=")
			cell, _ := lookUp(row, key)
			number, err := strconv.ParseFloat(want, 64)
			matches = matches && (cell == want || (err == nil && cell == number))
		}
		if matches {
			return row, true
		}
	}
	return nil, false
}

func holds(t *testing.T, check map[string]any, got any, found bool) bool {
	if want, ok := check["exists"]; ok {
		return want == found
	}
	if want, ok := check["equals"]; ok {
		return found && reflect.DeepEqual(got, want)
	}
	if want, ok := check["contains"].(string); ok {
		return strings.Contains(strings.ToLower(encode(t, got)), strings.ToLower(want))
	}
	if want, ok := check["length"].(float64); ok {
		rows, isList := got.([]any)
		return isList && len(rows) == int(want)
	}
	number, isNumber := got.(float64)
	setting := func(name string, absent float64) float64 {
		if value, ok := check[name].(float64); ok {
			return value
		}
		return absent
	}
	near := setting("near", number)
	return isNumber && number >= setting("min", number) && number <= setting("max", number) &&
		math.Abs(number-near) <= setting("rel", 0)*math.Abs(near)+setting("abs", 0)
}
