package popcounts

import (
	"cmp"
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/popcounts"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// simulator draws the counts of one population.
type simulator struct {
	model   model.Model
	initial float64
	times   []float64
}

func newSimulator(
	_ context.Context, parameters *api.PopulationCountsParameters, design *api.PopulationCountsDesign,
) (family.Simulator, error) {
	return buildSimulator(parameters, design)
}

func buildSimulator(parameters *api.PopulationCountsParameters, design *api.PopulationCountsDesign) (*simulator, error) {
	m, err := modelOf(parameters)
	if err != nil {
		return nil, err
	}
	initial, pointer := cmp.Or(design.Initial, parameters.Count), "/design/initial"
	switch {
	case initial == nil:
		return nil, problem.Option(pointer, "The population's first size is needed. Give it here, or as count in parameters.")
	case (design.Steps > 0) == (len(design.Times) > 0):
		return nil, problem.Option("/design", "Give one of steps and times, to say when the population is counted.")
	case design.Initial == nil:
		pointer = "/parameters/count"
	}
	s := &simulator{m, *initial, design.Times}
	for i := 1; i < len(s.times); i++ {
		if s.times[i] <= s.times[i-1] {
			return nil, problem.Option(fmt.Sprintf("/design/times/%d", i), "Each time must come after the one before. Put them in order, without repeats.")
		}
	}
	for step := 0; design.Steps > 0 && step <= design.Steps; step++ {
		s.times = append(s.times, float64(step))
	}
	return s, checkSize(m, s.initial, pointer)
}

// Cost implements family.Simulator.
func (s *simulator) Cost() family.Cost {
	return family.Cost{Seconds: perBirthDeathStep, Cells: 2}.Times(float64(len(s.times)))
}

// Columns implements family.Simulator.
func (s *simulator) Columns() []string { return []string{timeRole, countRole} }

// Grid implements family.Simulator.
func (s *simulator) Grid() (times []float64, series []string) { return s.times, []string{countRole} }

// Path implements family.Simulator.
func (s *simulator) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	size := s.initial
	for i := range counts {
		if i > 0 {
			size = s.model.Advance(stream, size, s.times[i]-s.times[i-1])
		}
		counts[i] = s.model.Observe(stream, size)
		if err := random.CheckCount(counts[i]); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Draw implements family.Simulator.
func (s *simulator) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	counts := make([]float64, len(s.times))
	if err := s.Path(ctx, stream, counts); err != nil {
		return err
	}
	rows.Grow(len(counts))
	for i, count := range counts {
		rows.Append(s.times[i], count)
	}
	return nil
}
