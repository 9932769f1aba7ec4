package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// xmlStream reads a part of a workbook a token at a time, within the deadline.
type xmlStream struct {
	*meter
	decoder *xml.Decoder
}

func (w *workbook) stream(part *zip.File) (*xmlStream, error) {
	reader, err := part.Open()
	if err != nil {
		return nil, errDamaged
	}
	return &xmlStream{meter: &w.meter, decoder: xml.NewDecoder(&shortTokens{reader: reader})}, nil
}

// scan visits every element of a part, which may be absent.
func (w *workbook) scan(part *zip.File, visit func(*xmlStream, xml.StartElement) error) error {
	if part == nil {
		return nil
	}
	stream, err := w.stream(part)
	for err == nil {
		var token xml.Token
		token, err = stream.token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if element, ok := token.(xml.StartElement); ok {
			err = visit(stream, element)
		}
	}
	return err
}

func (s *xmlStream) token() (xml.Token, error) {
	const cellsPerToken = 4 // in time taken
	if err := s.step(cellsPerToken); err != nil {
		return nil, err
	}
	token, err := s.decoder.RawToken()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, errDamaged
	}
	return token, err
}

// inner returns the next token of an element that is still open.
func (s *xmlStream) inner() (xml.Token, error) {
	token, err := s.token()
	if errors.Is(err, io.EOF) {
		return nil, errDamaged
	}
	return token, err
}

// text returns what the t and v elements hold, up to the end of the named one, without phonetic hints.
func (s *xmlStream) text(until string) (string, error) {
	var text strings.Builder
	inside, phonetic := until == "v", false
	for {
		token, err := s.inner()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			inside, phonetic = token.Name.Local == "t", phonetic || token.Name.Local == "rPh"
		case xml.CharData:
			if inside && !phonetic {
				text.Write(token)
			}
		case xml.EndElement:
			if token.Name.Local == until {
				return unescape(text.String()), nil
			}
			inside, phonetic = false, phonetic && token.Name.Local != "rPh"
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

func isSet(element xml.StartElement, name string) bool {
	set, _ := strconv.ParseBool(strings.TrimSpace(attribute(element, name))) // absent means false
	return set
}

var escapes = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// unescape reads _xHHHH_ as a unit of UTF-16 (ECMA-376, part 1, 22.9.2.19).
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[len("_x"):len("_x0000")], 16, 16) // the pattern has checked it
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}

// shortTokens fails on a tag so long that its attributes would fill the memory.
type shortTokens struct {
	reader io.Reader
	length int
}

func (t *shortTokens) Read(buffer []byte) (int, error) {
	n, err := t.reader.Read(buffer)
	t.length += n
	if bytes.IndexByte(buffer[:n], '<') >= 0 {
		t.length = 0
	}
	if t.length > longestCell {
		return 0, errDamaged
	}
	return n, err
}
