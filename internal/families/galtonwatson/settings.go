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
func (r builder) applySettings(specs []*spec, entries []api.GaltonWatsonLawSettings) ([]*spec, error) {
	if float64(len(entries))*float64(len(specs)) > 2e7 {
		return nil, problem.TooMuchWork("/laws", "%d entries for %d laws are too many. An entry without from or to applies to many laws at once.", len(entries), len(specs))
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
			specs, matched = append(specs, added), []*spec{added}
		}
		for _, d := range matched {
			d.settings.take(entry, pointer)
			d.neverBred = false
		}
	}
	return slices.DeleteFunc(specs, func(d *spec) bool { return d.neverBred }), nil
}

func (r builder) wantedKey(entry api.GaltonWatsonLawSettings, pointer string) (wanted specKey, err error) {
	wanted = specKey{noType, noType, strings.TrimSpace(entry.Component)}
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

// describes reports that an entry says enough to make a distribution.
func describes(entry api.GaltonWatsonLawSettings) bool {
	return entry.From != "" && (entry.Prior != nil || entry.MaxOffspring != nil || entry.Distribution != "")
}

// matching returns the distributions that an entry applies to.
func (r builder) matching(specs []*spec, wanted specKey, entry api.GaltonWatsonLawSettings, pointer string) ([]*spec, error) {
	var named []*spec
	for _, d := range specs {
		if (wanted.from == noType || wanted.from == d.from) && (wanted.to == noType || wanted.to == d.to) &&
			(wanted.component == "" || wanted.component == d.component) {
			named = append(named, d)
		}
	}
	if r.census {
		return r.matchingInCensus(specs, named, wanted, entry, pointer)
	}
	if len(named) < 2 || wanted.component != "" {
		return named, nil
	}
	if entry.SexRatio != nil || entry.MaxOffspring != nil || entry.Distribution == "poisson" {
		named = slices.DeleteFunc(named, func(d *spec) bool { return roleWords[strings.ToLower(d.component)] == galtonwatson.Survivor })
	}
	maySurvive := func(d *spec) bool {
		return d.most <= 1 && (wanted.to == noType || d.from == d.to) && roleWords[strings.ToLower(d.component)] != galtonwatson.Birth
	}
	if entry.SexRatio != nil && len(named) > 1 && slices.ContainsFunc(named, maySurvive) {
		return nil, problem.Option(pointer, "sex_ratio may thin survivors too. Name each law of births with from, to and component.")
	}
	return named, nil
}

// matchingInCensus narrows the distributions that an entry names. Most settings are about offspring, so
// they reach a stage's fates only when it has no other distribution, and make it breed only when they say so.
func (r builder) matchingInCensus(
	specs, named []*spec, wanted specKey, entry api.GaltonWatsonLawSettings, pointer string,
) ([]*spec, error) {
	wakes := describes(entry) && (wanted.to != noType || wanted.component != "")
	named = slices.DeleteFunc(named, func(d *spec) bool { return d.neverBred && !wakes })
	if wanted.component != "" {
		return named, nil
	}
	isFate := func(d *spec) bool {
		return d.from == wanted.from && slices.Contains(d.pairs, pair{fate: wanted.to})
	}
	if len(named) == 1 && named[0].neverBred && slices.ContainsFunc(specs, isFate) {
		return nil, problem.Option(pointer, `%s is a fate of %s, which was never seen to breed. For its fates, remove to and add "component": "fate"; `+
			`to let it breed, add "component": "offspring".`, r.types.quoted(wanted.to), r.types.quoted(wanted.from))
	}
	if len(named) == 1 && wanted.from != noType {
		return named, nil
	}
	return slices.DeleteFunc(named, func(d *spec) bool { return d.component == fateComponent }), nil
}

// addedSpec returns the distribution that an entry adds to a life table.
func (r builder) addedSpec(specs []*spec, wanted specKey, entry api.GaltonWatsonLawSettings, pointer string) (*spec, error) {
	if r.census || !describes(entry) || wanted.to == noType {
		return nil, r.refuseEntry(specs, pointer)
	}
	for _, d := range specs {
		switch {
		case d.from != wanted.from || d.to != wanted.to:
		case wanted.component == "":
			return nil, r.refuseEntry(specs, pointer)
		case d.component == "":
			return nil, problem.Option(pointer+"/component", "The law %s has no component in the data, so this would add a second law beside it. "+
				"Remove component; or, to add a law, name the first in a column component.", d.name(r.types))
		}
	}
	return &spec{specKey: wanted}, nil
}

func (r builder) refuseEntry(specs []*spec, pointer string) error {
	var names []string
	for _, d := range specs {
		if !d.neverBred {
			names = append(names, d.name(r.types))
		}
	}
	mend := "To add a law that the data lack, give from, to and a prior."
	if r.census {
		mend = `A stage's fates are one law: name it by from and "component": "fate", without to.`
	}
	return problem.Option(pointer, "No law matches this entry. The laws are %s. %s", listed(names), mend)
}
