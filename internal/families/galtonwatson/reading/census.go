package reading

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// DeadWords are the fates that mean death, unless the option dead names others.
var DeadWords = []string{"dead", "died", "death"}

func (r *Records) readCensus(ctx context.Context, options *api.GaltonWatsonRequest) error {
	stages, err := r.Frame.Labels("stage")
	if err != nil {
		return err
	}
	fates, err := r.Frame.Labels("fate")
	if err != nil {
		return err
	}
	stageOf, fateOf, err := r.readStages(stages, fates, options.Dead)
	if err != nil {
		return err
	}
	if err := r.findNewborn(options.Newborn); err != nil {
		return err
	}
	stageAt, fateAt := func(i int) int { return stageOf[stages.Codes[i]+1] }, func(i int) int { return fateOf[fates.Codes[i]+1] }
	if r.Frame.Layout() == historiesLayout {
		worked, err := r.workOutFates(ctx, stageAt)
		if err != nil {
			return err
		}
		fateAt = func(i int) int { return worked[i] }
	}
	read := func(i int) (Key, bool) { return Key{From: stageAt(i), To: fateAt(i)}, stageAt(i) >= 0 }
	skipped, err := r.gather(ctx, read)
	if err != nil {
		return err
	}
	if r.Frame.Layout() == censusLayout {
		if err := r.checkFates(ctx, read, skipped); err != nil {
			return err
		}
	}
	if err := r.readBroods(ctx, options, read); err != nil {
		return err
	}
	if len(options.Types) == 0 && options.Parameters == nil {
		r.warnOfDeadStages()
	}
	for k := 0; k < len(r.Broods) && options.Parameters == nil; k++ {
		r.warnOfEmptyOffspring(ctx, r.Broods[k], options.Joint)
	}
	return nil
}

const revivedMessage = "This individual is dead, yet alive later. If it was only missed, give it a stage such as dormant; or check the option dead."

// checkFates speaks of the rows of a census that were left out, and refuses the dead that live again.
func (r *Records) checkFates(ctx context.Context, read func(i int) (Key, bool), skipped []int) error {
	const many = 0.1
	var faults problem.List
	var unknown []int
	for i := 0; i < r.Frame.Rows() && (i%4096 > 0 || ctx.Err() == nil); i++ {
		switch key, living := read(i); {
		case living && key.To == UnknownFate:
			unknown = append(unknown, i)
		case key.From == galtonwatson.Dead && key.To >= 0 && !faults.Full():
			faults.Add(r.Frame.Fault(i, "stage", revivedMessage))
		}
	}
	missed, died, total := 0.0, 0.0, 0.0
	for _, row := range r.Rows {
		total += row.Count
		// Fates at the last of several times may be yet to come.
		if row.To == UnknownFate && (len(r.Times) < 2 || row.Time < len(r.Times)-1) {
			missed += row.Count
		} else if row.To == galtonwatson.Dead {
			died += row.Count
		}
	}
	severity, remark := api.Note, ""
	if missed > 0 && died == 0 {
		severity, remark = api.Serious, ", and no death is recorded"
	} else if missed > many*total {
		severity = api.Caution
	}
	r.warnRows(severity, api.WarnRowsSkipped, unknown, "Left out %s whose fate is empty, and so unknown%s. If those individuals died, write %s, or survival will be too high.",
		family.Count(len(unknown), "row", "rows"), remark, problem.Quote(r.DeadName))
	r.warnRows(api.Note, api.WarnRowsSkipped, skipped, "Left out %s with no living stage or no count.", family.Count(len(skipped), "row", "rows"))
	return cmp.Or(ctx.Err(), faults.Err())
}

// readStages settles the types, and gives the type of each label, at its code plus 1.
func (r *Records) readStages(stages, fates table.Labels, dead []string) (stageOf, fateOf []int, err error) {
	closed := r.Types != nil
	if !closed {
		r.Types = &typelist.List{}
	}
	words := dead
	if len(dead) == 0 {
		words = DeadWords
	}
	r.DeadName = words[0]
	isDead := func(name string) bool {
		_, isType := r.Types.Index[name]
		return (!isType || len(dead) > 0) && slices.ContainsFunc(words, func(word string) bool {
			// A user's own code may differ from a stage's only in its case.
			return strings.TrimSpace(word) == name || (len(dead) == 0 && strings.EqualFold(word, name))
		})
	}
	stageOf, fateOf = []int{UnknownFate}, []int{UnknownFate}
	for code, name := range stages.Names {
		stage := galtonwatson.Dead
		if !isDead(name) {
			stage, err = r.addType(name, closed, slices.Index(stages.Codes, code), "stage")
			if err != nil {
				return nil, nil, err
			}
		}
		stageOf = append(stageOf, stage)
	}
	var faults problem.List
	for code, name := range fates.Names {
		fate, isType := r.Types.Index[name]
		if isDead(name) {
			fate, r.DeadName = galtonwatson.Dead, name
		} else if !isType && !faults.Full() {
			faults.Add(r.Frame.Fault(slices.Index(fates.Codes, code), "fate",
				"The fate %s is never a stage. If it means death, name it in the option dead; if it is a stage that was not followed, list it in types. The stages are %s.",
				problem.Quote(name), r.stageList()))
		}
		fateOf = append(fateOf, fate)
	}
	return stageOf, fateOf, faults.Err()
}

func (r *Records) stageList() string {
	names := make([]string, len(r.Types.Names))
	for i := range names {
		names[i] = r.Types.Quoted(i)
	}
	if len(names) == 0 {
		return "all empty"
	}
	return typelist.Listed(names)
}
