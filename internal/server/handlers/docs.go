package handlers

import (
	"compress/gzip"
	_ "embed" // for the page
	"io"
	"net/http"
	"strings"

	"github.com/go-chi/chi/v5"
	"github.com/swaggest/swgui/v5/static"

	"progeny"
	"progeny/api"
	"progeny/internal/problem"
)

var (
	//go:embed docs/index.html
	docsPage string
	//go:embed docs/start.js
	docsScript string
)

const scriptType = "text/javascript; charset=utf-8"

var swaggerFiles = map[string]string{"swagger-ui.css": "text/css; charset=utf-8", "swagger-ui-bundle.js": scriptType}

func serveSpec(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/yaml")
	_, _ = io.WriteString(w, progeny.OpenAPI)
}

func serveDocs(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	// Swagger UI sets styles inline and draws its icons from data: addresses.
	w.Header().Set("Content-Security-Policy",
		"default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'")
	_, _ = io.WriteString(w, docsPage)
}

func serveDocsFile(w http.ResponseWriter, r *http.Request) {
	name := chi.URLParam(r, "file")
	if name == "start.js" {
		w.Header().Set("Content-Type", scriptType)
		_, _ = io.WriteString(w, docsScript)
		return
	}
	file, err := static.FS.Open(name + ".gz")
	if err != nil || swaggerFiles[name] == "" {
		writeProblem(w, r, problem.New(api.CodeNotFound, "The reference page has no such file."))
		return
	}
	defer file.Close()
	var content io.Reader = file
	if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		w.Header().Set("Content-Encoding", "gzip")
	} else {
		content, _ = gzip.NewReader(file) // the embedded files are sound
	}
	w.Header().Set("Content-Type", swaggerFiles[name])
	w.Header().Set("Cache-Control", "max-age=3600")
	w.Header().Add("Vary", "Accept-Encoding")
	_, _ = io.Copy(w, content)
}
