package table

import (
	"math"
	"strconv"

	"progeny/api"
	"progeny/internal/problem"
)

// Group is the rows that share their values in the by columns.
type Group struct {
	Key   api.Fields
	Frame *Frame
}

// Groups splits the frame by the columns that Match was given as by, in order
// of first appearance. The groups may be read concurrently.
func (f *Frame) Groups() ([]Group, error) {
	if len(f.by) == 0 {
		return []Group{{Frame: f}}, nil
	}
	codes, count := f.partition(f.by, MaxGroups)
	if err := f.sheet.ctx.Err(); err != nil {
		return nil, err
	}
	if count > MaxGroups {
		return nil, problem.TooMuchWork("/by", "These columns make more than %d groups, which is the limit. Group by fewer columns, or send the table in parts.",
			MaxGroups)
	}
	groups := make([]Group, count)
	for row, code := range codes {
		if groups[code].Frame == nil {
			groups[code].Frame = &Frame{matching: f.matching}
		}
		groups[code].Frame.rows = append(groups[code].Frame.rows, int32(f.source(row)))
	}
	for _, c := range f.by {
		key := c.keys()
		for i := range groups {
			groups[i].Key.Set(c.Name, key(int(groups[i].Frame.rows[0])))
		}
	}
	return groups, nil
}

// partition numbers the combinations of these columns' labels, and gives up past the most.
func (f *Frame) partition(columns []*column, most int) (codes []int32, count int) {
	codes, count = make([]int32, f.Rows()), 1
	for _, c := range columns {
		label := c.groupCodes()
		seen := map[[2]int32]int32{}
		for row := 0; row < len(codes) && !f.sheet.stopped(row); row++ {
			pair := [2]int32{codes[row], int32(label(f.source(row)))}
			code, known := seen[pair]
			if !known {
				code = int32(len(seen))
				if len(seen) == most {
					return nil, most + 1
				}
				seen[pair] = code
			}
			codes[row] = code
		}
		count = len(seen)
	}
	return codes, count
}

// namibia is the group code of the text NA among other text, where it may be a name.
const namibia = -2

func (c *column) groupCodes() func(row int) int {
	labels := c.asLabels()
	numeric := c.allNumbers()
	return func(row int) int {
		if labels.Codes[row] < 0 && !numeric && c.Cell(row).Text == "NA" {
			return namibia
		}
		return labels.Codes[row]
	}
}

// keys returns the value that names each row's group: a number, a text, or nil where it is missing.
func (c *column) keys() func(row int) any {
	names, label := c.asLabels().Names, c.groupCodes()
	numeric := c.allNumbers()
	return func(row int) any {
		switch code := label(row); {
		case code == namibia:
			return "NA"
		case code < 0:
			return nil
		case numeric:
			number, _ := strconv.ParseFloat(names[code], 64)
			return number
		default:
			return names[code]
		}
	}
}

// allNumbers reports whether every label can be a number with nothing lost.
func (c *column) allNumbers() bool {
	return c.numeric.get(func() bool {
		names := c.asLabels().Names
		for i, name := range names {
			number, err := strconv.ParseFloat(name, 64)
			if err != nil || !(math.Abs(number) <= maxCount) || strconv.FormatFloat(number+0, 'f', -1, 64) != name || c.sheet.stopped(i) {
				return false
			}
		}
		return len(names) > 0
	})
}
