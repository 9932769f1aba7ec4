package reading

import (
	"context"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/problem"
	"progeny/internal/table"
)

func (r *Records) readLifeTable(ctx context.Context, options *api.GaltonWatsonRequest) error {
	if options.Joint {
		return problem.Option("/joint", "joint needs a census, with the columns stage and fate. This is a life table: remove joint.")
	}
	if len(options.Dead) > 0 {
		return problem.Option("/dead", "dead names a fate in a census, with the columns stage and fate. This is a life table, where death is 0 offspring: remove dead.")
	}
	components, err := r.Frame.Labels("component")
	if err != nil {
		return err
	}
	pairOf, err := r.readPairs(options.Newborn)
	if err != nil {
		return err
	}
	skipped, err := r.gather(ctx, func(i int) (Key, bool) {
		key := pairOf(i)
		if components.Codes != nil && components.Codes[i] >= 0 {
			key.Component = components.Names[components.Codes[i]]
		}
		return key, key.From != NoType && key.To != NoType && !math.IsNaN(r.Offspring[i])
	})
	r.warnRows(api.Caution, api.WarnRowsSkipped, skipped, "Left out %s with an empty type, offspring or count. Write 0 where none is meant.", family.Count(len(skipped), "row", "rows"))
	return err
}

// readPairs settles the types, and returns a way to find each row's pair of them.
func (r *Records) readPairs(newborn string) (func(i int) Key, error) {
	closed := r.Types != nil
	if !closed {
		r.Types = &typelist.List{}
	}
	switch hasFrom := r.Frame.Has("from") && r.Frame.Has("to"); {
	case !hasFrom && len(r.Types.Names) > 1:
		return nil, r.Frame.Refuse(-1, "", "There are %d types, but the data have no columns from and to. Add them, or name them in the option columns.", len(r.Types.Names))
	case !hasFrom:
		if !closed {
			r.Types.Add(typelist.OnlyType)
		}
		return func(int) Key { return Key{} }, r.findNewborn(newborn)
	}
	var labels [2]table.Labels
	var index [2][]int
	roles := [2]string{"from", "to"}
	for side, role := range roles {
		var err error
		labels[side], err = r.Frame.Labels(role)
		if err != nil {
			return nil, err
		}
		index[side] = slices.Repeat([]int{NoType}, len(labels[side].Names)+1)
	}
	if err := r.refuseFates(labels[0], labels[1]); err != nil {
		return nil, err
	}
	// A square matrix's types are in the order of its columns, whatever that of its rows.
	for code := 0; r.Frame.Form() == table.Square && code < len(labels[0].Names); code++ {
		if _, err := r.addType(labels[0].Names[code], closed, code, "from"); err != nil {
			return nil, err
		}
	}
	for i := range r.Frame.Rows() {
		for side, role := range roles {
			if code := labels[side].Codes[i]; code >= 0 && index[side][code+1] == NoType {
				var err error
				if index[side][code+1], err = r.addType(labels[side].Names[code], closed, i, role); err != nil {
					return nil, err
				}
			}
		}
	}
	return func(i int) Key {
		return Key{From: index[0][labels[0].Codes[i]+1], To: index[1][labels[1].Codes[i]+1]}
	}, r.findNewborn(newborn)
}

// refuseFates catches a census whose columns are named like a life table's.
func (r *Records) refuseFates(from, to table.Labels) error {
	for code, name := range to.Names {
		_, declared := r.Types.Index[name]
		if !declared && slices.Contains(DeadWords, strings.ToLower(name)) && !slices.Contains(from.Names, name) {
			if r.Frame.Layout() == matrixLayout {
				return r.Frame.Refuse(slices.Index(to.Codes, code), "to", "%s is a fate, not a type: in a matrix death is what survival leaves of 1. Remove its rows.",
					problem.Quote(name))
			}
			return r.Frame.Refuse(slices.Index(to.Codes, code), "to", "%s is a fate, not a type: in a life table death is 0 offspring. "+
				`If each row gives a stage and its fate, say so with {"columns": {"stage": "from", "fate": "to"}}.`, problem.Quote(name))
		}
	}
	return nil
}
