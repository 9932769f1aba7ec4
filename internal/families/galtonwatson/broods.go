package galtonwatson

import (
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// brood is a census's records of the offspring that are born into one type.
type brood struct {
	newborn int
	rows    []*record
}

func (r *records) readOffspring(role string) ([]float64, error) {
	numbers, err := r.frame.Numbers(role)
	if err != nil {
		return nil, err
	}
	var faults problem.List
	for i, offspring := range numbers {
		if (offspring < 0 || offspring > random.MaxCount) && !faults.Full() {
			faults.Add(r.frame.Fault(i, role, "A number of offspring must be from 0 to 2^53; it is %v. Leave the cell empty if it is unknown.", offspring))
		}
	}
	return numbers, faults.Err()
}

// readBroods settles the newborn, and gathers the rows again for each type in offspring_columns. Columns of one type add up.
func (r *records) readBroods(ctx context.Context, options *api.GaltonWatsonRequest, read func(i int) (specKey, bool)) error {
	if r.newborn == noType && (r.offspring != nil || len(options.OffspringColumns) == 0) {
		r.chooseNewborn(options)
	}
	if len(options.OffspringColumns) == 0 {
		r.broods = []brood{{r.newborn, r.rows}}
		return nil
	}
	byType := map[int][]float64{}
	if r.offspring != nil {
		byType[r.newborn] = r.offspring
	}
	for _, column := range slices.Sorted(maps.Keys(options.OffspringColumns)) {
		pointer := problem.Pointer("/offspring_columns", column)
		newborn, err := r.types.find(pointer, options.OffspringColumns[column])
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
		r.broods = append(r.broods, brood{newborn, rows})
	}
	r.newborn, r.rows = r.broods[0].newborn, r.broods[0].rows
	return r.findSources(ctx)
}

// breeding is what one stage's rows of known fate say of one kind of offspring.
type breeding struct {
	// known and empty count individuals, and zeros those known to have had none.
	known, empty, zeros, offspring float64
	// most is the largest brood listed, and fractional says that some are not whole.
	most       float64
	fractional bool
}

func (b breeding) fertility() float64 { return b.offspring / max(b.known, 1) }

func breedingByStage(rows []*record) map[int]breeding {
	stages := map[int]breeding{}
	for _, row := range rows {
		if row.to == unknownFate {
			continue
		}
		own := stages[row.from]
		switch row.offspring {
		case unknownOffspring:
			own.empty += row.count
		case 0:
			own.known, own.zeros = own.known+row.count, own.zeros+row.count
		default:
			own.known, own.offspring = own.known+row.count, own.offspring+row.count*row.offspring
			own.most, own.fractional = max(own.most, row.offspring), own.fractional || row.offspring != math.Trunc(row.offspring)
		}
		stages[row.from] = own
	}
	return stages
}

// warnOfEmptyOffspring speaks of the offspring that were left out as unknown.
func (r *records) warnOfEmptyOffspring(ctx context.Context, kind brood, joint bool) {
	stages := breedingByStage(kind.rows)
	var rows []int
	skipped, severity := 0.0, api.Caution
	for _, row := range until(ctx, kind.rows) {
		if own := stages[row.from]; own.most > 0 && row.to != unknownFate && row.offspring == unknownOffspring {
			rows, skipped = append(rows, row.first), skipped+row.count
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
	r.warnRows(severity, api.WarnRowsSkipped, rows, "The offspring of %s in breeding stages are empty, %s", individuals(skipped), effect)
}

// unknownBreeders returns the stages whose offspring of one kind are all empty, and reports whether 0 is written for a stage that never breeds.
func (b brood) unknownBreeders() (stages []int, zerosWritten bool) {
	for stage, own := range breedingByStage(b.rows) {
		if own.known == 0 && own.empty > 0 && own.most == 0 {
			stages = append(stages, stage)
		}
		zerosWritten = zerosWritten || (own.known > 0 && own.most == 0)
	}
	slices.Sort(stages)
	return stages, zerosWritten
}
