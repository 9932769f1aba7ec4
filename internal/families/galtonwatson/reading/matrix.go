package reading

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
	Time, From, To int
	Role           galtonwatson.Role
	Value          float64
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

func (r *Records) readMatrix(ctx context.Context, options *api.GaltonWatsonRequest) error {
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
	r.doubtMatrix()
	return r.checkSurvival()
}

func (r *Records) readEntries(ctx context.Context, pairOf func(i int) Key) error {
	values, err := r.Frame.Numbers("value")
	if err != nil {
		return err
	}
	kinds, err := r.Frame.Labels("kind")
	if err != nil {
		return err
	}
	type cell struct{ time, from, to, kind int }
	var faults problem.List
	var blank []int
	seen := map[cell]bool{}
	for i, value := range Until(ctx, values) {
		pair, kind := pairOf(i), -1
		own := entry{From: pair.From, To: pair.To, Value: value, row: i}
		if r.clock != nil {
			own.Time, _ = slices.BinarySearch(r.Times, r.clock[i])
		}
		if kinds.Codes != nil && kinds.Codes[i] >= 0 {
			kind = kinds.Codes[i]
			word := strings.ToLower(kinds.Names[kind])
			own.Role = cmp.Or(RoleWords[word], matrixKinds[word])
		}
		key := cell{own.Time, own.From, own.To, kind}
		switch {
		case faults.Full():
		case own.From == NoType || own.To == NoType:
			faults.Add(r.Frame.Fault(i, "", "An entry needs both from and to. Fill them in, or remove the row."))
		case kind >= 0 && own.Role == galtonwatson.Unknown:
			faults.Add(r.Frame.Fault(i, "kind", `The kind %s is not known. Write "survival" or "births".`, problem.Quote(kinds.Names[kind])))
		case math.IsNaN(value) && r.Frame.Form() == table.Square:
			own.Value, blank = 0, append(blank, i)
		case math.IsNaN(value):
			faults.Add(r.Frame.Fault(i, "value", "The entry %s is empty. Write 0 if it never happens, or else a best guess.", r.entryName(own)))
		case value < 0 || value > MaxPoissonMean:
			faults.Add(r.Frame.Fault(i, "value", "The entry %s is %v, and must be from 0 to 10^16. Check the cell.", r.entryName(own), value))
		}
		if seen[key] && faults.Err() == nil {
			return r.Frame.Refuse(i, "value", "The entry %s is given twice. Tell several matrices apart with a column time, by or where, and two parts of one entry with kind.",
				r.entryName(own))
		}
		seen[key], r.Entries = true, append(r.Entries, own)
	}
	r.warnRows(api.Note, WarnMatrixRead, blank, "The matrix has %s, read as 0. If a rate is unknown and not 0, write a best guess.",
		family.Count(len(blank), "empty cell", "empty cells"))
	if faults.Err() == nil && !r.hasEntry(func(entry) bool { return true }) {
		return r.Frame.Refuse(-1, "value", "Every entry of the matrix is 0. Check the column.")
	}
	return cmp.Or(ctx.Err(), faults.Err())
}

func (r *Records) entryName(e entry) string {
	return r.Types.Quoted(e.From) + " → " + r.Types.Quoted(e.To)
}

// Survival may sum to over 1 by the rounding of a printed matrix: of two decimals as a rule, and at the very most of one.
const (
	usualRounding = 0.02
	mostRounding  = 0.05
)

// survivalSums returns each time and type's total survival.
func (r *Records) survivalSums() map[[2]int]float64 {
	sums := map[[2]int]float64{}
	for _, e := range r.Entries {
		if e.Role == galtonwatson.Survivor {
			sums[[2]int{e.Time, e.From}] += e.Value
		}
	}
	return sums
}

func (r *Records) checkSurvival() error {
	const slack = 1e-9
	sums, worst, most := r.survivalSums(), entry{}, 0.0
	for _, e := range r.Entries {
		sum := sums[[2]int{e.Time, e.From}]
		if e.Role == galtonwatson.Survivor && (sum > most || (sum == most && e.Value > worst.Value)) {
			worst, most = e, sum
		}
	}
	whose, severity := r.Types.Quoted(worst.From), api.Note
	if len(r.Times) > 1 {
		whose += " in " + r.Axis.Format(r.Times[worst.Time])
	}
	switch {
	case most <= 1+slack:
		return nil
	case most > 1+mostRounding+slack:
		return r.Frame.Refuse(worst.row, "value", "The survival of %s sums to %.6g, which is far above 1. Columns must be sources, and rates not percentages. "+
			"If part of it is births, name their type in newborn, or say so in birth_entries or in a column kind.", whose, most)
	case most > 1+usualRounding+slack:
		severity = api.Caution
	}
	r.warnRows(severity, WarnSurvivalScaled, []int{worst.row}, "Survival sums to just over 1, and to %.6g for %s, which was taken for rounding. "+
		"It is scaled down to 1 for the risks and in parameters; λ and the other matrix terms use the entries as given.", most, whose)
	return nil
}

// warnOfUnlistedYears finds a type that has no row in some year, which is then taken to leave nothing.
func (r *Records) warnOfUnlistedYears() {
	listed, years := map[[2]int]bool{}, map[int]int{}
	for _, e := range r.Entries {
		if key := [2]int{e.Time, e.From}; !listed[key] {
			listed[key] = true
			years[e.From]++
		}
	}
	if at := slices.IndexFunc(r.Entries, func(e entry) bool { return years[e.From] < len(r.Times) }); at >= 0 {
		r.warn(api.Serious, WarnDeadEnd, "In some years no entry starts from %s, so then all such individuals die and leave nothing. "+
			"Write an entry of 0 to confirm it; if none were seen, copy in the mean of the other years.", r.Types.Quoted(r.Entries[at].From))
	}
}
