package mbt

import (
	"context"
	"math"
	"sort"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/numeric/random"
)

// register draws a row for each life, with its exact ages.
type register struct{ *cohort }

func (r register) Cost() family.Cost {
	return family.Cost{Seconds: 5e-7 + 3e-8*r.sampler.LifeEvents(r.end()), Cells: 5}.Times(float64(r.Individuals))
}

func (r register) end() float64 { return float64(r.Classes) * r.classLength }

func (r register) Columns() []string {
	return []string{"individual", "entry", "exit", "died", "offspring"}
}

func (r register) Grid() (times []float64, series []string) { return r.ages, []string{"size"} }

// each draws the lives. One that dies before its entry is never seen.
func (r register) each(
	ctx context.Context, stream *random.Stream, visit func(individual int, entry, exit, offspring float64, died bool),
) error {
	for individual := range r.Individuals {
		if err := ctx.Err(); err != nil {
			return err
		}
		entry, until := 0.0, r.end()
		if stream.Float64() < r.Late {
			entry = stream.Float64() * until / 2
		}
		if stream.Float64() < r.Lost {
			until = entry + stream.Open()*(until-entry)
		}
		exit, offspring, died, err := r.sampler.Lifetime(ctx, stream, until)
		if err != nil {
			return err
		}
		if stream.Float64() < r.Missing {
			offspring = math.NaN()
		}
		if exit > entry || entry == 0 {
			visit(individual, entry, exit, offspring, died)
		}
	}
	return nil
}

func (r register) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	return r.each(ctx, stream, func(individual int, entry, exit, offspring float64, died bool) {
		death := 0
		if died {
			death = 1
		}
		rows.Append(individual+1, entry, exit, death, offspring)
	})
}

// Path counts those being watched at each age.
func (r register) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	clear(counts)
	change := func(age, by float64) {
		if class := sort.SearchFloat64s(r.ages, age); class < len(counts) {
			counts[class] += by
		}
	}
	err := r.each(ctx, stream, func(_ int, entry, exit, _ float64, _ bool) {
		change(entry, 1)
		change(math.Nextafter(exit, math.Inf(1)), -1)
	})
	for class := 1; class < len(counts); class++ {
		counts[class] += counts[class-1]
	}
	return err
}
