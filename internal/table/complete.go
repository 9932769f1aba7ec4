package table

import "slices"

// Complete reads a role of counts, numbers or flags in which no cell may be missing. If it has no column, every row has the value absent.
func (f *Frame) Complete(role string, absent float64) ([]float64, error) {
	if !f.Has(role) {
		return slices.Repeat([]float64{absent}, f.Rows()), nil
	}
	switch f.layout.Roles[slices.IndexFunc(f.layout.Roles, func(r Role) bool { return r.Name == role })].Kind {
	case Count:
		return f.read(role, (*column).asCounts, true)
	case Flag:
		return f.read(role, (*column).asFlags, true)
	}
	return f.read(role, (*column).asNumbers, true)
}
