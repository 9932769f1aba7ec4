package handlers

import (
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	jsonv1 "github.com/go-json-experiment/json/v1"

	"progeny/api"
)

// jsonStyle is that of encoding/json, except that a list or a map is never null.
var jsonStyle = json.JoinOptions(jsonv1.DefaultOptionsV1(), json.FormatNilSliceAsNull(false), json.FormatNilMapAsNull(false))

// send writes an answer as JSON between two texts. It returns an error only if
// the answer cannot be encoded: the transfer remembers a failed write.
func (e *exchange) send(w io.Writer, before string, result answer, after string) error {
	_, _ = io.WriteString(w, before)
	if err := writeJSON(w, result); err != nil && e.transfer.failure == nil {
		return err
	}
	_, _ = io.WriteString(w, after)
	return nil
}

func writeJSON(w io.Writer, result answer) error {
	splicer := &tableSplicer{out: w}
	return json.MarshalWrite(splicer, result, jsonStyle, json.WithMarshalers(json.MarshalToFunc(splicer.reserve)))
}

// tableSplicer lets tables stream themselves into the encoder's output. The
// encoder would hold a table's whole text, and read it again to check it.
type tableSplicer struct {
	out io.Writer
	// offset is how much of the encoder's output has passed.
	offset  int64
	pending []reservation
}

// reservation is a table, and the offset of the one byte that stands for it.
type reservation struct {
	table  *api.Table
	offset int64
}

func (s *tableSplicer) reserve(encoder *jsontext.Encoder, table *api.Table) error {
	// A table is always the value of a member, whose colon is not yet written.
	s.pending = append(s.pending, reservation{table, encoder.OutputOffset() + int64(len(":"))})
	return encoder.WriteToken(jsontext.Int(0))
}

func (s *tableSplicer) Write(text []byte) (int, error) {
	start, done := s.offset, 0
	s.offset += int64(len(text))
	for ; len(s.pending) > 0 && s.pending[0].offset < s.offset; s.pending = s.pending[1:] {
		place := int(s.pending[0].offset - start)
		if _, err := s.out.Write(text[done:place]); err != nil {
			return done, err
		}
		if err := s.pending[0].table.WriteJSON(s.out); err != nil {
			return place, err
		}
		done = place + 1
	}
	n, err := s.out.Write(text[done:])
	return done + n, err
}
