package table

import (
	"maps"
	"math"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
)

// Labels is a column of names.
type Labels struct {
	// Names are the distinct labels, trimmed, in order of first appearance in the frame.
	Names []string
	// Codes has each row's index in Names, or −1 for a missing cell.
	Codes []int
}

// Labels reads names. The number 3, the text 3 and 3.0 are one label, "3".
func (f *Frame) Labels(role string) (Labels, error) {
	c := f.column(role)
	if c == nil {
		return Labels{}, nil
	}
	whole := c.asLabels()
	labels := whole.Labels
	if f.rows != nil {
		labels = whole.subset(f.sheet, f.rows)
	}
	if err := f.sheet.ctx.Err(); err != nil {
		return Labels{}, err
	}
	var faults problem.List
	for row := 0; whole.faulty && row < len(labels.Codes) && !faults.Full(); row++ {
		if code := labels.Codes[row]; code >= 0 && notAName(labels.Names[code]) {
			faults.Add(f.Fault(row, role, "%s", explainName(labels.Names[code])))
		}
	}
	return labels, faults.Err()
}

// labelling is a whole column as labels.
type labelling struct {
	Labels
	// faulty says that some label is no name.
	faulty bool
}

func (l *labelling) subset(s *sheet, rows []int32) Labels {
	part := Labels{Codes: make([]int, len(rows))}
	codes := map[int]int{-1: -1}
	for row, source := range rows {
		if s.stopped(row) {
			break
		}
		code, known := codes[l.Codes[source]]
		if !known {
			code = len(part.Names)
			codes[l.Codes[source]], part.Names = code, append(part.Names, l.Names[l.Codes[source]])
		}
		part.Codes[row] = code
	}
	return part
}

func (c *column) asLabels() *labelling {
	return c.labels.get(func() *labelling {
		l := &labelling{Labels: Labels{Codes: make([]int, c.sheet.Rows)}}
		if c.Numbers != nil {
			l.readNumbers(c)
		} else {
			l.readText(c)
		}
		return l
	})
}

// readNumbers needs no map while new numbers only rise, as simulated ones do.
func (l *labelling) readNumbers(c *column) {
	numbers := c.Numbers
	var rising []float64
	others := map[float64]int{}
	for row, number := range numbers {
		if c.sheet.stopped(row) {
			return
		}
		code, known := len(l.Names), false
		switch {
		case math.IsNaN(number):
			code, known = -1, true
		case row > 0 && number == numbers[row-1]:
			code, known = l.Codes[row-1], true
		case len(others) == 0 && (len(rising) == 0 || number > rising[len(rising)-1]):
			rising = append(rising, number)
		default:
			code, known = slices.BinarySearch(rising, number)
			if known {
				break
			}
			code, known = others[number]
			if !known {
				code, others[number] = len(l.Names), len(l.Names)
			}
		}
		l.Codes[row] = code
		if !known {
			l.Names = append(l.Names, grid.NumberCell(number).Text)
		}
	}
}

func (l *labelling) readText(c *column) {
	const telling = 1 << 14
	codes := map[string]int{}
	previous, code := cell.Cell{}, -1
	for row := 0; row < len(l.Codes) && !c.sheet.stopped(row); row++ {
		if row == telling && 4*len(codes) > row {
			// These are names of individuals, and growing a map to a million costs more than filling it.
			room, few := len(l.Codes)/row*len(codes), codes
			codes, l.Names = make(map[string]int, room), slices.Grow(l.Names, room)
			maps.Copy(codes, few)
		}
		if value := c.Cell(row); value != previous {
			previous, code = value, -1
			if !value.Unnamed() {
				name, known := value.Label(), false
				code, known = codes[name]
				if !known {
					code = len(l.Names)
					codes[name], l.Names = code, append(l.Names, name)
					l.faulty = l.faulty || notAName(name)
				}
			}
		}
		l.Codes[row] = code
	}
}

func explainName(name string) string {
	switch name {
	case grid.Uncomputed:
		return uncomputed
	case partlyEmpty:
		return "Some of the columns that together name this row are empty. Fill them in."
	}
	return problem.Quote(name) + " is a spreadsheet error or a nested value, not a name. Give each row one name."
}

func notAName(name string) bool {
	switch name {
	case grid.Uncomputed, partlyEmpty, "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!":
		return true
	}
	return strings.HasPrefix(name, `{"`) || strings.HasPrefix(name, `["`)
}
