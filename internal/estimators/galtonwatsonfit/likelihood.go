package galtonwatsonfit

import (
	"math"

	"progeny/internal/models/galtonwatson"
)

// LogLikelihood is that of the individuals' outcomes, at the posterior means.
func (p *Posterior) LogLikelihood() float64 {
	sum := 0.0
	for l := range p.Laws {
		law := &p.Laws[l]
		own := law.Of(p.Mean)
		for _, observation := range p.Evidence[l].Seen {
			switch {
			case observation.Count == 0:
			case law.Form == galtonwatson.Poisson:
				sum += observation.Count * galtonwatson.PoissonLog(observation.Outcome, own[0])
			default:
				sum += observation.Count * math.Log(own[int(observation.Outcome)])
			}
		}
	}
	return sum
}
