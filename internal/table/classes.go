package table

import (
	"math"

	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
	"progeny/internal/table/meaning"
)

// as returns the column as the role reads it: for an age, with the start of each range.
func (c *column) as(role Role) *column {
	if (role.Kind != Number && role.Kind != Count) || c.Numbers != nil || !(role.Means | meaning.Of(role.Name)).Has(meaning.Age) {
		return c
	}
	return c.classes.get(c.readClasses)
}

// readClasses returns the column with each range replaced by its first number.
func (c *column) readClasses() *column {
	const mostTried = 2000 // distinct cells that are not numbers
	ranges, others := map[string]cell.Class{}, map[string]bool{}
	for row := 0; row < c.Len() && len(ranges)+len(others) < mostTried && !c.sheet.stopped(row); row++ {
		value := c.Cell(row)
		if _, seen := ranges[value.Text]; seen || others[value.Text] || value.Number().Valid() {
			continue
		}
		if class, ok := value.Class(); ok {
			ranges[value.Text] = class
		} else {
			others[value.Text] = true
		}
	}
	if len(ranges) == 0 {
		return c
	}
	starts := c.sheet.newColumn(grid.Derive(c.Name, c.Len(), func(row int) cell.Cell {
		value := c.Cell(row)
		if class, ok := ranges[value.Text]; ok {
			return cell.Cell{Text: class.Low}
		}
		return value
	}), c)
	starts.across, starts.ends = c.across, classEnds(ranges)
	return starts
}

// classEnds takes 1-4 to end at 5, as completed years do, unless the classes are written 1-5, 5-10.
func classEnds(ranges map[string]cell.Class) map[string]float64 {
	low := func(class cell.Class) float64 { value, _ := cell.Cell{Text: class.Low}.Number().Only(); return value }
	starts := map[float64]bool{}
	for _, class := range ranges {
		starts[low(class)] = true
	}
	completed := true
	for _, class := range ranges {
		touches := class.High > low(class) && starts[class.High]
		completed = completed && (class.Excluded || (!touches && class.High == math.Trunc(class.High)))
	}
	ends := map[string]float64{}
	for text, class := range ranges {
		ends[text] = class.High
		if completed && !class.Excluded {
			ends[text]++
		}
	}
	return ends
}

// ClassEnds returns the age at which each row's class ends: 5 for 1-4, 1 for <1,
// +Inf for 85+ and NaN for a plain number. It is nil if the column has no ranges.
func (f *Frame) ClassEnds(role string) []float64 {
	c := f.column(role)
	if c == nil || c.ends == nil {
		return nil
	}
	ends := make([]float64, f.Rows())
	for row := 0; row < len(ends) && !f.sheet.stopped(row); row++ {
		end, isRange := c.ends[c.parts[0].Cell(f.source(row)).Text]
		if !isRange {
			end = math.NaN()
		}
		ends[row] = end
	}
	return ends
}
