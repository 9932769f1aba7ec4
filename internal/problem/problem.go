// Package problem is the error that a user can act on: it has a kind, and
// names the place, the cause and the mend. It knows nothing of HTTP.
package problem

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"progeny/api"
)

// MaxFaults is how many faults one problem lists.
const MaxFaults = 20

// Error is a refusal to be shown to the user.
type Error struct {
	Code   api.Code
	Detail string
	Faults []api.Fault
	// Columns lists the table's columns, when the refusal is about which to use.
	Columns []string
	// Suggestion is another family that would take the table.
	Suggestion *api.Candidate
}

func (e *Error) Error() string { return e.Detail }

// Problem returns the refusal as an answer, less the fields that belong to HTTP.
func (e *Error) Problem() *api.Problem {
	return &api.Problem{Code: e.Code, Detail: e.Detail, Errors: e.Faults, Columns: e.Columns, Suggestion: e.Suggestion}
}

// New returns a problem that belongs to no one option or row.
func New(code api.Code, format string, args ...any) error {
	return At(code, api.Fault{Message: fmt.Sprintf(format, args...)})
}

// At returns a problem with a single fault.
func At(code api.Code, fault api.Fault) error {
	return &Error{Code: code, Detail: describe(fault), Faults: []api.Fault{fault}}
}

// Option refuses the option at a JSON pointer such as /serial_interval/mean.
func Option(pointer, format string, args ...any) error {
	return At(api.CodeInvalid, api.Fault{Pointer: pointer, Message: fmt.Sprintf(format, args...)})
}

// TooMuchWork refuses a request because the option at pointer passes a limit.
func TooMuchWork(pointer, format string, args ...any) error {
	return At(api.CodeTooMuchWork, api.Fault{Pointer: pointer, Message: fmt.Sprintf(format, args...)})
}

var pointerEscapes = strings.NewReplacer("~", "~0", "/", "~1")

// Pointer returns the JSON pointer of a member of parent, whatever its name holds.
func Pointer(parent, name string) string { return parent + "/" + pointerEscapes.Replace(name) }

// Under returns err with its pointers moved below prefix, for options that
// were checked as a request of their own. Other errors pass unchanged.
func Under(prefix string, err error) error {
	refusal, ok := errors.AsType[*Error](err)
	if !ok {
		return err
	}
	moved := List{}
	for _, fault := range refusal.Faults {
		if fault.Pointer != "" && !strings.HasPrefix(fault.Pointer+"/", prefix+"/") {
			fault.Pointer = prefix + fault.Pointer
		}
		moved.Add(fault)
	}
	return moved.as(refusal.Code)
}

// List gathers faults, so that a user can mend them all in one go.
type List struct {
	faults []api.Fault
	count  int
}

// Add records a fault.
func (l *List) Add(fault api.Fault) {
	if l.count++; !l.Full() {
		l.faults = append(l.faults, fault)
	}
}

// Option records a fault of the option at pointer.
func (l *List) Option(pointer, format string, args ...any) {
	l.Add(api.Fault{Pointer: pointer, Message: fmt.Sprintf(format, args...)})
}

// Full reports that there are more faults than are listed, so a search can stop.
func (l *List) Full() bool { return l.count > MaxFaults }

// Err returns the faults as an invalid problem, or nil if there are none.
func (l *List) Err() error { return l.as(api.CodeInvalid) }

func (l *List) as(code api.Code) error {
	if l.count == 0 {
		return nil
	}
	detail := describe(l.faults[0])
	switch {
	case l.Full():
		detail += fmt.Sprintf(" There are more faults; errors lists the first %d.", MaxFaults)
	case l.count > 1:
		detail += fmt.Sprintf(" errors lists %d more.", l.count-1)
	}
	return &Error{Code: code, Detail: detail, Faults: l.faults}
}

// Quote returns a user's text in quotes, cut short if it is long.
func Quote(text string) string {
	const most = 60
	if len(text) > most {
		cut := most
		for cut > 0 && !utf8.RuneStart(text[cut]) {
			cut--
		}
		text = text[:cut] + "…"
	}
	return strconv.Quote(text)
}

func describe(fault api.Fault) string {
	var place []string
	if fault.Pointer != "" {
		place = append(place, strings.ReplaceAll(strings.TrimPrefix(fault.Pointer, "/"), "/", "."))
	}
	if fault.Row > 0 {
		place = append(place, "row "+strconv.Itoa(fault.Row))
	}
	if fault.Line > 0 {
		place = append(place, "line "+strconv.Itoa(fault.Line))
	}
	if fault.Column != "" {
		place = append(place, "column "+Quote(fault.Column))
	}
	if len(place) == 0 {
		return fault.Message
	}
	return strings.Join(place, ", ") + ": " + fault.Message
}
