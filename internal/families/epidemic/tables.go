package epidemic

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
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
		a.kernel.Reproduction(fit.Theta), fit.Totals.Cases, fit.Goodness.Dispersion(),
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
	if a.asks(fittedTable) {
		if err := a.addFitted(ctx); err != nil {
			return err
		}
	}
	if a.request.Horizon > 0 && a.wants(forecastTable) {
		if err := a.addForecast(ctx); err != nil {
			return err
		}
	}
	if a.asks(estimatorsTable) && !a.given() {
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

func (a *analysis) addForecast(ctx context.Context) error {
	if unseen := a.data.Unseen(); unseen > maxUnseen {
		return problem.TooMuchWork("/horizon", "The last %d counts are missing, and a forecast can bridge at most %d. Remove those rows.", unseen, maxUnseen)
	}
	a.forecast = forecastTable.New().Grow(a.request.Horizon)
	a.report.SetTable(forecastTable, a.forecast)
	future, known := a.future()
	if !known {
		a.report.Warn(warnForecast, "There is no forecast, because the data do not show theta and its uncertainty. Fit a longer stretch, or give theta in parameters.")
		for step := range a.request.Horizon {
			a.forecast.Append(a.line.cell(a.data.Len()+step), nil, nil, nil, nil, nil, nil)
		}
		return nil
	}
	predictions, err := a.data.Forecast(ctx, future)
	if err != nil {
		return err
	}
	overflowed := false
	for step, p := range predictions {
		a.forecast.Append(a.line.cell(a.data.Len()+step), p.Mean, p.Lower, p.Median, p.Upper, p.MixedMean, p.MCError)
		if math.IsInf(p.Upper, 1) && !overflowed {
			overflowed = true
			a.report.Warn(warnForecast, "From %s the forecast's upper end passes 2^53 cases and is null. The model never runs out of people to infect, so use a shorter horizon.",
				a.line.name(a.data.Len()+step))
		}
	}
	if needed := 10 / (1 - a.request.Level); float64(a.request.Draws) < needed-0.5 {
		a.report.Warn(warnForecast, "At this level %d draws are too few to place the ends of the forecast's interval, so it may be too narrow. Use at least %s.",
			a.request.Draws, family.Round(needed))
	}
	return nil
}

// future describes the forecast, and reports whether enough is known to make one.
func (a *analysis) future() (epidemicfit.Future, bool) {
	fit := &a.result.Last
	future := epidemicfit.Future{
		Steps: a.request.Horizon, Draws: a.request.Draws, Theta: fit.Theta,
		VarianceRatio: 1, Level: a.request.Level, Seed: a.options.Seed,
	}
	if pendingA, pendingB := a.kernel.Pending(a.data.Infectious()); pendingA+pendingB == 0 && a.data.Unseen() == 0 {
		// Nobody is left to infect others, whatever θ is.
		future.Theta = 0
		return future, true
	}
	if a.options.Dispersed {
		dispersion := a.result.Goodness.Dispersion()
		if !api.Number(dispersion).Defined() {
			return future, false
		}
		future.VarianceRatio = max(1, dispersion)
	}
	if a.given() {
		return future, true
	}
	law, ok := fit.Law(a.request.Level)
	future.Law = &law
	return future, ok
}
