package handlers

import (
	"bufio"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"sync"

	"progeny/api"
)

// answer is a computed result that can be sent in each format.
type answer interface {
	writeJSON(*jsonWriter)
	// sheet returns the named table for CSV, or the main one for an empty name.
	sheet(name string) (*sheet, error)
}

type (
	resultAnswer   struct{ *api.Result }
	groupedAnswer  struct{ *api.GroupedResult }
	simulateAnswer struct{ *api.SimulateResult }
	studyAnswer    struct{ *api.StudyResult }
)

// jsonWriter writes an answer piece by piece, where encoding/json would hold a
// copy of every table. It keeps the first error.
type jsonWriter struct {
	out *bufio.Writer
	// unencodable is a bug of ours, unlike a failed write.
	unencodable error
}

var writers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 32<<10) }}

// send writes an answer as JSON between two texts. It returns an error only if
// the answer cannot be encoded.
func (e *exchange) send(w io.Writer, before string, result answer, after string) error {
	out, _ := writers.Get().(*bufio.Writer)
	out.Reset(w)
	defer writers.Put(out)
	defer out.Reset(nil)
	writer := &jsonWriter{out: out}
	writer.text(before)
	result.writeJSON(writer)
	writer.text(after)
	if writer.unencodable == nil && out.Flush() != nil {
		e.status = statusCallerLeft
	}
	return writer.unencodable
}

// A bufio.Writer keeps its first error for Flush.
func (w *jsonWriter) text(text string) { _, _ = w.out.WriteString(text) }

func (w *jsonWriter) value(before string, value any) {
	text, err := json.Marshal(value)
	w.encoded(before, text, err)
}

func (w *jsonWriter) encoded(before string, text []byte, err error) {
	if err != nil && w.unencodable == nil {
		w.unencodable = err
	}
	w.text(before)
	_, _ = w.out.Write(text)
}

// estimates writes what json.Marshal would, without reflection.
func (w *jsonWriter) estimates(estimates []api.Estimate) {
	number := func(name string, value *api.Number) {
		if value != nil {
			w.text(name)
			_, _ = w.out.Write(value.AppendJSON(w.out.AvailableBuffer()))
		}
	}
	w.text(`,"estimates":[`)
	for i := range estimates {
		e := &estimates[i]
		if i > 0 {
			w.text(",")
		}
		w.value(`{"term":`, e.Term)
		number(`,"estimate":`, &e.Estimate)
		number(`,"std_error":`, &e.StdError)
		number(`,"lower":`, &e.Lower)
		number(`,"upper":`, &e.Upper)
		w.value(`,"interval":`, e.Interval)
		number(`,"mc_error":`, e.MCError)
		number(`,"robust_std_error":`, e.RobustStdError)
		w.text("}")
	}
	w.text("]")
}

func (w *jsonWriter) tables(tables map[string]*api.Table) {
	w.text(`,"tables":{`)
	for i, name := range slices.Sorted(maps.Keys(tables)) {
		if i > 0 {
			w.text(",")
		}
		w.value("", name)
		w.text(":")
		_ = tables[name].WriteJSON(w.out)
	}
	w.text("}")
}

// ending writes the members that close every answer.
func (w *jsonWriter) ending(plots []api.Plot, warnings []api.Warning, meta api.Meta) {
	if len(plots) > 0 {
		w.value(`,"plots":`, plots)
	}
	w.value(`,"warnings":`, warnings)
	w.value(`,"meta":`, meta)
	w.text("}")
}

func (a resultAnswer) writeJSON(w *jsonWriter) {
	w.value(`{"family":`, a.Family)
	w.value(`,"method":`, a.Method)
	w.value(`,"summary":`, a.Summary)
	w.estimates(a.Estimates)
	// A fit writes itself, and json.Marshal would pass over its text again.
	fit, err := a.Fit.MarshalJSON()
	w.encoded(`,"fit":`, fit, err)
	w.tables(a.Tables)
	w.value(`,"parameters":`, a.Parameters)
	w.ending(a.Plots, a.Warnings, a.Meta)
}

func (a groupedAnswer) writeJSON(w *jsonWriter) {
	w.value(`{"family":`, a.Family)
	w.text(`,"groups":[`)
	for i, group := range a.Groups {
		if i > 0 {
			w.text(",")
		}
		w.value(`{"group":`, group.Group)
		if group.Error != nil {
			w.value(`,"error":`, group.Error)
		} else {
			w.text(`,"result":`)
			resultAnswer{group.Result}.writeJSON(w)
		}
		w.text("}")
	}
	w.value(`],"meta":`, a.Meta)
	w.text("}")
}

func (a groupedAnswer) completeProblems(e *exchange) {
	for _, group := range a.Groups {
		if group.Error != nil {
			e.complete(group.Error)
		}
	}
}

func (a simulateAnswer) writeJSON(w *jsonWriter) {
	w.value(`{"family":`, a.Family)
	w.value(`,"summary":`, a.Summary)
	if a.Data != nil {
		w.text(`,"data":`)
		_ = a.Data.WriteJSON(w.out)
	}
	w.tables(a.Tables)
	w.ending(a.Plots, a.Warnings, a.Meta)
}

func (a studyAnswer) writeJSON(w *jsonWriter) {
	w.value(`{"family":`, a.Family)
	w.value(`,"summary":`, a.Summary)
	w.tables(a.Tables)
	w.ending(a.Plots, a.Warnings, a.Meta)
}
