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

func (r *records) readCensus(ctx context.Context, request *api.GaltonWatsonRequest) error {
	stages, err := r.frame.Labels("stage")
	if err != nil {
		return err
	}
	fates, err := r.frame.Labels("fate")
	if err != nil {
		return err
	}
	stageOf, fateOf, err := r.readStages(stages, fates, request.Dead)
	if err != nil {
		return err
	}
	var unknown []int
	var faults problem.List
	skipped, err := r.gather(ctx, func(i int) (lawKey, bool) {
		key := lawKey{from: stageOf[stages.Codes[i]+1], to: fateOf[fates.Codes[i]+1]}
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
	r.report.WarnRows(r.frame, api.WarnRowsSkipped, unknown, "Left out %s whose fate is empty, and so unknown. If those individuals died, write %s, or survival will be too high.",
		family.Count(len(unknown), "row", "rows"), problem.Quote(r.deadName))
	r.report.WarnRows(r.frame, api.WarnRowsSkipped, skipped, "Left out %s with no living stage or no count.", family.Count(len(skipped), "row", "rows"))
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

// censusDrafts returns each stage's law of fates and its law of offspring, or one law of both.
func (r *records) censusDrafts(joint bool) ([]*draft, error) {
	byStage := make([][]*row, len(r.types.names))
	for _, like := range r.rows {
		if like.to != unknownFate {
			byStage[like.from] = append(byStage[like.from], like)
		}
	}
	var drafts []*draft
	breeds := make([]bool, len(byStage))
	for stage, rows := range byStage {
		births := &draft{lawKey: lawKey{stage, r.newborn, offspringComponent}, role: galtonwatson.Birth}
		for _, like := range rows {
			if like.offspring != unknownOffspring {
				births.rows, births.most = append(births.rows, like), max(births.most, like.offspring)
			}
		}
		births.dormant, breeds[stage] = births.most == 0, births.most > 0
		if joint && breeds[stage] {
			if err := r.makeJoint(births); err != nil {
				return nil, err
			}
			drafts = append(drafts, births)
			continue
		}
		fates := &draft{lawKey: lawKey{stage, noType, fateComponent}, form: galtonwatson.Outcomes, role: galtonwatson.Survivor, rows: rows, most: 1}
		r.listPairs(fates)
		drafts = append(drafts, fates, births)
	}
	r.warnOfEmptyOffspring(breeds, joint)
	return drafts, nil
}

func (r *records) makeJoint(d *draft) error {
	for _, like := range d.rows {
		if like.offspring != math.Trunc(like.offspring) || like.offspring > maxOffspring {
			return r.frame.Refuse(like.first, "offspring", "joint needs whole numbers of offspring, up to %d; this is %v. Remove joint, and a Poisson law is fitted.", maxOffspring, like.offspring)
		}
	}
	d.component, d.form, d.role, d.most = jointComponent, galtonwatson.Outcomes, galtonwatson.Unknown, d.most+1
	r.listPairs(d)
	return nil
}

// listPairs lists the outcomes seen. Death is always possible, and a stage with no known fate may have any.
func (r *records) listPairs(d *draft) {
	seen, dies := map[pair]bool{}, false
	for _, like := range d.rows {
		seen[d.pairOf(like)], dies = true, dies || like.to == galtonwatson.Dead
	}
	for fate := 0; len(d.rows) == 0 && fate < len(r.types.names); fate++ {
		seen[pair{fate: fate}] = true
	}
	if !dies {
		seen[pair{fate: galtonwatson.Dead}] = true
	}
	d.pairs = slices.SortedFunc(maps.Keys(seen), comparePairs)
}

func (d *draft) pairOf(like *row) pair {
	if d.component == jointComponent {
		return pair{like.to, like.offspring}
	}
	return pair{fate: like.to}
}

func (r *records) warnOfEmptyOffspring(breeds []bool, joint bool) {
	var rows []int
	skipped := 0.0
	for _, like := range r.rows {
		if breeds[like.from] && like.to != unknownFate && like.offspring == unknownOffspring {
			rows, skipped = append(rows, like.first), skipped+like.count
		}
	}
	slices.Sort(rows)
	effect := "and were left out as unknown. If they had none, write 0, or fertility will be too high."
	if joint {
		effect = "so joint leaves out their fates too. If they had none, write 0, or fertility will be too high, and survival too if they are the dead."
	}
	r.report.WarnRows(r.frame, api.WarnRowsSkipped, rows, "The offspring of %s in breeding stages are empty, %s", individuals(skipped), effect)
}

// deathsLeftEmpty reports a census with unknown fates and not one death.
func (r *records) deathsLeftEmpty() bool {
	if !r.census {
		return false
	}
	// Fates at the last of several times may be yet to come.
	missed := func(like *row) bool {
		return like.to == unknownFate && (len(r.times) < 2 || like.time < len(r.times)-1)
	}
	died := func(like *row) bool { return like.to == galtonwatson.Dead && like.count > 0 }
	return slices.ContainsFunc(r.rows, missed) && !slices.ContainsFunc(r.rows, died)
}
