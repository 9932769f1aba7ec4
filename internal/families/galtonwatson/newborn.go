package galtonwatson

import (
	"cmp"
	"maps"
	"slices"

	"progeny/api"
)

// chooseNewborn takes the one stage that no other leads to. Failing that it takes the
// first of the option types, or else the least fertile, and says that this is a guess.
func (r *records) chooseNewborn(options *api.GaltonWatsonRequest) {
	reached, stages := map[int]bool{}, breedingByStage(r.rows)
	for _, s := range r.sources {
		reached[s.to] = reached[s.to] || s.to != s.from
	}
	seen := slices.Sorted(maps.Keys(stages))
	unreached := slices.DeleteFunc(slices.Clone(seen), func(stage int) bool { return reached[stage] })
	leastFertile := func(among []int) int {
		return slices.MinFunc(among, func(a, b int) int { return cmp.Compare(stages[a].fertility(), stages[b].fertility()) })
	}
	// A stage that breeds most is no newborn, though nobody was seen to reach it.
	mostFertile := func(stage int) bool {
		return len(seen) > 1 && !slices.ContainsFunc(seen, func(other int) bool {
			return other != stage && stages[other].fertility() >= stages[stage].fertility()
		})
	}
	severity, reason := api.Serious, "a guess, since no one stage stands out as the newborn's. If it is wrong, so is the growth factor"
	listed := len(options.Types) > 0
	switch {
	case listed && !reached[0]:
		r.newborn, severity = 0, ""
	case len(unreached) == 1 && !mostFertile(unreached[0]):
		r.newborn, severity, reason = unreached[0], api.Note, "the one stage that no other leads to"
	case listed:
		r.newborn, severity, reason = 0, api.Caution, "the first in types, though other stages lead to it"
	case len(unreached) > 1:
		r.newborn = leastFertile(unreached)
	default:
		r.newborn = leastFertile(seen)
	}
	breeds := slices.ContainsFunc(r.sources, func(s *source) bool { return s.most > 0 }) || len(options.Laws) > 0
	if severity != "" && breeds && len(r.types.names) > 1 && options.Parameters == nil {
		r.warn(severity, warnNewborn, "Offspring were taken to be born into %s, %s. Name their stage in the option newborn.", r.types.quoted(r.newborn), reason)
	}
}
