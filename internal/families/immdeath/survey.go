package immdeath

import (
	"context"
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// census is one count of one series.
type census struct {
	// row is a row of the frame that belongs to it, or −1.
	series, row int32
	// survivors were also present at the census before, where that is known.
	time, count, survivors float64
}

// survey is the data of any layout, as censuses and the transitions between them. It does not change once made.
type survey struct {
	source
	// censuses are in order of series and then of time.
	censuses []census
	data     *immdeathfit.Tallies
	// ends has the census at which each transition ends.
	ends        []int32
	individuals []individual
	// laterLocations are those that differ from an individual's earliest.
	laterLocations []location
	// seen is nil unless the counts miss individuals.
	seen *sightings
}

func (e *estimator) newSurvey(ctx context.Context, c *columns) (s *survey, err error) {
	s = &survey{source: c.source}
	s.notes.Warnings = slices.Clip(s.notes.Warnings)
	switch c.frame.Layout() {
	case visitsLayout:
		err = s.countVisits(ctx, c)
	case individualsLayout, campaignsLayout:
		err = s.countIndividuals(ctx, c, e)
	case countsLayout:
		err = s.countRows(ctx, c, e.Times)
	}
	if err != nil {
		return nil, err
	}
	if s.misses && s.seen == nil {
		s.countSingleVisits()
	}
	if s.misses {
		s.dropTrailing()
	}
	err = s.link(ctx, e)
	switch {
	case err != nil:
		return nil, err
	case e.Parameters == nil && len(s.ends) == 0:
		return nil, problem.Option("/data", "A fit needs two censuses of one series. Add another; or set initial to empty or stationary, if you know how the population began.")
	case s.misses:
		return s, s.chainVisits(e)
	case e.options.KnownDeath == nil && s.data.Work > immdeathfit.MaxWork:
		return nil, problem.TooMuchWork("/data", "The limit is %.0f different transitions, and large counts weigh up to five times as much. Fit part of the data at a time, or fix the death rate.", immdeathfit.MaxWork)
	case e.fitsDensity() && len(s.individuals) == 0:
		return nil, problem.Option("/density", "A density needs locations. Add the columns x and y, or remove this option.")
	}
	return s, nil
}

func (s *survey) opens(i int) bool  { return i == 0 || s.censuses[i-1].series != s.censuses[i].series }
func (s *survey) closes(i int) bool { return i == len(s.censuses)-1 || s.opens(i+1) }

// link makes the transitions, each series starting as the request says.
func (s *survey) link(ctx context.Context, e *estimator) (err error) {
	if e.Initial == initialEmpty && s.axis.Dates {
		return problem.Option("/initial", "empty means empty at time 0, which dates do not have. Add a census of 0 on the date when it was empty, and remove this option.")
	}
	var faults problem.List
	var lone []int
	data := &immdeathfit.Data{Tracked: s.tracked, Transitions: make([]immdeathfit.Transition, 0, len(s.censuses))}
	data.Series, s.ends = make([]int32, 0, len(s.censuses)), make([]int32, 0, len(s.censuses))
	add := func(end int, t immdeathfit.Transition) {
		data.Transitions, data.Series = append(data.Transitions, t), append(data.Series, s.censuses[end].series)
		s.ends = append(s.ends, int32(end))
	}
	for i := 0; i < len(s.censuses) && !faults.Full(); i++ {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		c := s.censuses[i]
		t := immdeathfit.Transition{Gap: c.time, To: c.count, Survivors: c.survivors}
		switch {
		case e.Parameters == nil && c.count > immdeathfit.MaxCount:
			return problem.At(api.CodeTooMuchWork, s.frame.Fault(int(c.row), "count",
				"A fit takes counts up to %g, past which it would lose its digits; this is %g. Use the counts of a smaller sample, not scaled up.", immdeathfit.MaxCount, c.count))
		case !s.opens(i):
			t.Gap, t.From = c.time-s.censuses[i-1].time, s.censuses[i-1].count
		case e.Initial == initialStationary:
			add(i, immdeathfit.Transition{Gap: math.Inf(1), To: c.count})
			continue
		case e.Initial != initialEmpty || (c.time == 0 && c.count == 0):
			if s.closes(i) && c.row >= 0 {
				lone = append(lone, int(c.row))
			}
			continue
		case c.time <= 0:
			faults.Add(s.frame.Fault(int(c.row), "time",
				"initial is empty, so the population starts from nobody at time 0, but this census is at time %s with a count of %.0f. Count time from when it was empty, or remove initial.",
				s.axis.Format(c.time), c.count))
			continue
		}
		if !(t.Gap >= immdeathfit.MinGap && t.Gap <= immdeathfit.MaxGap) {
			faults.Add(s.frame.Fault(int(c.row), "time", "The gap before this census must be between %g and %g. Use another unit of time.", immdeathfit.MinGap, immdeathfit.MaxGap))
		}
		add(i, t)
	}
	if err := faults.Err(); err != nil {
		return err
	}
	if len(s.ends) > 0 && !s.misses {
		s.notes.WarnRows(s.frame, api.WarnRowsSkipped, lone, "%s only one census, which says nothing about the rates. If the population had settled, set initial to stationary to use it.",
			family.Count(len(lone), "series has", "series have"))
	}
	s.data, err = data.Tally(ctx)
	return err
}

// impossible returns the rows, if any, that a known rate of 0 cannot explain, and why.
func (s *survey) impossible(known immdeathfit.Options) (rows []int, cause string) {
	noArrivals := known.KnownArrival != nil && *known.KnownArrival == 0
	noDeaths := known.KnownDeath != nil && *known.KnownDeath == 0
	for i, t := range s.data.Transitions {
		var event, rate string
		switch {
		case noArrivals && s.data.FewestNewcomers(t) > 0:
			event, rate = "arrived", "arrival"
		case noDeaths && s.data.FewestDeaths(t) > 0:
			event, rate = "died", "death"
		default:
			continue
		}
		end := s.censuses[s.ends[i]]
		rows = append(rows, int(end.row))
		if cause == "" {
			// A census that found nobody may have no row to point to.
			cause = fmt.Sprintf("Somebody %s before the census at time %s, but the %s rate is 0.", event, s.axis.Format(end.time), rate)
		}
	}
	return rows, cause
}
