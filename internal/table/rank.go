package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// Offer is the layouts of one family.
type Offer struct {
	Family  string
	Layouts []Layout
}

// Candidate is a family that would take a table.
type Candidate struct {
	Family string
	Frame  *Frame
	// Needs are the options for reading that are still to give, such as date_order or columns.count.
	Needs []string
	// Obstacle is why the family would refuse the columns until then, or empty.
	Obstacle string
	// Named says that names speak for every required role, or that the rows are typical of the layout: more than that the cells fit.
	Named bool

	evidence float64
}

// Rank returns the families that would take the table, those with the most evidence first and
// ties in the order given. The columns are typed once for all of them. It fails only if the request ends.
func (t *Table) Rank(offers []Offer, columns map[string]string, by []string) ([]Candidate, error) {
	var candidates []Candidate
	for _, offer := range offers {
		f, err := t.match(offer.Layouts, columns, by)
		if stop := t.ctx.Err(); stop != nil {
			return nil, stop
		}
		if f == nil || f.unfit || !f.plausible() {
			continue
		}
		candidate := Candidate{Family: offer.Family, Frame: f, Needs: f.needs(err)}
		if err != nil {
			candidate.Obstacle = err.Error()
		}
		candidate.evidence, candidate.Named = f.evidence()
		candidates = append(candidates, candidate)
	}
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(b.evidence, a.evidence) })
	return candidates, t.ctx.Err()
}

// needs lists the options that would settle the refusal of a match, or of its cells.
func (f *Frame) needs(refused error) []string {
	needs := []string{}
	add := func(err error) {
		if refusal, ok := errors.AsType[*problem.Error](err); ok && refusal.Faults[0].Pointer != "" {
			if name := strings.ReplaceAll(refusal.Faults[0].Pointer[1:], "/", "."); !slices.Contains(needs, name) {
				needs = append(needs, name)
			}
		}
	}
	add(refused)
	for _, role := range f.layout.Roles {
		switch c := f.column(role.Name); {
		case c == nil:
		case role.Kind == Time:
			add(c.asTimes().doubt)
		case role.Kind == Count:
			add(c.asCounts().doubt)
		case role.Kind == Number:
			add(c.as(role).asNumbers().doubt)
		}
	}
	if time, _ := f.layout.timeRole(); f.layout.countsOverTime() && f.Has(time.Name) && f.Distinct(f.placingRoles()...) < f.Rows() {
		needs = append(needs, "by")
	}
	return needs
}

// lacksTime reports that the rows may be something other than times: other columns tell them apart, or an identifier does.
func (f *Frame) lacksTime(time *column) bool {
	if time == nil {
		return slices.ContainsFunc(f.spare(), func(c *column) bool { return !c.RowNames })
	}
	return time.speaksOf(meaning.Identifier, meaning.Individual|meaning.Place|meaning.Cases) && !time.holdsDates()
}

// evidence adds up how well the names speak for the roles. Most layouts have a time, so it tells little.
func (f *Frame) evidence() (sum float64, named bool) {
	const ownName, synonym, byMeaning, byCells, forTime, typical = 3, 2.5, 2, 0.25, 0.5, 1
	named = true
	for _, role := range f.layout.Roles {
		c := f.column(role.Name)
		switch {
		case role.Kind == Time && f.layout.countsOverTime() && f.lacksTime(c):
			named = false
		case c == nil:
		case role.Kind == Time && (!role.Required || role.Name == "time"):
			sum += forTime
		case f.Form() == Square || f.given[role.Name] || (c.folded == cell.Fold(role.Name) && !c.made):
			sum += ownName
		case role.calls(c):
			sum += synonym
		case c.means.Has(role.subject()):
			sum += byMeaning
		default:
			sum, named = sum+byCells, named && !role.Required
		}
	}
	if f.layout.Typical != nil && f.layout.Typical(f) {
		sum, named = sum+typical, true
	}
	return sum, named
}
