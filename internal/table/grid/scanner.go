package grid

import (
	"io"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// scanner splits separated values. encoding/csv will not do: it puts no bound on
// a record's fields, takes no bare CR or aligned columns, and is either strict
// about quotes or lets an unclosed one swallow the rows after it.
type scanner struct {
	text string
	// separator is a space for runs of spaces, and a newline for a single column.
	separator byte
	at, line  int
}

// next implements source.
func (s *scanner) next(record *Record) error {
	if s.at >= len(s.text) {
		return io.EOF
	}
	s.line++
	*record = Record{Line: s.line, Cells: record.Cells[:0], Quoted: s.text[s.at] == '"'}
	for {
		text, err := s.field()
		if err != nil {
			return err
		}
		if err := record.set(record.Fields, cell.Text(text)); err != nil {
			return err
		}
		record.Fields++
		if s.at >= len(s.text) || s.lineEnd() {
			return nil
		}
		s.at++
	}
}

// lineEnd passes over LF, CR, CRLF or the CRCRLF that Python writes on Windows.
func (s *scanner) lineEnd() bool {
	switch rest := s.text[s.at:]; {
	case rest[0] != '\n' && rest[0] != '\r':
		return false
	case strings.HasPrefix(rest, "\r\n"):
		s.at += 2
	case strings.HasPrefix(rest, "\r\r\n"):
		s.at += 3
	default:
		s.at++
	}
	return true
}

func (s *scanner) field() (string, error) {
	for s.at < len(s.text) && s.text[s.at] == ' ' {
		s.at++
	}
	start := s.at
	if strings.HasPrefix(s.text[start:], `="`) { // how exports make Excel keep leading zeros
		s.at++
	}
	if s.at < len(s.text) && s.text[s.at] == '"' {
		text, ok, err := s.quoted()
		if ok || err != nil {
			return text, err
		}
	}
	for s.at < len(s.text) && !s.endsField(s.text[s.at]) {
		s.at++
	}
	return s.text[start:s.at], nil
}

func (s *scanner) endsField(b byte) bool { return b == s.separator || b == '\n' || b == '\r' }

// quoted reads a field in quotes. It declines one such as "Big" Island, which only begins with a quote.
func (s *scanner) quoted() (text string, ok bool, err error) {
	start, backslashes := s.at+1, false
	for end := start; ; {
		quote := strings.IndexByte(s.text[end:], '"')
		if quote < 0 || end+quote-start > longestCell {
			return "", false, s.unclosed()
		}
		end += quote + 1
		if strings.HasPrefix(s.text[end:], `"`) && (!backslashes || s.text[end-2] != '\\') {
			end++
			continue
		}
		after := end
		for after < len(s.text) && s.text[after] == ' ' && s.separator != ' ' {
			after++
		}
		closes := after == len(s.text) || s.endsField(s.text[after])
		if !closes && end-1 > start && s.text[end-2] == '\\' { // R's write.table
			backslashes = true
			continue
		}
		text = s.text[start : end-1]
		breaks := strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
		if !closes && breaks > 0 {
			return "", false, s.unclosed()
		}
		if !closes {
			return "", false, nil
		}
		if backslashes {
			text = strings.ReplaceAll(text, `\"`, `"`)
		} else {
			text = strings.ReplaceAll(text, `""`, `"`)
		}
		s.at, s.line = after, s.line+breaks
		return text, true, nil
	}
}

func (s *scanner) unclosed() error {
	return problem.At(api.CodeUnreadable, api.Fault{
		Line: s.line, Message: `A quote (") opens here and is not closed where its cell ends, or within 1 MiB. Close it or remove it.`,
	})
}
