package grid

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"progeny/api"
	"progeny/internal/problem"
)

const jsonSpace = " \t\r\n"

// AsJSON reports whether content is meant as one JSON object or array, and if so returns it as valid JSON.
func AsJSON(ctx context.Context, content []byte) (text []byte, isJSON bool, err error) {
	const peek = 1 << 12
	start, _ := toUTF8(ctx, content[:min(len(content), peek)], nil)
	if !opensJSON(start) && !bytes.HasPrefix(start, []byte("```")) && len(bytes.Trim(start, jsonSpace)) > 0 {
		return nil, false, nil
	}
	text, odd := toUTF8(ctx, content, nil)
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	if !opensJSON(text) {
		return nil, false, nil
	}
	if odd {
		return nil, true, unreadable("The JSON is not UTF-8, and does not look like Windows-1252. Save it as UTF-8.")
	}
	text, lines, err := checkJSON(ctx, text)
	if lines {
		return nil, false, nil
	}
	return text, true, err
}

// opensJSON tells JSON from a table that starts with a title such as [Draft].
func opensJSON(text []byte) bool {
	text = bytes.TrimLeft(text, jsonSpace)
	if bytes.HasPrefix(text, []byte("//")) || bytes.HasPrefix(text, []byte("/*")) {
		return bytes.Contains(text, []byte("\n{"))
	}
	if len(text) == 0 || text[0] != '[' {
		return len(text) > 0 && text[0] == '{'
	}
	text = bytes.TrimLeft(text[1:], jsonSpace)
	for _, word := range []string{"null", "NaN", "None", "Infinity", "true", "false"} {
		if bytes.HasPrefix(text, []byte(word)) {
			return true
		}
	}
	return len(text) == 0 || bytes.IndexByte([]byte(`{["'-]0123456789`), text[0]) >= 0
}

func newDecoder(text []byte) *jsontext.Decoder {
	// A bytes.Buffer is read in place. Repeated names get a message of their own from whoever meets them.
	return jsontext.NewDecoder(bytes.NewBuffer(text), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
}

// checkJSON mends Python's spellings and checks the first value. lines says that more values follow it.
func checkJSON(ctx context.Context, text []byte) (mended []byte, lines bool, err error) {
	text, err = mend(text)
	err = cmp.Or(err, ctx.Err())
	if err != nil {
		return nil, false, err
	}
	decoder := newDecoder(text)
	if _, err := decoder.ReadValue(); err != nil {
		return nil, false, broken(text, err)
	}
	end := int(decoder.InputOffset())
	rest := bytes.TrimLeft(text[end:], jsonSpace)
	if len(rest) == 0 {
		return bytes.Trim(text, jsonSpace), false, nil
	}
	if rest[0] == '{' && bytes.TrimLeft(text, jsonSpace)[0] == '{' && bytes.ContainsAny(text[end:len(text)-len(rest)], "\r\n") {
		return text, true, nil
	}
	return nil, false, brokenAt(text, len(text)-len(rest), "There is more text after the JSON value ends. Check the brackets.")
}

var pythonWords = []struct{ word, json string }{{"NaN", "null"}, {"Infinity", `"Infinity"`}, {"-Infinity", `"-Infinity"`}}

// mend rewrites bare NaN and Infinity, and bounds the nesting. It copies text only if it must.
func mend(text []byte) ([]byte, error) {
	var mended []byte
	copied, depth := 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case '[', '{':
			depth++
			if depth > MaxDepth {
				return nil, unreadable("The JSON is nested more than %d levels deep, which is the limit. Send a flat table.", MaxDepth)
			}
		case ']', '}':
			depth--
		case 'N', 'I', '-':
			for _, python := range pythonWords {
				if bytes.HasPrefix(text[i:], []byte(python.word)) {
					mended = append(append(mended, text[copied:i]...), python.json...)
					copied = i + len(python.word)
					i = copied - 1
					break
				}
			}
		}
	}
	if mended == nil {
		return text, nil
	}
	return append(mended, text[copied:]...), nil
}

// broken words an error of the JSON decoder.
func broken(text []byte, err error) error {
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	if errors.Is(err, io.ErrUnexpectedEOF) || !ok {
		return brokenAt(text, len(text), "The JSON ends before its brackets and quotes are closed. It may have been cut short; send it again.")
	}
	at := min(int(syntax.ByteOffset), len(text))
	near := bytes.ToValidUTF8(text[at:min(at+20, len(text))], nil)
	advice := "Check the commas, quotes and brackets there."
	switch first, _ := utf8.DecodeRune(near); first {
	case '/', '#':
		advice = "JSON takes no comments; remove this one."
	case ',':
		advice = "A comma needs a value on each side; remove this one, or write null for a missing value."
	case '\'', '“':
		advice = `JSON needs plain double quotes ("); from Python, send json.dumps(request) and not str(request).`
	}
	return brokenAt(text, at, "The JSON is broken at "+problem.Quote(string(near))+". "+advice)
}

func brokenAt(text []byte, at int, message string) error {
	return problem.At(api.CodeUnreadable, api.Fault{Line: 1 + bytes.Count(text[:at], []byte("\n")), Message: message})
}
