package mbt

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// curvesError names a study's row for section 3.3: its mean is the curves' MSE.
const curvesError = "curves_squared_error"

func planStudy(ctx context.Context, p *parameters, d *design, o *options) (plan family.StudyPlan, err error) {
	plan.Simulator, err = newSimulator(ctx, p, d)
	if rows, ok := plan.Simulator.(register); ok && err == nil {
		return rows.study(ctx, o)
	}
	switch lives, ok := plan.Simulator.(*cohort); {
	case err != nil:
		return plan, err
	case !ok:
		return plan, problem.Option("/design", "A study refits life histories, and family sizes cannot be fitted. Give individuals and classes.")
	case len(o.LifeVectors) > 0:
		return plan, problem.Option("/estimate/life_vectors", "A study draws the lives itself for each refit. Remove this.")
	case valueOr(o.ClassLength, lives.classLength) != lives.classLength:
		return plan, problem.Option("/estimate/class_length", "The refits use the design's class_length, %g. Remove this.",
			lives.classLength)
	default:
		o.ClassLength = &lives.classLength
		return lives.study(ctx, o)
	}
}

// study follows what a row for each life shows: the terms but growth, and the curves of survival.
func (r register) study(ctx context.Context, o *options) (family.StudyPlan, error) {
	if len(o.LifeVectors) > 0 || o.ClassLength != nil {
		return family.StudyPlan{}, problem.Option("/estimate", "A study draws the lives itself, with exact ages. Remove life_vectors and class_length.")
	}
	o.Method = cmp.Or(o.Method, lifeTableMethod)
	plan, err := r.cohort.study(ctx, o)
	plan.Simulator, plan.Targets = r, slices.DeleteFunc(plan.Targets, func(target family.Target) bool {
		if target.Kind == family.Curve {
			return target.Name != curveNames[mbtfit.Survival] && target.Name != curveNames[mbtfit.RemainingLife]
		}
		return target.Name == termNames[mbtfit.GrowthRate] || target.Name == curvesError
	})
	return plan, err
}

// study follows the terms, the curves' squared error, each curve at each age, and the number of phases if that is chosen.
func (c *cohort) study(ctx context.Context, o *options) (family.StudyPlan, error) {
	o.Tables = []string{curvesTable.Name}
	byTable, followed := o.Method == lifeTableMethod || o.Births == pulseBirths, curveNames[:mbtfit.RemainingLife]
	if byTable {
		followed = curveNames[:]
	}
	if len(o.Ages) == 0 {
		o.Ages = c.ages
	}
	ages := distinct(o.Ages)
	truth, err := c.trueValues(ctx, ages)
	if err != nil {
		return family.StudyPlan{}, err
	}
	var targets []family.Target
	for i, term := range truth.Terms(inference.NoInterval) {
		// A term that is truly infinite has nothing to be compared with.
		if !math.IsInf(term.Value, 0) {
			targets = append(targets, family.Target{Name: termNames[i], True: term.Value})
		}
	}
	targets = append(targets, family.Target{Name: curvesError})
	for curve, name := range followed {
		for i, age := range ages {
			targets = append(targets, family.Target{Kind: family.Curve, Name: name, At: age, True: truth.At(i)[curve].Value})
		}
	}
	if len(distinct(o.Phases)) != 1 && !byTable {
		targets = append(targets, family.Target{Kind: family.Choice, Name: "phases", True: math.NaN()})
	}
	read := func(_ context.Context, _ *random.Stream, fit *family.Report, readings family.Readings) error {
		curves := fit.Table(curvesTable)
		for _, name := range followed {
			readings.SetCurve(name, ages, curves.Numbers(name), nil, curves.Numbers(name+"_lower"), curves.Numbers(name+"_upper"))
		}
		readings.Term(curvesError).Value = truth.SquaredError(curves.Numbers("mortality"), curves.Numbers("fertility"))
		return nil
	}
	return family.StudyPlan{Simulator: c, Targets: targets, Read: read}, nil
}

func (c *cohort) trueValues(ctx context.Context, ages []float64) (mbtfit.Values, error) {
	if err := checkSpan(c.tree, "/estimate/ages", highest(ages)); err != nil {
		return nil, err
	}
	if err := family.Admit(ctx, family.Cost{Seconds: mbtfit.MeasureSeconds(c.tree.Phases(), len(ages))}); err != nil {
		return nil, err
	}
	spans := make([]mbtfit.Span, len(ages))
	for i, age := range ages {
		spans[i] = mbtfit.Span{Age: age, Width: c.classLength}
	}
	return mbtfit.Measure(ctx, c.tree, spans)
}
