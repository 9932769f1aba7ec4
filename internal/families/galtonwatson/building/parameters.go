package building

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
)

// KindOfRole gives the word for a role, or nothing if it is unknown.
var KindOfRole = map[galtonwatson.Role]string{galtonwatson.Survivor: reading.SurvivalKind, galtonwatson.Birth: reading.BirthsKind}

// Parameters returns the posterior means, with these years' values in turn. It stops early once ctx is done.
func (m *Model) Parameters(ctx context.Context, yearNames []string, yearly []float64) *api.GaltonWatsonParameters {
	parameters := &api.GaltonWatsonParameters{Types: m.TypeList.Names, Laws: m.laws(ctx, m.Mean)}
	for y, name := range yearNames {
		parameters.Years = append(parameters.Years, api.GaltonWatsonYear{Name: name, Laws: m.laws(ctx, yearly[y*len(m.Mean):])})
	}
	return parameters
}

// laws writes the distributions at these values, with each female share folded in.
func (m *Model) laws(ctx context.Context, values []float64) (laws []api.GaltonWatsonLaw) {
	for l, d := range m.Specs {
		if ctx.Err() != nil {
			break
		}
		dist := api.GaltonWatsonLaw{From: m.TypeList.Names[d.From], Component: d.Component, Kind: KindOfRole[d.Role]}
		own := m.Distributions[l].Of(values)
		switch d.Form {
		case galtonwatson.Poisson:
			dist.To, dist.PoissonMean = m.TypeList.Names[d.To], new(own[0]*m.Mean[d.Share])
		case galtonwatson.Counts:
			dist.To, dist.Probabilities = m.TypeList.Names[d.To], m.femaleCounts(d, own)
		default:
			dist.Outcomes = m.outcomes(d, own)
			if d.Mixed() {
				dist.Kind = ""
			}
		}
		laws = append(laws, dist)
	}
	return laws
}

// Mixed reports that an Outcomes distribution's children have roles of their own.
func (d *Spec) Mixed() bool {
	return slices.ContainsFunc(d.Outcomes, func(outcome []galtonwatson.Child) bool {
		return slices.ContainsFunc(outcome, func(child galtonwatson.Child) bool { return child.Role != d.Role })
	})
}

func (m *Model) femaleCounts(d *Spec, chances []float64) []float64 {
	if d.Share == 0 {
		return chances
	}
	thinned := make([]float64, len(chances))
	for brood, chance := range chances {
		floats.AddScaled(thinned[:brood+1], chance, m.SexRatios[d.Share-1].FemaleChances(brood))
	}
	return thinned
}

func (m *Model) outcomes(d *Spec, chances []float64) []api.GaltonWatsonOutcome {
	outcomes := d.Outcomes
	if d.Share != 0 {
		outcomes, chances = m.femaleOutcomes(d, chances)
	}
	written, mixed := make([]api.GaltonWatsonOutcome, len(outcomes)), d.Mixed()
	for o, outcome := range outcomes {
		written[o] = api.GaltonWatsonOutcome{Probability: min(1, chances[o]), Offspring: map[string]float64{}}
		for _, child := range outcome {
			name := m.TypeList.Names[child.Type]
			written[o].Offspring[name] += child.Count
			if mixed && child.Role == galtonwatson.Survivor {
				written[o].Fate = name
			}
		}
	}
	return written
}

func (m *Model) femaleOutcomes(d *Spec, chances []float64) (outcomes [][]galtonwatson.Child, thinned []float64) {
	byPair := map[pair]float64{}
	for o, seen := range d.pairs {
		for females, chance := range m.SexRatios[d.Share-1].FemaleChances(int(seen.births)) {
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
func (d *Spec) children(p pair) []galtonwatson.Child {
	var children []galtonwatson.Child
	if p.fate != galtonwatson.Dead {
		children = append(children, galtonwatson.Child{Type: p.fate, Count: 1, Role: galtonwatson.Survivor})
	}
	if p.births > 0 {
		children = append(children, galtonwatson.Child{Type: d.To, Count: p.births, Role: galtonwatson.Birth, Share: d.Share})
	}
	return children
}
