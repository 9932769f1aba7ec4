package handlers_test

import (
	"strings"
	"testing"

	"progeny/api"
)

func TestAcceptChoosesTheFormat(t *testing.T) {
	s := serveToy(t, nil)
	for want, accepts := range map[string][]string{
		"application/json": {
			"", "*/*", "text/html", "text/csv;q=0", "text/csv;q=0.1, */*", "text/csv;q=0.9, application/*", "text/*, application/json",
			"application/json, text/csv", "text/*, text/csv;q=0", "text/event-stream;q=0.5, */*", "text/csv;q=NaN",
			"text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html, image/gif, *; q=.2, */*; q=.2",
		},
		"text/csv": {
			"text/*", "TEXT/CSV; charset=utf-8", "*/*, text/csv", "text/csv, application/json", "application/json;q=0, */*",
			"text/csv;q=0.5, */*;q=0.1", "text/csv;q=0.1, text/*",
		},
		"text/event-stream": {"text/event-stream, */*", "text/*, text/event-stream", "text/event-stream, application/json"},
	} {
		for _, accept := range accepts {
			if got := s.post(toyRoute, `{"data":[4,9]}`, "Accept", accept).ok().header.Get("Content-Type"); !strings.HasPrefix(got, want) {
				t.Errorf("%q gives %s, not %s", accept, got, want)
			}
		}
	}
}

func TestARefusedEncodingNamesTheOneAccepted(t *testing.T) {
	answer := serveToy(t, nil).post(toyRoute, "x", "Content-Encoding", "br")
	answer.refused(415, api.CodeUnsupportedMediaType)
	if got := answer.header.Get("Accept-Encoding"); got != "gzip" {
		t.Errorf("Accept-Encoding is %q", got)
	}
}
