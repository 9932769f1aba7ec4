package galtonwatson

import (
	"cmp"
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// model is a posterior with the user's names for its types and distributions.
type model struct {
	*galtonwatsonfit.Posterior
	types *typeList
	// specs go with Distributions.
	specs []*spec
	// yearNames go with Yearly.
	yearNames []string
}

// componentName is the component of a given distribution's simulated rows.
func (m *model) componentName(l int) string {
	d := m.specs[l]
	if d.rank == 0 {
		return d.component
	}
	return fmt.Sprintf("%s %d", cmp.Or(d.component, "law"), d.rank)
}

func distributionsOf(specs []*spec) []galtonwatson.Distribution {
	dists := make([]galtonwatson.Distribution, len(specs))
	for l, d := range specs {
		dists[l] = d.distribution()
	}
	return dists
}

// newborn returns the type of the first distribution of births, or else the first type.
func (m *model) newborn() int {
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

// explain checks that a given model can have made the data. If they are a census, it returns the model's reading as one.
func (m *model) explain(data *records, options *api.GaltonWatsonRequest) (*galtonwatson.Census, error) {
	if at := slices.IndexFunc(options.Laws, func(entry api.GaltonWatsonLawSettings) bool { return entry.SexRatio != nil }); at >= 0 {
		return nil, problem.Option(fmt.Sprintf("/laws/%d/sex_ratio", at), "parameters count females only, so data of both sexes have no likelihood under them. Remove the data, or parameters.")
	}
	if !data.census {
		return nil, nil
	}
	census, fits := m.CensusWith(data.newborn)
	if options.Newborn == "" {
		census, fits = m.AsCensus(m.newborn())
	}
	if !fits {
		return nil, problem.Option("/parameters", "A census gives each individual one fate, and offspring of the type %s, which these laws do not. "+
			"Give each stage's fates as one law with outcomes, and check the option newborn.", m.types.quoted(data.newborn))
	}
	return &census, nil
}

// lifeTableDistributions returns those behind a life table's rows: that of their
// component, or all of the pair's if they name none.
func (m *model) lifeTableDistributions(key specKey) []*galtonwatson.Distribution {
	var all, named []*galtonwatson.Distribution
	for l, d := range m.specs {
		if d.from == key.from && (d.to == key.to || d.to == noType) {
			all = append(all, &m.Distributions[l])
			if d.component == key.component || m.componentName(l) == key.component {
				named = append(named, &m.Distributions[l])
			}
		}
	}
	if named != nil || (key.component != "" && len(all) > 1) {
		return named
	}
	return all
}
