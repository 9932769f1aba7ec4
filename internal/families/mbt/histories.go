package mbt

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// rowsBetweenChecks is how many rows or lives are read between looks at the context.
const rowsBetweenChecks = 4096

// histories is a table of life histories, with each row placed in its class.
type histories struct {
	frame                 *table.Frame
	who                   table.Labels
	ages, offspring, died []float64
	classLength           float64

	classes        []int32 // of each row
	entry, lastRow []int   // of each individual: its first class, and the row of its last
}

func (e *estimator) readHistories(ctx context.Context, frame *table.Frame) (input, error) {
	h := &histories{frame: frame, classLength: e.classLength}
	if err := h.readColumns(); err != nil {
		return input{}, err
	}
	if err := h.placeRows(ctx); err != nil {
		return input{}, err
	}
	size, fromBirth := h.size()
	if fromBirth > maxRecords {
		return input{}, problem.New(api.CodeTooMuchWork, "Counted from birth, the lives span %d classes in all, and the limit is %d. "+
			"Use longer classes with class_length, or fewer individuals.", fromBirth, maxRecords)
	}
	in := input{size: size, build: h.build, buildSeconds: 2e-7*float64(size.Records) + 2e-8*float64(fromBirth)}
	in.hasFertility = anyKnown(h.offspring)
	in.tableByDefault = !in.hasFertility
	if step := commonDivisor(h.classes); step > 1 && e.options.ClassLength == nil {
		in.warnings = []api.Warning{{Code: warnClassLength, Message: fmt.Sprintf(
			"Every age is a multiple of %d, but the classes were taken to have length 1, with the ages between unobserved. "+
				"If each row covers %[1]d units of age, these results are wrong: set class_length to %[1]d.", step)}}
	}
	if frame.Given("age") && len(h.lastRow) == frame.Rows() && singleRows(frame) {
		in.warnings = append(in.warnings, api.Warning{Code: warnSingleRows, Message: "Each individual has one row, which was read as one age class " +
			"that it was watched through. If each row is a whole life, name the ages in columns.exit, and not in columns.age."})
	}
	in.warnings = slices.Concat(in.warnings, h.warnOfMissingZeros(fromBirth), h.warnOfTotals(), h.warnOfLateDeaths())
	return in, h.checkSequences(ctx)
}

func (h *histories) readColumns() error {
	var errs [4]error
	h.who, errs[0] = h.frame.Labels("individual")
	h.ages, errs[1] = h.frame.Numbers("age")
	h.offspring, errs[2] = h.frame.Counts("offspring")
	h.died, errs[3] = readFates(h.frame)
	if h.offspring == nil {
		h.offspring = slices.Repeat([]float64{math.NaN()}, h.frame.Rows())
	}
	if h.died == nil {
		h.died = slices.Repeat([]float64{math.NaN()}, h.frame.Rows())
	}
	return cmp.Or(errs[:]...)
}

func (h *histories) name(row int) string { return problem.Quote(h.who.Names[h.who.Codes[row]]) }

// placeRows finds each row's class, and each individual's first and last.
func (h *histories) placeRows(ctx context.Context) error {
	// Wide enough for a month written as 0.0833 of a year.
	const offGrid = 0.02
	var faults problem.List
	h.classes = make([]int32, len(h.ages))
	h.entry, h.lastRow = slices.Repeat([]int{maxClasses}, len(h.who.Names)), slices.Repeat([]int{-1}, len(h.who.Names))
	for row := 0; row < len(h.ages) && !faults.Full(); row++ {
		age, code := h.ages[row], h.who.Codes[row]
		switch class := math.Round(age / h.classLength); {
		case row%rowsBetweenChecks == 0 && ctx.Err() != nil:
			return ctx.Err()
		case code < 0:
			faults.Add(h.frame.Fault(row, "individual", "The individual is missing. Name it on every row."))
		case !(age >= 0):
			faults.Add(h.frame.Fault(row, "age",
				"The age of individual %s is missing or negative. Give the age at the start of the class, from 0 at birth.", h.name(row)))
		case class >= maxClasses:
			return problem.At(api.CodeTooMuchWork, h.frame.Fault(row, "age",
				"Age %s lies beyond %d classes of length %s. Count age from 0 at birth, and set class_length.",
				family.Round(age), maxClasses, family.Round(h.classLength)))
		case math.Abs(age/h.classLength-class) > offGrid:
			faults.Add(h.frame.Fault(row, "age", "Age %g of individual %s is not the start of a class of length %g. "+
				"Set class_length, or give each class's start.", age, h.name(row), h.classLength))
		case h.offspring[row] > maxOffspring:
			return problem.At(api.CodeTooMuchWork, h.frame.Fault(row, "offspring", "%s", tooManyOffspring(h.offspring[row])))
		default:
			h.classes[row], h.entry[code] = int32(class), min(h.entry[code], int(class))
			if last := h.lastRow[code]; last < 0 || h.classes[row] > h.classes[last] {
				h.lastRow[code] = row
			}
		}
	}
	return faults.Err()
}

