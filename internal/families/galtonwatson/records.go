package galtonwatson

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Marks for what a census leaves empty.
const (
	unknownFate      = galtonwatson.Dead - 1
	unknownOffspring = -1
)

// rowKey is what some individuals did. In a census, to is the fate.
type rowKey struct {
	time int
	lawKey
	offspring float64
}

// row is all the rows of the data that agree in their key.
type row struct {
	rowKey
	count float64
	// first is the first of them in the frame.
	first int
}

// records is a life table or a census, with like rows added up.
type records struct {
	frame  *table.Frame
	census bool
	types  *typeList
	// newborn is noType in a life table, unless the user named it.
	newborn  int
	deadName string
	// rows are in order of time.
	rows []*row
	// times are the distinct times in order, or nil without that column.
	times []float64
	axis  table.Axis
	// report takes the warnings of reading.
	report *family.Report

	offspring, counts, clock []float64
}

// readRecords reads the data. types lists the types, or is nil to find them there.
func readRecords(ctx context.Context, report *family.Report, frame *table.Frame, request *api.GaltonWatsonRequest, types *typeList) (*records, error) {
	r := &records{report: report, frame: frame, census: frame.Layout() == censusLayout, types: types, newborn: noType}
	if err := r.readNumbers(); err != nil {
		return nil, err
	}
	read := r.readLifeTable
	if r.census {
		read = r.readCensus
	}
	if err := read(ctx, request); err != nil {
		return nil, err
	}
	if request.Newborn == "" {
		return r, nil
	}
	var err error
	r.newborn, err = r.types.find("/newborn", request.Newborn)
	return r, err
}

func (r *records) readNumbers() (err error) {
	if r.offspring, err = r.frame.Numbers("offspring"); err != nil {
		return err
	}
	if r.counts, err = r.frame.Counts("count"); err != nil {
		return err
	}
	var faults problem.List
	for i, offspring := range r.offspring {
		if (offspring < 0 || offspring > random.MaxCount) && !faults.Full() {
			faults.Add(r.frame.Fault(i, "offspring", "A number of offspring must be from 0 to 2^53; it is %v. Leave the cell empty if it is unknown.", offspring))
		}
	}
	if err := faults.Err(); err != nil || !r.frame.Has("time") {
		return err
	}
	if r.clock, r.axis, err = r.frame.Times("time"); err != nil {
		return err
	}
	distinct := map[float64]bool{}
	for i, time := range r.clock {
		if !distinct[time] {
			distinct[time], r.times = true, append(r.times, time)
		}
		if len(r.times) > maxTimes {
			return problem.At(api.CodeTooMuchWork, r.frame.Fault(i, "time", "There are more than %d distinct times. Give the rows of one step the same time.", maxTimes))
		}
	}
	slices.Sort(r.times)
	return nil
}

// gather adds up the rows by the key that read gives them. It returns those that
// read rejects or that have no count.
func (r *records) gather(ctx context.Context, read func(i int) (lawKey, bool)) (skipped []int, err error) {
	byKey, total := map[rowKey]*row{}, 0.0
	for i := range r.frame.Rows() {
		if i&4095 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		law, usable := read(i)
		key, count := rowKey{lawKey: law, offspring: unknownOffspring}, 1.0
		if r.counts != nil {
			count = r.counts[i]
		}
		if !usable || math.IsNaN(count) {
			skipped = append(skipped, i)
			continue
		}
		if r.offspring != nil && !math.IsNaN(r.offspring[i]) {
			key.offspring = r.offspring[i]
		}
		if r.clock != nil {
			key.time, _ = slices.BinarySearch(r.times, r.clock[i])
		}
		like := byKey[key]
		if like == nil {
			like = &row{rowKey: key, first: i}
			byKey[key], r.rows = like, append(r.rows, like)
		}
		like.count += count
		if total += count; total > 1e18 {
			return nil, r.frame.Refuse(i, "count", "The counts add up to more than 10^18. Check the column.")
		}
	}
	if !slices.ContainsFunc(r.rows, func(like *row) bool { return like.to != unknownFate }) {
		return nil, r.frame.Refuse(-1, "", "No row is complete, so there is nothing to fit. Fill in the empty cells, or check the option columns.")
	}
	r.sortByTime()
	return skipped, nil
}

// sortByTime is a counting sort, which keeps the order within a time.
func (r *records) sortByTime() {
	starts := make([]int, len(r.times)+2)
	for _, like := range r.rows {
		starts[like.time+1]++
	}
	for t := 1; t < len(starts); t++ {
		starts[t] += starts[t-1]
	}
	sorted := make([]*row, len(r.rows))
	for _, like := range r.rows {
		sorted[starts[like.time]] = like
		starts[like.time]++
	}
	r.rows = sorted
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

// individuals counts the individuals' steps that the laws are fitted to.
func (r *records) individuals() int {
	byLaw, byType := map[lawKey]float64{}, make([]float64, len(r.types.names))
	for _, like := range r.rows {
		if !r.census {
			byLaw[like.lawKey] += like.count
			byType[like.from] = max(byType[like.from], byLaw[like.lawKey])
		} else if like.to != unknownFate {
			byType[like.from] += like.count
		}
	}
	total := 0
	for _, count := range byType {
		total += int(count)
	}
	return total
}
