package building

import (
	"fmt"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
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

// specSettings is all that the option laws says of one distribution. Later entries win.
type specSettings struct {
	most               setting[*int]
	distribution, kind setting[string]
	prior              setting[*api.GaltonWatsonPrior]
	sexRatio           setting[*api.GaltonWatsonSexRatio]
}

func (s *specSettings) take(entry api.GaltonWatsonLawSettings, pointer string) {
	s.most.take(entry.MaxOffspring, entry.MaxOffspring != nil, pointer+"/max_offspring")
	s.distribution.take(entry.Distribution, entry.Distribution != "", pointer+"/distribution")
	s.kind.take(entry.Kind, entry.Kind != "", pointer+"/kind")
	s.prior.take(entry.Prior, entry.Prior != nil, pointer+"/prior")
	s.sexRatio.take(entry.SexRatio, entry.SexRatio != nil, pointer+"/sex_ratio")
}

// applySettings gives each entry to the distributions that it matches. An entry that
// names and describes a distribution which the data lack adds it.
func (r builder) applySettings(specs []*Spec, entries []api.GaltonWatsonLawSettings) ([]*Spec, error) {
	if float64(len(entries))*float64(len(specs)) > 2e7 {
		return nil, problem.TooMuchWork("/laws", "%d entries for %d distributions are too many. An entry without from or to applies to many distributions at once.", len(entries), len(specs))
	}
	for e, entry := range entries {
		pointer := fmt.Sprintf("/laws/%d", e)
		wanted, err := r.wantedKey(entry, pointer)
		if err != nil {
			return nil, err
		}
		matched, err := r.matching(specs, wanted, entry, pointer)
		if err != nil {
			return nil, err
		}
		if len(matched) == 0 {
			added, err := r.addedSpec(specs, wanted, entry, pointer)
			if err != nil {
				return nil, err
			}
			specs, matched = append(specs, added), []*Spec{added}
		}
		for _, d := range matched {
			d.settings.take(entry, pointer)
			d.neverBred = false
		}
	}
	return slices.DeleteFunc(specs, func(d *Spec) bool { return d.neverBred }), nil
}

func (r builder) wantedKey(entry api.GaltonWatsonLawSettings, pointer string) (wanted reading.Key, err error) {
	wanted = reading.Key{From: reading.NoType, To: reading.NoType, Component: strings.TrimSpace(entry.Component)}
	if entry.From != "" {
		wanted.From, err = r.Types.Find(pointer+"/from", entry.From)
		if err != nil {
			return wanted, err
		}
	}
	if entry.To != "" {
		wanted.To, err = r.Types.Find(pointer+"/to", entry.To)
		if err != nil {
			return wanted, err
		}
	}
	switch {
	case r.Census && entry.Kind != "":
		err = problem.Option(pointer+"/kind", "A census already tells survival from births. Remove kind.")
	case entry == api.GaltonWatsonLawSettings{From: entry.From, To: entry.To, Component: entry.Component}:
		err = problem.Option(pointer, "This entry sets nothing. Add prior, max_offspring, distribution, sex_ratio or kind, or remove it.")
	}
	return wanted, err
}

// describes reports that an entry says enough to make a distribution.
func describes(entry api.GaltonWatsonLawSettings) bool {
	return entry.From != "" && (entry.Prior != nil || entry.MaxOffspring != nil || entry.Distribution != "")
}

// matching returns the distributions that an entry applies to.
func (r builder) matching(specs []*Spec, wanted reading.Key, entry api.GaltonWatsonLawSettings, pointer string) ([]*Spec, error) {
	var named []*Spec
	for _, d := range specs {
		if (wanted.From == reading.NoType || wanted.From == d.From) && (wanted.To == reading.NoType || wanted.To == d.To) &&
			(wanted.Component == "" || wanted.Component == d.Component) {
			named = append(named, d)
		}
	}
	if r.Census {
		return r.matchingInCensus(specs, named, wanted, entry, pointer)
	}
	if len(named) < 2 || wanted.Component != "" {
		return named, nil
	}
	if entry.SexRatio != nil || entry.MaxOffspring != nil || entry.Distribution == "poisson" {
		named = slices.DeleteFunc(named, func(d *Spec) bool { return d.namedRole() == galtonwatson.Survivor })
	}
	maySurvive := func(d *Spec) bool {
		return d.Most <= 1 && (wanted.To == reading.NoType || d.From == d.To) && d.namedRole() != galtonwatson.Birth
	}
	if entry.SexRatio != nil && len(named) > 1 && slices.ContainsFunc(named, maySurvive) {
		return nil, problem.Option(pointer, "sex_ratio may thin survivors too. Name each distribution of births with from, to and component.")
	}
	return named, nil
}

// matchingInCensus narrows the distributions that an entry names. Most settings are about offspring, so
// they reach a stage's fates only when it has no other distribution, and make it breed only when they say so.
func (r builder) matchingInCensus(
	specs, named []*Spec, wanted reading.Key, entry api.GaltonWatsonLawSettings, pointer string,
) ([]*Spec, error) {
	wakes := describes(entry) && (wanted.To != reading.NoType || wanted.Component != "")
	named = slices.DeleteFunc(named, func(d *Spec) bool { return d.neverBred && !wakes })
	if wanted.Component != "" {
		return named, nil
	}
	isFate := func(d *Spec) bool {
		return d.From == wanted.From && slices.Contains(d.pairs, pair{fate: wanted.To})
	}
	if len(named) == 1 && named[0].neverBred && slices.ContainsFunc(specs, isFate) {
		return nil, problem.Option(pointer, `%s is a fate of %s, which was never seen to breed. For its fates, remove to and add "component": "fate"; `+
			`to let it breed, add "component": "offspring".`, r.Types.Quoted(wanted.To), r.Types.Quoted(wanted.From))
	}
	if len(named) == 1 && wanted.From != reading.NoType {
		return named, nil
	}
	return slices.DeleteFunc(named, func(d *Spec) bool { return d.Component == reading.FateComponent }), nil
}

// addedSpec returns the distribution that an entry adds to a life table.
func (r builder) addedSpec(specs []*Spec, wanted reading.Key, entry api.GaltonWatsonLawSettings, pointer string) (*Spec, error) {
	if r.Census || !describes(entry) || wanted.To == reading.NoType {
		return nil, r.refuseEntry(specs, pointer)
	}
	for _, d := range specs {
		switch {
		case d.From != wanted.From || d.To != wanted.To:
		case wanted.Component == "":
			return nil, r.refuseEntry(specs, pointer)
		case d.Component == "":
			return nil, problem.Option(pointer+"/component", "The distribution %s has no component in the data, so this would add a second distribution beside it. "+
				"Remove component; or, to add a distribution, name the first in a column component.", d.name(r.Types))
		}
	}
	return &Spec{Key: wanted}, nil
}

func (r builder) refuseEntry(specs []*Spec, pointer string) error {
	var names []string
	for _, d := range specs {
		if !d.neverBred {
			names = append(names, d.name(r.Types))
		}
	}
	mend := "To add a distribution that the data lack, give from, to and a prior."
	if r.Census {
		mend = `A stage's fates are one distribution: name it by from and "component": "fate", without to.`
	}
	return problem.Option(pointer, "No distribution matches this entry. The distributions are %s. %s", typelist.Listed(names), mend)
}
