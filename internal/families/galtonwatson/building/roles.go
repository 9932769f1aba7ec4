package building

import (
	"slices"
	"strings"

	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// namedRole is the role that the component names, if any.
func (d *Spec) namedRole() galtonwatson.Role { return reading.RoleWords[strings.ToLower(d.Component)] }

// declareRole takes the distribution's role from its kind, at pointer, or else from its component.
func (d *Spec) declareRole(kind, pointer string) error {
	if kind == reading.SurvivalKind && !d.Single() {
		return problem.Option(pointer, "A distribution of survival leaves at most one individual, and this one can leave more. Split it into survival and births.")
	}
	if kind != "" {
		d.Role = reading.RoleWords[kind]
	} else if role := d.namedRole(); role == galtonwatson.Birth || (role == galtonwatson.Survivor && d.Single()) {
		d.Role = role
	}
	return nil
}

// inferRoles settles the roles that were not declared, where the distributions leave no
// doubt. newborn is the type that the user named, or noType.
func inferRoles(specs []*Spec, types, newborn int) {
	byType := ByParent(specs, types)
	for _, own := range byType {
		inferBroods(own)
	}
	if newborn == reading.NoType && !slices.ContainsFunc(specs, isBirths) {
		return
	}
	born := bornTypes(specs, newborn)
	for _, own := range byType {
		for _, d := range own {
			// With several kinds of young, one may be reached by growth, as a seedling is from a seed.
			if d.Role == galtonwatson.Unknown && d.To != d.From && len(born) == 1 && d.To == born[0] &&
				!slices.ContainsFunc(own, func(other *Spec) bool { return other.To == d.To && isBirths(other) }) {
				d.Role = galtonwatson.Birth
			}
		}
		if fates := PossibleFates(own); len(fates) == 1 && (fates[0].To == fates[0].From || !slices.Contains(born, fates[0].To)) {
			fates[0].Role = galtonwatson.Survivor
		}
	}
}

// ByParent groups distributions by the type that they start from.
func ByParent(specs []*Spec, types int) [][]*Spec {
	byType := make([][]*Spec, types)
	for _, d := range specs {
		byType[d.From] = append(byType[d.From], d)
	}
	return byType
}

func isBirths(d *Spec) bool { return d.Role == galtonwatson.Birth && d.To != reading.NoType }

// inferBroods marks as births those of one type's distributions that can leave several offspring.
func inferBroods(own []*Spec) {
	// Offspring of the parent's own type may include the parent, unless another distribution has it.
	survivesApart := slices.ContainsFunc(own, func(d *Spec) bool {
		return d.Role == galtonwatson.Survivor ||
			(d.Role == galtonwatson.Unknown && d.Single() && (d.To == d.From || d.To == reading.NoType))
	})
	for _, d := range own {
		if d.Role == galtonwatson.Unknown && !d.Single() && d.To != reading.NoType && (d.To != d.From || survivesApart) {
			d.Role = galtonwatson.Birth
		}
	}
}

// bornTypes returns the named newborn, or else the types that others give birth to.
// A type that only copies itself, as a clonal plant does, may be reached by growth.
func bornTypes(specs []*Spec, newborn int) (born []int) {
	if newborn != reading.NoType {
		return []int{newborn}
	}
	for _, d := range specs {
		if isBirths(d) && d.To != d.From && !slices.Contains(born, d.To) {
			born = append(born, d.To)
		}
	}
	return born
}

// PossibleFates returns those of one type's distributions that may be its survival.
func PossibleFates(own []*Spec) []*Spec {
	return slices.DeleteFunc(slices.Clone(own), func(d *Spec) bool {
		return d.Role == galtonwatson.Birth || !d.Single() || d.Most == 0
	})
}
