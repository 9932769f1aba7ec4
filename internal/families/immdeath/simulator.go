package immdeath

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
	"progeny/internal/table"
)

type simulator struct {
	design  *api.ImmigrationDeathDesign
	process model.Process
	times   []float64
	// Each is nil if the model lacks it.
	detection, initialMean *float64
	region                 *model.Region
	// sampler draws the locations in a region. Counts need none, so only Draw returns samplerErr.
	sampler    *model.Sampler
	samplerErr error
}

// The costs of a census, and of covering one piece of a region for the sampler, in seconds.
const perCensus, perCoveredPiece = 1.5e-7, 1e-4

func newSimulator(
	ctx context.Context, parameters *api.ImmigrationDeathParameters, design *api.ImmigrationDeathDesign,
) (family.Simulator, error) {
	times, timesErr := readSchedule(ctx, design)
	region, regionErr := readRegion("/design/region", design.Region)
	density, densityErr := readDensity(parameters.Density)
	s := &simulator{design: design, process: model.New(parameters.ArrivalRate, parameters.DeathRate), times: times, region: region}
	s.detection, s.initialMean = cmp.Or(design.Detection, parameters.Detection), parameters.InitialMean
	switch err := cmp.Or(timesErr, regionErr, densityErr, s.checkVisits()); {
	case err != nil:
		return nil, err
	case len(s.times)*design.Series > table.MaxRows:
		return nil, problem.TooMuchWork("/design", "%d series at %d times pass the limit of %d censuses. Ask for fewer.", design.Series, len(s.times), table.MaxRows)
	case design.Initial != "" && design.InitialCount != nil:
		return nil, problem.Option("/design/initial", "This start draws its own first count. Remove it or initial_count.")
	case design.Initial == initialEmpty && s.times[0] < 0:
		return nil, problem.Option("/design/times/0", "initial is empty, so the population starts at time 0, but this census is earlier. Count time from the start.")
	case design.Initial == initialStationary && parameters.DeathRate == 0:
		return nil, noEquilibrium("/parameters/death_rate")
	case region != nil:
		if err := family.Admit(ctx, family.Cost{Seconds: perCoveredPiece * float64(region.Pieces())}); err != nil {
			return nil, err
		}
		s.sampler, s.samplerErr = model.NewSampler(ctx, region, density.over(region))
	}
	return s, ctx.Err()
}

func readSchedule(ctx context.Context, design *api.ImmigrationDeathDesign) ([]float64, error) {
	if (design.Steps == nil) == (len(design.Times) == 0) {
		return nil, problem.Option("/design", "Give either times, the census times, or steps, for a census at each of 0, 1, … up to it.")
	}
	times := design.Times
	if design.Steps != nil {
		if err := family.Admit(ctx, family.Cost{Seconds: perCensus * float64(*design.Steps)}); err != nil {
			return nil, err
		}
		times = make([]float64, *design.Steps+1)
		for i := range times {
			times[i] = float64(i)
		}
	}
	for i := 1; i < len(times); i++ {
		if gap := times[i] - times[i-1]; gap <= 0 || math.IsInf(gap, 1) {
			return nil, problem.Option(fmt.Sprintf("/design/times/%d", i), "Each time must come after the one before, by a finite gap; %v follows %v. Sort them and remove repeats.", times[i], times[i-1])
		}
	}
	return times, nil
}

// individuals reports whether the rows are individuals.
func (s *simulator) individuals() bool { return s.design.Tracked || s.region != nil }

// start returns the distribution of the first census, as a step from a count.
func (s *simulator) start() (step model.Step, from float64) {
	switch {
	case s.design.Initial == initialStationary:
		return s.process.Over(math.Inf(1)), 0
	case s.design.Initial == initialEmpty:
		return s.process.Over(s.times[0]), 0
	case s.design.InitialCount != nil:
		return s.process.Over(0), float64(*s.design.InitialCount)
	case s.initialMean != nil:
		return model.Process{Equilibrium: *s.initialMean}.Over(math.Inf(1)), 0
	default:
		return s.process.Over(0), 0
	}
}

