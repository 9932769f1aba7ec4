package grid

import (
	"bytes"

	"github.com/go-json-experiment/json/jsontext"

	"progeny/internal/table/cell"
)

// each visits the elements of an array, or the members of an object with their names.
func each(decoder *jsontext.Decoder, visit func(name, value []byte) error) error {
	opening, err := decoder.ReadToken()
	if err != nil {
		return broken(nil, err)
	}
	isObject := opening.Kind() == '{'
	var name []byte
	for kind := decoder.PeekKind(); kind != ']' && kind != '}'; kind = decoder.PeekKind() {
		value, err := decoder.ReadValue()
		if err == nil && isObject {
			name = append(name[:0], unquote(value)...)
			value, err = decoder.ReadValue()
		}
		if err != nil {
			return broken(nil, err)
		}
		if err := visit(name, value); err != nil {
			return err
		}
	}
	return nil
}

func unquote(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	text, _ := jsontext.AppendUnquote(nil, quoted) // half a surrogate pair becomes U+FFFD
	return text
}

// isHollow reports whether a value is {} or [], which is how R writes NULL.
func isHollow(value []byte) bool {
	return (value[0] == '{' || value[0] == '[') && len(bytes.TrimLeft(value[1:], jsonSpace)) == 1
}

// unbox returns 7 for [7], and any other value as it is.
func unbox(value []byte) []byte {
	if value[0] != '[' || isHollow(value) {
		return value
	}
	inside := bytes.Trim(value[1:len(value)-1], jsonSpace)
	if inside[0] == '[' || !jsontext.Value(inside).IsValid(jsontext.AllowInvalidUTF8(true)) {
		return value
	}
	return inside
}

// toCell keeps a nested value as text, to be refused if its column is ever read.
func toCell(value []byte) cell.Cell {
	value = unbox(value)
	switch value[0] {
	case 'n':
		return cell.Cell{}
	case '"':
		return cell.Text(string(unquote(value)))
	case '{', '[', 't', 'f':
		if isHollow(value) {
			return cell.Cell{}
		}
		return cell.Cell{Text: string(value)}
	}
	return cell.Cell{Text: string(value), Native: true}
}
