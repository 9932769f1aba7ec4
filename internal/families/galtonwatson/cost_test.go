package galtonwatson

import (
	"cmp"
	"encoding/json"
	"math"
	"testing"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/numeric/random"
	"progeny/internal/table"
)

// The service adds the figures and the column replicate to every family's cost.
func TestCostLeavesOutWhatTheServiceAdds(t *testing.T) {
	body := example(t, "bears")
	plain, plotted := prepare(t, body).Cost(), prepare(t, with(body, object{"plots": true})).Cost()
	if plotted != plain.Plus(family.FiguresCost) {
		t.Errorf("plots raise the cost from %v to %v", plain, plotted)
	}
	s, err := buildSimulator(t.Context(),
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

func TestTheShapeCountedFromTheRowsIsNearTheModels(t *testing.T) {
	for name, body := range map[string]object{
		"bears": example(t, "bears"), "census": example(t, "census"), "histories": example(t, "histories"), "years": example(t, "years"),
		"ages": ageClasses(50), "joint": with(example(t, "census"), object{"joint": true}), "fractions": sixTypes(1, true),
		"max_offspring": with(ageClasses(20), object{"laws": []object{{"max_offspring": 300}}}),
		"poisson":       with(tinyGroups(1, 900), object{"laws": []object{{"distribution": "poisson"}}}),
	} {
		var options api.GaltonWatsonRequest
		text, isText := body["data"].(string)
		if !isText {
			text = asJSON(t, body["data"])
		}
		sent, err := table.ReadFile(t.Context(), []byte(text), api.ReadOptions{}, 1<<20)
		if err := cmp.Or(err, json.Unmarshal([]byte(asJSON(t, body)), &options)); err != nil {
			t.Fatal(err)
		}
		frame, err := sent.Match(reading.Layouts, nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		data, err := reading.Read(t.Context(), frame, &options, nil)
		if err != nil {
			t.Fatal(err)
		}
		model, err := building.Build(t.Context(), data, &options)
		if err != nil {
			t.Fatal(err)
		}
		counted, built := building.NewSizer(&options).ShapeOf(data), model.Shape()
		near(t, name, math.Log(counted.DrawSeconds(50)/built.DrawSeconds(50)), 0, math.Log(1.6))
	}
}
