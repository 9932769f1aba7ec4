package mbt

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// histories is a table of life histories on its way to a sample.
type histories struct {
	frame                 *table.Frame
	who                   table.Labels
	ages, offspring, died []float64
	classLength           float64

	classes []int32 // of each row
	lastRow []int   // of each individual
	lives   []model.Life
	faults  problem.List
}

// readHistories also returns the largest number of classes of which every age is a multiple.
func readHistories(ctx context.Context, frame *table.Frame, classLength float64) (sample model.Sample, stride int, err error) {
	h := &histories{frame: frame, classLength: classLength}
	for _, step := range []func() error{h.readNames, h.readAges, h.readEvents, h.placeRows, h.layOutLives, h.fillLives} {
		if err := cmp.Or(step(), ctx.Err()); err != nil {
			return model.Sample{}, 0, err
		}
	}
	for _, class := range h.classes {
		for rest := int(class); rest > 0; {
			stride, rest = rest, stride%rest
		}
	}
	sample, err = model.MergeLives(ctx, h.lives)
	return sample, stride, err
}

func (h *histories) readNames() (err error) {
	h.who, err = h.frame.Labels("individual")
	return err
}

func (h *histories) readAges() (err error) {
	h.ages, err = h.frame.Numbers("age")
	return err
}

func (h *histories) readEvents() (err error) {
	if h.offspring, err = h.frame.Counts("offspring"); err != nil {
		return err
	}
	if h.died, err = h.frame.Flags("died"); h.died == nil {
		h.died = slices.Repeat([]float64{math.NaN()}, h.frame.Rows())
	}
	return err
}

func (h *histories) refuse(row int, role, format string, args ...any) {
	h.faults.Add(h.frame.Fault(row, role, format, args...))
}

func (h *histories) name(row int) string { return problem.Quote(h.who.Names[h.who.Codes[row]]) }

// placeRows finds each row's class, and each individual's first and last.
func (h *histories) placeRows() error {
	// Wide enough for a month written as 0.0833 of a year.
	const offGrid = 0.02
	h.classes, h.lastRow = make([]int32, len(h.ages)), slices.Repeat([]int{-1}, len(h.who.Names))
	h.lives = slices.Repeat([]model.Life{{Entry: maxClasses}}, len(h.who.Names))
	for row := 0; row < len(h.ages) && !h.faults.Full(); row++ {
		age, code := h.ages[row], h.who.Codes[row]
		switch class := math.Round(age / h.classLength); {
		case code < 0:
			h.refuse(row, "individual", "The individual is missing. Name it on every row.")
		case !(age >= 0):
			h.refuse(row, "age", "The age of individual %s is missing or negative. Give the age at the start of the class, from 0 at birth.", h.name(row))
		case class >= maxClasses:
			return problem.At(api.CodeTooMuchWork, h.frame.Fault(row, "age",
				"Age %s lies beyond %d classes of length %s. Count age from 0 at birth, and set class_length.", family.Round(age), maxClasses, family.Round(h.classLength)))
		case math.Abs(age/h.classLength-class) > offGrid:
			h.refuse(row, "age", "Age %g of individual %s is not the start of a class of length %g. Set class_length, or give each class's start.",
				age, h.name(row), h.classLength)
		case h.offspring[row] > maxOffspring:
			return problem.At(api.CodeTooMuchWork, h.frame.Fault(row, "offspring", "%s", tooManyOffspring(h.offspring[row])))
		default:
			h.classes[row], h.lives[code].Entry = int32(class), min(h.lives[code].Entry, int(class))
			if last := h.lastRow[code]; last < 0 || h.classes[row] > h.classes[last] {
				h.lastRow[code] = row
			}
		}
	}
	return h.faults.Err()
}

// noRow marks a class that no row has filled yet.
const noRow = -3

func (h *histories) layOutLives() error {
	records := 0
	for _, row := range h.lastRow {
		records += int(h.classes[row]) + 1
	}
	if records > maxRecords {
		return problem.New(api.CodeTooMuchWork, "Counted from birth, the lives span %d classes in all, and the limit is %d. "+
			"Use longer classes with class_length, or fewer individuals.", records, maxRecords)
	}
	counts := slices.Repeat([]int16{noRow}, records)
	for code, row := range h.lastRow {
		life, length := &h.lives[code], int(h.classes[row])+1
		life.Counts, counts = counts[:length:length], counts[length:]
		if h.died[row] == 1 {
			life.Fate = model.Died
		} else if h.died[row] != 0 {
			life.Fate = model.Unrecorded
		}
	}
	return nil
}

func (h *histories) fillLives() error {
	for row := 0; row < len(h.classes) && !h.faults.Full(); row++ {
		code := h.who.Codes[row]
		count, last := &h.lives[code].Counts[h.classes[row]], h.lastRow[code]
		switch {
		case *count != noRow:
			h.refuse(row, "age", "Individual %s has age %g twice. Give each age once; if groups reuse the same names, split them with by.", h.name(row), h.ages[row])
		case h.died[row] == 1 && h.classes[row] < h.classes[last]:
			h.refuse(row, "died", "Individual %s dies at age %g, but has a row at age %g. Nothing can follow a death: correct one of them, "+
				"or give a reused name to only one individual.", h.name(row), h.ages[row], h.ages[last])
		}
		if *count = model.Unknown; !math.IsNaN(h.offspring[row]) {
			*count = int16(h.offspring[row])
		}
	}
	for _, life := range h.lives {
		for class, count := range life.Counts {
			life.Counts[class] = max(count, model.Unknown)
		}
	}
	return h.faults.Err()
}
