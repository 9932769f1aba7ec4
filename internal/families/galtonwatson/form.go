package galtonwatson

import (
	"slices"

	"progeny/api"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// settleForm fixes a distribution's distribution and its outcomes.
func (r builder) settleForm(d *spec) error {
	s := &d.settings
	if d.form == galtonwatson.Outcomes {
		return settlePairs(d)
	}
	prior := s.prior.value
	fractional := slices.IndexFunc(d.rows, func(row *record) bool { return row.offspring != float64(int64(row.offspring)) })
	free := !s.distribution.given() && !s.most.given()
	switch {
	case s.distribution.value == "poisson" && s.most.given():
		return problem.Option(s.most.pointer, "The law %s is Poisson, which has no maximum. Remove max_offspring.", d.name(r.types))
	case s.distribution.value == "poisson", free && prior != nil && (prior.Shape != nil || prior.Rate != nil),
		free && r.census && fractional >= 0:
		d.form = galtonwatson.Poisson
		return nil
	case fractional >= 0:
		return r.frame.Refuse(d.rows[fractional].first, "offspring", "A number of offspring must be whole; this is %v. "+
			`If offspring are shared among parents, give the law "distribution": "poisson" in the option laws.`, d.rows[fractional].offspring)
	case free && prior == nil && d.most > maxOffspring:
		d.form = galtonwatson.Poisson
		return nil
	}
	return r.settleMost(d)
}

func settlePairs(d *spec) error {
	s := &d.settings
	misplaced := []string{s.most.pointer}
	if s.distribution.value == "poisson" {
		misplaced = append(misplaced, s.distribution.pointer)
	}
	if d.component == fateComponent {
		misplaced = append(misplaced, s.sexRatio.pointer)
	}
	if pointer := slices.Max(misplaced); pointer != "" {
		return problem.Option(pointer, "This does not apply to a %s law, whose outcomes are those seen. Remove it.", d.component)
	}
	return nil
}

// settleMost takes the most offspring from the option, or else from the prior's length, or else from the data.
func (r builder) settleMost(d *spec) error {
	s, seen := &d.settings, 0.0
	at := -1
	for _, row := range d.rows {
		if row.count > 0 && row.offspring > seen {
			seen, at = row.offspring, row.first
		}
	}
	pointer := s.most.pointer
	if length := priorLength(s.prior.value); s.most.given() {
		d.most = float64(*s.most.value)
	} else if length > 0 {
		d.most, pointer = float64(length-1), s.prior.pointer
	}
	switch {
	case seen > d.most:
		return problem.Option(pointer, "This allows at most %v offspring under the law %s, but row %d has %v. Allow more.",
			d.most, d.name(r.types), r.frame.Fault(at, "offspring", "").Row, seen)
	case d.most > maxOffspring:
		return problem.At(api.CodeTooMuchWork, r.frame.Fault(at, "offspring",
			`A categorical law can list at most %d offspring. Give the law "distribution": "poisson" in the option laws.`, maxOffspring))
	}
	d.rows = slices.DeleteFunc(d.rows, func(row *record) bool { return row.offspring > d.most })
	return nil
}
