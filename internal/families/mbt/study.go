package mbt

import (
	"context"
	"math"

	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// curvesError names a study's row for section 3.3: its mean is the curves' MSE.
const curvesError = "curves_squared_error"

func planStudy(p *parameters, d *design, r *request) (family.LegacyStudyPlan, error) {
	length := classLengthOr1(d.ClassLength)
	switch {
	case d.Individuals == 0:
		return family.LegacyStudyPlan{}, problem.Option("/design", "A study refits life histories, and family sizes cannot be fitted. Give individuals and classes.")
	case len(r.LifeVectors) > 0:
		return family.LegacyStudyPlan{}, problem.Option("/estimate/life_vectors", "A study draws the lives itself for each refit. Remove this.")
	case r.ClassLength != nil && *r.ClassLength != length:
		return family.LegacyStudyPlan{}, problem.Option("/estimate/class_length", "The refits use the design's class_length, %g. Remove this.", length)
	}
	r.ClassLength, r.Tables = &length, []string{curvesTable.Name}
	if r.Ages = distinct(r.Ages); len(r.Ages) == 0 {
		r.Ages = classStarts(d.Classes, length)
	}
	tree, err := readTree(p)
	if err == nil {
		err = checkSpan(tree, "/estimate/ages", highest(r.Ages))
	}
	if err != nil {
		return family.LegacyStudyPlan{}, err
	}
	spans := make([]mbtfit.Span, len(r.Ages))
	for i, age := range r.Ages {
		spans[i] = mbtfit.Span{Age: age, Width: length}
	}
	truth, err := mbtfit.Measure(context.Background(), tree, spans)
	s := &studyReader{truth: truth, ages: r.Ages, chooses: len(distinct(r.Phases)) != 1}
	return family.LegacyStudyPlan{Targets: s.targets(), Read: s.read}, err
}

// studyReader reads each refit. Its targets are the terms, the curves' squared
// error, each curve at each age, and the number of phases if that is chosen.
type studyReader struct {
	truth   mbtfit.Values
	ages    []float64
	chooses bool
}

func (s *studyReader) targets() []family.Target {
	var targets []family.Target
	for i, value := range s.truth.Terms() {
		// A term that is truly infinite has nothing to be compared with.
		if !math.IsInf(value.Estimate, 0) {
			targets = append(targets, family.Target{Name: termNames[i], True: value.Estimate})
		}
	}
	targets = append(targets, family.Target{Name: curvesError})
	for curve, name := range curveNames {
		for i, age := range s.ages {
			targets = append(targets, family.Target{Kind: family.Curve, Name: name, At: age, True: s.truth.At(i)[curve].Estimate})
		}
	}
	if s.chooses {
		targets = append(targets, family.Target{Kind: family.Choice, Name: "phases", True: math.NaN()})
	}
	return targets
}

func (s *studyReader) read(_ context.Context, _ *random.Stream, fit *family.Report, readings []family.Reading) error {
	if s.chooses {
		phases, _ := fit.Fit.Extra.Lookup("phases")
		readings[len(readings)-1].Estimate = float64(phases.(int))
		readings = readings[:len(readings)-1]
	}
	first, curves, squares := len(readings)-len(curveNames)*len(s.ages), fit.Tables[curvesTable.Name], 0.0
	for curve, name := range curveNames {
		estimates, lowers, uppers := curves.Numbers(name), curves.Numbers(name+"_lower"), curves.Numbers(name+"_upper")
		for i, estimate := range estimates {
			reading := &readings[first+curve*len(s.ages)+i]
			reading.Estimate, reading.Lower, reading.Upper = estimate, lowers[i], uppers[i]
			if curve == mbtfit.Mortality || curve == mbtfit.Fertility {
				squares += s.truth.At(i)[mbtfit.Survival].Estimate * (estimate - reading.True) * (estimate - reading.True)
			}
		}
	}
	readings[first-1].Estimate = squares
	return nil
}
