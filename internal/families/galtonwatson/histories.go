package galtonwatson

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
)

// workOutFates gives each row of some histories its fate: its stage at the next census; death, if it
// is never seen alive again; and none, if it is missed and then seen, or there is no next census.
func (r *records) workOutFates(ctx context.Context, stageAt func(row int) int) ([]int, error) {
	individuals, err := r.frame.Labels("individual")
	if err != nil {
		return nil, err
	}
	if row := slices.Index(individuals.Codes, -1); row >= 0 {
		return nil, r.frame.Refuse(row, "individual", "This row names no individual, so its fate cannot be worked out. Name it, or remove the row.")
	}
	order, err := r.frame.Order("time", r.clock, r.axis, individuals.Codes)
	if err != nil {
		return nil, err
	}
	fates, staged := slices.Repeat([]int{unknownFate}, len(order)), make([]bool, len(r.times))
	var missed, blank []int
	// last is the latest row that has a stage, and lastTime its census.
	last, lastTime := -1, 0
	for _, row := range until(ctx, order) {
		stage, same := stageAt(row), last >= 0 && individuals.Codes[row] == individuals.Codes[last]
		time, _ := slices.BinarySearch(r.times, r.clock[row])
		staged[time] = staged[time] || stage != unknownFate
		switch {
		case stage == unknownFate:
			if same && time == lastTime+1 && stageAt(last) >= 0 {
				blank = append(blank, last)
			}
			continue
		case !same:
		case stageAt(last) == galtonwatson.Dead && stage >= 0:
			return nil, r.frame.Refuse(row, "stage", revivedMessage)
		case time == lastTime+1:
			fates[last] = stage
		case stageAt(last) >= 0:
			fates[last], missed = unknownFate, append(missed, last)
		}
		last, lastTime = row, time
		if time+1 < len(r.times) {
			fates[row] = galtonwatson.Dead
		}
	}
	if time := slices.Index(staged, false); time >= 0 && ctx.Err() == nil {
		return nil, r.frame.Refuse(slices.Index(r.clock, r.times[time]), "stage",
			`No individual has a stage at %s. If there was no census then, remove its rows; if all had died, write "dead".`, r.axis.Format(r.times[time]))
	}
	r.warnOfAbsences(missed, slices.DeleteFunc(blank, func(row int) bool { return fates[row] != galtonwatson.Dead }))
	return fates, ctx.Err()
}

func (r *records) warnOfAbsences(missed, blank []int) {
	const rarely = 0.02
	severity := api.Note
	if float64(len(missed)) > rarely*float64(r.frame.Rows()) {
		severity = api.Caution
	}
	r.warnRows(severity, api.WarnRowsSkipped, missed, "Left out %s whose individual was missed at the next census and seen later, so survival is too low. "+
		"If such individuals are alive but hidden, give them rows with a stage such as dormant.", family.Count(len(missed), "row", "rows"))
	r.warnRows(api.Caution, api.WarnRowsSkipped, blank, "%s had only empty stages after some census, and so counted as dead. "+
		`Write "dead" to confirm it; if they were not looked for, send a census with empty fates.`, individuals(float64(len(blank))))
}
