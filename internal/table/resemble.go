package table

import (
	"math"

	"progeny/internal/table/cell"
)

// resembles reports whether most of the first cells are of a kind, however large or oddly spelt.
func (c *column) resembles(kind Kind) bool {
	if kind == Time {
		dates, steps, numbers := c.sampleTimes()
		return dates+steps+numbers > 0
	}
	return c.mostly(func(value cell.Cell) bool {
		if kind == Flag {
			_, isFlag := value.Flag()
			return isFlag
		}
		return kind == Label || value.Number().Valid()
	})
}

// mostly reports whether most of the first cells that are not missing pass a test.
func (c *column) mostly(test func(cell.Cell) bool) bool {
	const sample = 50
	fit, seen := 0, 0
	for row := 0; row < c.Len() && seen < sample && !c.sheet.stopped(row); row++ {
		if value := c.Cell(row); !value.Missing() {
			seen++
			if test(value) {
				fit++
			}
		}
	}
	return 2*fit > seen
}

func (c *column) holdsDates() bool {
	dates, _, numbers := c.sampleTimes()
	if dates > numbers {
		return true
	}
	return numbers > 0 && c.peek(Time).axis.Dates
}

// peek reads a column that may play no part, without keeping the reading.
func (c *column) peek(kind Kind) *reading {
	fresh := c.fresh()
	switch kind {
	case Time:
		return fresh.asTimes()
	case Count:
		return fresh.asCounts()
	case Flag:
		return fresh.asFlags()
	}
	return fresh.asNumbers()
}

// couldBe allows a few bad cells, so that a slip in the right column never hands its role to a wrong one.
func (c *column) couldBe(kind Kind) bool {
	if c.sheet.ctx.Err() != nil || !c.resembles(kind) || (kind != Time && c.holdsDates()) {
		return false
	}
	if kind == Label {
		return true
	}
	good, wrong := 0, 0
	for _, value := range c.peek(kind).values {
		if value == bad {
			wrong++
		} else if !math.IsNaN(value) {
			good++
		}
	}
	return good >= 3*wrong
}
