package stages

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

var censusRoles = [...]string{roleOldSeeds, roleNewSeeds, roleRosettes, roleVernalized, roleMature}

func censusCounts(c stages.Census) [len(censusRoles)]float64 {
	return [...]float64{c.OldSeeds, c.NewSeeds, c.Rosettes, c.Vernalized, c.Mature}
}

// simulator draws surveys of one design.
type simulator struct {
	model  stages.Model
	design api.StageStructuredDesign
	// observed indexes censusRoles.
	observed []int
}

func newSimulator(
	_ context.Context, parameters *api.StageStructuredParameters, design *api.StageStructuredDesign,
) (family.Simulator, error) {
	model, err := modelOf(parameters)
	if err != nil {
		return nil, err
	}
	if design.SeedsObserved && model.SeedsHidden {
		return nil, problem.Option("/design/seeds_observed", "These parameters describe only the plants. To draw seeds, give %s.", list(stages.SeedTerms[:]))
	}
	s := &simulator{model: model, design: *design}
	for i, seen := range [...]bool{design.SeedsObserved, design.SeedsObserved, true, !model.TwoCensus(), true} {
		if seen {
			s.observed = append(s.observed, i)
		}
	}
	return s, nil
}

// Cost implements family.Simulator.
func (s *simulator) Cost() family.Cost {
	rows := float64(s.design.Populations) * float64(s.design.Years)
	return family.Cost{Seconds: 4e-7 * rows, Cells: rows * float64(2+len(s.observed))}
}

func (s *simulator) series() []string {
	series := make([]string, len(s.observed))
	for i, stage := range s.observed {
		series[i] = censusRoles[stage]
	}
	return series
}

// Columns implements family.Simulator.
func (s *simulator) Columns() []string {
	return append([]string{rolePopulation, roleYear}, s.series()...)
}

// Draw implements family.Simulator.
func (s *simulator) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	rows.Grow(s.design.Populations * s.design.Years)
	return s.model.Simulate(ctx, stream, s.design.Populations, s.design.Years, func(population, year int, c stages.Census) {
		// Cells named in the call stay on the stack; those in a slice would each be allocated.
		switch twoCensus := s.model.TwoCensus(); {
		case s.design.SeedsObserved && twoCensus:
			rows.Append(population+1, year, c.OldSeeds, c.NewSeeds, c.Rosettes, c.Mature)
		case s.design.SeedsObserved:
			rows.Append(population+1, year, c.OldSeeds, c.NewSeeds, c.Rosettes, c.Vernalized, c.Mature)
		case twoCensus:
			rows.Append(population+1, year, c.Rosettes, c.Mature)
		default:
			rows.Append(population+1, year, c.Rosettes, c.Vernalized, c.Mature)
		}
	})
}

// Grid implements family.Simulator.
func (s *simulator) Grid() (times []float64, series []string) {
	times = make([]float64, s.design.Years)
	for year := range times {
		times[year] = float64(year)
	}
	return times, s.series()
}

// Path implements family.Simulator. Each count is the total over the populations.
func (s *simulator) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	clear(counts)
	err := s.model.Simulate(ctx, stream, s.design.Populations, s.design.Years, func(_, year int, census stages.Census) {
		all := censusCounts(census)
		for i, stage := range s.observed {
			counts[year*len(s.observed)+i] += all[stage]
		}
	})
	if err != nil {
		return err
	}
	return random.CheckCount(slices.Max(counts))
}
