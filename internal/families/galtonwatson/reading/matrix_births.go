package reading

import (
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// settleBirths gives a role to each entry that has no kind.
func (r *Records) settleBirths(options *api.GaltonWatsonRequest) error {
	open := func(e entry) bool { return e.Role == galtonwatson.Unknown && e.Value > 0 }
	if !slices.ContainsFunc(r.Entries, open) {
		if len(options.BirthEntries) > 0 {
			r.Warnings = append(r.Warnings, problem.Ignored("birth_entries", "the column kind already tells births from survival"))
		}
		return nil
	}
	births, err := r.birthCells(options)
	if err != nil {
		return err
	}
	var assumed []string
	named := map[[2]int]bool{}
	for i, e := range r.Entries {
		switch cell := [2]int{e.From, e.To}; {
		case !open(e):
		case !births[cell]:
			r.Entries[i].Role = galtonwatson.Survivor
		default:
			r.Entries[i].Role = galtonwatson.Birth
			if !named[cell] {
				named[cell], assumed = true, append(assumed, r.entryName(e))
			}
		}
	}
	if len(options.BirthEntries) == 0 {
		r.warnOfBirths(assumed)
	}
	return nil
}

// birthCells marks those in birth_entries; or else those that are above 1 in any year, and those into the newborn from another type.
func (r *Records) birthCells(options *api.GaltonWatsonRequest) (map[[2]int]bool, error) {
	births, positive := map[[2]int]bool{}, map[[2]int]bool{}
	for _, e := range r.Entries {
		cell := [2]int{e.From, e.To}
		positive[cell] = positive[cell] || e.Value > 0
		if len(options.BirthEntries) == 0 && (e.Value > 1 || (e.To == max(0, r.Newborn) && e.From != e.To)) {
			births[cell] = true
		}
	}
	for i, named := range options.BirthEntries {
		pointer := fmt.Sprintf("/birth_entries/%d", i)
		from, err := r.Types.Find(pointer+"/from", named.From)
		if err != nil {
			return nil, err
		}
		to, err := r.Types.Find(pointer+"/to", named.To)
		if err != nil {
			return nil, err
		}
		reverse := api.GaltonWatsonEntry{From: named.To, To: named.From}
		if !positive[[2]int{from, to}] && positive[[2]int{to, from}] && !slices.Contains(options.BirthEntries, reverse) {
			return nil, problem.Option(pointer, "The entry %s is 0, but its reverse is not. from is the parent, and the matrix's column: swap them, or remove this.",
				r.entryName(entry{From: from, To: to}))
		}
		births[[2]int{from, to}] = true
	}
	return births, nil
}

// warnOfBirths says what was assumed, which is serious where the matrix does not look as the rule supposes.
func (r *Records) warnOfBirths(assumed []string) {
	const mend = "List the births in birth_entries, or add a column kind."
	first, has := max(0, r.Newborn), r.hasEntry
	switch {
	case has(func(e entry) bool { return e.Value > 1 && e.To != first }) &&
		!has(func(e entry) bool { return e.Role == galtonwatson.Survivor && e.Value < 1 }):
		r.warn(api.Serious, WarnBirthsAssumed, "No entry looks like a chance of surviving, so these may be numbers of individuals, or percentages. "+
			"Send numbers as a census with stage, fate and count, the deaths included; divide percentages by 100. If they are rates: %s", mend)
	case r.Newborn == NoType && r.looksTransposed():
		r.warn(api.Serious, WarnBirthsAssumed, "The first type leads to later types than any that leads to it, so the matrix may be transposed, or its types out of order. "+
			"Columns must be sources, and the newborn the first type or named in newborn. %s", mend)
	case has(func(e entry) bool { return e.Value > 1 }) && !has(func(e entry) bool { return e.Value > 1 && e.To == first }):
		r.warn(api.Serious, WarnBirthsAssumed, "Entries into %s were taken for births, though those above 1 lead elsewhere. If it is not the newborn, name that in newborn. %s",
			r.Types.Quoted(first), mend)
	case r.Newborn == NoType && r.staysLongest() == 0 && !has(func(e entry) bool { return e.Value > 1 && e.To == 0 }):
		r.warn(api.Serious, WarnBirthsAssumed, "Entries into the first type, %s, were taken for births, though it lasts as an adult stage does. "+
			"If it is not the newborn, name that in newborn. %s", r.Types.Quoted(0), mend)
	case assumed == nil:
		r.warn(api.Serious, WarnBirthsAssumed, "No entry was taken for births, so the population can only dwindle. If this is the survival part of a matrix, send the whole. %s", mend)
	default:
		r.warn(api.Caution, WarnBirthsAssumed, "The matrix does not say which entries are births, so they were taken to be %s. "+
			"That bears on the risk, R₀ and the generation time, but not on λ. %s", typelist.Listed(assumed), mend)
	}
}

// staysLongest returns the type with the largest entry on the diagonal, or noType if there is only one type or no such entry.
func (r *Records) staysLongest() int {
	longest := entry{From: NoType}
	for _, e := range r.Entries {
		if e.From == e.To && e.Value > longest.Value && len(r.Types.Names) > 1 {
			longest = e
		}
	}
	return longest.From
}
