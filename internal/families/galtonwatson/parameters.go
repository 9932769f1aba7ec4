package galtonwatson

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/models/galtonwatson"
)

var kindOfRole = map[galtonwatson.Role]string{galtonwatson.Survivor: survivalKind, galtonwatson.Birth: birthsKind}

// parameters returns the posterior means, with these years' values in turn. It stops early once ctx is done.
func (m *model) parameters(ctx context.Context, yearNames []string, yearly []float64) *api.GaltonWatsonParameters {
	parameters := &api.GaltonWatsonParameters{Types: m.types.names, Laws: m.laws(ctx, m.Mean)}
	for y, name := range yearNames {
		parameters.Years = append(parameters.Years, api.GaltonWatsonYear{Name: name, Laws: m.laws(ctx, yearly[y*len(m.Mean):])})
	}
	return parameters
}

// laws writes the distributions at these values, with each female share folded in.
func (m *model) laws(ctx context.Context, values []float64) (laws []api.GaltonWatsonLaw) {
	for l, d := range m.specs {
		if ctx.Err() != nil {
			break
		}
		dist := api.GaltonWatsonLaw{From: m.types.names[d.from], Component: d.component, Kind: kindOfRole[d.role]}
		own := m.Distributions[l].Of(values)
		switch d.form {
		case galtonwatson.Poisson:
			dist.To, dist.PoissonMean = m.types.names[d.to], new(own[0]*m.Mean[d.share])
		case galtonwatson.Counts:
			dist.To, dist.Probabilities = m.types.names[d.to], m.femaleCounts(d, own)
		default:
			dist.Outcomes = m.outcomes(d, own)
			if d.mixed() {
				dist.Kind = ""
			}
		}
		laws = append(laws, dist)
	}
	return laws
}

// mixed reports that an Outcomes distribution's children have roles of their own.
func (d *spec) mixed() bool {
	return slices.ContainsFunc(d.outcomes, func(outcome []galtonwatson.Child) bool {
		return slices.ContainsFunc(outcome, func(child galtonwatson.Child) bool { return child.Role != d.role })
	})
}

func (m *model) femaleCounts(d *spec, chances []float64) []float64 {
	if d.share == 0 {
		return chances
	}
	thinned := make([]float64, len(chances))
	for brood, chance := range chances {
		floats.AddScaled(thinned[:brood+1], chance, m.SexRatios[d.share-1].FemaleChances(brood))
	}
	return thinned
}

func (m *model) outcomes(d *spec, chances []float64) []api.GaltonWatsonOutcome {
	outcomes := d.outcomes
	if d.share != 0 {
		outcomes, chances = m.femaleOutcomes(d, chances)
	}
	written, mixed := make([]api.GaltonWatsonOutcome, len(outcomes)), d.mixed()
	for o, outcome := range outcomes {
		written[o] = api.GaltonWatsonOutcome{Probability: min(1, chances[o]), Offspring: map[string]float64{}}
		for _, child := range outcome {
			name := m.types.names[child.Type]
			written[o].Offspring[name] += child.Count
			if mixed && child.Role == galtonwatson.Survivor {
				written[o].Fate = name
			}
		}
	}
	return written
}

func (m *model) femaleOutcomes(d *spec, chances []float64) (outcomes [][]galtonwatson.Child, thinned []float64) {
	byPair := map[pair]float64{}
	for o, seen := range d.pairs {
		for females, chance := range m.SexRatios[d.share-1].FemaleChances(int(seen.births)) {
			byPair[pair{seen.fate, float64(females)}] += chances[o] * chance
		}
	}
	for _, thinnedPair := range slices.SortedFunc(maps.Keys(byPair), comparePairs) {
		outcomes, thinned = append(outcomes, d.children(thinnedPair)), append(thinned, byPair[thinnedPair])
	}
	return outcomes, thinned
}

func comparePairs(a, b pair) int { return cmp.Or(a.fate-b.fate, cmp.Compare(a.births, b.births)) }

// children returns what a pair of a census's distribution leaves.
func (d *spec) children(p pair) []galtonwatson.Child {
	var children []galtonwatson.Child
	if p.fate != galtonwatson.Dead {
		children = append(children, galtonwatson.Child{Type: p.fate, Count: 1, Role: galtonwatson.Survivor})
	}
	if p.births > 0 {
		children = append(children, galtonwatson.Child{Type: d.to, Count: p.births, Role: galtonwatson.Birth, Share: d.share})
	}
	return children
}
