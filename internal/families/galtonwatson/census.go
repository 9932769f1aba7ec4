package galtonwatson

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
	"progeny/internal/table"
)

var deadWords = []string{"dead", "died", "death"}

func (r *records) readCensus(ctx context.Context, options *api.GaltonWatsonRequest) error {
	stages, err := r.frame.Labels("stage")
	if err != nil {
		return err
	}
	fates, err := r.frame.Labels("fate")
	if err != nil {
		return err
	}
	stageOf, fateOf, err := r.readStages(stages, fates, options.Dead)
	if err != nil {
		return err
	}
	var unknown []int
	var faults problem.List
	skipped, err := r.gather(ctx, func(i int) (specKey, bool) {
		key := specKey{from: stageOf[stages.Codes[i]+1], to: fateOf[fates.Codes[i]+1]}
		switch {
		case key.from >= 0 && key.to == unknownFate:
			unknown = append(unknown, i)
		case key.from == galtonwatson.Dead && key.to >= 0 && !faults.Full():
			faults.Add(r.frame.Fault(i, "stage", "This individual is dead, yet alive a step later. If it was only missed, give it a stage such as dormant; or check the option dead."))
		}
		return key, key.from >= 0
	})
	if err != nil {
		return err
	}
	r.warnSkipped(unknown, "Left out %s whose fate is empty, and so unknown. If those individuals died, write %s, or survival will be too high.",
		family.Count(len(unknown), "row", "rows"), problem.Quote(r.deadName))
	r.warnSkipped(skipped, "Left out %s with no living stage or no count.", family.Count(len(skipped), "row", "rows"))
	if options.Parameters == nil {
		r.warnOfEmptyOffspring(ctx, options.Joint)
	}
	r.newborn = 0
	return faults.Err()
}

// readStages settles the types, and gives the type of each label, at its code plus 1.
func (r *records) readStages(stages, fates table.Labels, dead []string) (stageOf, fateOf []int, err error) {
	closed := r.types != nil
	if !closed {
		r.types = &typeList{}
	}
	words := dead
	if len(dead) == 0 {
		words = deadWords
	}
	r.deadName = words[0]
	isDead := func(name string) bool {
		_, isType := r.types.index[name]
		return (!isType || len(dead) > 0) && slices.ContainsFunc(words, func(word string) bool {
			// A user's own code may differ from a stage's only in its case.
			return strings.TrimSpace(word) == name || (len(dead) == 0 && strings.EqualFold(word, name))
		})
	}
	stageOf, fateOf = []int{unknownFate}, []int{unknownFate}
	for code, name := range stages.Names {
		stage := galtonwatson.Dead
		if !isDead(name) {
			if stage, err = r.addType(name, closed, slices.Index(stages.Codes, code), "stage"); err != nil {
				return nil, nil, err
			}
		}
		stageOf = append(stageOf, stage)
	}
	var faults problem.List
	for code, name := range fates.Names {
		fate, isType := r.types.index[name]
		if isDead(name) {
			fate, r.deadName = galtonwatson.Dead, name
		} else if !isType && !faults.Full() {
			faults.Add(r.frame.Fault(slices.Index(fates.Codes, code), "fate",
				"The fate %s is never a stage. If it means death, name it in the option dead; if it is a stage that was not followed, list it in types. The stages are %s.",
				problem.Quote(name), r.stageList()))
		}
		fateOf = append(fateOf, fate)
	}
	return stageOf, fateOf, faults.Err()
}

func (r *records) stageList() string {
	names := make([]string, len(r.types.names))
	for i := range names {
		names[i] = r.types.quoted(i)
	}
	if len(names) == 0 {
		return "all empty"
	}
	return listed(names)
}

// censusSpecs returns each stage's distribution of fates and its distribution of offspring, or one distribution of both.
func (r *records) censusSpecs(ctx context.Context, joint bool) ([]*spec, error) {
	byStage := make([][]*record, len(r.types.names))
	for _, row := range until(ctx, r.rows) {
		if row.to != unknownFate {
			byStage[row.from] = append(byStage[row.from], row)
		}
	}
	var specs []*spec
	for stage, rows := range byStage {
		births := &spec{specKey: specKey{stage, r.newborn, offspringComponent}, role: galtonwatson.Birth}
		for _, row := range until(ctx, rows) {
			if row.offspring != unknownOffspring {
				births.rows, births.most = append(births.rows, row), max(births.most, row.offspring)
			}
		}
		births.neverBred = births.most == 0
		if joint && !births.neverBred {
			if err := r.makeJoint(ctx, births); err != nil {
				return nil, err
			}
			specs = append(specs, births)
			continue
		}
		key := specKey{stage, noType, fateComponent}
		fates := &spec{specKey: key, form: galtonwatson.Outcomes, role: galtonwatson.Survivor, rows: rows, most: 1}
		r.listPairs(ctx, fates)
		specs = append(specs, fates, births)
	}
	return specs, ctx.Err()
}

func (r *records) makeJoint(ctx context.Context, d *spec) error {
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
func (r *records) listPairs(ctx context.Context, d *spec) {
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

func (r *records) warnOfEmptyOffspring(ctx context.Context, joint bool) {
	breeds := make([]bool, len(r.types.names))
	for _, s := range r.sources {
		breeds[s.from] = breeds[s.from] || (s.to != unknownFate && s.most > 0)
	}
	var rows []int
	skipped := 0.0
	for _, row := range until(ctx, r.rows) {
		if breeds[row.from] && row.to != unknownFate && row.offspring == unknownOffspring {
			rows, skipped = append(rows, row.first), skipped+row.count
		}
	}
	effect := "and were left out as unknown. If they had none, write 0, or fertility will be too high."
	if joint {
		effect = "so joint leaves out their fates too. If they had none, write 0, or fertility will be too high, and survival too if they are the dead."
	}
	r.warnSkipped(rows, "The offspring of %s in breeding stages are empty, %s", individuals(skipped), effect)
}

// deathsLeftEmpty reports a census with unknown fates and not one death.
func (r *records) deathsLeftEmpty() bool {
	if !r.census {
		return false
	}
	// Fates at the last of several times may be yet to come.
	missed := func(row *record) bool {
		return row.to == unknownFate && (len(r.times) < 2 || row.time < len(r.times)-1)
	}
	died := func(row *record) bool { return row.to == galtonwatson.Dead && row.count > 0 }
	return slices.ContainsFunc(r.rows, missed) && !slices.ContainsFunc(r.rows, died)
}
