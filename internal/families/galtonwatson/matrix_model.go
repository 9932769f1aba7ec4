package galtonwatson

import (
	"cmp"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
)

// matrixModel gives each type one distribution of exclusive fates, and a Poisson distribution for each kind of birth.
func (r builder) matrixModel() (*model, error) {
	specs, places := r.matrixSpecs()
	dists := distributionsOf(specs)
	blank, years := galtonwatson.Arrange(dists, 0), max(1, len(r.times))
	if err := cmp.Or(checkSize("", specs, r.types), checkYears("/data", years, len(blank))); err != nil {
		return nil, err
	}
	stated := slices.Repeat(blank, years)
	for _, e := range r.entries {
		if e.value > 0 {
			at := places[matrixCell{e.from, e.role, e.to}]
			stated[e.time*len(blank)+dists[at.distribution].Offset+at.outcome] += e.value
		}
	}
	scaled, rounded := slices.Clone(stated), false
	for at := 0; at < len(stated); at += len(blank) {
		for l := range dists {
			if fates := dists[l].Of(scaled[at:]); dists[l].Form == galtonwatson.Outcomes {
				survival := floats.Sum(fates)
				floats.Scale(1/max(1, survival), fates)
				fates[0], rounded = max(0, 1-survival), rounded || survival > 1
			}
		}
	}
	mean := meanOfYears(scaled, len(blank))
	process := galtonwatson.New(len(r.types.names), dists, mean)
	m := &model{Posterior: galtonwatsonfit.Given(process, mean), types: r.types, specs: specs}
	if rounded {
		m.Stated = galtonwatsonfit.Given(process, meanOfYears(stated, len(blank)))
		m.Stated.Yearly = stated
	}
	if years > 1 {
		m.Yearly = scaled
		for _, time := range r.times {
			m.yearNames = append(m.yearNames, r.axis.Format(time))
		}
	}
	return m, nil
}

type matrixCell struct {
	from int
	role galtonwatson.Role
	to   int
}

type place struct{ distribution, outcome int }

// matrixSpecs also returns where each cell that is ever above 0 lies among them. Death is the first of a type's fates.
func (r builder) matrixSpecs() ([]*spec, map[matrixCell]place) {
	places := map[matrixCell]place{}
	for _, e := range r.entries {
		// Every type that has entries has fates, if only death.
		places[matrixCell{e.from, galtonwatson.Survivor, galtonwatson.Dead}] = place{}
		if e.value > 0 {
			places[matrixCell{e.from, e.role, e.to}] = place{}
		}
	}
	var specs []*spec
	for _, cell := range slices.SortedFunc(maps.Keys(places), func(a, b matrixCell) int { return cmp.Or(a.from-b.from, int(a.role-b.role), a.to-b.to) }) {
		switch {
		case cell.role == galtonwatson.Birth:
			specs = append(specs, &spec{specKey: specKey{cell.from, cell.to, offspringComponent}, form: galtonwatson.Poisson, role: cell.role})
		case cell.to == galtonwatson.Dead:
			key := specKey{cell.from, noType, fateComponent}
			specs = append(specs, &spec{specKey: key, form: galtonwatson.Outcomes, role: cell.role, most: 1, outcomes: [][]galtonwatson.Child{nil}})
		default:
			fates := specs[len(specs)-1]
			fates.outcomes = append(fates.outcomes, fates.children(pair{fate: cell.to}))
		}
		places[cell] = place{len(specs) - 1, specs[len(specs)-1].size() - 1}
	}
	return specs, places
}
