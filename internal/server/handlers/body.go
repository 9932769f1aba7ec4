package handlers

import (
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/server/admission"
)

// readBody reads a request's bytes as they were sent.
func (s *Service) readBody(r *http.Request, hold *admission.Hold) ([]byte, error) {
	switch encoding := strings.ToLower(strings.TrimSpace(r.Header.Get("Content-Encoding"))); encoding {
	// Some clients put the character set here. Gzip is known by its first bytes.
	case "", "identity", "gzip", "x-gzip", "utf-8":
	default:
		return nil, problem.New(api.CodeUnsupportedMediaType,
			"The body has Content-Encoding %s. Send it plain, or as gzip.", problem.Quote(encoding))
	}
	if r.ContentLength > s.config.MaxBody {
		return nil, s.tooLarge()
	}
	body, err := s.readAll(r.Context(), exchangeOf(r).transfer, r.ContentLength, hold)
	if cause, failed := errors.AsType[sourceError](err); failed {
		if errors.Is(cause.error, os.ErrDeadlineExceeded) {
			return nil, problem.New(api.CodeRequestTimeout,
				"The body stalled, or arrived at under %d KiB a second. Send it again, gzipped if the link is slow.", slowestRate>>10)
		}
		return nil, problem.New(api.CodeUnreadable, "The body ended before it was complete. Send it again.")
	}
	return body, err
}

// sourceError is a failure of what readAll reads from.
type sourceError struct{ error }

// readAll reads up to the size limit. Its buffer grows as bytes arrive, so a
// caller who only promises a large body holds little of the budget.
func (s *Service) readAll(ctx context.Context, source io.Reader, promised int64, hold *admission.Hold) ([]byte, error) {
	const firstRead = 64 << 10
	most := s.config.MaxBody + 1
	if promised >= 0 {
		most = promised + 1
	}
	var buffer []byte
	for {
		if len(buffer) == cap(buffer) {
			// Gzip data that grow large leave the quick lane here.
			if err := family.Admit(ctx, family.Cost{Seconds: parsingSeconds(buffer)}); err != nil {
				return nil, err
			}
			more := min(max(int64(3*len(buffer)), firstRead), most-int64(len(buffer)))
			if err := hold.Add(more); err != nil {
				return nil, err
			}
			buffer = slices.Grow(buffer, int(more))
		}
		n, err := source.Read(buffer[len(buffer):cap(buffer)])
		buffer = buffer[:len(buffer)+n]
		switch {
		case int64(len(buffer)) > s.config.MaxBody:
			return nil, s.tooLarge()
		case errors.Is(err, io.EOF):
			return buffer, nil
		case err != nil:
			return nil, sourceError{err}
		case ctx.Err() != nil:
			return nil, ctx.Err()
		}
	}
}

func (s *Service) tooLarge() error {
	return problem.New(api.CodeTooLarge,
		"The body is larger than the limit of %d bytes, which applies after decompression. Leave out unused columns, send CSV in place of JSON rows, or split the request.",
		s.config.MaxBody)
}
