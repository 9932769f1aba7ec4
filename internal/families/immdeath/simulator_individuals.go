package immdeath

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/numeric/random"
)

// resident is a simulated individual.
type resident struct {
	name  float64
	place model.Point
}

// nobody is the one row of a census that found nobody, which would otherwise leave no trace.
var nobody = []resident{{math.NaN(), model.Point{X: math.NaN(), Y: math.NaN()}}}

// drawIndividuals draws all the counts first, so that they are those of Path,
// and then who survived and where the newcomers stand.
func (s *simulator) drawIndividuals(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	var censuses []census
	total := 0.0
	err := s.walk(ctx, stream, func(series, time int, survivors, newcomers float64) {
		censuses = append(censuses, census{series: int32(series), time: s.times[time], count: survivors + newcomers, survivors: survivors})
		total += max(1, survivors+newcomers)
	})
	if err != nil {
		return err
	}
	if err := family.CheckCells(total*float64(len(s.Columns())), "Simulate fewer individuals, or counts without a region."); err != nil {
		return err
	}
	if s.samplerErr != nil {
		return explainSteep(s.samplerErr)
	}
	rows.Grow(int(total))
	var living []resident
	named := 0.0
	for i, c := range censuses {
		if i%len(s.times) == 0 {
			living = living[:0]
		}
		living = thin(stream, living, int(c.survivors))
		for len(living) < int(c.count) {
			named++
			living = append(living, resident{name: named})
			if s.sampler != nil {
				living[len(living)-1].place = s.sampler.Draw(stream)
			}
			if len(living)%1024 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
		}
		if err := s.writeCensus(ctx, rows, c, living); err != nil {
			return err
		}
	}
	return nil
}

// thin keeps so many at random, in their order (Knuth's selection sampling).
func thin(stream *random.Stream, living []resident, keep int) []resident {
	kept := living[:0]
	for i, one := range living {
		if stream.IntN(len(living)-i) < keep-len(kept) {
			kept = append(kept, one)
		}
	}
	return kept
}

func (s *simulator) writeCensus(ctx context.Context, rows *api.Table, c census, living []resident) error {
	if len(living) == 0 {
		living = nobody
	}
	from, to := 0, 3
	if s.design.Series == 1 {
		from = 1
	}
	if s.region != nil {
		to = 5
	}
	for i, one := range living {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		cells := [...]any{float64(c.series + 1), c.time, one.name, one.place.X, one.place.Y}
		rows.Append(cells[from:to]...)
	}
	return nil
}
