package grid

import (
	"errors"
	"io"
	"slices"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// member is a name and its value, both within the JSON text.
type member struct {
	name  string
	value []byte
}

// object reads any table that is a JSON object.
func (r *jsonReader) object(value []byte) error {
	var members []member
	decoder := newDecoder(value)
	indexed, nested, arrays := true, false, false
	err := each(decoder, func(name, inner []byte) error {
		end := int(decoder.InputOffset())
		members = append(members, member{string(name), value[end-len(inner) : end]})
		indexed = indexed && cell.Text(string(name)).Value()
		nested = nested || (inner[0] == '{' && !isHollow(inner))
		arrays = arrays || (inner[0] == '[' && len(unbox(inner)) == len(inner) && !isHollow(inner))
		if len(members) > MaxWidth {
			return io.EOF
		}
		return r.ctx.Err()
	})
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	find := func(name string) []byte {
		if i := slices.IndexFunc(members, func(m member) bool { return m.name == name }); i >= 0 {
			return members[i].value
		}
		return nil
	}
	rows := find("data")
	switch {
	case len(members) == 0:
		return nil
	case rows != nil && rows[0] == '[' && find("schema") != nil:
		return r.array(rows)
	case rows != nil && rows[0] == '[' && find("columns") != nil && find("columns")[0] != '{':
		return r.split(find("columns"), find("index"), rows)
	case rows != nil && find("index") != nil && find("name") != nil && len(members) == 3:
		return r.splitSeries(toCell(find("name")).Text, find("index"), rows)
	case rows != nil && len(members) == 1 && rows[0] == '[':
		return r.array(rows)
	case indexed && !arrays && !nested:
		r.grid.Bare = true
		return r.keyedColumns([]member{{"data", value}})
	case indexed && !arrays && !hasIndexedMembers(members[0].value):
		return r.keyedRows(value)
	case nested && !arrays:
		return r.keyedColumns(members)
	}
	return r.columns(members)
}

// hasIndexedMembers reports whether a value is an object whose first name is a number or a date.
func hasIndexedMembers(value []byte) (indexed bool) {
	if value[0] == '{' {
		_ = each(newDecoder(value), func(name, _ []byte) error {
			indexed = cell.Text(string(name)).Value()
			return io.EOF
		})
	}
	return indexed
}

// columns reads an object of arrays.
func (r *jsonReader) columns(members []member) error {
	first := ""
	for _, m := range members {
		column, err := r.named(cell.Trim(m.name))
		if err != nil {
			return err
		}
		if string(m.value) == "null" || isHollow(m.value) {
			continue
		}
		rows, err := r.fill(column, m.value)
		if err != nil {
			return err
		}
		if r.grid.Rows == 0 {
			r.grid.Rows, first = rows, column.Name
		}
		if rows != r.grid.Rows {
			return invalid("The columns differ in length: %s has %d and %s has %d. Give every column a value for each row, with null for a missing one.",
				problem.Quote(first), r.grid.Rows, problem.Quote(column.Name), rows)
		}
	}
	return nil
}

// split reads pandas' {"columns", "index", "data"}.
func (r *jsonReader) split(names, index, rows []byte) error {
	g := r.grid
	if names[0] != '[' {
		names = slices.Concat([]byte("["), names, []byte("]"))
	}
	err := each(newDecoder(names), func(_, name []byte) error {
		_, err := r.named(toCell(name).Text)
		return err
	})
	if err != nil {
		return err
	}
	err = each(newDecoder(rows), func(_, row []byte) error {
		g.Rows++
		return r.splitRow(row)
	})
	if err != nil || index == nil {
		return err
	}
	column, err := r.named("")
	if err != nil {
		return err
	}
	length, err := r.fill(column, index)
	if err == nil && length != g.Rows {
		return invalid("index has %d entries and data has %d rows. Give one for each row, or leave index out.", length, g.Rows)
	}
	return err
}

func (r *jsonReader) splitRow(row []byte) error {
	g, place := r.grid, 0
	visit := func(_, value []byte) error {
		place++
		if place > len(g.Columns) {
			return r.step(1)
		}
		return r.put(g.Columns[place-1], g.Rows-1, toCell(value))
	}
	var err error
	switch row[0] {
	case '[':
		err = each(r.reuse(row), visit)
	case '{':
		return invalid("Row %d is an object, but beside columns each row is an array. Send the row objects alone.", g.Rows)
	default:
		err = visit(nil, row)
	}
	if err == nil && place != len(g.Columns) {
		return invalid("Row %d has %d values for %d columns. Give one for each, with null for a missing one.",
			g.Rows, place, len(g.Columns))
	}
	return err
}

// splitSeries reads pandas' {"name", "index", "data"}.
func (r *jsonReader) splitSeries(name string, index, values []byte) error {
	if name == "" {
		name, r.grid.Bare = "data", true
	}
	return r.columns([]member{{name, values}, {"", index}})
}
