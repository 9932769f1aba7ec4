package table

import (
	"math"
	"slices"
)

// PartOf is the sign of a column that, with others, adds up to the role's.
func PartOf(role string) Sign {
	return Sign{What: "is a part of the column used as " + role, Shows: func(f *Frame) bool {
		return f.Has(role) && f.addsUp(f.column(role), f.column(Spare).parts[0], func(*column) bool { return true })
	}}
}

// TotalOf is the sign of a column that is the sum of the role's and of others that fill no role.
func TotalOf(role string) Sign {
	return Sign{What: "is a total, of which the column used as " + role + " is only a part", Shows: func(f *Frame) bool {
		return f.Has(role) && f.addsUp(f.column(Spare), f.column(role), func(c *column) bool { return !f.uses(c) })
	}}
}

// addsUp reports whether total is part plus any one other column, or plus several of its neighbours. One must be wanted.
func (f *Frame) addsUp(total, part *column, wanted func(*column) bool) bool {
	const mostColumns, mostParts = 100, 8
	if !total.resembles(Number) || !part.resembles(Number) {
		return false
	}
	columns := slices.DeleteFunc(slices.Clone(f.sheet.columns), func(c *column) bool { return total.holds(c) || c.empty || c.RowNames })
	at := slices.IndexFunc(columns, part.holds)
	if at < 0 {
		return false
	}
	columns = slices.Delete(columns, at, at+1)
	for start := max(at-mostColumns/2, 0); start < min(len(columns), at+mostColumns/2); start++ {
		for end := start + 1; end <= min(len(columns), start+mostParts); end++ {
			rest := columns[start:end]
			if (len(rest) == 1 || (start <= at && at <= end)) && f.sumHolds(total, part, rest) && slices.ContainsFunc(rest, wanted) {
				return true
			}
		}
	}
	return false
}

// sumHolds looks at rows spread over the frame. Zeros add up by chance, so several rows must have none.
func (f *Frame) sumHolds(total, part *column, rest []*column) bool {
	const sample, fewestTelling = 500, 3
	telling := 0
	for row := 0; row < f.Rows(); row += 1 + f.Rows()/sample {
		value := func(c *column) float64 { number, _ := c.Cell(f.source(row)).Number().Only(); return number }
		whole, own, others := value(total), value(part), 0.0
		for _, c := range rest {
			others += value(c)
		}
		if math.Abs(whole-own-others) > 1e-9*math.Abs(whole) {
			return false
		}
		if own > 0 && others > 0 && whole > 0 {
			telling++
		}
	}
	return telling >= fewestTelling
}
