package galtonwatson

import (
	"fmt"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// setting is a value from the option laws, with its place there.
type setting[T any] struct {
	value   T
	pointer string
}

func (s setting[T]) given() bool { return s.pointer != "" }

func (s *setting[T]) take(value T, given bool, pointer string) {
	if given {
		*s = setting[T]{value, pointer}
	}
}

// lawSettings is all that the option laws says of one law. Later entries win.
type lawSettings struct {
	most               setting[*int]
	distribution, kind setting[string]
	prior              setting[*api.GaltonWatsonPrior]
	sexRatio           setting[*api.GaltonWatsonSexRatio]
}

func (s *lawSettings) take(entry api.GaltonWatsonLawSettings, pointer string) {
	s.most.take(entry.MaxOffspring, entry.MaxOffspring != nil, pointer+"/max_offspring")
	s.distribution.take(entry.Distribution, entry.Distribution != "", pointer+"/distribution")
	s.kind.take(entry.Kind, entry.Kind != "", pointer+"/kind")
	s.prior.take(entry.Prior, entry.Prior != nil, pointer+"/prior")
	s.sexRatio.take(entry.SexRatio, entry.SexRatio != nil, pointer+"/sex_ratio")
}

// applySettings gives each entry to the laws that it matches. An entry that
// names and describes a law which the data lack adds it.
func (r *records) applySettings(drafts []*draft, entries []api.GaltonWatsonLawSettings) ([]*draft, error) {
	if float64(len(entries))*float64(len(drafts)) > 2e7 {
		return nil, problem.TooMuchWork("/laws", "%d entries for %d laws are too many. An entry without from or to applies to many laws at once.", len(entries), len(drafts))
	}
	for e, entry := range entries {
		pointer := fmt.Sprintf("/laws/%d", e)
		wanted, err := r.wantedLaw(entry, pointer)
		if err != nil {
			return nil, err
		}
		describes := wanted.from != noType && (entry.Prior != nil || entry.MaxOffspring != nil || entry.Distribution != "")
		matches := 0
		for _, d := range drafts {
			if r.matches(d, wanted) && (!d.dormant || describes) {
				d.settings.take(entry, pointer)
				d.dormant = false
				matches++
			}
		}
		switch {
		case matches == 0 && !r.census && describes && wanted.to != noType:
			added := &draft{lawKey: wanted}
			added.settings.take(entry, pointer)
			drafts = append(drafts, added)
		case matches == 0:
			return nil, r.refuseEntry(drafts, pointer)
		case matches > 1 && entry.SexRatio != nil && !r.census && wanted.to == noType && wanted.component == "":
			return nil, problem.Option(pointer, "sex_ratio would thin survivors too. Add to or component, to name the laws of births.")
		}
	}
	return slices.DeleteFunc(drafts, func(d *draft) bool { return d.dormant }), nil
}

func (r *records) wantedLaw(entry api.GaltonWatsonLawSettings, pointer string) (wanted lawKey, err error) {
	wanted = lawKey{noType, noType, strings.TrimSpace(entry.Component)}
	if entry.From != "" {
		if wanted.from, err = r.types.find(pointer+"/from", entry.From); err != nil {
			return wanted, err
		}
	}
	if entry.To != "" {
		if wanted.to, err = r.types.find(pointer+"/to", entry.To); err != nil {
			return wanted, err
		}
	}
	switch {
	case r.census && entry.Kind != "":
		err = problem.Option(pointer+"/kind", "A census already tells survival from births. Remove kind.")
	case entry == api.GaltonWatsonLawSettings{From: entry.From, To: entry.To, Component: entry.Component}:
		err = problem.Option(pointer, "This entry sets nothing. Add prior, max_offspring, distribution, sex_ratio or kind, or remove it.")
	}
	return wanted, err
}

func (r *records) matches(d *draft, wanted lawKey) bool {
	// A census's fates must be named, since most settings are about offspring.
	named := wanted.component == d.component || (wanted.component == "" && (!r.census || d.component != fateComponent))
	return named && (wanted.from == noType || wanted.from == d.from) && (wanted.to == noType || wanted.to == d.to)
}

func (r *records) refuseEntry(drafts []*draft, pointer string) error {
	var names []string
	for _, d := range drafts {
		if !d.dormant {
			names = append(names, d.name(r.types))
		}
	}
	mend := "To add a law that the data lack, give from, to and a prior."
	if r.census {
		mend = `A stage's fates are one law: name it by from and "component": "fate", without to.`
	}
	return problem.Option(pointer, "No law matches this entry. The laws are %s. %s", listed(names), mend)
}

// settleForm fixes a law's distribution and its outcomes.
func (r *records) settleForm(d *draft) error {
	s := &d.settings
	if d.form == galtonwatson.Outcomes {
		return settlePairs(d)
	}
	prior := s.prior.value
	fractional := slices.IndexFunc(d.rows, func(like *row) bool { return like.offspring != float64(int64(like.offspring)) })
	free := !s.distribution.given() && !s.most.given()
	switch {
	case s.distribution.value == "poisson" && s.most.given():
		return problem.Option(s.most.pointer, "The law %s is Poisson, which has no maximum. Remove max_offspring.", d.name(r.types))
	case s.distribution.value == "poisson", free && prior != nil && (prior.Shape != nil || prior.Rate != nil), free && r.census && fractional >= 0:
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

func settlePairs(d *draft) error {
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
func (r *records) settleMost(d *draft) error {
	s, seen := &d.settings, 0.0
	at := -1
	for _, like := range d.rows {
		if like.count > 0 && like.offspring > seen {
			seen, at = like.offspring, like.first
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
	d.rows = slices.DeleteFunc(d.rows, func(like *row) bool { return like.offspring > d.most })
	return nil
}
