package handlers

import (
	"cmp"
	"context"
	"net/http"

	"progeny/internal/families/family"
	"progeny/internal/server/admission"
)

// computing serves a route that computes: read, prepare, run, answer.
func (s *Service) computing(familyName string, prepare preparer) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if familyName != "" {
			exchangeOf(r).family = familyName
		}
		w.Header().Add("Vary", "Accept")
		hold := s.gate.Memory.NewHold()
		defer hold.Release()
		if err := s.compute(w, r, hold, prepare); err != nil {
			writeProblem(w, r, err)
		}
	}
}

func (s *Service) compute(w http.ResponseWriter, r *http.Request, hold *admission.Hold, prepare preparer) error {
	if s.stopping.Load() {
		return errShuttingDown
	}
	wanted, query, err := negotiate(r)
	if err != nil {
		return err
	}
	body, err := s.readBody(r, hold)
	if err != nil {
		return err
	}
	sent := &upload{body: body, contentType: r.Header.Get("Content-Type"), query: query, hold: hold}
	ctx, cancel := context.WithTimeout(r.Context(), s.config.Timeout)
	defer cancel()
	e := exchangeOf(r)
	work := func(ctx context.Context, started func()) (answer, error) {
		return s.run(ctx, e, prepare, sent, wanted, started)
	}
	if wanted.format == eventsFormat {
		return streamEvents(ctx, w, e, work)
	}
	result, err := work(ctx, func() {})
	if err != nil {
		return err
	}
	if wanted.format == csvFormat {
		return sendCSV(w, e, result, wanted.table)
	}
	w.Header().Set("Content-Type", jsonType)
	return e.send(w, "", result, "\n")
}

// run prepares, admits and runs a request, and calls started once it is admitted.
func (s *Service) run(ctx context.Context, e *exchange, prepare preparer, sent *upload, wanted output, started func()) (answer, error) {
	var result answer
	err := s.gate.Run(ctx, sent.hold, parsingSeconds(sent.body), func(ctx context.Context) error {
		job, err := prepare(ctx, sent, wanted)
		if err != nil {
			return err
		}
		e.family, e.estimated = cmp.Or(job.family, e.family), job.cost.Seconds
		if err := family.Admit(ctx, job.cost); err != nil {
			return err
		}
		started()
		result, err = job.run(ctx)
		return err
	})
	if grouped, ok := result.(groupedAnswer); ok && err == nil {
		grouped.completeProblems(e)
	}
	return result, err
}
