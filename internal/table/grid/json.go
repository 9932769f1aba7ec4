package grid

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/go-json-experiment/json/jsontext"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// jsonReader fills a grid from valid JSON.
type jsonReader struct {
	meter
	grid   *Grid
	byName map[string]*Column
	// inner is reused for the members of each row.
	inner  *jsontext.Decoder
	buffer bytes.Buffer
	// filledIn is the last row, from 1, in which each column was named.
	filledIn map[*Column]int
}

func newJSONReader(ctx context.Context) *jsonReader {
	return &jsonReader{
		meter: meter{ctx: ctx}, grid: &Grid{}, inner: newDecoder(nil),
		byName: map[string]*Column{}, filledIn: map[*Column]int{},
	}
}

// ReadJSON reads a table from one valid JSON value.
func ReadJSON(ctx context.Context, value []byte) (*Grid, error) {
	value = bytes.Trim(value, jsonSpace)
	r := newJSONReader(ctx)
	var err error
	switch jsontext.Value(value).Kind() {
	case '"':
		text, _ := toUTF8(ctx, unquote(value), nil)
		return readText(ctx, text)
	case '[':
		if text := unbox(value); len(text) > 0 && text[0] == '"' && !toCell(text).Value() && !toCell(text).Missing() {
			return ReadJSON(ctx, text)
		}
		err = r.array(value)
	case '{':
		err = r.object(value)
	case '0':
		err = r.series(value)
	default:
		err = invalid("This is not a table. Send rows such as [{\"time\": 1, \"count\": 5}], an object of columns, or CSV text.")
	}
	if err != nil {
		return nil, err
	}
	return r.grid, nil
}

func invalid(format string, args ...any) error { return problem.Option("/data", format, args...) }

func readJSONLines(ctx context.Context, text []byte) (*Grid, error) {
	r, decoder := newJSONReader(ctx), newDecoder(text)
	for {
		row, err := decoder.ReadValue()
		if errors.Is(err, io.EOF) {
			return r.grid, nil
		}
		if err != nil {
			return nil, broken(text, err)
		}
		if err := r.row(row); err != nil {
			return nil, err
		}
	}
}

// array reads row objects, rows as arrays, or a bare series, going by the first element that is not empty.
func (r *jsonReader) array(value []byte) error {
	kind := byte(0)
	err := each(newDecoder(value), func(_, element []byte) error {
		element = unbox(element)
		if string(element) == "null" || isHollow(element) {
			return r.step(1)
		}
		kind = element[0]
		return io.EOF
	})
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case kind == '{':
		return each(newDecoder(value), func(_, element []byte) error { return r.row(unbox(element)) })
	case kind == '[':
		return r.matrix(value)
	}
	return r.series(value)
}

func (r *jsonReader) row(object []byte) error {
	g := r.grid
	g.Rows++
	if g.Rows > MaxRows {
		return tooLong()
	}
	if string(object) == "null" || isHollow(object) {
		return r.step(1)
	}
	if object[0] != '{' {
		return problem.At(api.CodeInvalid, api.Fault{Row: g.Rows, Message: "This row is not an object, as the others are. Give every row as {\"column\": value}."})
	}
	return each(r.reuse(object), func(name, value []byte) error {
		column, err := r.column(name)
		if err != nil {
			return err
		}
		if r.filledIn[column] == g.Rows {
			return problem.At(api.CodeInvalid, api.Fault{Row: g.Rows, Column: column.Name, Message: "This row gives the column twice. Keep one value."})
		}
		r.filledIn[column] = g.Rows
		return r.put(column, g.Rows-1, toCell(value))
	})
}

func (r *jsonReader) reuse(value []byte) *jsontext.Decoder {
	r.buffer = *bytes.NewBuffer(value)
	r.inner.Reset(&r.buffer, r.inner.Options())
	return r.inner
}

// column finds or adds the column of this name.
func (r *jsonReader) column(name []byte) (*Column, error) {
	if column := r.byName[string(name)]; column != nil {
		return column, nil
	}
	column, err := r.named(cell.Trim(string(name)))
	r.byName[string(name)] = column
	return column, err
}

// named adds a column; with no name, it holds row names.
func (r *jsonReader) named(name string) (*Column, error) {
	column, err := r.grid.add(name)
	if err == nil && name == "" {
		column.Name, column.RowNames = "index", true
	}
	return column, err
}

func (r *jsonReader) series(value []byte) error {
	column, err := r.named("data")
	if err != nil {
		return err
	}
	r.grid.Bare = true
	r.grid.Rows, err = r.fill(column, value)
	return err
}

// fill reads an array, or one value in place of it, into a column and returns its length.
func (r *jsonReader) fill(column *Column, value []byte) (rows int, err error) {
	if value[0] != '[' {
		return 1, r.put(column, 0, toCell(value))
	}
	err = each(newDecoder(value), func(_, element []byte) error {
		rows++
		return r.put(column, rows-1, toCell(element))
	})
	return rows, err
}

// matrix reads rows given as arrays, the first of which may hold the names.
func (r *jsonReader) matrix(value []byte) (err error) {
	r.grid, err = assemble(&r.meter, Grid{}, func() source { return &arrayRows{reader: r, rows: newDecoder(value)} })
	return err
}

// arrayRows is the source for an array of arrays.
type arrayRows struct {
	reader *jsonReader
	rows   *jsontext.Decoder
	line   int
}

func (a *arrayRows) next(record *Record) error {
	if a.line == 0 {
		if _, err := a.rows.ReadToken(); err != nil {
			return broken(nil, err)
		}
	}
	if a.rows.PeekKind() == ']' {
		return io.EOF
	}
	row, err := a.rows.ReadValue()
	if err != nil {
		return broken(nil, err)
	}
	a.line++
	*record = Record{Line: a.line, Cells: record.Cells[:0]}
	if row[0] != '[' {
		return record.set(0, toCell(row))
	}
	return each(a.reader.reuse(row), func(_, value []byte) error {
		record.Fields++
		return record.set(record.Fields-1, toCell(value))
	})
}
