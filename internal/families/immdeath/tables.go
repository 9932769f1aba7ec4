package immdeath

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
)

func (a *analysis) addTables(ctx context.Context) (err error) {
	if a.survey.frame != nil && family.Asks(&a.request.EstimateRequest, fittedTable) {
		if err := a.addFitted(ctx); err != nil {
			return err
		}
	}
	if a.fit != nil && a.request.options.KnownDeath == nil && a.request.wants(profileTable) {
		if a.profile, err = a.fit.Profile(); err != nil {
			return err
		}
		rows := profileTable.New()
		for _, p := range a.profile {
			rows.Append(p.Death, p.Arrival, p.LogLikelihood)
		}
		a.SetTable(profileTable, rows)
	}
	return a.addForecasts(ctx)
}

// newTable starts a table with a series column if the data have one.
func (s *survey) newTable(described family.Table, optional ...string) *api.Table {
	if s.seriesNames != nil {
		optional = append(optional, "series")
	}
	return described.New(optional...)
}

// startRow puts a row's series and time in cells.
func (s *survey) startRow(cells []any, series int32, time float64) []any {
	if cells = cells[:0]; s.seriesNames != nil {
		cells = append(cells, s.seriesNames[series])
	}
	return append(cells, s.axis.Cell(time))
}

func (a *analysis) addFitted(ctx context.Context) error {
	s := a.survey
	rows := s.newTable(fittedTable)
	if s.data.Tracked {
		rows = s.newTable(fittedTable, "survivors", "expected_survivors", "newcomers", "expected_newcomers")
	}
	if err := family.CheckCells(float64(len(s.ends)*len(rows.Names())), "Leave fitted out of tables."); err != nil {
		return err
	}
	rows.Grow(len(s.ends))
	var cells []any
	for i, t := range s.data.Transitions {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		end, step := s.censuses[s.ends[i]], a.process.Over(t.Gap)
		mean, sd := step.Mean(t.From), math.Sqrt(step.Variance(t.From))
		cells = append(s.startRow(cells, end.series, end.time), t.To, mean, sd, t.To-mean, (t.To-mean)/sd)
		if s.data.Tracked {
			cells = append(cells, t.Survivors, t.From*step.Survival, t.To-t.Survivors, step.Arrivals)
		}
		rows.Append(cells...)
	}
	a.SetTable(fittedTable, rows)
	return nil
}
