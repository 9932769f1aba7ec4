package immdeath

import (
	"cmp"
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// location is the place on one row.
type location struct {
	model.Point
	row int32
}

// individual is one with a location, and the first and last censuses that found it.
type individual struct {
	location
	first, last int32
}

// register turns sightings into counts and locations.
type register struct {
	*survey
	names    []string
	codes    []int
	xs, ys   []float64
	censusOf []int32

	faults problem.List
	// The rows that show each kind of blemish, and the number of sightings filled in.
	returned, moved, unplaced []int
	filled                    int
	// soonestAgain is the shortest time between two sightings of one individual.
	soonestAgain float64
}

// countIndividuals makes the censuses of a table of individuals.
func (s *survey) countIndividuals(ctx context.Context, c *columns, e *estimator) error {
	notes := s.notes
	r, err := s.enrol(ctx, c, e)
	if err != nil {
		return err
	}
	if r.filled > 0 && r.faults.Err() == nil && len(e.Times) == 0 && !s.frame.Has("census") {
		if times, count := r.clusterTimes(); times != nil {
			dates, gathered := len(s.censuses), *c
			gathered.times, s.notes, s.censuses, s.individuals, s.laterLocations = times, notes, nil, nil, nil
			s.notes.Warn(warnClustered, "Individuals seem to have their own dates, so the %d times were gathered by guess into %d censuses, each at the mean of its dates. "+
				"Say which rows belong together with a column census, or name one such as the year in columns.census.", dates, count)
			r, err = s.enrol(ctx, &gathered, e)
			if err != nil {
				return err
			}
		}
	}
	r.checkNameless()
	r.warn(e.region != nil)
	return cmp.Or(ctx.Err(), r.faults.Err())
}

func (s *survey) enrol(ctx context.Context, c *columns, e *estimator) (*register, error) {
	censusOf, err := s.findCensuses(ctx, c, e.Times)
	if err != nil {
		return nil, err
	}
	r := &register{
		survey: s, names: c.individuals.Names, codes: c.individuals.Codes, xs: c.xs, ys: c.ys, censusOf: censusOf,
		soonestAgain: math.Inf(1),
	}
	return r, r.enterAll(ctx)
}

func (r *register) enterAll(ctx context.Context) error {
	rows, starts := groupRows(r.codes, len(r.names))
	byCensus := func(a, b int32) int { return cmp.Or(cmp.Compare(r.censusOf[a], r.censusOf[b]), cmp.Compare(a, b)) }
	for code := 0; code < len(r.names) && !r.faults.Full(); code++ {
		if code%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		sightings := rows[starts[code]:starts[code+1]]
		sortUntilDone(ctx, sightings, byCensus)
		// A name used in two series is two individuals.
		for from, i := 0, 1; i <= len(sightings); i++ {
			if i == len(sightings) || r.censuses[r.censusOf[sightings[i]]].series != r.censuses[r.censusOf[sightings[from]]].series {
				r.enter(sightings[from:i])
				from = i
			}
		}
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
		r.soonestAgain = min(r.soonestAgain, r.censuses[r.censusOf[rows[i]]].time-r.censuses[r.censusOf[rows[i-1]]].time)
		switch row, missed := int(rows[i]), int(r.censusOf[rows[i]]-r.censusOf[rows[i-1]])-1; {
		case missed < 0:
			r.faults.Add(r.frame.Fault(row, "individual",
				"%s is repeated at time %s: row %d has it too. Trees may have several stems: then join the column that tells them apart to the tag in columns.individual, as in \"tag+stem\". "+
					"If the table holds several plots, name their column in by or in columns.series; otherwise remove the repeat.",
				problem.Quote(r.names[r.codes[row]]), r.axis.Format(r.censuses[r.censusOf[row]].time),
				r.frame.Fault(int(rows[i-1]), "", "").Row))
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
func (r *register) locate(rows []int32) (earliest location, found bool) {
	moved := false
	for _, row := range rows {
		switch p := (model.Point{X: r.xs[row], Y: r.ys[row]}); {
		case r.faults.Full() || (math.IsNaN(p.X) && math.IsNaN(p.Y)) || (found && p == earliest.Point):
		case math.IsNaN(p.X):
			r.faults.Add(r.frame.Fault(int(row), "x", "This row has y but no x. Give both, or neither."))
		case math.IsNaN(p.Y):
			r.faults.Add(r.frame.Fault(int(row), "y", "This row has x but no y. Give both, or neither."))
		case !found:
			earliest, found = location{p, row}, true
		default:
			r.laterLocations = append(r.laterLocations, location{p, row})
			if !moved {
				r.moved, moved = append(r.moved, int(row)), true
			}
		}
	}
	return earliest, found
}

// checkNameless lets a row without an individual stand only for a census that found nobody.
func (r *register) checkNameless() {
	named := make([]bool, len(r.censuses))
	for row, code := range r.codes {
		named[r.censusOf[row]] = named[r.censusOf[row]] || code >= 0
	}
	for row := 0; row < len(r.codes) && !r.faults.Full(); row++ {
		if r.codes[row] == nameless && (named[r.censusOf[row]] || (r.xs != nil && !(math.IsNaN(r.xs[row]) && math.IsNaN(r.ys[row])))) {
			r.faults.Add(r.frame.Fault(row, "individual", "The individual is missing. Name it, or remove the row."))
		}
	}
}

func (r *register) warn(mapped bool) {
	advice := "Any missed at their first or last census cannot be told from arrivals and deaths, and raise both rates."
	many := r.filled > len(r.codes)/4
	if many {
		advice = "That is so many that the rates are unlikely to be right: check that all the rows of a census have the same time or a column census, and that no name is reused."
	}
	r.notes.WarnRows(r.frame, warnFilled, r.returned, "Individuals that were missed and then seen again count as alive between, which adds %s. %s",
		family.Count(r.filled, "sighting", "sightings"), advice)
	if many {
		r.notes.Warnings[len(r.notes.Warnings)-1].Severity = api.Serious
	}
	r.notes.WarnRows(r.frame, warnMoved, r.moved, "%s more than one location, and the earliest is used. If a name was reused for a newcomer, give it its own.",
		family.Count(len(r.moved), "individual has", "individuals have"))
	if mapped {
		r.notes.WarnRows(r.frame, api.WarnRowsSkipped, r.unplaced, "%s no location, and so count for the rates but not for the density. Add x and y if they are known.",
			family.Count(len(r.unplaced), "individual has", "individuals have"))
	}
}
