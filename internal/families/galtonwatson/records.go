package galtonwatson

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
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Marks for what a census leaves empty.
const (
	unknownFate      = galtonwatson.Dead - 1
	unknownOffspring = -1
)

// recordKey is what some individuals did. In a census, to is the fate.
type recordKey struct {
	time int
	specKey
	offspring float64
}

// record is all the rows of the data that agree in their key.
type record struct {
	recordKey
	count float64
	// first is the first of them in the frame.
	first int
}

// source is all the records of one key: in a life table one distribution's, and in a census those of one stage and fate.
type source struct {
	specKey
	rows []*record
	// count is the individuals, and most the most offspring of one.
	count, most float64
}

// records is a life table or a census, with equal rows added up; or the entries of a matrix.
type records struct {
	frame  *table.Frame
	census bool
	types  *typeList
	// newborn is noType in a life table, unless the user named it.
	newborn  int
	deadName string
	// rows are in order of time, and sources in order of their keys.
	rows    []*record
	sources []*source
	// broods has a census's rows again for each type of newborn. The first's are rows.
	broods []brood
	// entries is nil unless the table is a matrix, which has no rows.
	entries []entry
	// times are the distinct times in order, or nil without that column.
	times    []float64
	axis     table.Axis
	warnings []api.Warning

	offspring, counts, clock []float64
}

// until ranges over items, and stops early once ctx is done. The caller must then use nothing that the loop made.
func until[T any](ctx context.Context, items []T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for i, item := range items {
			if (i%4096 == 0 && ctx.Err() != nil) || !yield(i, item) {
				return
			}
		}
	}
}

// readRecords reads the data. types lists the types, or is nil to find them there.
func readRecords(ctx context.Context, frame *table.Frame, options *api.GaltonWatsonRequest, types *typeList) (*records, error) {
	r := &records{frame: frame, census: frame.Layout() == censusLayout || frame.Layout() == historiesLayout, types: types, newborn: noType}
	if err := r.readNumbers(ctx); err != nil {
		return nil, err
	}
	if frame.Layout() == matrixLayout {
		return r, r.readMatrix(ctx, options)
	}
	r.warnOfGaps()
	if r.census {
		return r, r.readCensus(ctx, options)
	}
	return r, r.readLifeTable(ctx, options)
}

// findNewborn reads the option, once the types are known.
func (r *records) findNewborn(name string) (err error) {
	if name != "" {
		r.newborn, err = r.types.find("/newborn", name)
	}
	return err
}

func (r *records) readNumbers(ctx context.Context) (err error) {
	if r.offspring, err = r.readOffspring("offspring"); err != nil {
		return err
	}
	if r.counts, err = r.frame.Counts("count"); err != nil || !r.frame.Has("time") {
		return err
	}
	if r.clock, r.axis, err = r.frame.Times("time"); err != nil {
		return err
	}
	distinct := map[float64]bool{}
	for i, time := range until(ctx, r.clock) {
		if !distinct[time] {
			distinct[time], r.times = true, append(r.times, time)
		}
		if len(r.times) > maxTimes {
			return problem.At(api.CodeTooMuchWork, r.frame.Fault(i, "time", "There are more than %d distinct times. Give the rows of one step the same time.", maxTimes))
		}
	}
	slices.Sort(r.times)
	return ctx.Err()
}

