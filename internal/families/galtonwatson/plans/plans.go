// Package plans reads the options for the future of the galton-watson family, and counts the work that they ask for.
package plans

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// ByYears is the value of environment that asks for good and bad years.
const ByYears = "years"

// Read checks the request's plan and each scenario's against a model. today may be nil.
func Read(
	options *api.GaltonWatsonRequest, m *building.Model, today []float64,
) (own galtonwatsonfit.Future, scenarios []galtonwatsonfit.Future, err error) {
	own = galtonwatsonfit.Future{Population: today, Threshold: *cmp.Or(options.Threshold, new(0.0)), Steps: options.Horizon}
	if err := (planReader{m, m.TypeList.Find, m.Types, ""}).read(options.GaltonWatsonPlan, &own.Plan); err != nil {
		return own, nil, err
	}
	for i, scenario := range options.Scenarios {
		future, pointer := own, fmt.Sprintf("/scenarios/%d", i)
		future.Threshold = *cmp.Or(scenario.Threshold, &own.Threshold)
		if scenario.Population != nil {
			future.Population, err = m.TypeList.Counts(pointer+"/population", scenario.Population)
		} else if today == nil {
			err = problem.Option(pointer+"/population", "There is no population to follow. Give the option population, or give this scenario its own.")
		}
		if err := cmp.Or(err, planReader{m, m.TypeList.Find, m.Types, pointer}.read(scenario.GaltonWatsonPlan, &future.Plan)); err != nil {
			return own, nil, err
		}
		scenarios = append(scenarios, future)
	}
	return own, scenarios, nil
}

// planReader reads the plan at a pointer.
type planReader struct {
	// model is nil before there are data, when only what needs none is checked.
	model   *building.Model
	find    func(pointer, name string) (int, error)
	types   int
	pointer string
}

// read sets those parts of a plan that were given.
func (r planReader) read(given api.GaltonWatsonPlan, plan *galtonwatson.Plan) error {
	if given.Environment != "" {
		plan.Years = given.Environment == ByYears
	}
	if given.Ceiling != nil {
		plan.Ceiling = math.Floor(*given.Ceiling)
	}
	return cmp.Or(
		r.readCounted(given.Counted, plan),
		readList(r.pointer+"/catastrophes", given.Catastrophes, &plan.Catastrophes, r.readCatastrophe),
		readList(r.pointer+"/releases", given.Releases, &plan.Releases, r.readRelease),
		readList(r.pointer+"/harvest", given.Harvest, &plan.Harvest, r.readHarvest),
		readList(r.pointer+"/changes", given.Changes, &plan.Changes, r.readChange),
	)
}

// readList replaces a list, unless none was given.
func readList[Given, Item any](pointer string, given []Given, items *[]Item, read func(pointer string, given Given) (Item, error)) error {
	if given == nil {
		return nil
	}
	*items = nil
	for i, each := range given {
		item, err := read(fmt.Sprintf("%s/%d", pointer, i), each)
		if err != nil {
			return err
		}
		*items = append(*items, item)
	}
	return nil
}

func (r planReader) readCounted(names []string, plan *galtonwatson.Plan) error {
	var types []int
	if err := readList(r.pointer+"/counted", names, &types, r.find); err != nil || names == nil {
		return err
	}
	plan.Counted = make([]bool, r.types)
	for _, i := range types {
		plan.Counted[i] = true
	}
	if len(types) == 0 || !slices.Contains(plan.Counted, false) {
		plan.Counted = nil
	}
	return nil
}

const notSeparated = "Births cannot be told from survival in this model. Name the type of the young in newborn, or give each distribution its kind."

func (r planReader) readCatastrophe(pointer string, given api.GaltonWatsonCatastrophe) (galtonwatson.Catastrophe, error) {
	all := new(1.0)
	catastrophe := galtonwatson.Catastrophe{
		Probability: given.Probability, Survival: *cmp.Or(given.Survival, all), Births: *cmp.Or(given.Births, all),
	}
	switch {
	case given.Survival == nil && given.Births == nil:
		return catastrophe, problem.Option(pointer, "This catastrophe harms nobody. Add survival or births: the chance that each is kept.")
	case r.model != nil && !r.model.Separated && catastrophe.Survival != catastrophe.Births:
		return catastrophe, problem.Option(pointer, "%s Or give survival and births the same value here.", notSeparated)
	}
	return catastrophe, nil
}

func (r planReader) readRelease(pointer string, given api.GaltonWatsonRelease) (galtonwatson.Transfer, error) {
	return r.readTransfer(pointer, given.Type, given.Count, given.GaltonWatsonSchedule)
}

func (r planReader) readHarvest(pointer string, given api.GaltonWatsonHarvest) (galtonwatson.Transfer, error) {
	if (given.Count == nil) == (given.Share == nil) {
		return galtonwatson.Transfer{}, problem.Option(pointer, "A harvest needs exactly one of count and share.")
	}
	none := new(0.0)
	harvest, err := r.readTransfer(pointer, given.Type, *cmp.Or(given.Count, none), given.GaltonWatsonSchedule)
	harvest.Share = *cmp.Or(given.Share, none)
	return harvest, err
}

func (r planReader) readTransfer(pointer, name string, count float64, when api.GaltonWatsonSchedule) (galtonwatson.Transfer, error) {
	of, err := r.find(pointer+"/type", name)
	transfer := galtonwatson.Transfer{Type: of, Count: count, Start: when.Start, End: *cmp.Or(when.End, &when.Start), Every: when.Every}
	switch {
	case err != nil:
	case count != math.Trunc(count):
		err = problem.Option(pointer+"/count", "A number of individuals must be whole; it is %v.", count)
	case transfer.End < transfer.Start:
		err = problem.Option(pointer+"/end", "end is %d, which is before start, %d. Both count steps from 1.", transfer.End, transfer.Start)
	}
	return transfer, err
}

func (r planReader) readChange(pointer string, given api.GaltonWatsonChange) (change galtonwatson.Change, err error) {
	change = galtonwatson.Change{From: galtonwatson.AnyType, To: galtonwatson.AnyType, Factor: given.Factor}
	change.Role = reading.RoleWords[given.Kind]
	if given.From != "" {
		change.From, err = r.find(pointer+"/from", given.From)
	}
	if given.To != "" && err == nil {
		change.To, err = r.find(pointer+"/to", given.To)
	}
	switch {
	case err != nil || r.model == nil:
	case given.Kind != "" && !r.model.Separated:
		err = problem.Option(pointer+"/kind", "%s Or remove kind here.", notSeparated)
	case !r.model.Touches(change):
		err = problem.Option(pointer, "No rate above 0 matches this change. Check from (the parent), to and kind against the table laws.")
	}
	return change, err
}
