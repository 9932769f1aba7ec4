package galtonwatson

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
)

func (a *reporter) makeDistributions(ctx context.Context) (*api.Table, error) {
	rows, m := distributionsTable.New(), a.model
	for l, d := range m.specs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		from, marginals := m.types.names[d.from], m.Marginals(l, a.options.Level)
		alphas := slices.Repeat([]float64{math.NaN()}, len(marginals))
		counts := alphas
		if !m.Certain() {
			tally := m.Tally(l)
			alphas, counts = m.Posteriors[l].Alpha, tally.Alpha
			if d.form == galtonwatson.Poisson {
				counts = []float64{tally.Rate}
			}
		}
		distribution, kind, mixed := "categorical", orNull(kindOfRole[d.role]), d.mixed()
		if d.form == galtonwatson.Poisson {
			distribution = "poisson"
		} else if mixed {
			kind = "both"
		}
		for o, marginal := range marginals {
			to, offspring := a.describeOutcome(d, o, mixed)
			rows.Append(from, to, orNull(d.component), offspring, alphas[o],
				marginal.Value, marginal.Lower, marginal.Upper, counts[o], distribution, kind)
		}
		if d.share != 0 {
			ratio := m.SexRatios[d.share-1]
			female, male := ratio.Shapes()
			lower, upper := galtonwatsonfit.BetaInterval(female, male, a.options.Level)
			rows.Append(from, m.types.names[d.to], sexRatioComponent, nil, female,
				m.Mean[d.share], lower, upper, ratio.Female, "beta", birthsKind)
		}
	}
	return rows, nil
}

func orNull(name string) any {
	if name == "" {
		return nil
	}
	return name
}

// describeOutcome returns the cells to and offspring. A mixed distribution gives its fate and its births.
func (a *reporter) describeOutcome(d *spec, o int, mixed bool) (to string, offspring float64) {
	names := a.model.types.names
	switch d.form {
	case galtonwatson.Counts:
		return names[d.to], float64(o)
	case galtonwatson.Poisson:
		return names[d.to], math.NaN()
	}
	var parts []string
	for _, child := range d.outcomes[o] {
		survives := child.Role == galtonwatson.Survivor
		if !mixed || !survives {
			offspring += child.Count
		}
		switch {
		case mixed && !survives:
		case len(d.outcomes[o]) == 1 || mixed:
			parts = append(parts, names[child.Type])
		default:
			parts = append(parts, fmt.Sprintf("%v %s", child.Count, names[child.Type]))
		}
	}
	switch {
	case parts != nil:
		return strings.Join(parts, " + "), offspring
	case a.records != nil && a.records.census:
		return a.records.deadName, offspring
	}
	return deadWords[0], offspring
}
