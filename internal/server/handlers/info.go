package handlers

import (
	"encoding/json"
	"io"
	"net/http"

	"progeny/api"
	"progeny/internal/spec/catalogue"
)

func serveHealth(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", jsonType)
	_, _ = io.WriteString(w, `{"status":"ok"}`+"\n")
}

func (s *Service) serveReadiness(w http.ResponseWriter, r *http.Request) {
	if s.unready.Load() {
		writeProblem(w, r, errShuttingDown)
		return
	}
	serveHealth(w, r)
}

func (s *Service) serveCatalogue(w http.ResponseWriter, r *http.Request) {
	text, err := s.catalogue()
	if err != nil {
		writeProblem(w, r, err)
		return
	}
	w.Header().Set("Content-Type", jsonType)
	_, _ = w.Write(text)
}

func (s *Service) encodeCatalogue() ([]byte, error) {
	described, err := catalogue.New(s.config.Families, []api.Limit{
		{Name: "body_bytes", Value: float64(s.config.MaxBody), About: "The size of a request, after decompression."},
		{Name: "timeout_seconds", Value: s.config.Timeout.Seconds(), About: "The time for a request, queueing included."},
		{Name: "work_seconds", Value: s.gate.MaxSeconds(), About: "A request's estimated computing on one core."},
	})
	if err != nil {
		return nil, err
	}
	return json.Marshal(described)
}
