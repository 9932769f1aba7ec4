package stages

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// record is one population's counts in one year.
type record struct {
	// row is the frame's row, or −1 for one that absent supplied.
	row, population int
	year            float64
	// counts follow censusRoles, and are NaN where nothing was counted.
	counts [len(censusRoles)]float64
}

// records are a table's rows, by population and then by rising year.
type records struct {
	data *table.Frame
	all  []record
	// has tells the counts that some row holds. A group of rows may lack one that the whole table has.
	has                 [len(censusRoles)]bool
	populations         int
	firstYear, lastYear float64
}

// readRecords returns nil if there are no data.
func readRecords(ctx context.Context, data *table.Frame) (*records, error) {
	if data == nil {
		return nil, nil
	}
	populations, err := data.Labels(rolePopulation)
	if err != nil {
		return nil, err
	}
	if row := slices.Index(populations.Codes, -1); row >= 0 {
		return nil, data.Refuse(row, rolePopulation, "This row names no population. Fill it in on every row.")
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	years, err := readYears(data)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	order, err := data.Order(roleYear, years, table.Axis{}, populations.Codes)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	r := &records{data: data, all: make([]record, len(order))}
	for i, row := range order {
		r.all[i] = record{row: row, population: populations.Codes[row], year: years[row]}
		if r.starts(i) {
			r.populations++
		}
	}
	if err := r.readCounts(ctx); err != nil {
		return nil, err
	}
	if !slices.Contains(r.has[:], true) {
		return nil, data.Refuse(-1, roleRosettes, "No row holds a count. Fill in the counts, with 0 where nothing was found.")
	}
	r.firstYear, r.lastYear = slices.Min(years), slices.Max(years)
	return r, ctx.Err()
}

func (r *records) readCounts(ctx context.Context) error {
	for census, role := range censusRoles {
		column, err := r.data.Counts(role)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		r.has[census] = slices.ContainsFunc(column, counted)
		for i := range r.all {
			r.all[i].counts[census] = math.NaN()
			if r.has[census] {
				r.all[i].counts[census] = column[r.all[i].row]
			}
		}
	}
	return nil
}

// starts reports whether a record is its population's first.
func (r *records) starts(i int) bool { return i == 0 || r.all[i].population != r.all[i-1].population }

// years counts the years from the first to the last.
func (r *records) years() int { return int(r.lastYear-r.firstYear) + 1 }

func (r *records) counts(role string) bool { return r.has[slices.Index(censusRoles[:], role)] }

func (r *records) seedsCounted() bool { return r.counts(roleOldSeeds) && r.counts(roleNewSeeds) }

func counted(count float64) bool { return !math.IsNaN(count) }

// readYears returns each row's year as a whole number.
func readYears(data *table.Frame) ([]float64, error) {
	times, axis, err := data.Times(roleYear)
	if err != nil || len(times) == 0 {
		return nil, err
	}
	years := times
	if axis.Dates {
		years = make([]float64, len(times))
		for row, days := range times {
			years[row] = float64(table.DateOf(days).Year())
		}
	}
	var faults problem.List
	for row, year := range years {
		if (year != math.Trunc(year) || math.Abs(year) > 1e9) && !faults.Full() {
			faults.Add(data.Fault(row, roleYear, "%v is not a year. Number the life cycles with whole numbers, such as 2019, 2020, 2021.", year))
		}
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	if first, last := slices.Min(years), slices.Max(years); last-first >= maxYears {
		return nil, problem.At(api.CodeTooMuchWork, data.Fault(slices.Index(years, last), roleYear,
			"The years run from %.0f to %.0f, and the limit is %d years. Look for a mistyped year.", first, last, maxYears))
	}
	return years, nil
}
