package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"
)

// piece is how much is written at a time. Its buffer has room for the row that passes it.
const piece = 32 << 10

var pieces = sync.Pool{New: func() any { return new([piece + 1024]byte) }}

// WriteJSON writes the rows as an array of objects, a piece at a time.
func (t *Table) WriteJSON(w io.Writer) error {
	keys, names := make([][]byte, len(t.columns)), make([]byte, 0, 16*len(t.columns))
	for i := range t.columns {
		start := len(names)
		names = append(appendString(names, t.columns[i].name), ':')
		keys[i] = names[start:]
	}
	space, _ := pieces.Get().(*[piece + 1024]byte)
	defer pieces.Put(space)
	space[0] = '['
	buffer := space[:1]
	for row := range t.rows {
		if row > 0 {
			buffer = append(buffer, ',')
		}
		buffer = append(buffer, '{')
		for i := range t.columns {
			if i > 0 {
				buffer = append(buffer, ',')
			}
			buffer = t.columns[i].appendJSON(append(buffer, keys[i]...), row)
		}
		buffer = append(buffer, '}')
		if len(buffer) >= piece {
			if _, err := w.Write(buffer); err != nil {
				return err
			}
			buffer = buffer[:0]
		}
	}
	_, err := w.Write(append(buffer, ']'))
	return err
}

// MarshalJSON implements json.Marshaler.
func (t *Table) MarshalJSON() ([]byte, error) {
	var text bytes.Buffer
	err := t.WriteJSON(&text)
	return text.Bytes(), err
}

// UnmarshalJSON implements json.Unmarshaler. The first row sets the columns.
func (t *Table) UnmarshalJSON(text []byte) error {
	var rows []Fields
	if err := json.Unmarshal(text, &rows); err != nil {
		return err
	}
	*t = Table{}
	for i, row := range rows {
		if i == 0 {
			*t = *NewTable(row.Names()...)
		}
		if len(row) != len(t.columns) {
			return fmt.Errorf("api: row %d has other keys than row 1", i+1)
		}
		cells := make([]any, len(row))
		for col := range cells {
			cell, found := row.Lookup(t.columns[col].name)
			switch cell.(type) {
			case nil, float64, string, bool:
			default:
				return errors.New("api: a table's rows must be flat")
			}
			if !found {
				return fmt.Errorf("api: row %d has other keys than row 1", i+1)
			}
			cells[col] = cell
		}
		t.Append(cells...)
	}
	return nil
}

func (c *column) appendJSON(buffer []byte, row int) []byte {
	switch c.kind(row) {
	case textCell:
		return appendString(buffer, c.texts[row])
	case flagCell:
		return strconv.AppendBool(buffer, c.numbers[row] != 0)
	default:
		return Number(c.numbers[row]).AppendJSON(buffer)
	}
}

func appendString(buffer []byte, text string) []byte {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			escaped, _ := json.Marshal(text) // a string always encodes
			return append(buffer, escaped...)
		}
	}
	return append(append(append(buffer, '"'), text...), '"')
}
