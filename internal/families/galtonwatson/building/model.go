package building

import (
	"cmp"
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// Model is a posterior with the user's names for its types and distributions.
type Model struct {
	*galtonwatsonfit.Posterior
	TypeList *typelist.List
	// Specs go with Distributions.
	Specs []*Spec
	// YearNames go with Yearly.
	YearNames []string
}

// ComponentName is the component of a given distribution's simulated rows.
func (m *Model) ComponentName(l int) string {
	d := m.Specs[l]
	if d.rank == 0 {
		return d.Component
	}
	return fmt.Sprintf("%s %d", cmp.Or(d.Component, "law"), d.rank)
}

func distributionsOf(specs []*Spec) []galtonwatson.Distribution {
	dists := make([]galtonwatson.Distribution, len(specs))
	for l, d := range specs {
		dists[l] = d.distribution()
	}
	return dists
}

// Newborn returns the type of the first distribution of births, or else the first type.
func (m *Model) Newborn() int {
	for _, dist := range m.Distributions {
		for _, outcome := range dist.Outcomes {
			for _, child := range outcome {
				if child.Role == galtonwatson.Birth {
					return child.Type
				}
			}
		}
	}
	return 0
}

// Explain checks that a given model can have made the data. If they are a census, it returns the model's reading as one.
func (m *Model) Explain(data *reading.Records, options *api.GaltonWatsonRequest) (*galtonwatson.Census, error) {
	if at := slices.IndexFunc(options.Laws, func(entry api.GaltonWatsonLawSettings) bool { return entry.SexRatio != nil }); at >= 0 {
		return nil, problem.Option(fmt.Sprintf("/laws/%d/sex_ratio", at), "parameters count females only, so data of both sexes have no likelihood under them. Remove the data, or parameters.")
	}
	if !data.Census {
		return nil, nil
	}
	census, fits := m.CensusWith(data.Newborn)
	if options.Newborn == "" {
		census, fits = m.AsCensus(m.Newborn())
	}
	if !fits {
		return nil, problem.Option("/parameters", "A census gives each individual one fate, and offspring of the type %s, which these distributions do not. "+
			"Give each stage's fates as one distribution with outcomes, and check the option newborn.", m.TypeList.Quoted(data.Newborn))
	}
	return &census, nil
}

// LifeTableDistributions returns those behind a life table's rows: that of their
// component, or all of the pair's if they name none.
func (m *Model) LifeTableDistributions(key reading.Key) []*galtonwatson.Distribution {
	var all, named []*galtonwatson.Distribution
	for l, d := range m.Specs {
		if d.From == key.From && (d.To == key.To || d.To == reading.NoType) {
			all = append(all, &m.Distributions[l])
			if d.Component == key.Component || m.ComponentName(l) == key.Component {
				named = append(named, &m.Distributions[l])
			}
		}
	}
	if named != nil || (key.Component != "" && len(all) > 1) {
		return named
	}
	return all
}
