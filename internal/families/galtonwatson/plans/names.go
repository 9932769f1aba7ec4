package plans

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// Names are the distinct types that a request's options name, each with its first place.
// They let a table be checked before its model is built, in a time that the options do not lengthen.
type Names struct {
	named    typelist.List
	pointers []string
}

// NewNames also refuses whatever is wrong with the plans under any model.
func NewNames(options *api.GaltonWatsonRequest) (*Names, error) {
	n := &Names{}
	// A given model ignores the settings of distributions.
	for i := 0; i < len(options.Laws) && options.Parameters == nil; i++ {
		entry := options.Laws[i]
		if entry.From != "" {
			n.note(fmt.Sprintf("/laws/%d/from", i), entry.From)
		}
		if entry.To != "" {
			n.note(fmt.Sprintf("/laws/%d/to", i), entry.To)
		}
	}
	err := n.notePlan("", options.Population, options.GaltonWatsonPlan)
	for i := 0; i < len(options.Scenarios) && err == nil; i++ {
		err = n.notePlan(fmt.Sprintf("/scenarios/%d", i), options.Scenarios[i].Population, options.Scenarios[i].GaltonWatsonPlan)
	}
	return n, err
}

func (n *Names) notePlan(pointer string, population map[string]float64, plan api.GaltonWatsonPlan) error {
	for _, name := range slices.Sorted(maps.Keys(population)) {
		n.note(problem.Pointer(pointer+"/population", name), name)
	}
	find := func(pointer, name string) (int, error) {
		n.note(pointer, name)
		return 0, nil
	}
	return planReader{nil, find, 1, pointer}.read(plan, &galtonwatson.Plan{})
}

func (n *Names) note(pointer, name string) {
	if n.named.Add(strings.TrimSpace(name)) == len(n.pointers) {
		n.pointers = append(n.pointers, pointer)
	}
}

// Check refuses the first name that is not among the types.
func (n *Names) Check(types *typelist.List) error {
	for i, name := range n.named.Names {
		if _, err := types.Find(n.pointers[i], name); err != nil {
			return err
		}
	}
	return nil
}
