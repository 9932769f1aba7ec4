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

func (a *analysis) fillLaws(ctx context.Context, rows *api.Table) error {
	m := a.model
	for l, d := range m.drafts {
		if err := ctx.Err(); err != nil {
			return err
		}
		means, intervals := m.Laws[l].Of(m.Mean), m.ValueIntervals(l, a.request.Level)
		alphas := slices.Repeat([]float64{math.NaN()}, len(means))
		counts := alphas
		if !m.Certain() {
			tally := m.Tally(l)
			if alphas, counts = m.Beliefs[l].Alpha, tally.Alpha; d.form == galtonwatson.Poisson {
				counts = []float64{tally.Rate}
			}
		}
		distribution, kind, mixed := "categorical", orNull(kindOfRole[d.role]), d.mixed()
		if d.form == galtonwatson.Poisson {
			distribution = "poisson"
		} else if mixed {
			kind = "both"
		}
		for o, mean := range means {
			to, offspring := a.describeOutcome(d, o, mixed)
			rows.Append(m.types.names[d.from], to, orNull(d.component), offspring, alphas[o], mean, intervals[o].Lower, intervals[o].Upper, counts[o], distribution, kind)
		}
		if d.share != 0 {
			ratio := m.SexRatios[d.share-1]
			female, male := ratio.Shapes()
			interval := galtonwatsonfit.BetaInterval(female, male, a.request.Level)
			rows.Append(m.types.names[d.from], m.types.names[d.to], sexRatioComponent, nil, female, m.Mean[d.share], interval.Lower, interval.Upper, ratio.Female, "beta", birthsKind)
		}
	}
	return nil
}

func orNull(name string) any {
	if name == "" {
		return nil
	}
	return name
}

// describeOutcome returns the cells to and offspring. A mixed law gives its fate and its births.
func (a *analysis) describeOutcome(d *draft, o int, mixed bool) (to string, offspring float64) {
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
