package reading

import (
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// brood is a census's records of the offspring that are born into one type.
type brood struct {
	Newborn int
	Rows    []*Record
}

func (r *Records) readOffspring(role string) ([]float64, error) {
	numbers, err := r.Frame.Numbers(role)
	if err != nil {
		return nil, err
	}
	var faults problem.List
	for i, offspring := range numbers {
		if (offspring < 0 || offspring > random.MaxCount) && !faults.Full() {
			faults.Add(r.Frame.Fault(i, role, "A number of offspring must be from 0 to 2^53; it is %v. Leave the cell empty if it is unknown.", offspring))
		}
	}
	return numbers, faults.Err()
}

// readBroods settles the newborn, and gathers the rows again for each type in offspring_columns. Columns of one type add up.
func (r *Records) readBroods(ctx context.Context, options *api.GaltonWatsonRequest, read func(i int) (Key, bool)) error {
	if r.Newborn == NoType && (r.Offspring != nil || len(options.OffspringColumns) == 0) {
		r.chooseNewborn(options)
	}
	if len(options.OffspringColumns) == 0 {
		r.Broods = []brood{{r.Newborn, r.Rows}}
		return nil
	}
	byType := map[int][]float64{}
	if r.Offspring != nil {
		byType[r.Newborn] = r.Offspring
	}
	for _, column := range slices.Sorted(maps.Keys(options.OffspringColumns)) {
		pointer := problem.Pointer("/offspring_columns", column)
		newborn, err := r.Types.Find(pointer, options.OffspringColumns[column])
		if err != nil {
			return err
		}
		numbers, err := r.readOffspring(broodRole(column))
		switch {
		case err != nil:
			return err
		case numbers == nil:
			return problem.Option(pointer, "The column %s is wholly empty. Fill it in, or remove it here.", problem.Quote(column))
		case byType[newborn] != nil:
			numbers = floats.AddTo(make([]float64, len(numbers)), numbers, byType[newborn])
		}
		byType[newborn] = numbers
	}
	if len(byType) > 1 && (options.Joint || options.Parameters != nil) {
		return problem.Option("/offspring_columns", "With joint or parameters, all the offspring of a census must be born into one type. Remove that option, or keep one type here.")
	}
	for _, newborn := range slices.Sorted(maps.Keys(byType)) {
		rows, _, err := r.tally(ctx, byType[newborn], read)
		if err != nil {
			return err
		}
		r.Broods = append(r.Broods, brood{newborn, rows})
	}
	r.Newborn, r.Rows = r.Broods[0].Newborn, r.Broods[0].Rows
	return r.findSources(ctx)
}

// Breeding is what one stage's rows of known fate say of one kind of offspring.
type Breeding struct {
	// known and empty count individuals, and zeros those known to have had none.
	known, empty, zeros, offspring float64
	// Most is the largest brood listed, and fractional says that some are not whole.
	Most       float64
	Fractional bool
}

func (b Breeding) fertility() float64 { return b.offspring / max(b.known, 1) }

// BreedingByStage sums up the rows of a census.
func BreedingByStage(rows []*Record) map[int]Breeding {
	stages := map[int]Breeding{}
	for _, row := range rows {
		if row.To == UnknownFate {
			continue
		}
		own := stages[row.From]
		switch row.Offspring {
		case UnknownOffspring:
			own.empty += row.Count
		case 0:
			own.known, own.zeros = own.known+row.Count, own.zeros+row.Count
		default:
			own.known, own.offspring = own.known+row.Count, own.offspring+row.Count*row.Offspring
			own.Most, own.Fractional = max(own.Most, row.Offspring), own.Fractional || row.Offspring != math.Trunc(row.Offspring)
		}
		stages[row.From] = own
	}
	return stages
}

// warnOfEmptyOffspring speaks of the offspring that were left out as unknown.
func (r *Records) warnOfEmptyOffspring(ctx context.Context, kind brood, joint bool) {
	stages := BreedingByStage(kind.Rows)
	var rows []int
	skipped, severity := 0.0, api.Caution
	for _, row := range Until(ctx, kind.Rows) {
		if own := stages[row.From]; own.Most > 0 && row.To != UnknownFate && row.Offspring == UnknownOffspring {
			rows, skipped = append(rows, row.First), skipped+row.Count
			// Where no 0 is ever written, empty cells most likely stand for it.
			if own.zeros == 0 {
				severity = api.Serious
			}
		}
	}
	effect := "and were left out as unknown. If they had none, write 0, or fertility will be too high."
	if joint {
		effect = "so joint leaves out their fates too. If they had none, write 0, or fertility will be too high, and survival too if they are the dead."
	}
	r.warnRows(severity, api.WarnRowsSkipped, rows, "The offspring of %s in breeding stages are empty, %s", typelist.Individuals(skipped), effect)
}

// UnknownBreeders returns the stages whose offspring of one kind are all empty,
// and reports whether 0 is written for a stage that never breeds.
func (b brood) UnknownBreeders() (stages []int, zerosWritten bool) {
	for stage, own := range BreedingByStage(b.Rows) {
		if own.known == 0 && own.empty > 0 && own.Most == 0 {
			stages = append(stages, stage)
		}
		zerosWritten = zerosWritten || (own.known > 0 && own.Most == 0)
	}
	slices.Sort(stages)
	return stages, zerosWritten
}
