package reading

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
)

// workOutFates gives each row of some histories its fate: its stage at the next census; death, if it
// is never seen alive again; and none, if it is missed and then seen, or there is no next census.
func (r *Records) workOutFates(ctx context.Context, stageAt func(row int) int) ([]int, error) {
	individuals, err := r.Frame.Labels("individual")
	if err != nil {
		return nil, err
	}
	if row := slices.Index(individuals.Codes, -1); row >= 0 {
		return nil, r.Frame.Refuse(row, "individual", "This row names no individual, so its fate cannot be worked out. Name it, or remove the row.")
	}
	order, err := r.Frame.Order("time", r.clock, r.Axis, individuals.Codes)
	if err != nil {
		return nil, err
	}
	fates, staged := slices.Repeat([]int{UnknownFate}, len(order)), make([]bool, len(r.Times))
	absent := make([]bool, len(order))
	var missed, blank []int
	// last is the latest row that has a stage, and lastTime its census.
	last, lastTime := -1, 0
	for _, row := range Until(ctx, order) {
		stage, same := stageAt(row), last >= 0 && individuals.Codes[row] == individuals.Codes[last]
		time, _ := slices.BinarySearch(r.Times, r.clock[row])
		staged[time] = staged[time] || stage != UnknownFate
		switch {
		case stage == UnknownFate:
			if same && time == lastTime+1 && stageAt(last) >= 0 {
				blank = append(blank, last)
			}
			continue
		case !same:
		case stageAt(last) == galtonwatson.Dead && stage >= 0:
			return nil, r.Frame.Refuse(row, "stage", revivedMessage)
		case time == lastTime+1:
			fates[last], absent[last] = stage, false
		case stageAt(last) >= 0:
			fates[last], missed = UnknownFate, append(missed, last)
		}
		last, lastTime = row, time
		if time+1 < len(r.Times) {
			fates[row], absent[row] = galtonwatson.Dead, stage >= 0
		}
	}
	if time := slices.Index(staged, false); time >= 0 && ctx.Err() == nil {
		return nil, r.Frame.Refuse(slices.Index(r.clock, r.Times[time]), "stage",
			`No individual has a stage at %s. If there was no census then, remove its rows; if all had died, write "dead".`, r.Axis.Format(r.Times[time]))
	}
	r.warnOfVanishing(fates, absent)
	r.warnOfAbsences(missed, slices.DeleteFunc(blank, func(row int) bool { return fates[row] != galtonwatson.Dead }))
	return fates, ctx.Err()
}

func (r *Records) warnOfAbsences(missed, blank []int) {
	const rarely = 0.02
	severity := api.Note
	if float64(len(missed)) > rarely*float64(r.Frame.Rows()) {
		severity = api.Caution
	}
	r.warnRows(severity, api.WarnRowsSkipped, missed, "Left out %s whose individual was missed at the next census and seen later, so survival is too low. "+
		"If such individuals are alive but hidden, give them rows with a stage such as dormant.", family.Count(len(missed), "row", "rows"))
	r.warnRows(api.Caution, api.WarnRowsSkipped, blank, "%s had only empty stages after some census, and so counted as dead. "+
		`Write "dead" to confirm it; if they were not looked for, send a census with empty fates.`, typelist.Individuals(float64(len(blank))))
}
