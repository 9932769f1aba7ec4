package galtonwatson

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

// Record is a number of individuals that did the same thing in one step.
type Record struct {
	// Source is the distribution in a life table, and the stage in a census.
	Source int
	// Fate is set in a census only.
	Fate int
	// Outcome is the number of offspring, except that in a life table it indexes
	// the outcomes of an Outcomes distribution.
	Outcome float64
	Count   float64
}

// Simulation draws exact histories of a process without shares. It is safe for concurrent use.
type Simulation struct {
	process *Process
	census  *Census
	// years holds each year's multinomials.
	years [][]multinomial
	// distributionsOf indexes each type's distributions.
	distributionsOf [][]int
}

// NewSimulation prepares a process at these values, which may be those of several years in turn:
// each step then takes one at random. Its records are those of census, or of a life table if that is nil.
func NewSimulation(process *Process, values []float64, census *Census) *Simulation {
	s := &Simulation{process: process, census: census, distributionsOf: make([][]int, process.Types)}
	for l, dist := range process.Distributions {
		s.distributionsOf[dist.From] = append(s.distributionsOf[dist.From], l)
	}
	for own := range slices.Chunk(values, process.width) {
		year := make([]multinomial, len(process.Distributions))
		for l := range year {
			year[l] = newMultinomial(&process.Distributions[l], own)
		}
		s.years = append(s.years, year)
	}
	return s
}

// stepDraw is one step of a simulation, in its year.
type stepDraw struct {
	*Simulation
	multinomials []multinomial
}

// Run draws so many steps from a population, or fewer if it dies out. After
// each it passes visit the step's records and the population that they left,
// neither of which may be kept.
func (s *Simulation) Run(
	ctx context.Context, stream *random.Stream, start []float64, steps int, visit func(step int, records []Record, left []float64),
) error {
	now, next := slices.Clone(start), make([]float64, len(start))
	records := make([]Record, 0, 16)
	for step := range steps {
		clear(next)
		records = records[:0]
		year := stepDraw{s, s.years[0]}
		if len(s.years) > 1 {
			year.multinomials = s.years[stream.IntN(len(s.years))]
		}
		for from, n := range now {
			if n == 0 {
				continue
			}
			if s.census != nil {
				records = year.stageRecords(ctx, stream, from, n, records, next)
			} else {
				records = year.lifeTableRecords(stream, from, n, records, next)
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		total := floats.Sum(next)
		if err := random.CheckCount(total); err != nil {
			return err
		}
		visit(step, records, next)
		if total == 0 {
			break
		}
		now, next = next, now
	}
	return nil
}

func (s stepDraw) lifeTableRecords(stream *random.Stream, from int, n float64, records []Record, next []float64) []Record {
	for _, l := range s.distributionsOf[from] {
		dist := &s.process.Distributions[l]
		s.multinomials[l].tally(stream, n, func(outcome, count float64) {
			records = append(records, Record{Source: l, Outcome: outcome, Count: count})
			if dist.Form != Outcomes {
				next[dist.unit.Type] += outcome * count
				return
			}
			for _, child := range dist.Outcomes[int(outcome)] {
				next[child.Type] += child.Count * count
			}
		})
	}
	return records
}

// stageRecords splits a stage's individuals by each of its distributions in turn. It stops early once ctx is done.
func (s stepDraw) stageRecords(
	ctx context.Context, stream *random.Stream, stage int, n float64, records []Record, next []float64,
) []Record {
	first := len(records)
	records = append(records, Record{Source: stage, Fate: Dead, Count: n})
	for _, l := range s.distributionsOf[stage] {
		dist, end := &s.process.Distributions[l], len(records)
		for g := first; g < end && ctx.Err() == nil; g++ {
			group := records[g]
			s.multinomials[l].tally(stream, group.Count, func(outcome, count float64) {
				fate, births := Dead, outcome
				if dist.Form != Poisson {
					fate, births = s.census.Split(dist.Outcomes[int(outcome)])
				}
				records = append(records, Record{stage, max(fate, group.Fate), group.Outcome + births, count})
			})
		}
		records = append(records[:first], Merge(records[end:])...)
	}
	for _, record := range records[first:] {
		next[s.census.Newborn] += record.Outcome * record.Count
		if record.Fate != Dead {
			next[record.Fate] += record.Count
		}
	}
	return records
}

// Merge sorts records in place, and adds up those that differ only in Count.
func Merge(records []Record) []Record {
	compare := func(a, b Record) int {
		return cmp.Or(a.Source-b.Source, a.Fate-b.Fate, cmp.Compare(a.Outcome, b.Outcome))
	}
	slices.SortFunc(records, compare)
	merged := records[:0]
	for _, record := range records {
		if last := len(merged) - 1; last >= 0 && compare(merged[last], record) == 0 {
			merged[last].Count += record.Count
		} else {
			merged = append(merged, record)
		}
	}
	return merged
}
