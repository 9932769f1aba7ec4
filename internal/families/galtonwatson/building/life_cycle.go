package building

import (
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
)

// ReachedByNewborn marks the types to which the newborn can lead.
func (m *Model) ReachedByNewborn() []bool {
	born := make([]float64, m.Types)
	for _, d := range m.Specs {
		if d.Breeds() {
			born[d.To] = 1
		}
	}
	return m.Reaches(born)
}

// ReachedBySurvivors marks the stages of a census in which a breeder may be a step later.
func (m *Model) ReachedBySurvivors() []bool {
	breeders, reached := make([]bool, m.Types), make([]bool, m.Types)
	for _, d := range m.Specs {
		breeders[d.From] = breeders[d.From] || d.Breeds()
	}
	for _, d := range m.Specs {
		for _, seen := range d.pairs {
			if breeders[d.From] && seen.fate != galtonwatson.Dead {
				reached[seen.fate] = true
			}
		}
	}
	return reached
}

// NamesWhere names the distributions that meet a test, or returns nothing.
func (m *Model) NamesWhere(test func(l int, d *Spec) bool) string {
	var names []string
	for l, d := range m.Specs {
		if test(l, d) {
			names = append(names, d.name(m.TypeList))
		}
	}
	return typelist.Listed(names)
}

// TypesAtZero names the types whose entry in a vector is 0.
func (m *Model) TypesAtZero(vector []float64) string {
	var names []string
	for i, value := range vector {
		if value == 0 {
			names = append(names, m.TypeList.Quoted(i))
		}
	}
	return typelist.Listed(names)
}

// Series names each type, and then their total.
func (m *Model) Series() []string {
	return append(m.TypeList.Names[:m.Types:m.Types], typelist.TotalName)
}
