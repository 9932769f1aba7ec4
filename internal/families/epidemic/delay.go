package epidemic

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/problem"
)

func checkDelay(at string, delay *api.EpidemicDelay) error {
	switch {
	case delay == nil:
	case len(delay.PMF) == 0 && (delay.Mean == nil || delay.SD == nil):
		return problem.Option(at, "Give both mean and sd, or else pmf.")
	case len(delay.PMF) == 0:
	case delay.Mean != nil || delay.SD != nil:
		return problem.Option(at, "Both pmf and a mean or sd are given. Give pmf alone, or mean and sd.")
	case math.Abs(floats.Sum(delay.PMF)-1) > 0.01+1e-12:
		return problem.Option(at+"/pmf", "These probabilities add up to %.6g, not 1. Give the share of cases reported at each delay, and not the share so far.",
			floats.Sum(delay.PMF))
	}
	return nil
}

// delayPMF returns the probabilities of a checked delay, from lag 0.
func delayPMF(at string, delay *api.EpidemicDelay) ([]float64, error) {
	if len(delay.PMF) > 0 {
		return delay.PMF, nil
	}
	pmf := model.GammaDelay(*delay.Mean, *delay.SD, maxLags)
	if pmf == nil {
		return nil, problem.TooMuchWork(at, "This delay's tail runs past %d lags. Check mean and sd.", maxLags)
	}
	return pmf, nil
}

func (s *series) learnsDelay() bool {
	return s.options.ReportingDelay == nil && s.list != nil && s.list.reported != nil
}

func (s *series) delayed() bool { return s.options.ReportingDelay != nil || s.learnsDelay() }

// lagsPerStep returns the number of the delay's lags in a step.
func (s *series) lagsPerStep() float64 {
	switch {
	case s.learnsDelay():
		return s.calendar.Step.Length
	case s.options.ReportingDelay.Unit == "days":
		return s.calendar.Step.Days()
	}
	return 1
}

// delayLags forecasts the length of the delay, and delaySteps the steps that it leaves incomplete.
func (s *series) delayLags() float64 {
	const usualLongest = 60
	switch delay := s.options.ReportingDelay; {
	case delay == nil:
		return usualLongest
	case len(delay.PMF) > 0:
		return float64(len(delay.PMF))
	default:
		return gammaLags(*delay.Mean, *delay.SD)
	}
}

func (s *series) delaySteps() float64 { return 1 + s.delayLags()/s.lagsPerStep() }

// learntDelay is the delay that a line list shows.
type learntDelay struct {
	epidemicfit.Delay
	// cases is the number behind it, and beyond the share of the earliest that took longer than it can show.
	cases, beyond float64
}

// applyDelay gives each step the share of its cases that is reported. It returns the delay, if that had to be learnt.
func (s *series) applyDelay(data *epidemicfit.Series) (learnt *learntDelay, err error) {
	if !s.delayed() || len(data.Cases) == 0 {
		return nil, nil
	}
	ages := epidemicfit.Ages{Youngest: s.age * s.lagsPerStep(), Step: s.lagsPerStep(), Grain: 1}
	if s.list != nil {
		ages.Grain = s.list.grain
	}
	if s.learnsDelay() {
		learnt = s.list.learnDelay()
		learnt.Apply(data, ages)
		return learnt, nil
	}
	pmf, err := delayPMF("/reporting_delay", s.options.ReportingDelay)
	if err != nil {
		return nil, err
	}
	epidemicfit.KnownDelay(pmf).Apply(data, ages)
	for step, share := range data.Share {
		// Under this share, a single case would stand for a million.
		if share < 1e-6 && data.Cases[step] > 0 {
			return nil, problem.Option("/reporting_delay", "By this delay no case of %s could be reported yet, but the data have some. "+
				"Check the delay, or give as_of if the data were taken later than their last time.", s.calendar.Name(step))
		}
	}
	return nil, nil
}

func (l *lineList) learnDelay() *learntDelay {
	var reports epidemicfit.Reports
	for row, onset := range l.onsets {
		if delay := l.reported[row] - onset; !math.IsNaN(delay) {
			reports.Add(int(delay), int(l.asOf-onset), l.weight(row))
		}
	}
	delay, beyond := reports.Learn(maxLags)
	return &learntDelay{delay, reports.Cases, beyond}
}

func (r *reporter) warnOfDelay() {
	const fewest = 30
	if r.learnt == nil {
		return
	}
	unit := r.calendar.Step
	unit.Length = 1
	span, most := float64(r.calendar.Len()+r.options.DropLast)*r.calendar.Step.Length, r.learnt.Lag(0.95)
	r.Warn(warnDelayLearnt, "The reporting delay was learnt from %s: half are reported within %s, and 95%% within %s. It is taken not to have changed.",
		family.Count(int(r.learnt.cases), "case", "cases"), unit.Duration(r.learnt.Lag(0.5)), unit.Duration(most))
	switch {
	case r.learnt.cases < fewest || r.learnt.cases < r.list.cases/2:
		r.Warn(warnDelayDoubted, "Only %s of the %s cases show their reporting delay, so the last counts may be poorly corrected. "+
			"Give reporting_delay if you know it.", family.Round(r.learnt.cases), family.Round(r.list.cases))
	case 2*float64(most) > span || r.learnt.beyond > 0.2:
		r.Warn(warnDelayDoubted, "The outbreak is too young to show the longest reporting delays, so R and the nowcast may be too low. "+
			"Give reporting_delay if you know it.")
	}
}
