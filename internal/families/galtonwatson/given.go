package galtonwatson

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// givenModel checks parameters. newborn is the option of that name, or empty.
func givenModel(parameters *api.GaltonWatsonParameters, newborn string) (*model, error) {
	types, err := newTypeList("/parameters/types", parameters.Types)
	if err != nil {
		return nil, err
	}
	born := noType
	if newborn != "" {
		if born, err = types.find("/newborn", newborn); err != nil {
			return nil, err
		}
	}
	pointer, laws := "/parameters/laws", parameters.Laws
	switch {
	case len(laws) == 0 && len(parameters.Years) == 0:
		return nil, problem.Option(pointer, "This is required: list at least one law, here or under years.")
	case len(laws) == 0:
		pointer, laws = "/parameters/years/0/laws", parameters.Years[0].Laws
	}
	m := &model{types: types}
	var values, yearly []float64
	if m.specs, values, err = readDistributions(pointer, laws, types); err != nil {
		return nil, err
	}
	if yearly, m.yearNames, err = readYears(parameters.Years, strings.ReplaceAll(pointer[1:], "/", "."), m.specs, types); err != nil {
		return nil, err
	}
	if len(parameters.Laws) == 0 {
		values = meanOfYears(yearly, len(values))
	}
	inferRoles(m.specs, len(types.names), born)
	rankNamesakes(m.specs)
	dists := distributionsOf(m.specs)
	galtonwatson.Arrange(dists, 0)
	m.Posterior = galtonwatsonfit.Given(galtonwatson.New(len(types.names), dists, values), values)
	m.Yearly = yearly
	return m, checkPossible(values, yearly)
}

// readDistributions returns a list's distributions, and their values as galtonwatson.Arrange lays them out.
func readDistributions(pointer string, laws []api.GaltonWatsonLaw, types *typeList) ([]*spec, []float64, error) {
	specs, values := make([]*spec, len(laws)), []float64{1}
	for l, dist := range laws {
		d, own, err := readDistribution(fmt.Sprintf("%s/%d", pointer, l), dist, types)
		if err != nil {
			return nil, nil, err
		}
		specs[l], values = d, append(values, own...)
	}
	return specs, values, checkSize(pointer, specs, types)
}

// rankNamesakes numbers each distribution that shares a pair with another, unless its component tells it apart.
func rankNamesakes(specs []*spec) {
	byPair, byName := map[specKey]int{}, map[specKey]int{}
	visit := func(use func(l int, pair, named specKey)) {
		for l, d := range specs {
			for _, to := range append([]int{d.to}, d.targets...) {
				if to != noType {
					use(l, specKey{from: d.from, to: to}, specKey{d.from, to, d.component})
				}
			}
		}
	}
	visit(func(_ int, pair, named specKey) {
		byPair[pair]++
		byName[named]++
	})
	visit(func(l int, pair, named specKey) {
		if byName[named] > 1 || (byPair[pair] > 1 && named == pair) {
			specs[l].rank = l + 1
		}
	})
}

func readDistribution(pointer string, dist api.GaltonWatsonLaw, types *typeList) (d *spec, values []float64, err error) {
	d = &spec{specKey: specKey{to: noType, component: strings.TrimSpace(dist.Component)}}
	if d.from, err = types.find(pointer+"/from", dist.From); err != nil {
		return nil, nil, err
	}
	counts, poisson, outcomes := len(dist.Probabilities) > 0, dist.PoissonMean != nil, len(dist.Outcomes) > 0
	switch {
	case counts && !poisson && !outcomes:
		d.form, d.most = galtonwatson.Counts, float64(len(dist.Probabilities)-1)
		values, err = probabilities(pointer+"/probabilities", dist.Probabilities)
	case poisson && !counts && !outcomes:
		d.form, values = galtonwatson.Poisson, []float64{*dist.PoissonMean}
	case outcomes && !counts && !poisson:
		values, err = d.readOutcomes(pointer, dist, types)
	default:
		err = problem.Option(pointer, "A law needs exactly one of probabilities, poisson_mean and outcomes.")
	}
	switch {
	case err != nil:
	case outcomes && dist.To != "":
		err = problem.Option(pointer+"/to", "Outcomes name the types of their own offspring. Remove to.")
	case !outcomes && dist.To == "":
		err = problem.Option(pointer+"/to", "This is required: add the type of the offspring.")
	case !outcomes:
		d.to, err = types.find(pointer+"/to", dist.To)
	}
	if err != nil {
		return nil, nil, err
	}
	return d, values, d.declareRole(dist.Kind, pointer+"/kind")
}

func (d *spec) readOutcomes(pointer string, dist api.GaltonWatsonLaw, types *typeList) ([]float64, error) {
	d.form = galtonwatson.Outcomes
	joint := d.component == jointComponent ||
		slices.ContainsFunc(dist.Outcomes, func(outcome api.GaltonWatsonOutcome) bool { return outcome.Fate != "" })
	if joint && dist.Kind != "" {
		return nil, problem.Option(pointer+"/kind", "The outcomes' fates already tell survival from births. Remove kind.")
	}
	values, role := make([]float64, len(dist.Outcomes)), galtonwatson.Unknown
	if joint {
		role = galtonwatson.Birth
	}
	for o, outcome := range dist.Outcomes {
		place := fmt.Sprintf("%s/outcomes/%d", pointer, o)
		counts, err := types.counts(place+"/offspring", outcome.Offspring)
		if err != nil {
			return nil, err
		}
		d.most = max(d.most, floats.Sum(counts))
		if d.most > maxOffspring+1 {
			return nil, problem.TooMuchWork(place+"/offspring", "An outcome can have at most %d offspring. Use a Poisson law for large broods.", maxOffspring)
		}
		var children []galtonwatson.Child
		if outcome.Fate != "" {
			fate, err := types.find(place+"/fate", outcome.Fate)
			if err != nil {
				return nil, err
			}
			if counts == nil || counts[fate] == 0 {
				return nil, problem.Option(place+"/fate", "offspring must count the surviving parent too. Add one %s to it.", types.quoted(fate))
			}
			counts[fate]--
			children = append(children, galtonwatson.Child{Type: fate, Count: 1, Role: galtonwatson.Survivor})
		}
		for i, count := range counts {
			if count > 0 {
				children = append(children, galtonwatson.Child{Type: i, Count: count, Role: role})
			}
		}
		for _, child := range children {
			if !slices.Contains(d.targets, child.Type) {
				d.targets = append(d.targets, child.Type)
			}
		}
		d.outcomes, values[o] = append(d.outcomes, children), outcome.Probability
	}
	return probabilities(pointer+"/outcomes", values)
}

// probabilities returns chances that sum to 1. It allows for rounding, as R's jsonlite keeps four decimals.
func probabilities(pointer string, chances []float64) ([]float64, error) {
	const rounding = 0.0015
	total := floats.Sum(chances)
	if math.Abs(total-1) > rounding {
		return nil, problem.Option(pointer, "The probabilities must sum to 1; they sum to %.6g. List every outcome, with that of no offspring.", total)
	}
	if math.Abs(total-1) < 1e-14 {
		return chances, nil
	}
	scaled := make([]float64, len(chances))
	for i, chance := range chances {
		scaled[i] = chance / total
	}
	return scaled, nil
}
