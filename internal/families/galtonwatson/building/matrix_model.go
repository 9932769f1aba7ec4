package building

import (
	"cmp"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
)

// matrixModel gives each type one distribution of exclusive fates, and a Poisson distribution for each kind of birth.
func (r builder) matrixModel() (*Model, error) {
	specs, places := r.matrixSpecs()
	dists := distributionsOf(specs)
	blank, years := galtonwatson.Arrange(dists, 0), max(1, len(r.Times))
	if err := cmp.Or(checkSize("", specs, r.Types), CheckYears("/data", years, len(blank))); err != nil {
		return nil, err
	}
	stated := slices.Repeat(blank, years)
	for _, e := range r.Entries {
		if e.Value > 0 {
			at := places[matrixCell{e.From, e.Role, e.To}]
			stated[e.Time*len(blank)+dists[at.distribution].Offset+at.outcome] += e.Value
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
	mean := MeanOfYears(scaled, len(blank))
	process := galtonwatson.New(len(r.Types.Names), dists, mean)
	m := &Model{Posterior: galtonwatsonfit.Given(process, mean), TypeList: r.Types, Specs: specs}
	if rounded {
		m.Stated = galtonwatsonfit.Given(process, MeanOfYears(stated, len(blank)))
		m.Stated.Yearly = stated
	}
	if years > 1 {
		m.Yearly = scaled
		for _, time := range r.Times {
			m.YearNames = append(m.YearNames, r.Axis.Format(time))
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
func (r builder) matrixSpecs() ([]*Spec, map[matrixCell]place) {
	places := map[matrixCell]place{}
	for _, e := range r.Entries {
		// Every type that has entries has fates, if only death.
		places[matrixCell{e.From, galtonwatson.Survivor, galtonwatson.Dead}] = place{}
		if e.Value > 0 {
			places[matrixCell{e.From, e.Role, e.To}] = place{}
		}
	}
	var specs []*Spec
	compare := func(a, b matrixCell) int { return cmp.Or(a.from-b.from, int(a.role-b.role), a.to-b.to) }
	for _, cell := range slices.SortedFunc(maps.Keys(places), compare) {
		switch {
		case cell.role == galtonwatson.Birth:
			specs = append(specs, &Spec{Key: broodKey(cell.from, cell.to), Form: galtonwatson.Poisson, Role: cell.role})
		case cell.to == galtonwatson.Dead:
			key := reading.Key{From: cell.from, To: reading.NoType, Component: reading.FateComponent}
			death := [][]galtonwatson.Child{nil}
			specs = append(specs, &Spec{Key: key, Form: galtonwatson.Outcomes, Role: cell.role, Most: 1, Outcomes: death})
		default:
			fates := specs[len(specs)-1]
			fates.Outcomes = append(fates.Outcomes, fates.children(pair{fate: cell.to}))
		}
		places[cell] = place{len(specs) - 1, specs[len(specs)-1].Size() - 1}
	}
	return specs, places
}
