package immdeath

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/immdeathfit/missed"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// readDetection settles what is known of the detection, from its option or from parameters.
func (e *estimator) readDetection() error {
	chance, known := e.Detection.Known()
	switch {
	case known && chance > 0 && chance <= 1:
		e.missing.KnownDetection = &chance
	case e.Detection != "" && e.Detection != api.DetectionEstimated:
		return problem.Option("/detection", `This must be a chance above 0 and at most 1, such as 0.6, or "estimated"; it is %s.`, problem.Quote(string(e.Detection)))
	}
	given := e.Parameters
	if given == nil {
		return nil
	}
	if known && given.Detection != nil && *given.Detection != chance {
		return problem.Option("/detection", "This is %g, but the detection in parameters is %g. Remove one.", chance, *given.Detection)
	}
	e.missing.KnownDetection, e.missing.KnownInitialMean = cmp.Or(given.Detection, e.missing.KnownDetection), given.InitialMean
	return nil
}

// misses reports whether the counts of a table are taken to miss individuals.
func (e *estimator) misses(frame *table.Frame) bool {
	return frame != nil && (e.Detection != "" || e.missing.KnownDetection != nil || frame.Has("visit"))
}

// checkMisses refuses what the model of missed individuals cannot take.
func (e *estimator) checkMisses(frame *table.Frame) error {
	switch {
	case !e.misses(frame):
	case frame.Has("individual"):
		return problem.Option("/detection", "Detection is allowed for in counts, and these rows are individuals. Send the number seen at each visit, or remove the detection.")
	case e.Parameters == nil:
	case e.missing.KnownDetection == nil:
		return problem.Option("/parameters/detection", "These counts miss individuals, and with parameters nothing is estimated. Give the detection too.")
	case e.missing.KnownInitialMean == nil && e.Initial != initialEmpty && e.Initial != initialStationary:
		return problem.Option("/parameters/initial_mean", "With detection the first number present is not known. Give its mean, or set initial to empty or stationary.")
	}
	return nil
}

func (e *estimator) fitMisses(ctx context.Context, s *survey, o outlook) (*fit, error) {
	found, err := missed.Fit(ctx, &s.seen.Data, e.missing)
	if errors.Is(err, missed.ErrTooMany) {
		return nil, problem.TooMuchWork("/detection", "At the known values the numbers present would be far above the limit of %.0f. Check their unit of time.", missed.MaxAbundance)
	} else if err != nil {
		return nil, err
	}
	space, err := e.fitSpace(ctx, nil)
	if err != nil {
		return nil, err
	}
	o.forecasts, err = found.Forecasts(ctx, o.origins, o.times)
	return &fit{Result: found.Result, misses: found, forecast: found.Forecast, asked: e, survey: s, space: space, outlook: o}, err
}

func (f *fit) addDetectionTerms(r *family.Report) {
	switch known := f.asked.missing; {
	case f.misses != nil:
		r.AddTerm(termDetection, f.misses.Detection)
		r.AddTerm(termInitial, f.misses.InitialMean)
	case known.KnownDetection != nil:
		r.AddTerm(termDetection, inference.Point(*known.KnownDetection))
		if known.KnownInitialMean != nil {
			r.AddTerm(termInitial, inference.Point(*known.KnownInitialMean))
		}
	}
}

// fewCounts is the smallest design with detection whose coverage is measured in docs/validation.
const fewCounts = 30

func (f *fit) warnOfDetection(r *family.Report) {
	p, mend := f.misses.Detection, "More visits at each census would help most, or give a known detection."
	if !f.survey.frame.Has("visit") && p.Interval == inference.Profile {
		r.Warn(warnSingleVisits, "With one count at each census, the detection rests wholly on the model's form. Repeat visits would measure it.")
	}
	switch {
	case p.Lower == 0:
		r.Warn(warnUnbounded, "Very many individuals that are seldom seen fit nearly as well, so the numbers present have no upper bound. %s", mend)
	case p.Value == 1 && p.Interval == inference.Profile:
		r.Warn(api.WarnBoundary, "The counts are best explained with nobody missed, so the detection is estimated as 1 and has no standard error. Use its lower bound.")
	}
	if f.misses.InitialMean.Value == 0 && f.survey.seen.FreeStart {
		r.Warn(api.WarnBoundary, "Nobody seems to have been there at first, so initial_mean is estimated as 0 and has no standard error. Use its upper bound.")
	}
	if total := f.survey.seen.total; total < fewCounts {
		r.Warn(api.WarnSmallSample, "With only %s, the intervals may be too narrow. About %d would mend that.", family.Count(total, "count", "counts"), fewCounts)
	}
	if widening := f.misses.Widening(); widening > 1.1 {
		severity := api.Note
		if widening > 1.5 {
			severity = api.Caution
		}
		r.WarnAs(severity, warnNarrowAbundance, "The intervals in the table abundance are too narrow, as they take the estimates as known. "+
			"With their uncertainty, which is in mean_std_error, they would be about %s times as wide.",
			family.Round(widening))
	}
}

// detectionFinding says how much is missed, and how many were really there.
func (f *fit) detectionFinding(r *family.Report) string {
	if f.misses == nil || f.misses.Unidentified {
		return ""
	}
	var present, counted, series float64
	for i, c := range f.survey.censuses {
		if f.survey.closes(i) {
			present, counted, series = present+f.misses.Abundance[i].Mean, counted+c.count, series+1
		}
	}
	term, _ := r.Term(termDetection)
	where, best := "", ""
	if series > 1 {
		where = fmt.Sprintf(" in all %.0f series", series)
	}
	if f.survey.frame.Has("visit") {
		best = " at the best visits"
	}
	return fmt.Sprintf(" A visit counts %s of those present: at the last census there were about %s%s, of which %.0f were counted%s.",
		family.Phrase(term, f.asked.Level, family.Percent), family.Round(present), where, counted, best)
}

func (f *fit) abundanceRows(ctx context.Context) (*api.Table, error) {
	s := f.survey
	rows := s.newTable(abundanceTable).Grow(len(s.censuses))
	var cells []any
	for i, c := range s.censuses {
		a, count := f.misses.Abundance[i], c.count
		if len(s.seen.counts[i]) == 0 {
			count = math.NaN()
		}
		cells = append(s.startRow(cells, c.series, c.time), count, a.Mean, a.SD, a.Lower, a.Upper, a.MeanError)
		rows.Append(cells...)
	}
	return rows, ctx.Err()
}

func (f *fit) fittedVisitRows(ctx context.Context) (*api.Table, error) {
	s, predictions := f.survey, f.misses.Predictions
	rows := s.newFitted().Grow(len(predictions))
	var cells []any
	for i, c := range s.censuses {
		for visit, count := range s.seen.counts[i] {
			cells = s.startRow(cells, c.series, c.time)
			if s.seen.visits[i] != nil {
				cells = append(cells, s.seen.visits[i][visit])
			}
			p := predictions[0]
			cells, predictions = append(cells, count, p.Mean, p.SD, count-p.Mean, (count-p.Mean)/p.SD), predictions[1:]
			rows.Append(cells...)
		}
	}
	return rows, ctx.Err()
}

// forecaster predicts from the last census of a series.
type forecaster func(from immdeathfit.Origin, time float64) immdeathfit.Forecast
