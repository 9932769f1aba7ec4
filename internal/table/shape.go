package table

import "progeny/internal/table/meaning"

// Shape is something that a layout's rows must show. It returns nothing if they do, and else the cause
// and the mend. It sees the whole table, and leaves a cell that it cannot read to be refused later.
type Shape func(*Frame) (lack string)

// Recurs is the shape in which some label of a role has two rows, within a group and within these other roles.
func Recurs(role, lack string, within ...string) Shape {
	return func(f *Frame) string {
		c := f.column(role)
		if c == nil {
			return ""
		}
		codes, _ := f.partition(f.keys(append([]string{role}, within...)), MaxRows)
		labels, seen := c.asLabels(), make([]bool, len(codes))
		for row, code := range codes {
			if f.sheet.stopped(row) || (seen[code] && labels.Codes[f.source(row)] >= 0) {
				return ""
			}
			seen[code] = true
		}
		return lack
	}
}

// Unique is the shape in which no two rows of a group share their values in these roles.
func Unique(lack string, roles ...string) Shape {
	return func(f *Frame) string {
		if f.Distinct(roles...) < f.Rows() {
			return lack
		}
		return ""
	}
}

// Distinct counts the combinations of values in these roles and the by columns. Roles with no column are passed over.
func (f *Frame) Distinct(roles ...string) int {
	_, count := f.partition(f.keys(roles), MaxRows)
	return count
}

func (f *Frame) keys(roles []string) []*column {
	columns := append([]*column(nil), f.by...)
	for _, role := range roles {
		if f.Has(role) {
			columns = append(columns, f.column(role))
		}
	}
	return columns
}

// placingRoles returns the roles that say when and of what a row is.
func (f *Frame) placingRoles() (roles []string) {
	for _, role := range f.layout.Roles {
		if role.Kind == Time || role.Kind == Label {
			roles = append(roles, role.Name)
		}
	}
	return roles
}

// Given reports whether the request named the role's column.
func (f *Frame) Given(role string) bool { return f.Has(role) && f.given[role] }

// Guessed reports whether the role's column was chosen without having one of the role's names.
func (f *Frame) Guessed(role string) bool { return f.Has(role) && f.guessed[role] }

// Name returns the name of the role's column, or nothing.
func (f *Frame) Name(role string) string {
	if !f.Has(role) {
		return ""
	}
	return f.column(role).Name
}

// Means returns what the name of the role's column means.
func (f *Frame) Means(role string) meaning.Set {
	if !f.Has(role) {
		return 0
	}
	return f.column(role).means
}
