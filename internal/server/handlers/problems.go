package handlers

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/server/admission"
)

// statusCallerLeft is nginx's status for a closed request. Only logs and metrics see it.
const statusCallerLeft = 499

var statuses = map[api.Code]int{
	api.CodeUnreadable:           http.StatusBadRequest,
	api.CodeUnauthorized:         http.StatusUnauthorized,
	api.CodeNotFound:             http.StatusNotFound,
	api.CodeMethodNotAllowed:     http.StatusMethodNotAllowed,
	api.CodeRequestTimeout:       http.StatusRequestTimeout,
	api.CodeTooLarge:             http.StatusRequestEntityTooLarge,
	api.CodeUnsupportedMediaType: http.StatusUnsupportedMediaType,
	api.CodeInvalid:              http.StatusUnprocessableEntity,
	api.CodeTooMuchWork:          http.StatusUnprocessableEntity,
	api.CodeOverloaded:           http.StatusTooManyRequests,
	api.CodeInternal:             http.StatusInternalServerError,
	api.CodeShuttingDown:         http.StatusServiceUnavailable,
	api.CodeDeadlineExceeded:     http.StatusGatewayTimeout,
}

var errShuttingDown = problem.New(api.CodeShuttingDown, "This server is stopping. Send the request again: every request is safe to repeat.")

// problemOf is the one place where an error becomes a problem. It notes the outcome for the log.
func (e *exchange) problemOf(err error) *api.Problem {
	answer := &api.Problem{}
	if refusal, ok := errors.AsType[*problem.Error](err); ok {
		answer = refusal.Problem()
	} else if full, ok := errors.AsType[*admission.Overloaded](err); ok {
		answer.Code = api.CodeOverloaded
		answer.Detail = "The server is busy: " + full.Reason + ". Send the request again in " + strconv.Itoa(full.RetryAfter) + " s."
	} else if errors.Is(err, context.DeadlineExceeded) {
		answer.Code = api.CodeDeadlineExceeded
		answer.Detail = "The time limit, which includes queueing, ran out. Ask for fewer replicates, draws or starts, split the request, or have the server's --timeout raised."
	} else {
		e.bug = err
		answer.Code = api.CodeInternal
		answer.Detail = "The service failed on this request. That is a bug: please report it with the request and its request_id."
	}
	e.complete(answer)
	e.status, e.code = answer.Status, answer.Code
	return answer
}

// complete adds what HTTP gives to a problem.
func (e *exchange) complete(answer *api.Problem) {
	answer.Status, answer.RequestID = statuses[answer.Code], e.id
	answer.Title = http.StatusText(answer.Status)
	if answer.Errors == nil {
		answer.Errors = []api.Fault{}
	}
}

func (a groupedAnswer) completeProblems(e *exchange) {
	for _, group := range a.Groups {
		if group.Error != nil {
			e.complete(group.Error)
		}
	}
}

func writeProblem(w http.ResponseWriter, r *http.Request, err error) {
	e := exchangeOf(r)
	if errors.Is(err, context.Canceled) {
		e.status = statusCallerLeft
		w.WriteHeader(statusCallerLeft)
		return
	}
	answer := e.problemOf(err)
	e.broken = !e.transfer.retract()
	if e.broken {
		return
	}
	if full, ok := errors.AsType[*admission.Overloaded](err); ok {
		w.Header().Set("Retry-After", strconv.Itoa(full.RetryAfter))
	} else if answer.Code == api.CodeShuttingDown {
		w.Header().Set("Retry-After", "1")
	}
	if answer.Code == api.CodeUnsupportedMediaType {
		w.Header().Set("Accept-Encoding", "gzip") // RFC 9110, section 12.5.3
	}
	text, _ := json.Marshal(answer) // strings and integers always encode
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(answer.Status)
	_, _ = w.Write(append(text, '\n'))
}
