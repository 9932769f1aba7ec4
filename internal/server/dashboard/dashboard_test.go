package dashboard_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"progeny/internal/server/dashboard"
)

func get(path, etag string) *httptest.ResponseRecorder {
	request, response := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
	request.Header.Set("If-None-Match", etag)
	dashboard.Handler().ServeHTTP(response, request)
	return response
}

func TestFilesAreServedUnderAStrictPolicy(t *testing.T) {
	for path, mediaType := range map[string]string{
		"/": "text/html", "/assets/main.js": "text/javascript", "/assets/page.css": "text/css", "/assets/icon.svg": "image/svg+xml",
	} {
		response := get(path, "")
		policy := response.Header().Get("Content-Security-Policy")
		if response.Code != http.StatusOK || !strings.HasPrefix(response.Header().Get("Content-Type"), mediaType) ||
			!strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s: %d %v", path, response.Code, response.Header())
		}
		if again := get(path, response.Header().Get("ETag")); again.Code != http.StatusNotModified {
			t.Errorf("%s is sent again with status %d", path, again.Code)
		}
	}
}

func TestOnlyFilesAreServed(t *testing.T) {
	for _, path := range []string{"/assets", "/assets/", "/assets/absent.js", "/assets/../dashboard.go"} {
		if response := get(path, ""); response.Code != http.StatusNotFound {
			t.Errorf("%s: status %d", path, response.Code)
		}
	}
}
