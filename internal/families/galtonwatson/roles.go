package galtonwatson

import (
	"slices"
	"strings"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// The words of the option kind, and the components that say the same.
const (
	survivalKind = "survival"
	birthsKind   = "births"
)

var roleWords = map[string]galtonwatson.Role{
	survivalKind: galtonwatson.Survivor, "survivors": galtonwatson.Survivor, fateComponent: galtonwatson.Survivor,
	birthsKind: galtonwatson.Birth, "birth": galtonwatson.Birth, offspringComponent: galtonwatson.Birth,
	"reproduction": galtonwatson.Birth, "fertility": galtonwatson.Birth, "fecundity": galtonwatson.Birth,
	"recruitment": galtonwatson.Birth,
}

// declareRole takes the distribution's role from its kind, at pointer, or else from its component.
func (d *spec) declareRole(kind, pointer string) error {
	if kind == survivalKind && !d.single() {
		return problem.Option(pointer, "A law of survival leaves at most one individual, and this one can leave more. Split it into survival and births.")
	}
	if kind != "" {
		d.role = roleWords[kind]
	} else if role := roleWords[strings.ToLower(d.component)]; role == galtonwatson.Birth || (role == galtonwatson.Survivor && d.single()) {
		d.role = role
	}
	return nil
}

// inferRoles settles the roles that were not declared, where the distributions leave no
// doubt. newborn is the type that the user named, or noType.
func inferRoles(specs []*spec, types, newborn int) {
	byType := byParent(specs, types)
	for _, own := range byType {
		inferBroods(own)
	}
	if newborn == noType && !slices.ContainsFunc(specs, isBirths) {
		return
	}
	born := bornTypes(specs, newborn)
	for _, own := range byType {
		for _, d := range own {
			// With several kinds of young, one may be reached by growth, as a seedling is from a seed.
			if d.role == galtonwatson.Unknown && d.to != d.from && len(born) == 1 && d.to == born[0] &&
				!slices.ContainsFunc(own, func(other *spec) bool { return other.to == d.to && isBirths(other) }) {
				d.role = galtonwatson.Birth
			}
		}
		if fates := possibleFates(own); len(fates) == 1 && (fates[0].to == fates[0].from || !slices.Contains(born, fates[0].to)) {
			fates[0].role = galtonwatson.Survivor
		}
	}
}

func byParent(specs []*spec, types int) [][]*spec {
	byType := make([][]*spec, types)
	for _, d := range specs {
		byType[d.from] = append(byType[d.from], d)
	}
	return byType
}

func isBirths(d *spec) bool { return d.role == galtonwatson.Birth && d.to != noType }

// inferBroods marks as births those of one type's distributions that can leave several offspring.
func inferBroods(own []*spec) {
	// Offspring of the parent's own type may include the parent, unless another distribution has it.
	survivesApart := slices.ContainsFunc(own, func(d *spec) bool {
		return d.role == galtonwatson.Survivor || (d.role == galtonwatson.Unknown && d.single() && (d.to == d.from || d.to == noType))
	})
	for _, d := range own {
		if d.role == galtonwatson.Unknown && !d.single() && d.to != noType && (d.to != d.from || survivesApart) {
			d.role = galtonwatson.Birth
		}
	}
}

// bornTypes returns the named newborn, or else the types that others give birth to.
// A type that only copies itself, as a clonal plant does, may be reached by growth.
func bornTypes(specs []*spec, newborn int) (born []int) {
	if newborn != noType {
		return []int{newborn}
	}
	for _, d := range specs {
		if isBirths(d) && d.to != d.from && !slices.Contains(born, d.to) {
			born = append(born, d.to)
		}
	}
	return born
}

// possibleFates returns those of one type's distributions that may be its survival.
func possibleFates(own []*spec) []*spec {
	return slices.DeleteFunc(slices.Clone(own), func(d *spec) bool {
		return d.role == galtonwatson.Birth || !d.single() || d.most == 0
	})
}
