package epidemic

import (
	"context"
	"math"
	"time"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// stopped looks at the context now and then in a loop over rows.
func stopped(ctx context.Context, row int) bool { return row%4096 == 0 && ctx.Err() != nil }

func (r *reporter) tabulate(ctx context.Context) error {
	var predictions []epidemicfit.Prediction
	if r.forecasts() {
		var err error
		predictions, err = r.forecast(ctx)
		if err != nil {
			return err
		}
	}
	return r.Tabulate(ctx,
		family.Part{Table: trendTable, Make: r.trendRows},
		family.Part{Table: phasesTable, Make: r.phases.table},
		family.Part{Table: windowsTable, Make: r.windows.table},
		family.Part{Table: fittedTable, Make: r.fittedRows},
		family.Rows(weekdaysTable, r.weekdayRows),
		family.Rows(nowcastTable, r.nowcastRows),
		r.forecastPart(predictions), r.quantilesPart(predictions),
		family.Part{Table: estimatorsTable, Make: r.estimatorRows})
}

func (r *reporter) trendRows(ctx context.Context) (*api.Table, error) {
	rows, trend := trendTable.New().Grow(r.result.Len()), r.result.Trend
	for step := 0; step < r.result.Len() && !stopped(ctx, step); step++ {
		if trend == nil {
			rows.Append(r.calendar.Cell(step), nil, nil, nil, nil, nil)
			continue
		}
		s := &trend.Steps[step]
		rows.Append(r.calendar.Cell(step), s.Reproduction.Value, s.Reproduction.Lower, s.Reproduction.Upper, s.GrowthRate.Value, s.Expected)
	}
	return rows, ctx.Err()
}

// weekdayRows starts from Monday, or for numbered days from the first.
func (r *reporter) weekdayRows(rows *api.Table) {
	if r.result.Trend == nil || r.result.Trend.Weekdays == nil {
		return
	}
	first := 0
	if r.calendar.Axis.Dates {
		first = int(week+time.Monday-table.DateOf(r.calendar.Time(0)).Weekday()) % week
	}
	for step := first; step < first+week; step++ {
		name, effect := r.calendar.Name(step), r.result.Trend.Weekdays[step%week]
		if r.calendar.Axis.Dates {
			name = table.DateOf(r.calendar.Time(step)).Weekday().String()
		}
		rows.Append(name, effect.Value, effect.Lower, effect.Upper)
	}
}

func (r *reporter) nowcastRows(rows *api.Table) {
	for i, complete := range r.result.Nowcast.Steps {
		step := r.result.Nowcast.From + i
		rows.Append(r.calendar.Cell(step), r.result.Cases[step], complete.Value, complete.Lower, complete.Upper, r.result.Share[step])
	}
}

func (r *reporter) fittedRows(ctx context.Context) (*api.Table, error) {
	imported, rows := r.result.Imported, fittedTable.New()
	if imported != nil {
		rows = fittedTable.New("imported")
	}
	rows.Grow(r.result.Len())
	for step := 0; step < r.result.Len() && !stopped(ctx, step); step++ {
		cases, expected := r.result.Cases[step], r.result.Expected[step]
		residual := (cases - expected) / math.Sqrt(r.result.Variance(expected))
		if imported == nil {
			rows.Append(r.calendar.Cell(step), cases, expected, residual)
		} else {
			rows.Append(r.calendar.Cell(step), cases, imported[step], expected, residual)
		}
	}
	return rows, ctx.Err()
}

func (r *reporter) estimatorRows(ctx context.Context) (*api.Table, error) {
	rows, kernel := estimatorsTable.New(), r.result.Kernel
	methods := []epidemicfit.Method{epidemicfit.MLE, epidemicfit.CLSE, epidemicfit.Perron, epidemicfit.ConditionedCLSE}
	if kernel.Linear() {
		methods = append(methods, epidemicfit.Bayes)
	}
	for _, method := range methods {
		fit, err := r.result.Alternative(ctx, method)
		if err != nil {
			return nil, err
		}
		rows.Append(string(method), fit.Value, fit.StdError, fit.Lower, fit.Upper, string(fit.Interval), kernel.Reproduction(fit.Value))
	}
	return rows, nil
}