// checkSequences refuses a class that an individual has twice, or after its death.
func (h *histories) checkSequences(ctx context.Context) error {
	var faults problem.List
	// A sparse set of bits, since the classes between the rows may be far more than the rows.
	seen := make(map[int64]uint64, len(h.lastRow))
	for row := 0; row < len(h.classes) && !faults.Full(); row++ {
		code := h.who.Codes[row]
		place, last := int64(code)*maxClasses+int64(h.classes[row]), h.lastRow[code]
		word, bit := place/64, uint64(1)<<(place%64)
		switch {
		case row%rowsBetweenChecks == 0 && ctx.Err() != nil:
			return ctx.Err()
		case seen[word]&bit != 0:
			faults.Add(h.frame.Fault(row, "age", "Individual %s has age %g twice. "+
				"Give each age once; if groups reuse the same names, split them with by.", h.name(row), h.ages[row]))
		case h.died[row] == 1 && h.classes[row] < h.classes[last]:
			faults.Add(h.frame.Fault(row, fateRole(h.frame), "Individual %s dies at age %g, but has a row at age %g. Nothing can follow a death: "+
				"correct one of them, or give a reused name to only one individual.", h.name(row), h.ages[row], h.ages[last]))
		}
		seen[word] |= bit
	}
	return faults.Err()
}

// size is that of the data that build will return. fromBirth also counts the classes before each life's entry.
func (h *histories) size() (size mbtfit.Size, fromBirth int) {
	size = mbtfit.Size{Individuals: len(h.lastRow), Widths: 1}
	for code, row := range h.lastRow {
		length := int(h.classes[row]) + 1
		fromBirth += length
		if math.IsNaN(h.offspring[row]) && math.IsNaN(h.died[row]) {
			length-- // a sample drops a last class of which nothing is known
		}
		size.Records, size.Classes = size.Records+length-h.entry[code], max(size.Classes, length)
	}
	for _, count := range h.offspring {
		if count > float64(size.MostOffspring) {
			size.MostOffspring = int(count)
		}
	}
	return size, fromBirth
}

func commonDivisor(classes []int32) (divisor int32) {
	for _, rest := range classes {
		for rest > 0 {
			divisor, rest = rest, divisor%rest
		}
	}
	return divisor
}

func (h *histories) build(ctx context.Context) (*mbtfit.Data, error) {
	lives := make([]model.Life, len(h.lastRow))
	for code, row := range h.lastRow {
		if code%rowsBetweenChecks == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		lives[code] = model.Life{Counts: slices.Repeat([]int16{model.Unknown}, int(h.classes[row])+1), Entry: h.entry[code]}
		if h.died[row] == 1 {
			lives[code].Fate = model.Died
		} else if h.died[row] != 0 {
			lives[code].Fate = model.Unrecorded
		}
	}
	for row, count := range h.offspring {
		if !math.IsNaN(count) {
			lives[h.who.Codes[row]].Counts[h.classes[row]] = int16(count)
		}
	}
	sample, err := model.NewSample(ctx, lives)
	return mbtfit.FromLives(sample, h.classLength), err
}
