package table

import (
	"slices"
	"strconv"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
	"progeny/internal/table/meaning"
)

// findJoined is find for a role, whose column may be several joined by +.
func (s *sheet) findJoined(role Role, name, pointer string) (*column, error) {
	const mostParts = 8
	c, notFound := s.find(name, pointer)
	if len(s.called(name)) > 0 {
		return c, notFound
	}
	names := strings.SplitN(name, "+", mostParts)
	if len(names) == 1 {
		names = strings.SplitN(name, " ", mostParts) // a query turns + into a space
	}
	var parts []*column
	for _, part := range names {
		c, err := s.find(part, pointer)
		if err != nil && strings.Contains(name, "+") {
			return nil, err
		}
		if err != nil {
			return nil, notFound
		}
		parts = append(parts, c)
	}
	if role.Kind == Label {
		return s.joinLabels(parts, role.Required), nil
	}
	if date := dateParts(parts); role.Kind == Time && len(date) == len(parts) {
		return s.joinDate(date), nil
	}
	return nil, problem.Option(pointer,
		"Only columns of names can be joined by +, or for a time a year with its week, or with its month and day. Name one column.")
}

func joinedName(parts []*column) string {
	names := make([]string, len(parts))
	for i, part := range parts {
		names[i] = part.Name
	}
	return strings.Join(names, "+")
}

// partlyEmpty stands for a key that lacks some of its parts.
const partlyEmpty = "#PARTLY-EMPTY"

// joinLabels names each row by several columns. If whole, a row with only some of them is at fault.
func (s *sheet) joinLabels(parts []*column, whole bool) *column {
	var labels []*labelling
	for _, part := range parts {
		labels = append(labels, part.asLabels())
	}
	return s.newColumn(grid.Derive(joinedName(parts), s.Rows, func(row int) cell.Cell {
		names, filled := make([]string, len(labels)), 0
		for i, part := range labels {
			if part.Codes[row] < 0 || len(part.Names) == 0 {
				continue
			}
			names[i] = part.Names[part.Codes[row]]
			if notAName(names[i]) {
				return cell.Cell{Text: names[i]}
			}
			if strings.ContainsAny(names[i], `+"`) { // so that a+b, c is not a, b+c
				names[i] = strconv.Quote(names[i])
			}
			filled++
		}
		switch {
		case filled == 0:
			return cell.Cell{}
		case whole && filled < len(names):
			return cell.Cell{Text: partlyEmpty}
		}
		return cell.Cell{Text: strings.Join(names, "+")}
	}), parts...)
}

// dateParts returns the year with its month and day, or else its week, or else its month; or nil.
func dateParts(columns []*column) []*column {
	found := map[meaning.Unit]*column{}
	for _, c := range columns {
		if !c.means.Has(meaning.Calendar) {
			continue
		}
		if unit := meaning.UnitOf(c.Name); unit != 0 && found[unit] == nil &&
			c.mostly(func(value cell.Cell) bool { return datePart(value, unit) != "" }) {
			found[unit] = c
		}
	}
	for _, units := range [][]meaning.Unit{{meaning.Month, meaning.Day}, {meaning.Week}, {meaning.Month}} {
		parts := []*column{found[meaning.Year]}
		for _, unit := range units {
			parts = append(parts, found[unit])
		}
		if !slices.Contains(parts, nil) {
			return parts
		}
	}
	return nil
}

// datePart returns the digits of a year, month, week or day, or nothing if the cell is not one.
func datePart(value cell.Cell, unit meaning.Unit) string {
	text := value.Text
	if number, ok := value.Number().Only(); ok && !cell.Digits(text) {
		text = grid.NumberCell(number).Text
	}
	switch {
	case unit == meaning.Year && cell.Year(text):
		return text
	case unit == meaning.Month && !cell.Digits(text):
		text = strconv.Itoa(cell.Month(text))
	case unit == meaning.Week && !cell.Digits(text):
		if word, number := cutStep(text); stepUnits[word] == "week" {
			text = strconv.FormatFloat(number, 'f', 0, 64)
		}
	}
	most := [...]int{meaning.Month: 12, meaning.Week: 53, meaning.Day: 31}[unit]
	if number, err := strconv.Atoi(text); err != nil || number < 1 || number > most || len(text) > 2 {
		return ""
	}
	return text
}

// joinDate writes the parts as 2024-W9, 2024-3 or 2024-3-1.
func (s *sheet) joinDate(parts []*column) *column {
	units := make([]meaning.Unit, len(parts))
	for i, part := range parts {
		units[i] = meaning.UnitOf(part.Name)
	}
	joints := [...]string{meaning.Month: "-", meaning.Week: "-W", meaning.Day: "-"}
	return s.newColumn(grid.Derive(joinedName(parts), s.Rows, func(row int) cell.Cell {
		text := ""
		for i, part := range parts {
			value := part.Cell(row)
			if value.Missing() {
				return cell.Cell{}
			}
			digits := datePart(value, units[i])
			if digits == "" {
				return cell.Cell{Text: part.Name + " = " + value.Text}
			}
			text += joints[units[i]] + digits
		}
		return cell.Cell{Text: text}
	}), parts...)
}

// takeDateParts makes one time of a year and its week or month, unless one of them alone tells the rows' times apart.
func (m *matching) takeDateParts(time Role) {
	current := m.roles[time.Name]
	if m.given[time.Name] || m.declined[time.Name] || (current != nil && current.folded == cell.Fold(time.Name)) {
		return
	}
	candidates := m.spare()
	if current != nil {
		candidates = slices.Insert(candidates, 0, current)
	}
	parts := dateParts(candidates)
	if parts == nil || slices.ContainsFunc(candidates, func(c *column) bool { return time.calls(c) && c.holdsDates() }) {
		return
	}
	varies := func(c *column) bool { return meaning.UnitOf(c.Name) != 0 && len(c.fewValues()) != 1 }
	needed := slices.ContainsFunc(parts[1:], varies) && len(slices.DeleteFunc(candidates, func(c *column) bool { return !varies(c) })) > 1
	if needed || (m.sheet.options.WeekSystem != "" && meaning.UnitOf(parts[1].Name) == meaning.Week) {
		m.roles[time.Name], m.rivals[time.Name] = m.sheet.joinDate(parts), nil
	}
}
