package epidemic

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// spanRows builds the table of phases or of windows. A nil one ignores its rows.
type spanRows struct {
	analysis  *analysis
	table     *api.Table
	dispersed bool
	spans     []epidemicfit.Span // kept only for figures
	// flagged tallies the rows that deserve each kind of warning.
	flagged []tally
}

// tally counts spans, and remembers the first.
type tally struct {
	count int
	first epidemicfit.Span
}

func (a *analysis) newSpanRows(described family.Table, rows int) *spanRows {
	s := &spanRows{analysis: a, flagged: make([]tally, len(flaws)), dispersed: a.options.Dispersed && described.Name == windowsTable.Name}
	if s.dispersed {
		s.table = described.New("dispersion").Grow(rows)
	} else {
		s.table = described.New().Grow(rows)
	}
	if a.request.Plots {
		s.spans = make([]epidemicfit.Span, 0, rows)
	}
	a.report.SetTable(described, s.table)
	return s
}

func (s *spanRows) add(fit *epidemicfit.Fit) {
	if s == nil {
		return
	}
	a := s.analysis
	row := [...]any{
		a.line.cell(fit.From), a.line.cell(fit.To - 1), fit.Theta, fit.StdError, fit.Lower, fit.Upper,
		a.kernel.Reproduction(fit.Theta), fit.Totals.Cases, fit.Goodness.Pearson().Dispersion(),
	}
	if s.dispersed {
		s.table.Append(row[:]...)
	} else {
		s.table.Append(row[:len(row)-1]...)
	}
	if a.request.Plots {
		s.spans = append(s.spans, fit.Span)
	}
	for i := range flaws {
		if flaws[i].shows(a, fit) {
			if s.flagged[i].count++; s.flagged[i].count == 1 {
				s.flagged[i].first = fit.Span
			}
		}
	}
}

func (a *analysis) addTables(ctx context.Context) error {
	if a.data == nil {
		return nil
	}
	if family.Asks(&a.request.EstimateRequest, fittedTable) {
		if err := a.addFitted(ctx); err != nil {
			return err
		}
	}
	if a.request.Horizon > 0 && a.wants(forecastTable) {
		if err := a.addForecast(ctx); err != nil {
			return err
		}
	}
	if family.Asks(&a.request.EstimateRequest, estimatorsTable) && !a.given() {
		return a.addEstimators(ctx)
	}
	return nil
}

func (a *analysis) addFitted(ctx context.Context) error {
	imported, rows := a.counts.Imported, fittedTable.New()
	if imported != nil {
		rows = fittedTable.New("imported")
	}
	rows.Grow(len(a.fitted))
	for step, fitted := range a.fitted {
		if step%4096 == 4095 && ctx.Err() != nil {
			return ctx.Err()
		}
		cases := a.counts.Cases[step]
		residual := (cases - fitted) / math.Sqrt(fitted)
		if imported == nil {
			rows.Append(a.line.cell(step), cases, fitted, residual)
		} else {
			rows.Append(a.line.cell(step), cases, imported[step], fitted, residual)
		}
	}
	a.report.SetTable(fittedTable, rows)
	return nil
}

func (a *analysis) addEstimators(ctx context.Context) error {
	rows := estimatorsTable.New().Grow(5)
	for _, method := range []epidemicfit.Method{
		epidemicfit.MLE, epidemicfit.CLSE, epidemicfit.Perron, epidemicfit.ConditionedCLSE, epidemicfit.Bayes,
	} {
		if method == epidemicfit.Bayes && !a.kernel.Linear() {
			continue
		}
		fit, options := a.result.Last, a.options
		if method != options.Method {
			var err error
			options.Method, options.Resamples = method, 0
			if fit, err = a.data.Alternative(ctx, options, &a.result); err != nil {
				return err
			}
		}
		rows.Append(string(method), fit.Theta, fit.StdError, fit.Lower, fit.Upper, string(fit.Interval), a.kernel.Reproduction(fit.Theta))
	}
	a.report.SetTable(estimatorsTable, rows)
	return nil
}
