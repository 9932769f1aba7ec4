package galtonwatson

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
)

func (a *reporter) makeDistributions(ctx context.Context) (*api.Table, error) {
	rows, m := distributionsTable.New(), a.model
	for l, d := range m.Specs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		from, marginals := m.TypeList.Names[d.From], m.Marginals(l, a.options.Level)
		alphas := slices.Repeat([]float64{math.NaN()}, len(marginals))
		counts := alphas
		if !m.Certain() {
			tally := m.Tally(l)
			alphas, counts = m.Posteriors[l].Alpha, tally.Alpha
			if d.Form == galtonwatson.Poisson {
				counts = []float64{tally.Rate}
			}
		}
		distribution, kind, mixed := "categorical", orNull(building.KindOfRole[d.Role]), d.Mixed()
		if d.Form == galtonwatson.Poisson {
			distribution = "poisson"
		} else if mixed {
			kind = "both"
		}
		for o, marginal := range marginals {
			to, offspring := a.describeOutcome(d, o, mixed)
			rows.Append(from, to, orNull(d.Component), offspring, alphas[o],
				marginal.Value, marginal.Lower, marginal.Upper, counts[o], distribution, kind)
		}
		if d.Share != 0 {
			ratio := m.SexRatios[d.Share-1]
			female, male := ratio.Shapes()
			lower, upper := galtonwatsonfit.BetaInterval(female, male, a.options.Level)
			rows.Append(from, m.TypeList.Names[d.To], reading.SexRatioComponent, nil, female,
				m.Mean[d.Share], lower, upper, ratio.Female, "beta", reading.BirthsKind)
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
func (a *reporter) describeOutcome(d *building.Spec, o int, mixed bool) (to string, offspring float64) {
	names := a.model.TypeList.Names
	switch d.Form {
	case galtonwatson.Counts:
		return names[d.To], float64(o)
	case galtonwatson.Poisson:
		return names[d.To], math.NaN()
	}
	var parts []string
	for _, child := range d.Outcomes[o] {
		survives := child.Role == galtonwatson.Survivor
		if !mixed || !survives {
			offspring += child.Count
		}
		switch {
		case mixed && !survives:
		case len(d.Outcomes[o]) == 1 || mixed:
			parts = append(parts, names[child.Type])
		default:
			parts = append(parts, fmt.Sprintf("%v %s", child.Count, names[child.Type]))
		}
	}
	switch {
	case parts != nil:
		return strings.Join(parts, " + "), offspring
	case a.records != nil && a.records.Census:
		return a.records.DeadName, offspring
	}
	return reading.DeadWords[0], offspring
}
