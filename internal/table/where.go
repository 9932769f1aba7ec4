package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
)

// The options that set a column aside.
const whereOption, ignoreOption = "where", "ignore"

// choose applies the options ignore and where.
func (s *sheet) choose() (*sheet, error) {
	for i, name := range s.selection.Ignore {
		found := s.called(name)
		if len(found) == 0 {
			return nil, s.noColumn(name, fmt.Sprintf("/ignore/%d", i))
		}
		for _, c := range found {
			c.aside = ignoreOption
		}
	}
	if len(s.selection.Where) == 0 || s.Rows == 0 {
		return s, nil
	}
	rows := make([]int32, s.Rows)
	for row := range rows {
		rows[row] = int32(row)
	}
	for i, name := range slices.Sorted(maps.Keys(s.selection.Where)) {
		pointer := problem.Pointer("/where", name)
		c, err := s.find(name, pointer)
		if err != nil {
			return nil, err
		}
		c.aside = whereOption
		keeps, err := c.keeper(s.selection.Where[name], pointer)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(rows, keeps) && i > 0 {
			return nil, problem.Option(pointer, "No row has this value together with the others in where. Those rows have %s in %s.",
				c.listValues(rows), problem.Quote(c.Name))
		}
		rows = slices.DeleteFunc(rows, func(row int32) bool { return !keeps(row) })
	}
	return s.view(len(rows), func(row int) int { return int(rows[row]) }, s.columns), s.ctx.Err()
}

// keeper returns the test that a row has one of the values. Each must occur, since a misspelt one would drop rows in silence.
func (c *column) keeper(values []string, pointer string) (func(row int32) bool, error) {
	if len(values) == 0 {
		return nil, problem.Option(pointer, "This lists no value, so no row would be kept. The column has %s.", c.listValues(nil))
	}
	key := cell.Category
	if c.means.Has(identifying) {
		key = func(label string) string { return label }
	}
	labels := c.asLabels()
	// codes has each key's labels, counted from 1; 0 stands for a missing one.
	codes := map[string][]int{}
	for code := 0; code < len(labels.Names) && !c.sheet.stopped(code); code++ {
		name := key(labels.Names[code])
		codes[name] = append(codes[name], code+1)
	}
	if err := c.sheet.ctx.Err(); err != nil {
		return nil, err
	}
	if slices.Contains(labels.Names, grid.Uncomputed) {
		return nil, c.doubt(slices.Index(labels.Codes, slices.Index(labels.Names, grid.Uncomputed)), pointer, "%s", uncomputed)
	}
	if slices.Contains(labels.Codes, -1) {
		codes[""] = []int{0}
	}
	find := func(text string) []int {
		if value := cell.Text(text); !value.Unnamed() {
			return codes[key(value.Label())]
		}
		return codes[""]
	}
	// A query splits "Korea, South" at its comma.
	if whole := strings.Join(values, ", "); find(values[0]) == nil && find(whole) != nil {
		values = []string{whole}
	}
	kept := make([]bool, len(labels.Names)+1)
	for i, value := range values {
		found := find(value)
		if found == nil || c.sheet.stopped(i) {
			return nil, problem.Option(pointer, "No row has %s in the column %s, which has %s. %s",
				problem.Quote(value), problem.Quote(c.Name), c.listValues(nil), nearest(value, labels.Names))
		}
		for i := 0; i < len(found) && !kept[found[i]]; i++ {
			kept[found[i]] = true
		}
	}
	// Among text, NA may be Namibia, and then does not stand for the empty cells too.
	namibia := slices.Contains(values, "NA") && !slices.Contains(values, "") && c.hasText("NA")
	return func(row int32) bool {
		code := labels.Codes[row]
		return kept[code+1] && (code >= 0 || !namibia || c.Cell(int(row)).Text == "NA")
	}, nil
}

func (c *column) hasText(text string) bool {
	for row := 0; row < c.Len() && !c.sheet.stopped(row); row++ {
		if c.Cell(row).Text == text {
			return true
		}
	}
	return false
}

func nearest(value string, names []string) string {
	const mostCompared = 2000
	if advice := problem.Suggest(value, names[:min(len(names), mostCompared)]); strings.HasSuffix(advice, "?") {
		return advice
	}
	return "Give values that it has."
}

// listValues lists the labels of these rows, or of all.
func (c *column) listValues(rows []int32) string {
	names := c.asLabels().Names
	if rows != nil {
		names = c.asLabels().subset(c.sheet, rows).Names
	}
	if len(names) == 0 {
		return "only empty cells"
	}
	return quoteList(names)
}

// checkChosen refuses to go without a role whose column is in where with several values, which would then be run together.
func (f *Frame) checkChosen() error {
	for _, role := range f.layout.Roles {
		if f.Has(role.Name) || f.declined[role.Name] {
			continue
		}
		for _, c := range f.sheet.columns {
			if c.aside == whereOption && role.calls(c) && !f.uses(c) && len(c.fewValues()) != 1 {
				return problem.Option(rolePointer(role.Name),
					"The column %s is in where, so it fills no role, yet it still varies. Name it in columns.%s to use it, or set that to %q.",
					problem.Quote(c.Name), role.Name, NoColumn)
			}
		}
	}
	return nil
}
