package stages

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/models/stages"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// survey is a user's table as the model reads it.
type survey struct {
	stages.Survey
	data *table.Frame
	// rows has the frame's row for each row of the survey. unstarted lists the
	// empty rows before a population's first count, which it leaves out.
	rows, unstarted []int
	raised          []int
}

// readSurvey returns nil if there are no data.
func readSurvey(ctx context.Context, data *table.Frame) (*survey, error) {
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
	s := &survey{data: data, Survey: stages.Survey{Year: years}}
	counts := []*[]float64{&s.OldSeeds, &s.NewSeeds, &s.Rosettes, &s.Vernalized, &s.Mature}
	for i, role := range censusRoles {
		*counts[i], err = data.Counts(role)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		// A group of rows may lack a count that the whole table has.
		if optional := role != roleRosettes && role != roleMature; optional && !slices.ContainsFunc(*counts[i], counted) {
			*counts[i] = nil
		}
	}
	if err := s.arrange(ctx, order, populations.Codes, counts); err != nil {
		return nil, err
	}
	if len(s.rows) == 0 {
		return nil, data.Refuse(-1, roleRosettes, "No row holds a count. Fill in the counts, with 0 where nothing was found.")
	}
	s.raised = s.RaiseCounts()
	return s, ctx.Err()
}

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

// arrange copies the columns into this order of rows, and starts each
// population at its first row with any count.
func (s *survey) arrange(ctx context.Context, order, populations []int, counts []*[]float64) error {
	s.rows = make([]int, 0, len(order))
	current := -1
	for i, row := range order {
		if i%65536 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if populations[row] != current {
			if !slices.ContainsFunc(counts, func(column *[]float64) bool { return *column != nil && counted((*column)[row]) }) {
				s.unstarted = append(s.unstarted, row)
				continue
			}
			current, s.Starts = populations[row], append(s.Starts, len(s.rows))
		}
		s.rows = append(s.rows, row)
	}
	s.Starts = append(s.Starts, len(s.rows))
	for _, column := range append(counts, &s.Year) {
		if *column == nil || ctx.Err() != nil {
			continue
		}
		arranged := make([]float64, len(s.rows))
		for i, row := range s.rows {
			arranged[i] = (*column)[row]
		}
		*column = arranged
	}
	return ctx.Err()
}

func (s *survey) seedsCounted() bool { return s.OldSeeds != nil && s.NewSeeds != nil }
