package immdeath

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
)

// newTable starts a table with a series column if the data have one.
func (s *source) newTable(described family.Table, optional ...string) *api.Table {
	if s.seriesNames != nil {
		optional = append(optional, "series")
	}
	return described.New(optional...)
}

// startRow puts a row's series and time in cells.
func (s *source) startRow(cells []any, series int32, time float64) []any {
	cells = cells[:0]
	if s.seriesNames != nil {
		cells = append(cells, s.seriesNames[series])
	}
	return append(cells, s.axis.Cell(time))
}

func (s *source) newFitted() *api.Table {
	if s.tracked {
		return s.newTable(fittedTable, "survivors", "expected_survivors", "newcomers", "expected_newcomers")
	}
	return s.newTable(fittedTable)
}

func (f *fit) fittedRows(ctx context.Context) (*api.Table, error) {
	s := f.survey
	rows := s.newFitted().Grow(len(s.ends))
	var cells []any
	for i, t := range s.data.Transitions {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		end, step := s.censuses[s.ends[i]], f.Process.Over(t.Gap)
		mean, sd := step.Mean(t.From), math.Sqrt(step.Variance(t.From))
		cells = append(s.startRow(cells, end.series, end.time), t.To, mean, sd, t.To-mean, (t.To-mean)/sd)
		if s.tracked {
			cells = append(cells, t.Survivors, t.From*step.Survival, t.To-t.Survivors, step.Arrivals)
		}
		rows.Append(cells...)
	}
	return rows, nil
}

func (f *fit) profileRows(rows *api.Table) {
	for _, p := range f.Profile {
		rows.Append(p.Death, p.Arrival, p.LogLikelihood)
	}
}

func (f *fit) forecastRows(ctx context.Context) (*api.Table, error) {
	rows := f.survey.newTable(forecastTable).Grow(len(f.forecasts))
	var cells []any
	for i, p := range f.forecasts {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		cells = append(f.survey.startRow(cells, f.series[i/len(f.times)], p.Time), p.Mean, p.SD, p.Lower, p.Upper, p.MeanError)
		rows.Append(cells...)
	}
	return rows, nil
}