// warnOfGaps finds steps of different lengths, whose rates cannot be pooled.
func (r *records) warnOfGaps() {
	const uneven = 1.5
	gap := func(i int) float64 { return r.times[i] - r.times[i-1] }
	shortest, longest := 1, 1
	for i := 2; i < len(r.times); i++ {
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
	if r.frame.Layout() == historiesLayout {
		mend = "Give all the rows of one census the same time."
	}
	span := func(i int) string { return r.axis.Format(r.times[i-1]) + " to " + r.axis.Format(r.times[i]) }
	r.warn(api.Serious, warnUnevenSteps, "The times are unevenly spaced, as from %s and from %s, yet each gap is taken as one step. "+
		"Keep evenly spaced times with where. %s", span(shortest), span(longest), mend)
}

// gather adds up the rows by the key that read gives them. It returns those that
// read rejects or that have no count.
func (r *records) gather(ctx context.Context, read func(i int) (specKey, bool)) (skipped []int, err error) {
	if r.rows, skipped, err = r.tally(ctx, r.offspring, read); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(r.rows, func(row *record) bool { return row.to != unknownFate }) {
		return nil, r.frame.Refuse(-1, "", "No row is complete, so there is nothing to fit. Fill in the empty cells, or check the option columns.")
	}
	return skipped, r.findSources(ctx)
}

// tally returns the records of one column of offspring, which may be nil, in order of time.
func (r *records) tally(ctx context.Context, offspring []float64, read func(i int) (specKey, bool)) (rows []*record, skipped []int, err error) {
	byKey, byTime, total := map[recordKey]*record{}, make([][]*record, max(1, len(r.times))), 0.0
	for i := range r.frame.Rows() {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		own, usable := read(i)
		key, count := recordKey{specKey: own, offspring: unknownOffspring}, 1.0
		if r.counts != nil {
			count = r.counts[i]
		}
		if !usable || math.IsNaN(count) {
			skipped = append(skipped, i)
			continue
		}
		if offspring != nil && !math.IsNaN(offspring[i]) {
			key.offspring = offspring[i]
		}
		if r.clock != nil {
			key.time, _ = slices.BinarySearch(r.times, r.clock[i])
		}
		row := byKey[key]
		if row == nil {
			row = &record{recordKey: key, first: i}
			byKey[key], byTime[key.time] = row, append(byTime[key.time], row)
		}
		row.count += count
		total += count
		if total > 1e18 {
			return nil, nil, r.frame.Refuse(i, "count", "The counts add up to more than 10^18. Check the column.")
		}
	}
	return slices.Concat(byTime...), skipped, nil
}

func (r *records) findSources(ctx context.Context) error {
	byKey := map[specKey]*source{}
	for _, row := range until(ctx, r.rows) {
		s := byKey[row.specKey]
		if s == nil {
			s = &source{specKey: row.specKey}
			byKey[row.specKey] = s
		}
		s.rows, s.count, s.most = append(s.rows, row), s.count+row.count, max(s.most, row.offspring)
	}
	if len(byKey) > maxValues {
		return tooManyOutcomes("")
	}
	r.sources = slices.SortedFunc(maps.Values(byKey), func(a, b *source) int {
		return cmp.Or(a.from-b.from, a.to-b.to, strings.Compare(a.component, b.component))
	})
	return ctx.Err()
}

func (r *records) warn(severity api.Severity, code, format string, args ...any) {
	r.warnings = append(r.warnings, api.Warning{Code: code, Severity: severity, Message: fmt.Sprintf(format, args...)})
}

// warnRows warns of these rows of the frame, if there are any.
func (r *records) warnRows(severity api.Severity, code string, rows []int, format string, args ...any) {
	if len(rows) > 0 {
		warning := r.frame.RowWarning(code, rows, format, args...)
		warning.Severity = severity
		r.warnings = append(r.warnings, warning)
	}
}

// addType returns the index of a type met at a row, which it adds unless the types are closed.
func (r *records) addType(name string, closed bool, at int, role string) (int, error) {
	i, known := r.types.index[name]
	switch {
	case known:
		return i, nil
	case closed:
		return 0, r.frame.Refuse(at, role, "%s is not among the types given. %s", problem.Quote(name), problem.Suggest(name, r.types.names))
	case name == totalName:
		return 0, r.frame.Refuse(at, role, reservedName)
	case len(r.types.names) == maxTypes:
		return 0, problem.At(api.CodeTooMuchWork, r.frame.Fault(at, role, "There are more than %d types. Group them into fewer classes.", maxTypes))
	}
	return r.types.add(name), nil
}

// individuals counts the individuals' steps that the distributions are fitted to.
func (r *records) individuals() int {
	byType := make([]float64, len(r.types.names))
	for _, s := range r.sources {
		if !r.census {
			byType[s.from] = max(byType[s.from], s.count)
		} else if s.to != unknownFate {
			byType[s.from] += s.count
		}
	}
	total := 0
	for _, count := range byType {
		total += int(count)
	}
	return total
}
