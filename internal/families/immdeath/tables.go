package immdeath

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
)

var (
	seriesColumn = family.TextColumn("series", "The series, when the data name any.").Sometimes()

	fittedTable = family.Table{
		Name: "fitted", About: "Each census against what the one before it predicts; with detection, each count against all before it.",
		Needs: []family.Need{family.NeedsData},
		Columns: []family.Column{
			seriesColumn,
			family.TimeColumn("time", "The census."),
			family.TextColumn("visit", "The visit, when the data name any.").Sometimes(),
			family.NumberColumn("count", "The number found."),
			family.NumberColumn("expected", "The number expected."),
			family.NumberColumn("sd", "Its standard deviation."),
			family.NumberColumn("residual", "count − expected."),
			family.NumberColumn("pearson_residual", "residual / sd."),
			family.NumberColumn("survivors", "For tracked: those also present at the census before.").Sometimes(),
			family.NumberColumn("expected_survivors", "For tracked: their expected number.").Sometimes(),
			family.NumberColumn("newcomers", "For tracked: the others.").Sometimes(),
			family.NumberColumn("expected_newcomers", "For tracked: their expected number.").Sometimes(),
		},
	}
	profileTable = family.Table{
		Name: "profile", About: "The profile likelihood of the death rate, when that is fitted.",
		Needs: []family.Need{family.NeedsFit, needsFittedDeath}, Drawn: true,
		Columns: []family.Column{
			family.NumberColumn(termDeath, "A death rate."),
			family.NumberColumn(termArrival, "The best arrival rate to go with it."),
			family.NumberColumn("log_likelihood", "The log-likelihood of the pair."),
		},
	}
	abundanceTable = family.Table{
		Name: "abundance", About: "With detection: the posterior of the number really present at each census, taking the estimates as known.",
		Needs: []family.Need{family.NeedsData, needsDetection},
		Columns: []family.Column{
			seriesColumn,
			family.TimeColumn("time", "The census."),
			family.NumberColumn("count", "Its largest count."),
			family.NumberColumn("mean", "The expected number present, given all the counts of its series."),
			family.NumberColumn("sd", "Its standard deviation."),
			family.NumberColumn("lower", "The lower end of the credible interval."),
			family.NumberColumn("upper", "The upper end of the credible interval."),
			family.NumberColumn("mean_std_error", "The standard error of mean, from the estimates; the interval leaves it out."),
		},
	}
	forecastTable = family.Table{
		Name: "forecast", About: "The exact distribution of the number present, from the last census, taking the rates as known. Needs forecast_times.",
		Needs: []family.Need{needsForecastTimes}, Drawn: true,
		Columns: []family.Column{
			seriesColumn,
			family.TimeColumn("time", "The time."),
			family.NumberColumn("mean", "The expected count."),
			family.NumberColumn("sd", "Its standard deviation."),
			family.NumberColumn("lower", "The lower end of the prediction interval."),
			family.NumberColumn("upper", "The upper end of the prediction interval."),
			family.NumberColumn("mean_std_error", "The standard error of mean, from the fitted rates; the interval leaves it out."),
		},
	}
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
	if s.frame.Has("visit") {
		return s.newTable(fittedTable, "visit")
	}
	return s.newTable(fittedTable)
}

func (f *fit) fittedRows(ctx context.Context) (*api.Table, error) {
	if f.misses != nil {
		return f.fittedVisitRows(ctx)
	}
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
