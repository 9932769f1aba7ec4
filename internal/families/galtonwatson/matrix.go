package galtonwatson

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// entry is one cell of one year's projection matrix.
type entry struct {
	time, from, to int
	role           galtonwatson.Role
	value          float64
	// row is its row in the frame.
	row int
}

// matrixKinds adds the words and letters by which papers name the parts of a matrix.
var matrixKinds = map[string]galtonwatson.Role{
	"u": galtonwatson.Survivor, "p": galtonwatson.Survivor, "g": galtonwatson.Survivor, "t": galtonwatson.Survivor,
	"matu": galtonwatson.Survivor, "growth": galtonwatson.Survivor, "stasis": galtonwatson.Survivor, "transition": galtonwatson.Survivor,
	"retrogression": galtonwatson.Survivor, "shrinkage": galtonwatson.Survivor,
	"f": galtonwatson.Birth, "c": galtonwatson.Birth, "matf": galtonwatson.Birth, "matc": galtonwatson.Birth,
	"clonal": galtonwatson.Birth, "sexual": galtonwatson.Birth,
}

func (r *records) readMatrix(ctx context.Context, options *api.GaltonWatsonRequest) error {
	if options.Parameters != nil {
		return problem.Option("/parameters", "A matrix is itself a model, and has no individuals to compare with parameters. Remove one or the other.")
	}
	pairOf, err := r.readPairs(options.Newborn)
	if err != nil {
		return err
	}
	if err := r.readEntries(ctx, pairOf); err != nil {
		return err
	}
	if err := r.settleBirths(options); err != nil {
		return err
	}
	r.warnOfUnlistedYears()
	return r.checkSurvival()
}

func (r *records) readEntries(ctx context.Context, pairOf func(i int) specKey) error {
	values, err := r.frame.Numbers("value")
	if err != nil {
		return err
	}
	kinds, err := r.frame.Labels("kind")
	if err != nil {
		return err
	}
	type cell struct{ time, from, to, kind int }
	var faults problem.List
	var blank []int
	seen := map[cell]bool{}
	for i, value := range until(ctx, values) {
		pair, kind := pairOf(i), -1
		own := entry{from: pair.from, to: pair.to, value: value, row: i}
		if r.clock != nil {
			own.time, _ = slices.BinarySearch(r.times, r.clock[i])
		}
		if kinds.Codes != nil && kinds.Codes[i] >= 0 {
			kind = kinds.Codes[i]
			word := strings.ToLower(kinds.Names[kind])
			own.role = cmp.Or(roleWords[word], matrixKinds[word])
		}
		key := cell{own.time, own.from, own.to, kind}
		switch {
		case faults.Full():
		case own.from == noType || own.to == noType:
			faults.Add(r.frame.Fault(i, "", "An entry needs both from and to. Fill them in, or remove the row."))
		case kind >= 0 && own.role == galtonwatson.Unknown:
			faults.Add(r.frame.Fault(i, "kind", `The kind %s is not known. Write "survival" or "births".`, problem.Quote(kinds.Names[kind])))
		case math.IsNaN(value) && r.frame.Form() == table.Square:
			own.value, blank = 0, append(blank, i)
		case math.IsNaN(value):
			faults.Add(r.frame.Fault(i, "value", "The entry %s is empty. Write 0 if it never happens, or else a best guess.", r.entryName(own)))
		case value < 0 || value > maxPoissonMean:
			faults.Add(r.frame.Fault(i, "value", "The entry %s is %v, and must be from 0 to 10^16. Check the cell.", r.entryName(own), value))
		}
		if seen[key] && faults.Err() == nil {
			return r.frame.Refuse(i, "value", "The entry %s is given twice. Tell several matrices apart with a column time, by or where, and two parts of one entry with kind.",
				r.entryName(own))
		}
		seen[key], r.entries = true, append(r.entries, own)
	}
	r.warnRows(api.Note, warnMatrixRead, blank, "The matrix has %s, read as 0. If a rate is unknown and not 0, write a best guess.",
		family.Count(len(blank), "empty cell", "empty cells"))
	if faults.Err() == nil && !slices.ContainsFunc(r.entries, func(e entry) bool { return e.value > 0 }) {
		return r.frame.Refuse(-1, "value", "Every entry of the matrix is 0. Check the column.")
	}
	return cmp.Or(ctx.Err(), faults.Err())
}

func (r *records) entryName(e entry) string {
	return r.types.quoted(e.from) + " → " + r.types.quoted(e.to)
}

// Survival may sum to over 1 by the rounding of a printed matrix: of two decimals as a rule, and at the very most of one.
const (
	usualRounding = 0.02
	mostRounding  = 0.05
)

// survivalSums returns each time and type's total survival.
func (r *records) survivalSums() map[[2]int]float64 {
	sums := map[[2]int]float64{}
	for _, e := range r.entries {
		if e.role == galtonwatson.Survivor {
			sums[[2]int{e.time, e.from}] += e.value
		}
	}
	return sums
}

func (r *records) checkSurvival() error {
	const slack = 1e-9
	sums, worst, most := r.survivalSums(), entry{}, 0.0
	for _, e := range r.entries {
		sum := sums[[2]int{e.time, e.from}]
		if e.role == galtonwatson.Survivor && (sum > most || (sum == most && e.value > worst.value)) {
			worst, most = e, sum
		}
	}
	whose, severity := r.types.quoted(worst.from), api.Note
	if len(r.times) > 1 {
		whose += " in " + r.axis.Format(r.times[worst.time])
	}
	switch {
	case most <= 1+slack:
		return nil
	case most > 1+mostRounding+slack:
		return r.frame.Refuse(worst.row, "value", "The survival of %s sums to %.6g, which is far above 1. Columns must be sources, and rates not percentages. "+
			"If part of it is births, say so in birth_entries or in a column kind.", whose, most)
	case most > 1+usualRounding+slack:
		severity = api.Caution
	}
	r.warnRows(severity, warnSurvivalScaled, []int{worst.row}, "Survival sums to just over 1, and to %.6g for %s, which was taken for rounding. "+
		"It is scaled down to 1 for the risks and in parameters; λ and the other matrix terms use the entries as given.", most, whose)
	return nil
}

// warnOfUnlistedYears finds a type that has no row in some year, which is then taken to leave nothing.
func (r *records) warnOfUnlistedYears() {
	listed, years := map[[2]int]bool{}, map[int]int{}
	for _, e := range r.entries {
		if key := [2]int{e.time, e.from}; !listed[key] {
			listed[key] = true
			years[e.from]++
		}
	}
	if at := slices.IndexFunc(r.entries, func(e entry) bool { return years[e.from] < len(r.times) }); at >= 0 {
		r.warn(api.Serious, warnDeadEnd, "In some years no entry starts from %s, so then all such individuals die and leave nothing. "+
			"Write an entry of 0 to confirm it; if none were seen, copy in the mean of the other years.", r.types.quoted(r.entries[at].from))
	}
}
