package plans

import (
	"cmp"

	"progeny/api"
)

// Load counts what the request's plan and its scenarios ask for.
type Load struct {
	// Plain says that the request's own plan leaves a plain branching process.
	Plain          bool
	Own, Scenarios FutureLoad
}

// FutureLoad counts some futures, and adds up the lengths of their lists.
type FutureLoad struct{ Exact, Simulated, Yearly, Events, Changes float64 }

// NewLoad counts a request's futures.
func NewLoad(options *api.GaltonWatsonRequest) Load {
	var load Load
	load.Plain = load.Own.add(options, api.GaltonWatsonScenario{})
	for _, scenario := range options.Scenarios {
		load.Scenarios.add(options, scenario)
	}
	return load
}

// length is that of a scenario's list, or else of the request's.
func length[T any](own, shared []T) float64 {
	if own == nil {
		own = shared
	}
	return float64(len(own))
}

// add counts a scenario, and reports whether it is plain.
func (l *FutureLoad) add(options *api.GaltonWatsonRequest, s api.GaltonWatsonScenario) (plain bool) {
	events := length(s.Catastrophes, options.Catastrophes) + length(s.Releases, options.Releases) + length(s.Harvest, options.Harvest)
	changes, yearly := length(s.Changes, options.Changes), cmp.Or(s.Environment, options.Environment) == ByYears
	plain = !yearly && events+changes == 0 && cmp.Or(s.Ceiling, options.Ceiling) == nil
	l.Events, l.Changes = l.Events+events, l.Changes+changes
	if yearly {
		l.Yearly++
	}
	if plain && length(s.Counted, options.Counted) == 0 && *cmp.Or(s.Threshold, options.Threshold, new(0.0)) < 1 {
		l.Exact++
	} else {
		l.Simulated++
	}
	return plain
}
