package grid

import (
	"cmp"
	"slices"
	"strconv"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// keyedColumns reads pandas' default, {"column": {"key": value}}.
func (r *jsonReader) keyedColumns(members []member) error {
	if len(members) > MaxColumns {
		return tooWide()
	}
	keys := rowKeys{rows: map[string]int{}}
	for _, m := range members {
		if string(m.value) == "null" || isHollow(m.value) {
			continue
		}
		if m.value[0] != '{' {
			return invalid("The column %s is not an object of rows, as the others are. Give all columns in one form.", problem.Quote(m.name))
		}
		if err := keys.gather(&r.meter, m.value); err != nil {
			return err
		}
	}
	if len(keys.names)*len(members) > MaxCells {
		return tooManyCells()
	}
	keys.sort()
	for _, m := range members {
		column, err := r.named(cell.Trim(m.name))
		if err != nil {
			return err
		}
		if m.value[0] != '{' {
			continue
		}
		err = keys.inOrder(&r.meter, m.value, func(row int, value []byte) error { return r.put(column, row, toCell(value)) })
		if err != nil {
			return err
		}
	}
	return r.addIndex(keys.names)
}

// keyedRows reads pandas' {"key": {"column": value}}.
func (r *jsonReader) keyedRows(object []byte) error {
	keys := rowKeys{rows: map[string]int{}}
	if err := keys.gather(&r.meter, object); err != nil {
		return err
	}
	keys.sort()
	if err := keys.inOrder(&r.meter, object, func(_ int, row []byte) error { return r.row(row) }); err != nil {
		return err
	}
	return r.addIndex(keys.names)
}

func (r *jsonReader) addIndex(keys []string) error {
	r.grid.Rows = len(keys)
	column, err := r.named("")
	for row := 0; row < len(keys) && err == nil; row++ {
		err = r.put(column, row, cell.Text(keys[row]))
	}
	return err
}

// rowKeys gives each key of a pandas index its row.
type rowKeys struct {
	names []string
	rows  map[string]int
}

// find tries the row that the key has when columns list their keys alike, which spares most look-ups.
func (k *rowKeys) find(name []byte, likely int) (int, bool) {
	if likely < len(k.names) && k.names[likely] == string(name) {
		return likely, true
	}
	row, known := k.rows[string(name)]
	return row, known
}

func (k *rowKeys) gather(m *meter, object []byte) error {
	place := 0
	return each(newDecoder(object), func(name, _ []byte) error {
		if _, known := k.find(name, place); !known {
			if len(k.names) >= MaxRows {
				return tooLong()
			}
			key := string(name)
			k.rows[key], k.names = len(k.names), append(k.names, key)
		}
		place++
		return m.step(1)
	})
}

// sort orders whole-number keys by number, since tools between pandas and us sort them as text.
func (k *rowKeys) sort() {
	numbers := make([]int64, len(k.names))
	for row, name := range k.names {
		var err error
		if numbers[row], err = strconv.ParseInt(name, 10, 64); err != nil {
			return
		}
	}
	if slices.IsSorted(numbers) {
		return
	}
	order := make([]int32, len(numbers))
	for row := range order {
		order[row] = int32(row)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(numbers[a], numbers[b]) })
	sorted := make([]string, len(order))
	for row, from := range order {
		sorted[row], k.rows[k.names[from]] = k.names[from], row
	}
	k.names = sorted
}

// inOrder visits an object's values by row.
func (k *rowKeys) inOrder(m *meter, object []byte, visit func(row int, value []byte) error) error {
	spans := make([][2]uint32, len(k.names))
	decoder, place := newDecoder(object), 0
	err := each(decoder, func(name, value []byte) error {
		row, _ := k.find(name, place)
		if spans[row][1] > 0 {
			return invalid("The row key %s occurs twice. Make the index unique, or send the rows as records.", problem.Quote(string(name)))
		}
		end := int(decoder.InputOffset())
		spans[row], place = [2]uint32{uint32(end - len(value)), uint32(end)}, place+1
		return m.step(1)
	})
	for row := 0; row < len(spans) && err == nil; row++ {
		if span := spans[row]; span[1] > 0 {
			err = visit(row, object[span[0]:span[1]])
		}
	}
	return err
}
