package stagesfit

import (
	"context"
	"math"

	"progeny/internal/models/stages"
)

// history is the populations that had the same mature plants in every year so
// far. They expect the same rosettes, so they share one term of eq. 4.19.
type history struct {
	parent int32
	// count is how many of them had their rosettes counted, and rosettes the sum.
	count    int32
	rosettes float64
	// plants is the number of mature plants in the year before.
	plants float64
	// perMean is count over rosettes, and shared the place of rosettes in sharedCounts, or −1.
	perMean float64
	shared  int32
}

// histories is a survey reduced to what eq. 4.19 needs.
type histories struct {
	all []history
	// starts has the first history of each year, and then the number of histories.
	starts []int
	// ofRow has the history of each row of the survey, or −1 if it has no term.
	ofRow []int32
	// sharedCounts lists the distinct sums of rosettes from 1 to mostShared.
	sharedCounts []float64
	// terms is the number of rosette counts used, from so many populations.
	terms, populations int
	// meanRosettes and meanPlants are above 0, and set the scale of a first guess.
	meanRosettes, meanPlants float64
}

// years returns the length of the longest unbroken record.
func (h *histories) years() int { return len(h.starts) - 1 }

// record is one population's place as the histories are built.
type record struct {
	row, end int
	history  int32
}

func newHistories(ctx context.Context, survey *stages.Survey) (*histories, error) {
	// All the room is made at once, since copying a long slice cannot be interrupted.
	h := &histories{all: make([]history, 0, len(survey.Year)), starts: []int{0}, ofRow: make([]int32, len(survey.Year))}
	for row := range h.ofRow {
		h.ofRow[row] = -1
	}
	records := unbrokenRecords(survey)
	h.populations = len(records)
	type key struct {
		parent int64
		plants uint64
	}
	for year := 0; len(records) > 0; year++ {
		known, kept := map[key]int32{}, records[:0]
		for i, r := range records {
			if i%4096 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			plants := 0.0
			if year > 0 {
				plants = survey.Mature[r.row-1]
			}
			past := key{int64(r.history), uint64(plants)}
			index, ok := known[past]
			if !ok {
				index = int32(len(h.all))
				known[past] = index
				h.all = append(h.all, history{parent: r.history, plants: plants})
			}
			h.tally(r.row, index, survey.Rosettes[r.row])
			if r.row+1 < r.end {
				kept = append(kept, record{r.row + 1, r.end, index})
			}
		}
		records, h.starts = kept, append(h.starts, len(h.all))
	}
	terms := float64(max(h.terms, 1))
	h.meanRosettes, h.meanPlants = max(h.meanRosettes, 1)/terms, max(h.meanPlants, 1)/terms
	h.shareCounts()
	return h, nil
}

func (h *histories) shareCounts() {
	// Place 0 is for the sums that are not shared.
	var places [mostShared + 1]int32
	placeOf := func(rosettes float64) *int32 {
		if rosettes > mostShared || rosettes != math.Trunc(rosettes) {
			rosettes = 0
		}
		return &places[int(rosettes)]
	}
	for i := range h.all {
		*placeOf(h.all[i].rosettes) = 1
	}
	places[0] = -1
	for count, used := range &places {
		if used == 1 {
			places[count], h.sharedCounts = int32(len(h.sharedCounts)), append(h.sharedCounts, float64(count))
		}
	}
	for i := range h.all {
		one := &h.all[i]
		one.perMean, one.shared = float64(one.count)/one.rosettes, *placeOf(one.rosettes)
	}
}

// unbrokenRecords returns each population's rows up to its last usable count of rosettes.
func unbrokenRecords(survey *stages.Survey) []record {
	records := make([]record, 0, survey.Populations())
	for population := range survey.Populations() {
		first, end := survey.Unbroken(population)
		for end > first && math.IsNaN(survey.Rosettes[end-1]) {
			end--
		}
		if end > first {
			records = append(records, record{row: first, end: end})
		}
	}
	return records
}

func (h *histories) tally(row int, index int32, rosettes float64) {
	if math.IsNaN(rosettes) {
		return
	}
	shared := &h.all[index]
	shared.count++
	shared.rosettes += rosettes
	h.ofRow[row] = index
	h.terms++
	h.meanRosettes += rosettes
	h.meanPlants += shared.plants
}
