package building

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// Given checks parameters. newborn is the option of that name, or empty.
func Given(parameters *api.GaltonWatsonParameters, newborn string) (*Model, error) {
	types, err := typelist.New("/parameters/types", parameters.Types)
	if err != nil {
		return nil, err
	}
	born := reading.NoType
	if newborn != "" {
		born, err = types.Find("/newborn", newborn)
		if err != nil {
			return nil, err
		}
	}
	pointer, laws := "/parameters/laws", parameters.Laws
	switch {
	case len(laws) == 0 && len(parameters.Years) == 0:
		return nil, problem.Option(pointer, "This is required: list at least one distribution, here or under years.")
	case len(laws) == 0:
		pointer, laws = "/parameters/years/0/laws", parameters.Years[0].Laws
	}
	m := &Model{TypeList: types}
	var values, yearly []float64
	m.Specs, values, err = readDistributions(pointer, laws, types)
	if err != nil {
		return nil, err
	}
	yearly, m.YearNames, err = readYears(parameters.Years, strings.ReplaceAll(pointer[1:], "/", "."), m.Specs, types)
	if err != nil {
		return nil, err
	}
	if len(parameters.Laws) == 0 {
		values = MeanOfYears(yearly, len(values))
	}
	inferRoles(m.Specs, len(types.Names), born)
	rankNamesakes(m.Specs)
	dists := distributionsOf(m.Specs)
	galtonwatson.Arrange(dists, 0)
	m.Posterior = galtonwatsonfit.Given(galtonwatson.New(len(types.Names), dists, values), values)
	m.Yearly = yearly
	return m, checkPossible(values, yearly)
}

// readDistributions returns a list's distributions, and their values as galtonwatson.Arrange lays them out.
func readDistributions(pointer string, laws []api.GaltonWatsonLaw, types *typelist.List) ([]*Spec, []float64, error) {
	specs, values := make([]*Spec, len(laws)), []float64{1}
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
func rankNamesakes(specs []*Spec) {
	byPair, byName := map[reading.Key]int{}, map[reading.Key]int{}
	visit := func(use func(l int, pair, named reading.Key)) {
		for l, d := range specs {
			for _, to := range append([]int{d.To}, d.Targets...) {
				if to != reading.NoType {
					use(l, reading.Key{From: d.From, To: to}, reading.Key{From: d.From, To: to, Component: d.Component})
				}
			}
		}
	}
	visit(func(_ int, pair, named reading.Key) {
		byPair[pair]++
		byName[named]++
	})
	visit(func(l int, pair, named reading.Key) {
		if byName[named] > 1 || (byPair[pair] > 1 && named == pair) {
			specs[l].rank = l + 1
		}
	})
}

func readDistribution(pointer string, dist api.GaltonWatsonLaw, types *typelist.List) (d *Spec, values []float64, err error) {
	d = &Spec{Key: reading.Key{To: reading.NoType, Component: strings.TrimSpace(dist.Component)}}
	d.From, err = types.Find(pointer+"/from", dist.From)
	if err != nil {
		return nil, nil, err
	}
	counts, poisson, outcomes := len(dist.Probabilities) > 0, dist.PoissonMean != nil, len(dist.Outcomes) > 0
	switch {
	case counts && !poisson && !outcomes:
		d.Form, d.Most = galtonwatson.Counts, float64(len(dist.Probabilities)-1)
		values, err = probabilities(pointer+"/probabilities", dist.Probabilities)
	case poisson && !counts && !outcomes:
		d.Form, values = galtonwatson.Poisson, []float64{*dist.PoissonMean}
	case outcomes && !counts && !poisson:
		values, err = d.readOutcomes(pointer, dist, types)
	default:
		err = problem.Option(pointer, "A distribution needs exactly one of probabilities, poisson_mean and outcomes.")
	}
	switch {
	case err != nil:
	case outcomes && dist.To != "":
		err = problem.Option(pointer+"/to", "Outcomes name the types of their own offspring. Remove to.")
	case !outcomes && dist.To == "":
		err = problem.Option(pointer+"/to", "This is required: add the type of the offspring.")
	case !outcomes:
		d.To, err = types.Find(pointer+"/to", dist.To)
	}
	if err != nil {
		return nil, nil, err
	}
	return d, values, d.declareRole(dist.Kind, pointer+"/kind")
}

func (d *Spec) readOutcomes(pointer string, dist api.GaltonWatsonLaw, types *typelist.List) ([]float64, error) {
	d.Form = galtonwatson.Outcomes
	joint := d.Component == reading.JointComponent ||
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
		counts, err := types.Counts(place+"/offspring", outcome.Offspring)
		if err != nil {
			return nil, err
		}
		d.Most = max(d.Most, floats.Sum(counts))
		if d.Most > MaxOffspring+1 {
			return nil, problem.TooMuchWork(place+"/offspring", "An outcome can have at most %d offspring. Use a Poisson distribution for large broods.", MaxOffspring)
		}
		var children []galtonwatson.Child
		if outcome.Fate != "" {
			fate, err := types.Find(place+"/fate", outcome.Fate)
			if err != nil {
				return nil, err
			}
			if counts == nil || counts[fate] == 0 {
				return nil, problem.Option(place+"/fate", "offspring must count the surviving parent too. Add one %s to it.", types.Quoted(fate))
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
			if !slices.Contains(d.Targets, child.Type) {
				d.Targets = append(d.Targets, child.Type)
			}
		}
		d.Outcomes, values[o] = append(d.Outcomes, children), outcome.Probability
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
