package mbt

import (
	"math"

	"progeny/api"
	"progeny/internal/problem"
)

// warnOfMissingZeros finds records of breeding alone: survivors often have one offspring but never none, and many of the classes are unknown.
func (h *histories) warnOfMissingZeros(classes int) []api.Warning {
	const fewestOnes, commonShare = 20, 0.1
	var known, ones float64
	for row, count := range h.offspring {
		switch {
		case math.IsNaN(count):
			continue
		case count == 0 && h.died[row] != 1:
			return nil
		case count == 1:
			ones++
		}
		known++
	}
	if ones < max(fewestOnes, commonShare*known) || float64(classes) < (1+commonShare)*known || h.frame.Given("offspring") {
		return nil
	}
	return []api.Warning{{Code: warnZerosMissing, Message: "No survivor has 0 in " + problem.Quote(h.frame.Name("offspring")) +
		", and the empty cells and skipped ages were read as unknown. If they mean no offspring, give every age a row and write 0; " +
		"if not, name the column in columns.offspring."}}
}

// warnOfTotals finds a running or a lifetime total, by counts that vary, yet are always highest on a life's last row.
func (h *histories) warnOfTotals() []api.Warning {
	const fewestLives, fewestValues = 30, 3
	lives, values := map[int]bool{}, map[float64]bool{}
	for row, count := range h.offspring {
		last := h.lastRow[h.who.Codes[row]]
		if count > h.offspring[last] {
			return nil
		}
		if row != last && count > 0 && count <= h.offspring[last] && (len(lives) < fewestLives || len(values) < fewestValues) {
			lives[last], values[count] = true, true
		}
	}
	if len(lives) < fewestLives || len(values) < fewestValues || h.frame.Given("offspring") {
		return nil
	}
	return []api.Warning{{Code: warnFertilityUnit, Message: "The column " + problem.Quote(h.frame.Name("offspring")) +
		" is highest on every individual's last row, as a running or a lifetime total is. Give the offspring of each class alone; " +
		"if it holds those, name it in columns.offspring."}}
}

// warnOfLateDeaths finds deaths entered on a row of their own, at the age that was not reached: none then falls on a first row, and many on a second.
func (h *histories) warnOfLateDeaths() []api.Warning {
	const many = 20
	var deaths [3]int // by the classes since entry
	for code, row := range h.lastRow {
		if since := int(h.classes[row]) - h.entry[code]; h.died[row] == 1 && since < len(deaths) {
			deaths[since]++
		}
	}
	role := fateRole(h.frame)
	if deaths[0] > 0 || deaths[1] < max(many, deaths[2]) || h.frame.Given(role) {
		return nil
	}
	return []api.Warning{{Code: warnLateDeaths, Message: "Nobody dies in the class of their first row and many in the next, " +
		"so a death may be entered at the age that was not reached, which makes each life a class too long. " +
		"Mark it on the row of the class in which it fell; if it is there, name the column in columns." + role + "."}}
}
