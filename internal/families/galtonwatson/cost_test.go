package galtonwatson

import (
	"testing"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/numeric/random"
)

// The service adds the figures and the column replicate to every family's cost.
func TestCostLeavesOutWhatTheServiceAdds(t *testing.T) {
	request, shape := &api.GaltonWatsonRequest{Draws: 100, Horizon: 10}, galtonwatsonfit.Shape{Types: 1, Values: 2, Terms: 4, Operations: 4, Newborns: 1}
	plain := cost(request, shape, 0)
	if request.Plots = true; cost(request, shape, 0) != plain {
		t.Errorf("plots raise the cost from %v to %v", plain, cost(request, shape, 0))
	}
	s, err := buildSimulator(
		&api.GaltonWatsonParameters{Types: []string{"a"}, Laws: []api.GaltonWatsonLaw{{From: "a", To: "a", Probabilities: []float64{0.4, 0.2, 0.4}}}},
		&api.GaltonWatsonDesign{Population: map[string]float64{"a": 10_000}, Steps: 100})
	if err != nil {
		t.Fatal(err)
	}
	rows := api.NewTable(s.Columns()...)
	if err := s.Draw(t.Context(), random.New(1), rows); err != nil {
		t.Fatal(err)
	}
	near(t, "cells", s.Cost().Cells/float64(rows.Len()*len(s.Columns())), 1, 0.05)
}
