package mbt

import (
	"context"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
)

func (r *result) report(ctx context.Context) (*family.Report, error) {
	report := r.request.NewReport(api.MethodGiven)
	r.addTerms(report)
	if !r.fitted.LeftTruncated() {
		report.Parameters = r.parameters
	}
	r.describeFit(report)
	r.warn(report)
	if r.replaced {
		r.own.summarise(report)
	} else {
		r.summarise(report)
	}
	err := report.Tabulate(ctx,
		family.Rows(curvesTable, r.curves), family.Rows(phasesTable, r.phases),
		family.Part{Table: selectionTable, Make: r.selection}, family.Part{Table: populationTable, Make: r.population})
	if err == nil && r.request.Plots {
		report.Figures = r.figures(report.Table(curvesTable), report.Table(selectionTable))
	}
	return report, err
}

func (r *result) addTerms(report *family.Report) {
	if r.replaced {
		r.own.addTerms(report)
	} else {
		for i, term := range r.values.Terms(r.interval) {
			report.AddTerm(termNames[i], term)
		}
	}
	for i := 0; i < len(observedNames) && r.own != nil; i++ {
		report.AddTerm(observedNames[i], inference.Point(r.own.values[i].Value))
	}
}

func (r *result) describeFit(report *family.Report) {
	extra, phases, free := &report.Fit.Extra, len(r.parameters.DeathRates), 0
	extra.Set("phases", phases)
	if r.data == nil {
		return
	}
	if r.replaced {
		extra.Set("terms_from", lifeTableMethod)
	}
	regression := r.search.Method == mbtfit.Regression
	if regression {
		report.Fit.N = r.data.Observations()
		extra.Set("weighted_squares", r.score.Squares)
	}
	if f := r.fitted; f != nil {
		report.Method, free = methodNames[f.Method], model.RateCount(phases)
		report.Fit.Converged = f.Chosen.Converged && f.Best.Converged
		if regression && f.Best.Squares != f.Chosen.Squares {
			extra.Set("weighted_squares_at_parameters", f.Best.Squares)
		} else if f.TailClosed {
			extra.Set("log_likelihood_at_parameters", f.Best.LogLikelihood)
		}
		if f.Criterion == mbtfit.MSIL {
			extra.Set("msil_classes", f.Partition.Classes)
			extra.Set("msil_offspring", f.Partition.Offspring)
		}
	}
	if !regression {
		report.SetLikelihood(r.size.Individuals, r.score.LogLikelihood, free)
	}
	if r.data.HasLives() {
		extra.Set("dispersion", r.pearson.Dispersion())
	}
}

var methodNames = map[mbtfit.Method]string{mbtfit.Likelihood: "likelihood", mbtfit.Regression: "rates"}
