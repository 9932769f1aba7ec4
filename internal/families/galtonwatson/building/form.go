package building

import (
	"slices"

	"progeny/api"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// settleForm fixes a distribution's distribution and its outcomes.
func (r builder) settleForm(d *Spec) error {
	s := &d.settings
	if d.Form == galtonwatson.Outcomes {
		return settlePairs(d)
	}
	prior := s.prior.value
	fractional := slices.IndexFunc(d.Rows, func(row *reading.Record) bool { return row.Offspring != float64(int64(row.Offspring)) })
	free := !s.distribution.given() && !s.most.given()
	switch {
	case s.distribution.value == "poisson" && s.most.given():
		return problem.Option(s.most.pointer, "The distribution %s is Poisson, which has no maximum. Remove max_offspring.", d.name(r.Types))
	case s.distribution.value == "poisson", free && prior != nil && (prior.Shape != nil || prior.Rate != nil),
		free && r.Census && fractional >= 0:
		d.Form = galtonwatson.Poisson
		return nil
	case fractional >= 0:
		return r.Frame.Refuse(d.Rows[fractional].First, "offspring", "A number of offspring must be whole; this is %v. "+
			`If offspring are shared among parents, set "distribution": "poisson" in the option laws.`, d.Rows[fractional].Offspring)
	case free && prior == nil && d.Most > MaxOffspring:
		d.Form = galtonwatson.Poisson
		return nil
	}
	return r.settleMost(d)
}

func settlePairs(d *Spec) error {
	s := &d.settings
	misplaced := []string{s.most.pointer}
	if s.distribution.value == "poisson" {
		misplaced = append(misplaced, s.distribution.pointer)
	}
	if d.Component == reading.FateComponent {
		misplaced = append(misplaced, s.sexRatio.pointer)
	}
	if pointer := slices.Max(misplaced); pointer != "" {
		return problem.Option(pointer, "This does not apply to a %s distribution, whose outcomes are those seen. Remove it.", d.Component)
	}
	return nil
}

// settleMost takes the most offspring from the option, or else from the prior's length, or else from the data.
func (r builder) settleMost(d *Spec) error {
	s, seen := &d.settings, 0.0
	at := -1
	for _, row := range d.Rows {
		if row.Count > 0 && row.Offspring > seen {
			seen, at = row.Offspring, row.First
		}
	}
	pointer := s.most.pointer
	if length := priorLength(s.prior.value); s.most.given() {
		d.Most = float64(*s.most.value)
	} else if length > 0 {
		d.Most, pointer = float64(length-1), s.prior.pointer
	}
	switch {
	case seen > d.Most:
		return problem.Option(pointer, "This allows at most %v offspring under the distribution %s, but row %d has %v. Allow more.",
			d.Most, d.name(r.Types), r.Frame.Fault(at, "offspring", "").Row, seen)
	case d.Most > MaxOffspring:
		return problem.At(api.CodeTooMuchWork, r.Frame.Fault(at, "offspring",
			`A categorical distribution can list at most %d offspring. Set "distribution": "poisson" in the option laws.`, MaxOffspring))
	}
	d.Rows = slices.DeleteFunc(d.Rows, func(row *reading.Record) bool { return row.Offspring > d.Most })
	return nil
}
