package epidemic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

const week = 7

// series is one table, read and checked. It holds nothing for a step without a row.
type series struct {
	*estimator
	// request is the estimator's, and knows what the data allow. history is the estimator's too, unless the first total is unknown.
	request family.Request
	history int
	frame   *table.Frame
	// calendar leaves out the steps of drop_last.
	calendar        *table.Calendar
	cases, imported counts
	// list is nil unless the rows are a line list.
	list *lineList
	// age is the time, in steps, from the last step that is kept to as_of.
	age float64
	// substeps is the number of the kernel's lags in a step.
	substeps int
	// lags is the length of the kernel, or a forecast of it if the kernel is yet to be built.
	lags float64
	// slips are the steps whose negative count is unlike a correction.
	slips []int
	// notes say what was done to the rows.
	notes []api.Warning
}

func (e *estimator) read(ctx context.Context, frame *table.Frame) (s *series, err error) {
	s = &series{estimator: e, frame: frame, history: e.history}
	if frame.Layout() == lineListLayout.Name {
		err = s.readLineList(ctx)
	} else {
		err = s.readIncidence(ctx)
	}
	if err != nil {
		return nil, err
	}
	s.substeps = e.weights.substeps(s.calendar.Step)
	if err := cmp.Or(e.weights.checkUnit(s.calendar), s.countLags(), s.checkLength(), ctx.Err()); err != nil {
		return nil, err
	}
	s.request, err = e.request.With(family.Facts{family.NeedsData: s.calendar.Len() > 0, needsDelay: s.delayed(), needsDays: s.weekdays()})
	return s, err
}

func (s *series) readIncidence(ctx context.Context) (err error) {
	options := table.CalendarOptions{Step: s.options.Step, Gaps: s.options.Missing != "refuse", GapMend: mendMissing}
	s.calendar, err = s.frame.Calendar(ctx, "time", options)
	if err != nil {
		return err
	}
	if err := s.placeAsOf(); err != nil {
		return err
	}
	if err := s.dropLast(); err != nil {
		return err
	}
	return s.readCounts()
}

// placeAsOf finds how long after the last row the counts were taken.
func (s *series) placeAsOf() error {
	if s.options.AsOf == nil || s.calendar.Len() == 0 {
		return nil
	}
	axis, last := s.calendar.Axis, s.calendar.Time(s.calendar.Len()-1)
	asOf, err := axis.Place("/as_of", *s.options.AsOf)
	switch {
	case err != nil:
		return err
	case asOf < last:
		return problem.Option("/as_of", "This is before the last row, %s, and counts cannot be taken back to what was known then. "+
			"Correct it, or leave out the last rows with drop_last.", axis.Format(last))
	case axis.Dates:
		s.age = (asOf - last) / s.calendar.Step.Days()
	default:
		s.age = (asOf - last) / s.calendar.Step.Length
	}
	return nil
}

func (s *series) dropLast() error {
	dropped, steps := s.options.DropLast, s.calendar.Len()
	if dropped > 0 && dropped >= steps {
		return problem.Option("/drop_last", "The data have %s, so this would leave none. Leave out fewer.", family.Count(steps, "step", "steps"))
	}
	s.calendar, s.age = s.calendar.Head(steps-dropped), s.age+float64(dropped)
	return nil
}

// weekdays reports that the steps are known to be days.
func (s *series) weekdays() bool { return s.calendar.Step.Length == 1 && s.calendar.Step.Unit == "day" }

// byDay reports that the work goes by the days within the steps.
func (s *series) byDay() bool { return s.substeps > 1 || (s.delayed() && s.lagsPerStep() > 1) }

// lagDays returns the days in one lag of the kernel.
func (s *series) lagDays() float64 { return s.calendar.Step.Days() / float64(s.substeps) }

func (s *series) countLags() error {
	if s.kernel != nil {
		s.lags = float64(s.kernel.Lags())
		return nil
	}
	mean, sd, err := s.weights.gammaInLags(s.lagDays())
	s.lags = gammaLags(mean-1, sd) + 1
	return err
}

// gammaLags forecasts the length of a discretised gamma distribution. Its tail is cut at about e⁻²³, some 23 scales or 6 SDs past the mean.
func gammaLags(mean, sd float64) float64 { return min(maxLags, mean+max(6*sd, 23*sd*sd/mean)) }

// checkLength refuses a series too short, or too long, for what is asked of it.
func (s *series) checkLength() error {
	switch steps := s.calendar.Len(); {
	case steps == 0 && !s.given():
		return problem.Option("/data", "There are no data. Give the new cases at each step, such as [2, 3, 5, 8].")
	case steps == 0 && s.options.Horizon > 0:
		return problem.Option("/data", "A forecast starts from the cases so far. Give them as data, or remove horizon.")
	case steps <= s.history && !s.given():
		return problem.Option("/history", "The data have %s, and the history takes the first %d, which leaves none to fit. Give more data, or a smaller history.",
			family.Count(steps, "step", "steps"), s.history)
	case s.window() > max(0, steps-s.history):
		return longWindow("/window", s.window(), steps-s.history)
	case s.cases.trailing > maxUnseen && s.forecasts():
		return problem.TooMuchWork("/horizon", "The last %d counts are missing, and a forecast can bridge at most %d. Remove those rows.",
			s.cases.trailing, maxUnseen)
	case s.byDay() && float64(steps+s.options.Horizon)*s.calendar.Step.Days() > maxSubsteps:
		return problem.TooMuchWork("/data", "With a serial interval or a delay in days the model runs by day, and the series would be over %d days long. Check the times, or send fewer rows.",
			maxSubsteps)
	}
	return nil
}

func longWindow(pointer string, window, steps int) error {
	return problem.Option(pointer, "The window is %d steps, but only %d follow the history. Use a shorter one.", window, steps)
}

// reading says what the table was taken to be. The frame's own sentence has the columns, after its first comma.
func (s *series) reading() string {
	if s.frame == nil {
		return ""
	}
	step, steps := s.calendar.Step, s.calendar.Len()
	length := step.Duration(steps)
	if step.Unit == "" || (step.Length != 1 && math.Mod(step.Length, week) != 0) || step.Length > week {
		length = family.Count(steps, "step", "steps")
	}
	opening := length + " of new cases"
	switch {
	case s.list != nil:
		opening = fmt.Sprintf("A line list of %s, counted over %s", family.Count(int(s.list.cases), "case", "cases"), length)
	case s.cumulative():
		opening = length + " of running totals"
	}
	if s.frame.Has(localRole) {
		opening += ", of which only the local part is explained"
	}
	if s.options.DropLast > 0 {
		opening += fmt.Sprintf(" (without the last %d)", s.options.DropLast)
	}
	if _, columns, found := strings.Cut(s.frame.Reading(), ", "); found {
		return opening + ", " + columns
	}
	return opening + "."
}
