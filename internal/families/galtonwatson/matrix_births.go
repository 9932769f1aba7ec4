package galtonwatson

import (
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// settleBirths gives a role to each entry that has no kind.
func (r *records) settleBirths(options *api.GaltonWatsonRequest) error {
	open := func(e entry) bool { return e.role == galtonwatson.Unknown && e.value > 0 }
	if !slices.ContainsFunc(r.entries, open) {
		if len(options.BirthEntries) > 0 {
			r.warnings = append(r.warnings, problem.Ignored("birth_entries", "the column kind already tells births from survival"))
		}
		return nil
	}
	births, err := r.birthCells(options)
	if err != nil {
		return err
	}
	var assumed []string
	named := map[[2]int]bool{}
	for i, e := range r.entries {
		switch cell := [2]int{e.from, e.to}; {
		case !open(e):
		case !births[cell]:
			r.entries[i].role = galtonwatson.Survivor
		default:
			r.entries[i].role = galtonwatson.Birth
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
func (r *records) birthCells(options *api.GaltonWatsonRequest) (map[[2]int]bool, error) {
	births, positive := map[[2]int]bool{}, map[[2]int]bool{}
	for _, e := range r.entries {
		cell := [2]int{e.from, e.to}
		positive[cell] = positive[cell] || e.value > 0
		if len(options.BirthEntries) == 0 && (e.value > 1 || (e.to == max(0, r.newborn) && e.from != e.to)) {
			births[cell] = true
		}
	}
	for i, named := range options.BirthEntries {
		pointer := fmt.Sprintf("/birth_entries/%d", i)
		from, err := r.types.find(pointer+"/from", named.From)
		if err != nil {
			return nil, err
		}
		to, err := r.types.find(pointer+"/to", named.To)
		if err != nil {
			return nil, err
		}
		if !positive[[2]int{from, to}] && positive[[2]int{to, from}] && !slices.Contains(options.BirthEntries, api.GaltonWatsonEntry{From: named.To, To: named.From}) {
			return nil, problem.Option(pointer, "The entry %s is 0, but its reverse is not. from is the parent, and the matrix's column: swap them, or remove this.",
				r.entryName(entry{from: from, to: to}))
		}
		births[[2]int{from, to}] = true
	}
	return births, nil
}

// warnOfBirths says what was assumed, which is serious where the matrix does not look as the rule supposes.
func (r *records) warnOfBirths(assumed []string) {
	const mend = "List the births in birth_entries, or add a column kind."
	first, last := max(0, r.newborn), len(r.types.names)-1
	has := func(test func(e entry) bool) bool {
		return slices.ContainsFunc(r.entries, func(e entry) bool { return e.value > 0 && test(e) })
	}
	switch {
	case r.newborn == noType && last > 0 && has(func(e entry) bool { return e.from == 0 && e.to == last && (last > 1 || e.value > 1) }) &&
		!has(func(e entry) bool { return e.from == last && e.to == 0 && (last > 1 || e.value > 1) }):
		r.warn(api.Serious, warnBirthsAssumed, "The first type leads straight to the last and not the reverse, so the matrix may be transposed, or its types out of order. "+
			"Columns must be sources, and the newborn the first type or named in newborn. %s", mend)
	case has(func(e entry) bool { return e.value > 1 }) && !has(func(e entry) bool { return e.value > 1 && e.to == first }):
		r.warn(api.Serious, warnBirthsAssumed, "Entries into %s were taken for births, though those above 1 lead elsewhere. If it is not the newborn, name that in newborn. %s",
			r.types.quoted(first), mend)
	case r.newborn == noType && r.staysLongest() == 0 && !has(func(e entry) bool { return e.value > 1 && e.to == 0 }):
		r.warn(api.Serious, warnBirthsAssumed, "Entries into the first type, %s, were taken for births, though it lasts as an adult stage does. "+
			"If it is not the newborn, name that in newborn. %s", r.types.quoted(0), mend)
	case assumed == nil:
		r.warn(api.Caution, warnBirthsAssumed, "No entry was taken for births. %s", mend)
	default:
		r.warn(api.Caution, warnBirthsAssumed, "The matrix does not say which entries are births, so they were taken to be %s. "+
			"That bears on the risk, R₀ and the generation time, but not on λ. %s", listed(assumed), mend)
	}
}

// staysLongest returns the type with the largest entry on the diagonal, or noType if there is only one type or no such entry.
func (r *records) staysLongest() int {
	longest := entry{from: noType}
	for _, e := range r.entries {
		if e.from == e.to && e.value > longest.value && len(r.types.names) > 1 {
			longest = e
		}
	}
	return longest.from
}
