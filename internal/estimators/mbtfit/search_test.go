package mbtfit

import (
	"slices"
	"testing"

	"progeny/internal/models/mbt"
)

func TestTheDefaultSearchFindsAShortLastPhase(t *testing.T) {
	// Twins are likelier under a barren old age than under any split of the phases.
	for _, seed := range []int64{0, 2} {
		lives := simulatedLives(mbt.ChainOf([]float64{0.4, 1, 1, 0.25, 0.1, 0.2, 0.3, 0, 1, 2, 1.5}), 120, 12, seed)
		for _, life := range lives {
			for class := range life.Counts {
				life.Counts[class] -= life.Counts[class] % 2
			}
		}
		best := func(starts int) float64 {
			return must(Fit(t.Context(), fromLives(lives), Options{Phases: []int{3}, Starts: starts})).Chosen.LogLikelihood
		}
		if usual, thorough := best(25), best(100); usual < thorough-1e-3 {
			t.Errorf("seed %d: %g, but %g can be reached", seed, usual, thorough)
		}
	}
}

func TestTheTailIsTheLastPhaseReached(t *testing.T) {
	phase, reaching := lastReached(mbt.ChainOf([]float64{1, 0, 3, 0, 2, 1, 1, 1}))
	if phase != 1 || reaching != 0.25 {
		t.Errorf("phase %d is reached by %g", phase, reaching)
	}
}

func TestTheDefaultPartitionSeesFertilityAtAgeM(t *testing.T) {
	lives := slices.Repeat([]mbt.Life{{Counts: []int16{0}, Fate: mbt.Died}}, 9)
	lives = append(lives, mbt.Life{Counts: []int16{0, 1, 4}, Fate: mbt.Died})
	if got := fromLives(lives).DefaultPartition(0); got != (Partition{2, 3}) {
		t.Errorf("got %+v", got)
	}
}