// Columns implements family.Simulator.
func (s *simulator) Columns() []string {
	columns := []string{"series", "time", "count"}
	if s.individuals() {
		columns[2] = "individual"
	}
	if s.design.Visits > 1 {
		columns = []string{"series", "time", "visit", "count"}
	}
	if s.region != nil {
		columns = append(columns, "x", "y")
	}
	if s.design.Series == 1 {
		return columns[1:]
	}
	return columns
}

// Cost implements family.Simulator.
func (s *simulator) Cost() family.Cost {
	censuses := float64(len(s.times) * s.design.Series * s.design.Visits)
	if !s.individuals() {
		return family.Cost{Seconds: perCensus * censuses, Cells: censuses * float64(len(s.Columns()))}
	}
	first, from := s.start()
	rows := 0.0
	for _, time := range s.times {
		step := s.process.Over(time - s.times[0])
		rows += float64(s.design.Series) * max(1, min(step.Mean(first.Mean(from)), random.MaxCount))
	}
	return family.Cost{Seconds: perCensus * censuses, Cells: rows * float64(len(s.Columns()))}
}

// Grid implements family.Simulator. Every series has the same distribution, so count is the first, at its first visit.
func (s *simulator) Grid() (times []float64, series []string) {
	if s.design.Series > 1 {
		return s.times, []string{"count", "total"}
	}
	return s.times, []string{"count"}
}

// walk draws every census of a replicate, by series and then by time.
func (s *simulator) walk(ctx context.Context, stream *random.Stream, visit func(series, time int, survivors, newcomers float64)) error {
	first, from := s.start()
	for series, drawn := 0, 0; series < s.design.Series; series++ {
		step, count, gap := first, from, -1.0
		for i, time := range s.times {
			drawn++
			if drawn%checkEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			if i > 0 && time-s.times[i-1] != gap {
				gap = time - s.times[i-1]
				step = s.process.Over(gap)
			}
			survivors, newcomers, err := step.Draw(stream, count)
			if err != nil {
				return err
			}
			count = survivors + newcomers
			visit(series, i, survivors, newcomers)
		}
	}
	return nil
}

// Path implements family.Simulator.
func (s *simulator) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	largest := 0.0
	err := s.walkCounts(ctx, stream, func(series, time, visit int, count float64) {
		switch {
		case visit > 0:
		case s.design.Series == 1:
			counts[time] = count
		case series == 0:
			counts[2*time], counts[2*time+1] = count, count
		default:
			counts[2*time+1] += count
			largest = max(largest, counts[2*time+1])
		}
	})
	return cmp.Or(err, random.CheckCount(largest))
}

// Draw implements family.Simulator.
func (s *simulator) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	if s.individuals() {
		return s.drawIndividuals(ctx, stream, rows)
	}
	rows.Grow(len(s.times) * s.design.Series * s.design.Visits)
	return s.walkCounts(ctx, stream, func(series, time, visit int, count float64) {
		switch several := s.design.Series > 1; {
		case s.design.Visits > 1 && several:
			rows.Append(series+1, s.times[time], visit+1, count)
		case s.design.Visits > 1:
			rows.Append(s.times[time], visit+1, count)
		case several:
			rows.Append(series+1, s.times[time], count)
		default:
			rows.Append(s.times[time], count)
		}
	})
}

// walkCounts draws what each visit to each census counts.
func (s *simulator) walkCounts(ctx context.Context, stream *random.Stream, record func(series, time, visit int, count float64)) error {
	return s.walk(ctx, stream, func(series, time int, survivors, newcomers float64) {
		for visit := range s.design.Visits {
			count := survivors + newcomers
			if s.detection != nil {
				count = stream.Binomial(count, *s.detection)
			}
			record(series, time, visit, count)
		}
	})
}

func (s *simulator) checkVisits() error {
	switch design := s.design; {
	case s.detection == nil && design.Visits > 1:
		return problem.Option("/design/visits", "Repeat visits differ only if individuals are missed. Add detection, or remove this.")
	case s.detection != nil && s.individuals():
		return problem.Option("/design", "Detection applies to counts, and tracked or a region gives individuals. Remove one or the other.")
	case design.Visits > 1 && len(s.times)*design.Series*design.Visits > table.MaxRows:
		return problem.TooMuchWork("/design", "%d series at %d times and %d visits pass the limit of %d counts. Ask for fewer.",
			design.Series, len(s.times), design.Visits, table.MaxRows)
	}
	return nil
}
