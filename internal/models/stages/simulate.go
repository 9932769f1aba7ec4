package stages

import (
	"context"
	"math"

	"progeny/internal/numeric/random"
)

// Census is one year's counts in one population. A stage that the model does
// not describe is NaN.
type Census struct {
	OldSeeds, NewSeeds, Rosettes, Vernalized, Mature float64
}

// Visitor receives one census.
type Visitor func(population, year int, census Census)

// Simulate draws independent populations and passes each census to visit, by
// population and then by year, both counted from 0.
func (m *Model) Simulate(ctx context.Context, stream *random.Stream, populations, years int, visit Visitor) error {
	draw := m.drawWithSeeds
	if m.SeedsHidden {
		draw = m.drawPlants
	}
	between := 1 + 10_000/years
	for population := range populations {
		if population%between == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := draw(stream, population, years, visit); err != nil {
			return err
		}
	}
	return nil
}

// drawWithSeeds follows Proposition 2.1, from Poisson numbers of seeds.
func (m *Model) drawWithSeeds(stream *random.Stream, population, years int, visit Visitor) error {
	old, fresh := stream.Poisson(m.InitialOld), stream.Poisson(m.InitialNew)
	for year := range years {
		if err := random.CheckCount(old + fresh); err != nil {
			return err
		}
		fromOld, fromFresh := stream.Binomial(old, m.OldGermination), stream.Binomial(fresh, m.NewGermination)
		census := m.drawSeason(stream, fromOld+fromFresh)
		census.OldSeeds, census.NewSeeds = old, fresh
		visit(population, year, census)
		if year == years-1 {
			break
		}
		old = stream.Binomial(old-fromOld, ifUngerminated(m.OldSurvival, m.OldGermination)) +
			stream.Binomial(fresh-fromFresh, ifUngerminated(m.NewBurial, m.NewGermination))
		fresh = stream.NegativeBinomial(census.Mature*m.Fecundity, census.Mature*m.FecundityVariance) +
			stream.NegativeBinomial(m.Immigration, m.ImmigrationVariance)
	}
	return nil
}

// ifUngerminated returns the chance of being in next year's bank for a seed that did not germinate.
func ifUngerminated(banked, germinated float64) float64 {
	if banked >= 1-germinated {
		return 1
	}
	return banked / (1 - germinated)
}

// drawPlants follows Theorem 4.1, which is the exact distribution of the plants by themselves.
func (m *Model) drawPlants(stream *random.Stream, population, years int, visit Visitor) error {
	seeds := m.firstSeeds()
	for year := range years {
		rosettes := stream.Poisson(m.origins(seeds).Total())
		if err := random.CheckCount(rosettes); err != nil {
			return err
		}
		census := m.drawSeason(stream, rosettes)
		visit(population, year, census)
		seeds = m.nextSeeds(seeds, census.Mature)
	}
	return nil
}

func (m *Model) drawSeason(stream *random.Stream, rosettes float64) Census {
	census := Census{OldSeeds: math.NaN(), NewSeeds: math.NaN(), Rosettes: rosettes, Vernalized: math.NaN()}
	if m.TwoCensus() {
		census.Mature = stream.Binomial(rosettes, m.RosetteToMature)
		return census
	}
	census.Vernalized = stream.Binomial(rosettes, m.WinterSurvival)
	census.Mature = stream.Binomial(census.Vernalized, m.Maturation)
	return census
}

// Survey draws a whole survey, with every stage that the model describes.
func (m *Model) Survey(ctx context.Context, stream *random.Stream, populations, years int) (*Survey, error) {
	column := func(wanted bool) []float64 {
		if !wanted {
			return nil
		}
		return make([]float64, populations*years)
	}
	survey := &Survey{
		Starts: make([]int, populations+1), Year: column(true),
		OldSeeds: column(!m.SeedsHidden), NewSeeds: column(!m.SeedsHidden),
		Rosettes: column(true), Vernalized: column(!m.TwoCensus()), Mature: column(true),
	}
	return survey, m.Simulate(ctx, stream, populations, years, func(population, year int, census Census) {
		row := population*years + year
		survey.Starts[population+1] = row + 1
		survey.Year[row], survey.Rosettes[row], survey.Mature[row] = float64(year), census.Rosettes, census.Mature
		if survey.OldSeeds != nil {
			survey.OldSeeds[row], survey.NewSeeds[row] = census.OldSeeds, census.NewSeeds
		}
		if survey.Vernalized != nil {
			survey.Vernalized[row] = census.Vernalized
		}
	})
}
