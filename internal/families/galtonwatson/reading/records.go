package reading

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Marks for what a census leaves empty.
const (
	UnknownFate      = galtonwatson.Dead - 1
	UnknownOffspring = -1
)

// recordKey is what some individuals did. In a census, to is the fate.
type recordKey struct {
	Time int
	Key
	Offspring float64
}

// Record is all the rows of the data that agree in their key.
type Record struct {
	recordKey
	Count float64
	// First is the first of them in the frame.
	First int
}

// source is all the records of one key: in a life table one distribution's, and in a census those of one stage and fate.
type source struct {
	Key
	Rows []*Record
	// count is the individuals, and most the most offspring of one.
	count, Most float64
}

// Records is a life table or a census, with equal rows added up; or the entries of a matrix.
type Records struct {
	Frame  *table.Frame
	Census bool
	Types  *typelist.List
	// Newborn is noType in a life table, unless the user named it.
	Newborn  int
	DeadName string
	// Rows are in order of time, and sources in order of their keys.
	Rows    []*Record
	Sources []*source
	// Broods has a census's rows again for each type of newborn. The first's are rows.
	Broods []brood
	// Entries is nil unless the table is a matrix, which has no rows.
	Entries []entry
	// Times are the distinct times in order, or nil without that column.
	Times    []float64
	Axis     table.Axis
	Warnings []api.Warning

	Offspring, counts, clock []float64
}

// Until ranges over items, and stops early once ctx is done. The caller must then use nothing that the loop made.
func Until[T any](ctx context.Context, items []T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for i, item := range items {
			if (i%4096 == 0 && ctx.Err() != nil) || !yield(i, item) {
				return
			}
		}
	}
}

// Read reads the data. types lists the types, or is nil to find them there.
func Read(ctx context.Context, frame *table.Frame, options *api.GaltonWatsonRequest, types *typelist.List) (*Records, error) {
	r := &Records{Frame: frame, Census: frame.Layout() == censusLayout || frame.Layout() == historiesLayout, Types: types, Newborn: NoType}
	if err := r.readNumbers(ctx); err != nil {
		return nil, err
	}
	if frame.Layout() == matrixLayout {
		return r, r.readMatrix(ctx, options)
	}
	r.warnOfGaps()
	if r.Census {
		return r, r.readCensus(ctx, options)
	}
	return r, r.readLifeTable(ctx, options)
}

// findNewborn reads the option, once the types are known.
func (r *Records) findNewborn(name string) (err error) {
	if name != "" {
		r.Newborn, err = r.Types.Find("/newborn", name)
	}
	return err
}

func (r *Records) readNumbers(ctx context.Context) (err error) {
	r.Offspring, err = r.readOffspring("offspring")
	if err != nil {
		return err
	}
	r.counts, err = r.Frame.Counts("count")
	if err != nil || !r.Frame.Has("time") {
		return err
	}
	r.clock, r.Axis, err = r.Frame.Times("time")
	if err != nil {
		return err
	}
	distinct := map[float64]bool{}
	for i, time := range Until(ctx, r.clock) {
		if !distinct[time] {
			distinct[time], r.Times = true, append(r.Times, time)
		}
		if len(r.Times) > MaxTimes {
			return problem.At(api.CodeTooMuchWork, r.Frame.Fault(i, "time", "There are more than %d distinct times. Give the rows of one step the same time.", MaxTimes))
		}
	}
	slices.Sort(r.Times)
	return ctx.Err()
}

// warnOfGaps finds steps of different lengths, whose rates cannot be pooled.
func (r *Records) warnOfGaps() {
	const uneven = 1.5
	gap := func(i int) float64 { return r.Times[i] - r.Times[i-1] }
	shortest, longest := 1, 1
	for i := 2; i < len(r.Times); i++ {
		if gap(i) < gap(shortest) {
			shortest = i
		}
		if gap(i) > gap(longest) {
			longest = i
		}
	}
	if shortest == longest || gap(longest) < uneven*gap(shortest) {
		return
	}
	mend := `If every row spans one step and some times are only missing, set columns.time to "none" and give population.`
	if r.Frame.Layout() == historiesLayout {
		mend = "Give all the rows of one census the same time."
	}
	span := func(i int) string { return r.Axis.Format(r.Times[i-1]) + " to " + r.Axis.Format(r.Times[i]) }
	r.warn(api.Serious, WarnUnevenSteps, "The times are unevenly spaced, as from %s and from %s, yet each gap is taken as one step. "+
		"Keep evenly spaced times with where. %s", span(shortest), span(longest), mend)
}

