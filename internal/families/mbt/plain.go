package mbt

import (
	"context"
	"math"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
)

// plainResult is the life table of the data, with all that was measured of it.
type plainResult struct {
	measured
	// lives is nil unless there is a row for each life.
	lives      *lifetable.Lives
	plain      *mbtfit.Plain
	generation inference.Estimate
}

// answerByTable is the method life-table.
func (j *job) answerByTable(ctx context.Context, seed int64) (*family.Report, error) {
	r := &plainResult{measured: measured{job: j}}
	if err := r.build(ctx); err != nil {
		return nil, err
	}
	if len(r.plain.Table.Classes) == 0 {
		return nil, problem.New(api.CodeInvalid, "The data say nothing about mortality, so there is no life table. "+
			"Say for some individuals whether they died or survived a class.")
	}
	if err := r.measure(ctx, j.interval, seed); err != nil {
		return nil, err
	}
	return r.report(ctx)
}

func (r *plainResult) build(ctx context.Context) (err error) {
	if r.buildLives == nil {
		r.data, err = r.job.build(ctx)
		if err == nil {
			r.plain, r.spans = r.plainOf(r.data), r.curveSpans(r.dataAges())
		}
		return err
	}
	r.lives, err = r.buildLives(ctx)
	if err != nil {
		return err
	}
	edges := r.lives.Edges()
	r.data = &mbtfit.Data{}
	for i, age := range edges[:len(edges)-1] {
		class := model.Class{Age: age, Width: edges[i+1] - age, Mortality: math.NaN(), Fertility: math.NaN()}
		r.data.Classes = append(r.data.Classes, class)
	}
	// The table is cut at the same ages whether or not the curves are wanted, so that the terms agree to the bit.
	r.plain, r.spans = mbtfit.PlainOfLives(r.lives, r.spansAt(r.dataAges()), r.fertilityScale), r.curveSpans(r.dataAges())
	return nil
}

// plainOf returns the life table of data in classes.
func (j *job) plainOf(data *mbtfit.Data) *mbtfit.Plain {
	if j.tabulated != nil {
		return mbtfit.PlainOfTable(j.tabulated.Table)
	}
	return mbtfit.PlainOfHistories(data, j.options.Births == pulseBirths, j.fertilityScale)
}

func (r *plainResult) measure(ctx context.Context, interval inference.Interval, seed int64) (err error) {
	var values mbtfit.PlainValues
	r.resampled = interval != inference.NoInterval
	if r.resampled {
		values, r.failedResamples, err = r.plain.Bootstrap(ctx, r.spans, r.request.Level, r.options.Resamples, seed)
	} else {
		values = r.plain.Measure(r.spans)
	}
	r.values, r.generation = values.Values, values.GenerationTime
	if r.endsWithBreeding() {
		r.values[mbtfit.LifeExpectancy] = inference.Unknown()
		for span := range r.spans {
			r.values.At(span)[mbtfit.RemainingLife] = inference.Unknown()
		}
	}
	return err
}

// endsWithBreeding reports a table that stops once breeding is over, with most of life still to come.
func (r *plainResult) endsWithBreeding() bool {
	table := r.plain.Table
	last := len(table.Classes) - 1
	if r.tabulated == nil || table.Classes[last].Offspring != 0 || r.plain.FirstAge() > 0 {
		return false
	}
	ending := r.tabulated.Ending
	return (ending == lifetable.Continued && r.plain.TimeBeyond > gravestShare) ||
		(ending == lifetable.CutOff && table.Survival()[last] > gravestShare)
}

func (r *plainResult) addTerms(report *family.Report) {
	for i, term := range r.values.Terms(inference.Bootstrap) {
		report.AddTerm(termNames[i], term)
	}
	report.AddTerm(generationTerm, r.generation.WithInterval(inference.Bootstrap, r.generation.Lower, r.generation.Upper))
}

func (r *plainResult) report(ctx context.Context) (*family.Report, error) {
	report := r.request.NewReport(lifeTableMethod)
	r.addTerms(report)
	report.Fit.N = r.size.Individuals
	if r.tabulated != nil {
		report.Fit.N = r.size.Classes
	}
	report.Warnings = append(report.Warnings, r.warnings...)
	r.warn(report)
	r.warnOfIgnoredOptions(report, r.resampled)
	r.summarise(report)
	err := report.Tabulate(ctx, family.Rows(curvesTable, r.curves))
	if err == nil && r.request.Plots {
		report.Figures = r.figures(report.Table(curvesTable))
	}
	return report, err
}

func (r *plainResult) summarise(report *family.Report) {
	life, offspring := report.Estimates[mbtfit.LifeExpectancy], report.Estimates[mbtfit.NetReproduction]
	if first := r.plain.FirstAge(); first > 0 {
		left := r.plain.Measure([]mbtfit.Span{{Age: first, Width: r.plain.Table.Classes[0].Width}}).At(0)[mbtfit.RemainingLife]
		report.Finding = "By the life table, one that reaches age " + family.Round(first) + " lives a further " + family.Round(left.Value) + " on average."
		report.Summary = report.Finding
		return
	}
	var clauses []string
	if life.Estimate.Defined() {
		clauses = append(clauses, "lives to age "+r.phrase(life)+" on average")
	} else if !r.endsWithBreeding() {
		clauses = append(clauses, "has no finite mean length of life")
	}
	if offspring.Estimate.Defined() {
		clauses = append(clauses, "has "+r.phrase(offspring)+" offspring")
	}
	report.Finding = "By the life table, a newborn " + strings.Join(clauses, " and ") + "."
	if !offspring.Estimate.Defined() {
		report.Summary = report.Finding
		return
	}
	if growth := report.Estimates[mbtfit.GrowthRate]; growth.Estimate.Defined() {
		report.Finding += " The growth rate is " + r.phrase(growth) + " for each unit of age."
	}
	report.Summary = report.Finding + " " + r.outlook(report) + "."
}
