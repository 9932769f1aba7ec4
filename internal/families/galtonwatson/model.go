package galtonwatson

import (
	"cmp"
	"fmt"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
)

// model is a posterior with the user's names for its types and laws.
type model struct {
	*galtonwatsonfit.Posterior
	types *typeList
	// drafts go with Laws.
	drafts []*draft
}

// componentName is the component of a given law's simulated rows.
func (m *model) componentName(l int) string {
	d := m.drafts[l]
	if d.rank == 0 {
		return d.component
	}
	return fmt.Sprintf("%s %d", cmp.Or(d.component, "law"), d.rank)
}

func lawsOf(drafts []*draft) []galtonwatson.Law {
	laws := make([]galtonwatson.Law, len(drafts))
	for l, d := range drafts {
		laws[l] = d.law()
	}
	return laws
}

// newborn returns the type of the first law of births, or else the first type.
func (m *model) newborn() int {
	for _, law := range m.Laws {
		for _, outcome := range law.Outcomes {
			for _, child := range outcome {
				if child.Role == galtonwatson.Birth {
					return child.Type
				}
			}
		}
	}
	return 0
}
