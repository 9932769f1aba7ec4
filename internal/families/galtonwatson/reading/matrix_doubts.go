package reading

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// hasEntry reports whether some entry above 0 passes a test.
func (r *Records) hasEntry(test func(e entry) bool) bool {
	return slices.ContainsFunc(r.Entries, func(e entry) bool { return e.Value > 0 && test(e) })
}

// doubtMatrix finds the other square tables that papers print beside a projection matrix.
func (r *Records) doubtMatrix() {
	corner := meaning.Words(r.Frame.Name("to"))
	switch {
	case r.Frame.Form() == table.Square && len(corner) > 0 && slices.Contains([]string{"from", "source"}, corner[0]):
		r.warn(api.Serious, WarnNotProjection, "The corner says %s, so the rows may be the sources, but the columns were read as such. "+
			`Transpose the matrix if so, and write "to" in the corner.`, problem.Quote(r.Frame.Name("to")))
	case r.looksLikeElasticities():
		r.warn(api.Serious, WarnNotProjection, "The entries sum to 1, and each type's row sums to what its column does, as elasticities do. Send the projection matrix itself.")
	}
}

// looksLikeElasticities tests their two identities (Caswell 2001, section 9.2), to within the rounding of print.
func (r *Records) looksLikeElasticities() bool {
	types, years := len(r.Types.Names), float64(max(1, len(r.Times)))
	balance, total := make([]float64, types), 0.0
	for _, e := range r.Entries {
		balance[e.From] += e.Value / years
		balance[e.To] -= e.Value / years
		total += e.Value / years
	}
	return r.hasEntry(func(e entry) bool { return e.From != e.To }) &&
		math.Abs(total-1) < 1.5*usualRounding && floats.Norm(balance, math.Inf(1)) < 0.75*usualRounding
}

// looksTransposed reports that the first type leads further along the types than any that leads to it.
// In a life cycle the newborn grow a stage or two, and the births come from far along.
func (r *Records) looksTransposed() bool {
	out, in, small := 0, 0, len(r.Types.Names) == 2
	for _, e := range r.Entries {
		// Two types lead to each other either way round, so only an entry above 1 can tell.
		if e.Value == 0 || (small && e.Value <= 1) {
			continue
		}
		if e.From == 0 {
			out = max(out, e.To)
		}
		if e.To == 0 {
			in = max(in, e.From)
		}
	}
	return out > in && (small || out > 1)
}
