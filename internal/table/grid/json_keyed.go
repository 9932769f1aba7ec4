package grid

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// keyedColumns reads pandas' default, {"column": {"key": value}}.
func (r *jsonReader) keyedColumns(members []member) error {
	if len(members) > MaxWidth {
		return TooWide()
	}
	var keys rowKeys
	for _, m := range members {
		if string(m.value) == "null" || isHollow(m.value) {
			continue
		}
		if m.value[0] != '{' {
			return invalid("The column %s is not an object of rows, as the others are. Give all columns in one form.",
				problem.Quote(m.name))
		}
		if err := keys.gather(&r.meter, m.value); err != nil {
			return err
		}
	}
	if len(keys.names)*len(members) > MaxCells {
		return tooManyCells()
	}
	if err := keys.sort(&r.meter); err != nil {
		return err
	}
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
	return r.addIndex(keys.sorted())
}

// keyedRows reads pandas' {"key": {"column": value}}.
func (r *jsonReader) keyedRows(object []byte) error {
	var keys rowKeys
	if err := keys.gather(&r.meter, object); err != nil {
		return err
	}
	if err := keys.sort(&r.meter); err != nil {
		return err
	}
	if err := keys.inOrder(&r.meter, object, func(_ int, row []byte) error { return r.row(row) }); err != nil {
		return err
	}
	return r.addIndex(keys.sorted())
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
	// names are in order of first appearance.
	names []string
	// places finds a name. It stays nil while the names rise, as pandas writes them.
	places map[string]int32
	// rows holds the row of each name, if that is not its place.
	rows []int32
}

func compareKeys(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// find first tries the place that the key has when columns list their keys alike.
func (k *rowKeys) find(name []byte, likely int) (place int, known bool) {
	switch {
	case likely < len(k.names) && k.names[likely] == string(name):
		return likely, true
	case k.places == nil:
		return slices.BinarySearchFunc(k.names, string(name), compareKeys)
	}
	found, known := k.places[string(name)]
	return int(found), known
}

func (k *rowKeys) gather(m *meter, object []byte) error {
	next := 0
	return each(newDecoder(object), func(name, _ []byte) error {
		place, known := k.find(name, next)
		next++
		if known {
			return m.step(1)
		}
		if len(k.names) >= MaxRows {
			return tooLong()
		}
		if k.places == nil && place < len(k.names) {
			k.places = make(map[string]int32, len(k.names))
			for place, name := range k.names {
				k.places[name] = int32(place)
				if err := m.step(1); err != nil {
					return err
				}
			}
		}
		k.names = append(k.names, string(name))
		if k.places != nil {
			k.places[k.names[len(k.names)-1]] = int32(len(k.names) - 1)
		}
		return m.step(1)
	})
}

// sort orders whole-number keys by number, since tools between pandas and us sort them as text.
func (k *rowKeys) sort(m *meter) (err error) {
	type key struct {
		number int64
		place  int32
	}
	keys := make([]key, len(k.names))
	for place, name := range k.names {
		number, notWhole := strconv.ParseInt(name, 10, 64)
		if notWhole != nil {
			keys = nil
			break
		}
		keys[place] = key{number, int32(place)}
	}
	if keys == nil {
		return nil
	}
	slices.SortFunc(keys, func(a, b key) int {
		if err == nil {
			err = m.step(1)
		}
		if err != nil {
			return 0 // which ends the sort
		}
		return cmp.Compare(a.number, b.number)
	})
	k.rows = make([]int32, len(keys))
	for row, key := range keys {
		k.rows[key.place] = int32(row)
	}
	return err
}

func (k *rowKeys) row(place int) int {
	if k.rows == nil {
		return place
	}
	return int(k.rows[place])
}

// sorted returns the names by row.
func (k *rowKeys) sorted() []string {
	if slices.IsSorted(k.rows) {
		return k.names
	}
	names := make([]string, len(k.names))
	for place, name := range k.names {
		names[k.row(place)] = name
	}
	return names
}

// inOrder visits an object's values by row.
func (k *rowKeys) inOrder(m *meter, object []byte, visit func(row int, value []byte) error) error {
	spans := make([][2]uint32, len(k.names))
	decoder, place := newDecoder(object), 0
	err := each(decoder, func(name, value []byte) error {
		found, _ := k.find(name, place)
		row := k.row(found)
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
