package stages

import (
	"context"
	"iter"
	"math"

	"progeny/internal/numeric/prob"
)

// Origins splits a number of seeds, or of rosettes, by where they came from.
type Origins struct {
	Bank, Local, Immigrant float64
	// Initial is the new seed of a population's first year, whose parents were not seen.
	Initial float64
}

// Total returns the sum over origins.
func (o Origins) Total() float64 { return o.Bank + o.fresh() }

func (o Origins) fresh() float64 { return o.Local + o.Immigrant + o.Initial }

// firstSeeds is eq. 4.2.
func (m *Model) firstSeeds() Origins { return Origins{Bank: m.InitialOld, Initial: m.InitialNew} }

// nextSeeds is eq. 4.3.
func (m *Model) nextSeeds(seeds Origins, mature float64) Origins {
	return Origins{Bank: m.OldSurvival*seeds.Bank + m.NewBurial*seeds.fresh(), Local: m.Fecundity * mature, Immigrant: m.Immigration}
}

// origins is eq. 4.4.
func (m *Model) origins(seeds Origins) Origins {
	b := m.NewGermination
	return Origins{m.OldGermination * seeds.Bank, b * seeds.Local, b * seeds.Immigrant, b * seeds.Initial}
}

// Expected yields each row that has a term in eq. 4.19, with the rosettes expected
// there given the population's mature plants of earlier years. It stops early when ctx ends.
func (m *Model) Expected(ctx context.Context, survey *Survey) iter.Seq2[int, Origins] {
	return func(yield func(int, Origins) bool) {
		var seeds Origins
		for row, age := range survey.UnbrokenRows(ctx) {
			if age == 0 {
				seeds = m.firstSeeds()
			}
			if !math.IsNaN(survey.Rosettes[row]) && !yield(row, m.origins(seeds)) {
				return
			}
			seeds = m.nextSeeds(seeds, survey.Mature[row])
		}
	}
}

// LogLikelihood returns eq. 4.19, the part of the likelihood that concerns the
// rosettes when seeds are hidden, and the number of its terms. It stops early when ctx ends.
func (m *Model) LogLikelihood(ctx context.Context, survey *Survey) (logLikelihood float64, n int) {
	for row, origins := range m.Expected(ctx, survey) {
		logLikelihood += prob.PoissonLog(survey.Rosettes[row], origins.Total())
		n++
	}
	return logLikelihood, n
}
