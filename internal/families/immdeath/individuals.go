package immdeath

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// individual is one with a location, and the first and last censuses that found it.
type individual struct {
	place       model.Point
	first, last int32
}

// register turns sightings into counts and locations.
type register struct {
	*survey
	region   *model.Region
	names    []string
	codes    []int
	xs, ys   []float64
	censusOf []int32

	ctx   context.Context
	steps int
	ended bool

	faults problem.List
	// The rows that show each kind of blemish, and the number of sightings filled in.
	returned, moved, unplaced []int
	filled                    int
}

func (s *survey) readIndividuals(ctx context.Context, e *estimator) error {
	times, axis, timesErr := s.frame.Times("time")
	labels, labelsErr := s.frame.Labels("individual")
	series, seriesErr := s.readSeries()
	xs, xErr := s.frame.Numbers("x")
	ys, yErr := s.frame.Numbers("y")
	if err := cmp.Or(timesErr, labelsErr, seriesErr, xErr, yErr); err != nil {
		return err
	}
	if (xs == nil) != (ys == nil) {
		return problem.Option("/data", `A location needs both x and y, and the table has only one. Name the other in columns, or set this one to "none" there.`)
	}
	s.axis = axis
	censusOf, err := s.findCensuses(ctx, e.Times, times, series)
	if err != nil {
		return err
	}
	if err := s.checkRowsAreIndividuals(e); err != nil {
		return err
	}
	r := &register{survey: s, ctx: ctx, region: e.region, names: labels.Names, codes: labels.Codes, xs: xs, ys: ys, censusOf: censusOf}
	if err := r.enterAll(); err != nil {
		return err
	}
	r.checkNameless()
	r.warn()
	return r.faults.Err()
}

// stopped counts a step of work, and now and then looks whether the context has ended.
func (r *register) stopped() bool {
	r.steps++
	r.ended = r.ended || (r.steps%1024 == 0 && r.ctx.Err() != nil)
	return r.ended
}

func (r *register) enterAll() error {
	rows, starts := groupRows(r.codes, len(r.names))
	for code := 0; code < len(r.names) && !r.faults.Full() && !r.stopped(); code++ {
		sightings := rows[starts[code]:starts[code+1]]
		slices.SortFunc(sightings, func(a, b int32) int { return cmp.Or(cmp.Compare(r.censusOf[a], r.censusOf[b]), cmp.Compare(a, b)) })
		// A name used in two series is two individuals.
		for from, i := 0, 1; i <= len(sightings); i++ {
			if i == len(sightings) || r.censuses[r.censusOf[sightings[i]]].series != r.censuses[r.censusOf[sightings[from]]].series {
				r.enter(sightings[from:i])
				from = i
			}
		}
	}
	if err := r.ctx.Err(); err != nil {
		return err
	}
	// Until now count has held each census's newcomers, and survivors those last seen at it.
	present := 0.0
	for i := range r.censuses {
		c := &r.censuses[i]
		leaving := c.survivors
		c.survivors, c.count = present, present+c.count
		present = c.count - leaving
	}
	return nil
}

// enter records one individual from its rows, in order of time.
func (r *register) enter(rows []int32) {
	first, last := r.censusOf[rows[0]], r.censusOf[rows[len(rows)-1]]
	r.censuses[first].count++
	r.censuses[last].survivors++
	for i := 1; i < len(rows) && !r.faults.Full(); i++ {
		switch row, missed := int(rows[i]), int(r.censusOf[rows[i]]-r.censusOf[rows[i-1]])-1; {
		case missed < 0:
			r.faults.Add(r.frame.Fault(row, "individual",
				"%s is repeated at time %s: row %d has it too. If the table holds several plots, name their column in by, or as series in columns; otherwise remove the repeat.",
				problem.Quote(r.names[r.codes[row]]), r.axis.Format(r.censuses[r.censusOf[row]].time), r.frame.Fault(int(rows[i-1]), "", "").Row))
		case missed > 0:
			r.returned, r.filled = append(r.returned, row), r.filled+missed
		}
	}
	if r.xs == nil {
		return
	}
	if place, found := r.locate(rows); found {
		r.individuals = append(r.individuals, individual{place, first, last})
	} else {
		r.unplaced = append(r.unplaced, int(rows[0]))
	}
}

// locate checks an individual's locations, and returns the earliest.
func (r *register) locate(rows []int32) (place model.Point, found bool) {
	moved := false
	for _, row := range rows {
		switch p := (model.Point{X: r.xs[row], Y: r.ys[row]}); {
		case r.faults.Full() || r.stopped() || (math.IsNaN(p.X) && math.IsNaN(p.Y)) || (found && p == place):
		case math.IsNaN(p.X):
			r.faults.Add(r.frame.Fault(int(row), "x", "This row has y but no x. Give both, or neither."))
		case math.IsNaN(p.Y):
			r.faults.Add(r.frame.Fault(int(row), "y", "This row has x but no y. Give both, or neither."))
		case r.region != nil && !r.region.Contains(p):
			r.faults.Add(r.frame.Fault(int(row), "x", "The point (%v, %v) is outside the region. Correct it, or widen the region.", p.X, p.Y))
		case !found:
			place, found = p, true
		case !moved:
			r.moved, moved = append(r.moved, int(row)), true
		}
	}
	return place, found
}

// checkNameless lets a row without an individual stand only for a census that found nobody.
func (r *register) checkNameless() {
	named := make([]bool, len(r.censuses))
	for row, code := range r.codes {
		named[r.censusOf[row]] = named[r.censusOf[row]] || code >= 0
	}
	for row := 0; row < len(r.codes) && !r.faults.Full(); row++ {
		if r.codes[row] < 0 && (named[r.censusOf[row]] || (r.xs != nil && !(math.IsNaN(r.xs[row]) && math.IsNaN(r.ys[row])))) {
			r.faults.Add(r.frame.Fault(row, "individual", "The individual is missing. Name it, or remove the row."))
		}
	}
}

func (r *register) warn() {
	if len(r.returned) > 0 {
		advice := "Any missed at their first or last census cannot be told from arrivals and deaths, and raise both rates."
		if r.filled > len(r.codes)/4 {
			advice = "That is so many that the rates are unlikely to be right: check that all the rows of a census have the same time, and that no name is reused."
		}
		r.report.WarnRows(r.frame, warnFilled, r.returned, "Individuals that were missed and then seen again count as alive between, which adds %s. %s",
			family.Count(r.filled, "sighting", "sightings"), advice)
	}
	if len(r.moved) > 0 {
		r.report.WarnRows(r.frame, warnMoved, r.moved, "%s more than one location, and the earliest is used. If a name was reused for a newcomer, give it its own.",
			family.Count(len(r.moved), "individual has", "individuals have"))
	}
	if len(r.unplaced) > 0 && r.region != nil {
		r.report.WarnRows(r.frame, api.WarnRowsSkipped, r.unplaced, "%s no location, and so count for the rates but not for the density. Add x and y if they are known.",
			family.Count(len(r.unplaced), "individual has", "individuals have"))
	}
}
