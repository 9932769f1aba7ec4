package galtonwatson

import (
	"context"
	"maps"
	"math"
	"slices"

	"progeny/internal/models/galtonwatson"
)

// lifeTableSpecs returns a distribution for each pair and component listed.
func (r builder) lifeTableSpecs() []*spec {
	specs := make([]*spec, len(r.sources))
	for l, s := range r.sources {
		specs[l] = &spec{specKey: s.specKey, rows: slices.Clone(s.rows), most: s.most}
	}
	return specs
}

// censusSpecs returns each stage's distribution of fates and those of its offspring, or one distribution of both.
func (r builder) censusSpecs(ctx context.Context, joint bool) ([]*spec, error) {
	byBrood := make([][][]*record, len(r.broods))
	for k, kind := range r.broods {
		byBrood[k] = make([][]*record, len(r.types.names))
		for _, row := range until(ctx, kind.rows) {
			if row.to != unknownFate {
				byBrood[k][row.from] = append(byBrood[k][row.from], row)
			}
		}
	}
	var specs []*spec
	for stage, rows := range byBrood[0] {
		births := make([]*spec, len(r.broods))
		for k, kind := range r.broods {
			births[k] = birthsSpec(ctx, specKey{stage, kind.newborn, offspringComponent}, byBrood[k][stage])
		}
		if joint && !births[0].neverBred {
			if err := r.makeJoint(ctx, births[0]); err != nil {
				return nil, err
			}
		} else {
			key := specKey{stage, noType, fateComponent}
			fates := &spec{specKey: key, form: galtonwatson.Outcomes, role: galtonwatson.Survivor, rows: rows, most: 1}
			r.listPairs(ctx, fates)
			specs = append(specs, fates)
		}
		specs = append(specs, births...)
	}
	return specs, ctx.Err()
}

func birthsSpec(ctx context.Context, key specKey, rows []*record) *spec {
	births := &spec{specKey: key, role: galtonwatson.Birth}
	for _, row := range until(ctx, rows) {
		if row.offspring != unknownOffspring {
			births.rows, births.most = append(births.rows, row), max(births.most, row.offspring)
		}
	}
	births.neverBred = births.most == 0
	return births
}

func (r builder) makeJoint(ctx context.Context, d *spec) error {
	for _, row := range until(ctx, d.rows) {
		if row.offspring != math.Trunc(row.offspring) || row.offspring > maxOffspring {
			return r.frame.Refuse(row.first, "offspring", "joint needs whole numbers of offspring, up to %d; this is %v. Remove joint, and a Poisson law is fitted.", maxOffspring, row.offspring)
		}
	}
	d.component, d.form, d.role, d.most = jointComponent, galtonwatson.Outcomes, galtonwatson.Unknown, d.most+1
	r.listPairs(ctx, d)
	return nil
}

// listPairs lists the outcomes seen. Death is always possible, and a stage with no known fate may have any.
func (r builder) listPairs(ctx context.Context, d *spec) {
	seen, dies := map[pair]bool{}, false
	for _, row := range until(ctx, d.rows) {
		seen[d.pairOf(row)], dies = true, dies || row.to == galtonwatson.Dead
	}
	for fate := 0; len(d.rows) == 0 && fate < len(r.types.names); fate++ {
		seen[pair{fate: fate}] = true
	}
	if !dies {
		seen[pair{fate: galtonwatson.Dead}] = true
	}
	d.pairs = slices.SortedFunc(maps.Keys(seen), comparePairs)
}

func (d *spec) pairOf(row *record) pair {
	if d.component == jointComponent {
		return pair{row.to, row.offspring}
	}
	return pair{fate: row.to}
}
