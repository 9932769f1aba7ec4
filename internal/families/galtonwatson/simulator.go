package galtonwatson

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/plans"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

type simulator struct {
	*building.Model
	simulation *galtonwatson.Simulation
	start      []float64
	steps      int
	// values holds those of each year that may come, in turn.
	values []float64
	// census is nil when the rows are a life table.
	census   *galtonwatson.Census
	deadName string
	// components names each distribution in a life table, or is nil if none needs a name.
	components []string
	// possible lists every outcome with a count of 0. They join the first step's
	// rows, so that a fit knows of those that were not drawn.
	possible []galtonwatson.Record
}

func newSimulator(ctx context.Context, parameters *api.GaltonWatsonParameters, design *api.GaltonWatsonDesign) (family.Simulator, error) {
	return buildSimulator(ctx, parameters, design)
}

func buildSimulator(ctx context.Context, parameters *api.GaltonWatsonParameters, design *api.GaltonWatsonDesign) (*simulator, error) {
	m, err := building.Given(parameters, "")
	if err != nil {
		return nil, err
	}
	s := &simulator{Model: m, steps: design.Steps, values: m.Mean}
	switch {
	case design.Environment == plans.ByYears && m.Yearly == nil:
		return nil, problem.Option("/design/environment", "The parameters have no years. Add them, or remove environment.")
	case design.Environment != "constant" && m.Yearly != nil:
		s.values = m.Yearly
	}
	s.start, err = m.TypeList.Counts("/design/population", design.Population)
	if err != nil {
		return nil, err
	}
	if floats.Sum(s.start) == 0 {
		return nil, problem.Option("/design/population", "There is nobody to follow. Give some type a count above 0.")
	}
	span := 0.0
	for l, d := range m.Specs {
		for at := m.Distributions[l].Offset; d.Form == galtonwatson.Poisson && at < len(s.values); at += len(m.Mean) {
			span += galtonwatson.PoissonSpan(s.values[at])
		}
	}
	if span > maxPoissonSpan {
		return nil, problem.TooMuchWork("/parameters/laws", "The Poisson means are too large to simulate each individual's brood. Count offspring at a later age, when they are fewer.")
	}
	if err := family.Admit(ctx, family.Cost{Seconds: 5e-8 * span}); err != nil {
		return nil, err
	}
	s.chooseLayout()
	s.simulation = galtonwatson.NewSimulation(m.Process, s.values, s.census)
	return s, nil
}

func (s *simulator) chooseLayout() {
	if slices.ContainsFunc(s.Specs, func(d *building.Spec) bool { return d.Form == galtonwatson.Outcomes }) {
		free := slices.IndexFunc(reading.DeadWords, func(word string) bool { return !slices.Contains(s.TypeList.Names, word) })
		if census, fits := s.AsCensus(s.Newborn()); fits && free >= 0 {
			s.census, s.deadName = &census, reading.DeadWords[free]
			s.possible = census.Possible(s.Process)
			return
		}
	}
	for l, dist := range s.Distributions {
		for o := range dist.Outcomes {
			s.possible = append(s.possible, galtonwatson.Record{Source: l, Outcome: float64(o)})
		}
		s.components = append(s.components, s.ComponentName(l))
	}
	if slices.Max(s.components) == "" {
		s.components = nil
	}
}

// Cost implements family.Simulator.
func (s *simulator) Cost() family.Cost {
	central, size := s.AtMean(), floats.Sum(s.start)
	outcomes := 0.0
	for l, d := range s.Specs {
		outcomes += float64(d.Size())
		if d.Form == galtonwatson.Poisson {
			outcomes += 5 + 6*math.Sqrt(s.Mean[s.Distributions[l].Offset])
		}
	}
	// A path ends early when it dies out or overflows.
	steps, rows := float64(s.steps), outcomes
	if central.Growth < 1 {
		steps = min(steps, float64(s.Types)-(math.Log(size)+3)/math.Log(central.Growth))
	}
	if central.Growth <= 1 {
		rows = min(outcomes, size*float64(len(s.Distributions)))
	}
	return family.Cost{
		Seconds: 5e-7 + steps*outcomes*6e-8 + float64(s.steps*(s.Types+1))*2e-9,
		Cells:   (steps*rows + float64(len(s.possible))) * float64(len(s.Columns())),
	}
}

// Columns implements family.Simulator.
func (s *simulator) Columns() []string {
	switch {
	case s.census != nil:
		return []string{"time", "stage", "fate", "offspring", "count"}
	case s.components != nil:
		return []string{"time", "from", "to", "component", "offspring", "count"}
	}
	return []string{"time", "from", "to", "offspring", "count"}
}

// Draw implements family.Simulator.
func (s *simulator) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	const mostRows = family.MaxCells / 5
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	err := s.simulation.Run(ctx, stream, s.start, s.steps, func(step int, records []galtonwatson.Record, _ []float64) {
		if step == 0 {
			records = galtonwatson.Merge(slices.Concat(records, s.possible))
		}
		switch {
		case rows.Len()+len(records) > mostRows:
			stop(errTooManyRows)
		case s.census != nil:
			s.writeCensus(rows, step, records)
		default:
			s.writeLifeTable(rows, step, records)
		}
	})
	if errors.Is(context.Cause(ctx), errTooManyRows) {
		return errTooManyRows
	}
	return err
}

var errTooManyRows = problem.TooMuchWork("/design/steps", `The rows would pass the limit of %d cells. Ask for fewer steps or replicates, or for "output": "summary".`, family.MaxCells)

func (s *simulator) writeCensus(rows *api.Table, step int, records []galtonwatson.Record) {
	for _, record := range records {
		fate := s.deadName
		if record.Fate != galtonwatson.Dead {
			fate = s.TypeList.Names[record.Fate]
		}
		rows.Append(step, s.TypeList.Names[record.Source], fate, record.Outcome, record.Count)
	}
}

func (s *simulator) writeLifeTable(rows *api.Table, step int, records []galtonwatson.Record) {
	for _, record := range records {
		d, names := s.Specs[record.Source], s.TypeList.Names
		write := func(to int, offspring float64) {
			if s.components == nil {
				rows.Append(step, names[d.From], names[to], offspring, record.Count)
			} else {
				rows.Append(step, names[d.From], names[to], orNull(s.components[record.Source]), offspring, record.Count)
			}
		}
		if d.Form != galtonwatson.Outcomes {
			write(d.To, record.Outcome)
			continue
		}
		// No census can hold this distribution, so each type of its offspring gets its own rows.
		for _, to := range d.Targets {
			write(to, galtonwatson.OffspringIn(d.Outcomes[int(record.Outcome)], to))
		}
	}
}

// Grid implements family.Simulator.
func (s *simulator) Grid() (times []float64, series []string) {
	return column(s.steps+1, func(t int) float64 { return float64(t) }), s.Series()
}

// Path implements family.Simulator.
func (s *simulator) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	clear(counts)
	write := func(step int, _ []galtonwatson.Record, left []float64) {
		at := counts[(step+1)*(s.Types+1):]
		at[copy(at, left)] = floats.Sum(left)
	}
	write(-1, nil, s.start)
	return s.simulation.Run(ctx, stream, s.start, s.steps, write)
}