// gather adds up the rows by the key that read gives them. It returns those that
// read rejects or that have no count.
func (r *Records) gather(ctx context.Context, read func(i int) (Key, bool)) (skipped []int, err error) {
	r.Rows, skipped, err = r.tally(ctx, r.Offspring, read)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(r.Rows, func(row *Record) bool { return row.To != UnknownFate }) {
		return nil, r.Frame.Refuse(-1, "", "No row is complete, so there is nothing to fit. Fill in the empty cells, or check the option columns.")
	}
	return skipped, r.findSources(ctx)
}

// tally returns the records of one column of offspring, which may be nil, in order of time.
func (r *Records) tally(ctx context.Context, offspring []float64, read func(i int) (Key, bool)) (rows []*Record, skipped []int, err error) {
	byKey, byTime, total := map[recordKey]*Record{}, make([][]*Record, max(1, len(r.Times))), 0.0
	for i := range r.Frame.Rows() {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		own, usable := read(i)
		key, count := recordKey{Key: own, Offspring: UnknownOffspring}, 1.0
		if r.counts != nil {
			count = r.counts[i]
		}
		if !usable || math.IsNaN(count) {
			skipped = append(skipped, i)
			continue
		}
		if offspring != nil && !math.IsNaN(offspring[i]) {
			key.Offspring = offspring[i]
		}
		if r.clock != nil {
			key.Time, _ = slices.BinarySearch(r.Times, r.clock[i])
		}
		row := byKey[key]
		if row == nil {
			row = &Record{recordKey: key, First: i}
			byKey[key], byTime[key.Time] = row, append(byTime[key.Time], row)
		}
		row.Count += count
		total += count
		if total > 1e18 {
			return nil, nil, r.Frame.Refuse(i, "count", "The counts add up to more than 10^18. Check the column.")
		}
	}
	return slices.Concat(byTime...), skipped, nil
}

func (r *Records) findSources(ctx context.Context) error {
	byKey := map[Key]*source{}
	for _, row := range Until(ctx, r.Rows) {
		s := byKey[row.Key]
		if s == nil {
			s = &source{Key: row.Key}
			byKey[row.Key] = s
		}
		s.Rows, s.count, s.Most = append(s.Rows, row), s.count+row.Count, max(s.Most, row.Offspring)
	}
	if len(byKey) > MaxValues {
		return TooManyOutcomes("")
	}
	r.Sources = slices.SortedFunc(maps.Values(byKey), func(a, b *source) int {
		return cmp.Or(a.From-b.From, a.To-b.To, strings.Compare(a.Component, b.Component))
	})
	return ctx.Err()
}

func (r *Records) warn(severity api.Severity, code, format string, args ...any) {
	r.Warnings = append(r.Warnings, api.Warning{Code: code, Severity: severity, Message: fmt.Sprintf(format, args...)})
}

// warnRows warns of these rows of the frame, if there are any.
func (r *Records) warnRows(severity api.Severity, code string, rows []int, format string, args ...any) {
	if len(rows) > 0 {
		warning := r.Frame.RowWarning(code, rows, format, args...)
		warning.Severity = severity
		r.Warnings = append(r.Warnings, warning)
	}
}

// addType returns the index of a type met at a row, which it adds unless the types are closed.
func (r *Records) addType(name string, closed bool, at int, role string) (int, error) {
	i, known := r.Types.Index[name]
	switch {
	case known:
		return i, nil
	case closed:
		return 0, r.Frame.Refuse(at, role, "%s is not among the types given. %s", problem.Quote(name), problem.Suggest(name, r.Types.Names))
	case name == typelist.TotalName:
		return 0, r.Frame.Refuse(at, role, typelist.ReservedName)
	case len(r.Types.Names) == typelist.MaxTypes:
		return 0, problem.At(api.CodeTooMuchWork, r.Frame.Fault(at, role, "There are more than %d types. Group them into fewer classes.", typelist.MaxTypes))
	}
	return r.Types.Add(name), nil
}

// Individuals counts the individuals' steps that the distributions are fitted to.
func (r *Records) Individuals() int {
	byType := make([]float64, len(r.Types.Names))
	for _, s := range r.Sources {
		if !r.Census {
			byType[s.From] = max(byType[s.From], s.count)
		} else if s.To != UnknownFate {
			byType[s.From] += s.count
		}
	}
	total := 0
	for _, count := range byType {
		total += int(count)
	}
	return total
}

// TooManyOutcomes refuses a model with more than MaxValues.
func TooManyOutcomes(pointer string) error {
	return problem.TooMuchWork(pointer, "The distributions have more than %d outcomes in all. Use Poisson distributions for large broods, or fewer types.", MaxValues)
}
