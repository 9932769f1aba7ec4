package reading

import (
	"cmp"
	"maps"
	"slices"

	"progeny/api"
)

// chooseNewborn takes the one stage that no other leads to. Failing that it takes the
// first of the option types, or else the least fertile, and says that this is a guess.
func (r *Records) chooseNewborn(options *api.GaltonWatsonRequest) {
	reached, stages := map[int]bool{}, BreedingByStage(r.Rows)
	for _, s := range r.Sources {
		reached[s.To] = reached[s.To] || s.To != s.From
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
		r.Newborn, severity = 0, ""
	case len(unreached) == 1 && !mostFertile(unreached[0]):
		r.Newborn, severity, reason = unreached[0], api.Note, "the one stage that no other leads to"
	case listed:
		r.Newborn, severity, reason = 0, api.Caution, "the first in types, though other stages lead to it"
	case len(unreached) > 1:
		r.Newborn = leastFertile(unreached)
	default:
		r.Newborn = leastFertile(seen)
	}
	breeds := slices.ContainsFunc(r.Sources, func(s *source) bool { return s.Most > 0 }) || len(options.Laws) > 0
	if severity != "" && breeds && len(r.Types.Names) > 1 && options.Parameters == nil {
		r.warn(severity, WarnNewborn, "Offspring were taken to be born into %s, %s. Name their stage in the option newborn.", r.Types.Quoted(r.Newborn), reason)
	}
}
