package building

import (
	"context"
	"maps"
	"math"
	"slices"

	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
)

// lifeTableSpecs returns a distribution for each pair and component listed.
func (r builder) lifeTableSpecs() []*Spec {
	specs := make([]*Spec, len(r.Sources))
	for l, s := range r.Sources {
		specs[l] = &Spec{Key: s.Key, Rows: slices.Clone(s.Rows), Most: s.Most}
	}
	return specs
}

// censusSpecs returns each stage's distribution of fates and those of its offspring, or one distribution of both.
func (r builder) censusSpecs(ctx context.Context, joint bool) ([]*Spec, error) {
	byBrood := make([][][]*reading.Record, len(r.Broods))
	for k, kind := range r.Broods {
		byBrood[k] = make([][]*reading.Record, len(r.Types.Names))
		for _, row := range reading.Until(ctx, kind.Rows) {
			if row.To != reading.UnknownFate {
				byBrood[k][row.From] = append(byBrood[k][row.From], row)
			}
		}
	}
	var specs []*Spec
	for stage, rows := range byBrood[0] {
		births := make([]*Spec, len(r.Broods))
		for k, kind := range r.Broods {
			births[k] = birthsSpec(ctx, broodKey(stage, kind.Newborn), byBrood[k][stage])
		}
		if joint && !births[0].neverBred {
			if err := r.makeJoint(ctx, births[0]); err != nil {
				return nil, err
			}
		} else {
			key := reading.Key{From: stage, To: reading.NoType, Component: reading.FateComponent}
			fates := &Spec{Key: key, Form: galtonwatson.Outcomes, Role: galtonwatson.Survivor, Rows: rows, Most: 1}
			r.listPairs(ctx, fates)
			specs = append(specs, fates)
		}
		specs = append(specs, births...)
	}
	return specs, ctx.Err()
}

// broodKey identifies the offspring of a stage.
func broodKey(stage, newborn int) reading.Key {
	return reading.Key{From: stage, To: newborn, Component: reading.OffspringComponent}
}

func birthsSpec(ctx context.Context, key reading.Key, rows []*reading.Record) *Spec {
	births := &Spec{Key: key, Role: galtonwatson.Birth}
	for _, row := range reading.Until(ctx, rows) {
		if row.Offspring != reading.UnknownOffspring {
			births.Rows, births.Most = append(births.Rows, row), max(births.Most, row.Offspring)
		}
	}
	births.neverBred = births.Most == 0
	return births
}

func (r builder) makeJoint(ctx context.Context, d *Spec) error {
	for _, row := range reading.Until(ctx, d.Rows) {
		if row.Offspring != math.Trunc(row.Offspring) || row.Offspring > MaxOffspring {
			return r.Frame.Refuse(row.First, "offspring", "joint needs whole numbers of offspring, up to %d; this is %v. Remove joint, and a Poisson distribution is fitted.", MaxOffspring, row.Offspring)
		}
	}
	d.Component, d.Form, d.Role, d.Most = reading.JointComponent, galtonwatson.Outcomes, galtonwatson.Unknown, d.Most+1
	r.listPairs(ctx, d)
	return nil
}

// listPairs lists the outcomes seen. Death is always possible, and a stage with no known fate may have any.
func (r builder) listPairs(ctx context.Context, d *Spec) {
	seen, dies := map[pair]bool{}, false
	for _, row := range reading.Until(ctx, d.Rows) {
		seen[d.pairOf(row)], dies = true, dies || row.To == galtonwatson.Dead
	}
	for fate := 0; len(d.Rows) == 0 && fate < len(r.Types.Names); fate++ {
		seen[pair{fate: fate}] = true
	}
	if !dies {
		seen[pair{fate: galtonwatson.Dead}] = true
	}
	d.pairs = slices.SortedFunc(maps.Keys(seen), comparePairs)
}

func (d *Spec) pairOf(row *reading.Record) pair {
	if d.Component == reading.JointComponent {
		return pair{row.To, row.Offspring}
	}
	return pair{fate: row.To}
}
