package stages

import (
	"context"
	"slices"

	"progeny/internal/models/stages"
	"progeny/internal/table"
)

// survey is a user's table as the model reads it.
type survey struct {
	stages.Survey
	data *table.Frame
	// rows has the frame's row for each row of the survey, or −1. unstarted lists the
	// empty rows before a population's first count, which it leaves out.
	rows, unstarted []int
	raised          []int
}

// newSurvey starts each population at its first record with any count.
func newSurvey(ctx context.Context, r *records) (*survey, error) {
	s := &survey{data: r.data, rows: make([]int, 0, len(r.all))}
	s.Year = make([]float64, 0, len(r.all))
	columns := [len(censusRoles)]*[]float64{&s.OldSeeds, &s.NewSeeds, &s.Rosettes, &s.Vernalized, &s.Mature}
	for census, role := range censusRoles {
		if r.has[census] || role == roleRosettes || role == roleMature {
			*columns[census] = make([]float64, 0, len(r.all))
		}
	}
	current := -1
	for i, next := range r.all {
		if i%65536 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if next.population != current {
			if !slices.ContainsFunc(next.counts[:], counted) {
				s.unstarted = append(s.unstarted, next.row)
				continue
			}
			current, s.Starts = next.population, append(s.Starts, len(s.rows))
		}
		s.rows, s.Year = append(s.rows, next.row), append(s.Year, next.year)
		for census, column := range columns {
			if *column != nil {
				*column = append(*column, next.counts[census])
			}
		}
	}
	s.Starts = append(s.Starts, len(s.rows))
	s.raised = s.RaiseCounts()
	return s, ctx.Err()
}
