package reading

import (
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// manyFollowed is the number of individuals from which it means something that all met one fate.
const manyFollowed = 20

// warnOfVanishing finds a census of histories that seems unfinished: under a quarter as many are found as in the other steps.
// absent marks the rows whose individual is taken to have died for want of a later row.
func (r *Records) warnOfVanishing(fates []int, absent []bool) {
	followed, found := make([]float64, len(r.Times)), make([]float64, len(r.Times))
	allFollowed, allFound := 0.0, 0.0
	for row, fate := range fates {
		if fate == UnknownFate {
			continue
		}
		time, _ := slices.BinarySearch(r.Times, r.clock[row])
		followed[time]++
		allFollowed++
		if !absent[row] {
			found[time]++
			allFound++
		}
	}
	for time, count := range followed {
		if expected := count * (allFound - found[time]) / (allFollowed - count); expected >= manyFollowed && found[time] < expected/4 {
			r.warn(api.Serious, WarnVanished, "Only %.0f of %.0f individuals have a row at %s, where the other steps suggest %.0f, and the rest were counted as dead. "+
				`If that census is unfinished or misdated, remove its rows; if they died, give them rows with the stage "dead".`,
				found[time], count, r.Axis.Format(r.Times[time+1]), expected)
			return
		}
	}
}

// droppedPlaces is a column of places, in one of which many individuals are seen at some census and none at any later.
var droppedPlaces = table.Sign{What: "has a place whose rows end before the last census", Splits: true, Shows: func(f *table.Frame) bool {
	if !f.Means(table.Spare).Has(meaning.Place) {
		return false
	}
	places, _ := f.Labels(table.Spare)
	stages, _ := f.Labels("stage")
	clock, _, err := f.Times("time")
	if err != nil || len(clock) == 0 || len(places.Codes) != len(clock) || len(stages.Codes) != len(clock) {
		return false
	}
	last, living := slices.Repeat([]float64{slices.Min(clock)}, len(places.Names)), make([]int, len(places.Names))
	for row, place := range places.Codes {
		if place < 0 || clock[row] < last[place] {
			continue
		}
		if clock[row] > last[place] {
			last[place], living[place] = clock[row], 0
		}
		if stage := stages.Codes[row]; stage >= 0 && !slices.Contains(DeadWords, strings.ToLower(stages.Names[stage])) {
			living[place]++
		}
	}
	end := slices.Max(clock)
	for place, count := range living {
		if count >= manyFollowed/2 && last[place] < end {
			return true
		}
	}
	return false
}}

// warnOfDeadStages finds a stage that others lead to, and that never breeds or leads to another. It is
// taken for a code for the dead if its name is one, or if nobody ever dies in it.
func (r *Records) warnOfDeadStages() {
	types := len(r.Types.Names)
	reached, active, dies, stays := make([]bool, types), make([]bool, types), make([]bool, types), make([]float64, types)
	for _, row := range r.Rows {
		switch {
		case row.Count == 0 || row.To == UnknownFate:
		case row.To == galtonwatson.Dead:
			dies[row.From] = true
		case row.To == row.From:
			stays[row.From] += row.Count
		default:
			reached[row.To], active[row.From] = true, true
		}
	}
	for _, kind := range r.Broods {
		for _, row := range kind.Rows {
			active[row.From] = active[row.From] || row.Offspring > 0
		}
	}
	for stage, name := range r.Types.Names {
		alive, known := meaning.Vital(name)
		coded := (known && !alive) || name == "0" || strings.EqualFold(name, "x")
		if reached[stage] && !active[stage] && (coded || (!dies[stage] && stays[stage] >= manyFollowed)) {
			r.warn(api.Serious, WarnDeadStage, "The stage %s never breeds or leads to another, and may stand for the dead, who were then counted as living. "+
				"If so, name it in the option dead; if not, list the stages in types.", r.Types.Quoted(stage))
		}
	}
}
