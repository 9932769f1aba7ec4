package grid

import (
	"slices"
	"strconv"
	"strings"

	"progeny/internal/table/cell"
)

// headRecords is how many records, blank ones apart, are looked at to find the header.
const headRecords = 100

// shape is what the first records show of a table's body.
type shape struct {
	// typed marks the columns that hold mostly numbers or dates.
	typed []bool
	// filled and fields are those of a usual row.
	filled, fields int
}

// measure looks at the later half of the head, which titles seldom reach.
func measure(head []Record) shape {
	body := slices.DeleteFunc(slices.Clone(head), func(r Record) bool { return r.remark() })
	if len(body) == 0 {
		body = head
	}
	// Titles and footnotes have a single cell, so rows of several say more.
	wide := slices.DeleteFunc(slices.Clone(body), func(r Record) bool { return r.filled() < 2 })
	if len(wide) > 1 && 4*len(wide) >= len(body) {
		body = wide
	}
	body = body[len(body)/2:]
	var balance, filled, fields []int
	for _, record := range body {
		filled, fields = append(filled, record.filled()), append(fields, record.Fields)
		for place, c := range record.Cells {
			if place == len(balance) {
				balance = append(balance, 0)
			}
			if c.Value() {
				balance[place] += 3
			} else if !c.Missing() {
				balance[place] -= 2
			}
		}
	}
	s := shape{typed: make([]bool, len(balance)), filled: median(filled), fields: median(fields)}
	for place := range balance {
		s.typed[place] = balance[place] > 0
	}
	return s
}

func median(numbers []int) int {
	slices.Sort(numbers)
	return numbers[(len(numbers)-1)/2]
}

func (s shape) isTyped(place int) bool { return place < len(s.typed) && s.typed[place] }

// indent is 1 for R's write.table, whose header has no field for the row names.
// Without R's quotes, such rows may instead have slipped, as 1,200 does.
func indent(head []Record, header int, separator byte) int {
	names, rows := head[header], head[header+1:]
	if names.Fields == 0 || len(rows) == 0 || names.Fields != len(names.Cells) {
		return 0
	}
	seen, reachesEnd := map[string]bool{}, false
	for _, row := range rows {
		name := row.cell(0).Text
		if row.Fields != names.Fields+1 || seen[name] {
			return 0
		}
		if !row.Quoted && (isDate(row.cell(0)) || (separator == ',' && splitNumber(&row))) {
			return 0
		}
		seen[name], reachesEnd = true, reachesEnd || len(row.Cells) == row.Fields
	}
	// With an empty last field, the rows just end in a separator.
	if !reachesEnd {
		return 0
	}
	return 1
}

// tally counts a record's words and values in the typed columns.
func (s shape) tally(record Record) (words, values int) {
	for place, c := range record.Cells {
		if !s.isTyped(place) || c.Missing() {
			continue
		}
		if c.Value() {
			values++
		} else {
			words++
		}
	}
	return words, values
}

// findHeader returns the record that names the columns, or −1. It is the last
// wide record of words above the first row of data.
func (s shape) findHeader(head []Record) int {
	if !slices.Contains(s.typed, true) {
		return s.findHeaderOfText(head)
	}
	header, rows := -1, 0
	for i, record := range head {
		words, values := s.tally(record)
		short := record.Fields > 0 && record.Fields == s.fields-1
		wide := 2*record.filled() > s.filled || (record.first() > 0 && words > 0) || (short && header < 0)
		switch {
		case record.remark() && (header >= 0 || values > 0 || record.filled() != s.filled):
		case header < 0 && rows == 0 && record.filled() >= s.filled-1 && namesPeriods(record, head[i+1:]):
			return i
		case header < 0 && rows == 0 && namesRows(record, head[i+1:]):
			return i
		case header < 0 && s.numbered(record):
			header = i
		case values == 0 && wide && (words > 0 || (short && record.values() == 0)):
			if header < 0 || record.filled() >= min(head[header].filled(), s.filled) {
				header = i
			}
		case values > 0 && words > values && wide && header < 0:
			header = i // some names are years
		case values > 0 && header >= 0 && !s.titled(head, i, header):
			return header
		case values > 0 && words == 0 && header < 0 && !s.titled(head, i, header):
			rows++
			if rows > 1 || record.values() == record.filled() {
				return -1
			}
		}
	}
	if header < 0 && rows == 0 {
		return s.findHeaderOfText(head)
	}
	return header
}

// titled reports whether record i, though it has a value, is a title line such
// as "Exported, 2024-03-01": a full header that differs from the one found so far follows it.
func (s shape) titled(head []Record, i, header int) bool {
	const longestTitleBlock = 10
	if s.filled < 2 || (head[i].values() == head[i].filled() && head[i].filled() > 1) {
		return false
	}
	for j := i + 1; j < min(len(head)-1, i+longestTitleBlock); j++ {
		record := head[j]
		words, values := s.tally(record)
		if values > 0 && words == 0 && record.filled() >= s.filled && !isWord(record.cell(record.first())) {
			return false
		}
		if values > 0 || words == 0 || record.filled() < s.filled || record.count(isWord) < record.filled() || record.remark() {
			continue
		}
		if header < 0 {
			return true
		}
		aboveWords, _ := s.tally(head[i])
		return !slices.Equal(record.Cells, head[header].Cells) &&
			(record.filled() > head[header].filled() || aboveWords > 0)
	}
	return false
}

func (s shape) findHeaderOfText(head []Record) int {
	for i, record := range head {
		if record.filled() >= min(s.filled, 2) && 2*record.filled() > s.filled && !record.remark() {
			return i
		}
	}
	return 0
}

// namesRows reports whether a record heads a square matrix whose types are numbers: a blank or a word, and then the first cells of the rows below.
func namesRows(record Record, below []Record) bool {
	const fewest = 2
	if len(record.Cells) <= fewest || record.Cells[0].Value() || len(below) < min(len(record.Cells)-1, headRecords/2) {
		return false
	}
	for place, c := range record.Cells[1:min(len(record.Cells), len(below)+1)] {
		if !c.Value() || c.Text != below[place].cell(0).Text || (place > 0 && c.Text == record.Cells[place].Text) {
			return false
		}
	}
	return true
}

// numbered reports whether a record is pandas' header for columns with no names:
// ",0,1,2", or "date,0" where the index has one.
func (s shape) numbered(record Record) bool {
	zero := slices.IndexFunc(record.Cells, func(c cell.Cell) bool { return strings.ContainsAny(c.Text, "0123456789") })
	if zero < 1 {
		return false
	}
	for place, c := range record.Cells[zero:] {
		if c.Text != strconv.Itoa(place) {
			return false
		}
	}
	words, _ := s.tally(record)
	return (zero == 1 && record.Cells[0].Text == "") || (words > 0 && record.filled() >= s.filled-1 && record.Line == 1)
}
