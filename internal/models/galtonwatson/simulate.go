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
	// Source is the law in a life table, and the stage in a census.
	Source int
	// Fate is set in a census only.
	Fate int
	// Outcome is the number of offspring, except that in a life table it indexes
	// the outcomes of an Outcomes law.
	Outcome float64
	Count   float64
}

// Simulation draws exact histories of a process without shares. It is safe for concurrent use.
type Simulation struct {
	process *Process
	census  *Census
	sorters []sorter
	// lawsOf indexes each type's laws.
	lawsOf [][]int
}

// NewSimulation prepares a process at these values. Its records are those of
// census, or of a life table if that is nil.
func NewSimulation(process *Process, values []float64, census *Census) *Simulation {
	s := &Simulation{process: process, census: census, lawsOf: make([][]int, process.Types)}
	for l := range process.Laws {
		law := &process.Laws[l]
		s.sorters = append(s.sorters, newSorter(law, values))
		s.lawsOf[law.From] = append(s.lawsOf[law.From], l)
	}
	return s
}

// Run draws so many steps from a population, or fewer if it dies out. After
// each it passes visit the step's records and the population that they left,
// neither of which may be kept.
func (s *Simulation) Run(ctx context.Context, stream *random.Stream, start []float64, steps int, visit func(step int, records []Record, left []float64)) error {
	types := len(start)
	space := make([]float64, 2*types)
	now, next := space[:types], space[types:]
	copy(now, start)
	records := make([]Record, 0, 16)
	for step := range steps {
		clear(next)
		records = records[:0]
		for from, n := range now {
			if n == 0 {
				continue
			}
			var err error
			if s.census != nil {
				records, err = s.stageRecords(ctx, stream, from, n, records, next)
			} else {
				records, err = s.lawRecords(ctx, stream, from, n, records, next)
			}
			if err != nil {
				return err
			}
		}
		total := floats.Sum(next)
		if err := random.CheckCount(total); err != nil {
			return err
		}
		if visit(step, records, next); total == 0 {
			break
		}
		now, next = next, now
	}
	return nil
}

func (s *Simulation) lawRecords(ctx context.Context, stream *random.Stream, from int, n float64, records []Record, next []float64) ([]Record, error) {
	for _, l := range s.lawsOf[from] {
		law := &s.process.Laws[l]
		s.sorters[l].sort(stream, n, func(outcome, count float64) {
			records = append(records, Record{Source: l, Outcome: outcome, Count: count})
			if law.Form != Outcomes {
				next[law.unit.Type] += outcome * count
				return
			}
			for _, child := range law.Outcomes[int(outcome)] {
				next[child.Type] += child.Count * count
			}
		})
	}
	return records, ctx.Err()
}

// stageRecords splits a stage's individuals by each of its laws in turn.
func (s *Simulation) stageRecords(ctx context.Context, stream *random.Stream, stage int, n float64, records []Record, next []float64) ([]Record, error) {
	first := len(records)
	records = append(records, Record{Source: stage, Fate: Dead, Count: n})
	for _, l := range s.lawsOf[stage] {
		law, end := &s.process.Laws[l], len(records)
		for g := first; g < end; g++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			group := records[g]
			s.sorters[l].sort(stream, group.Count, func(outcome, count float64) {
				fate, births := Dead, outcome
				if law.Form != Poisson {
					fate, births = s.census.Split(law.Outcomes[int(outcome)])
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
	return records, ctx.Err()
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
