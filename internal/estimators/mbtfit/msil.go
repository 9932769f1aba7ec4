package mbtfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/mbt"
)

// Partition is how finely MSIL tells lives apart: by their first M classes,
// and by counts of up to K offspring.
type Partition struct {
	Classes, Offspring int
}

// DefaultPartition returns eq. 4.10, or eq. 4.11 for a coverage above 0. The
// highest fertility is sought from age 0, not 1, as in the paper's Figure 12.
// M is cut to the classes through which some life is fully recorded.
func (d *Data) DefaultPartition(coverage float64) Partition {
	// reaching[x] is Ŝₓ, up to the end of the last class.
	reaching := observedSurvival(append(slices.Clip(d.Classes), mbt.Class{}))
	classes := ceiling(floats.Sum(reaching[1:])) + 1
	if coverage > 0 {
		classes = slices.IndexFunc(reaching, func(survival float64) bool { return survival < 1-coverage }) + 1
		if classes == 0 {
			classes = len(d.Classes)
		}
	}
	classes = max(1, d.RecordedClasses(min(classes, len(d.Classes))))
	highest := 0.0
	for _, tally := range d.Tallies[:min(classes+1, len(d.Tallies))] {
		mean := tally.Offspring / tally.Counted
		if coverage > 0 && tally.Counted > 1 {
			mean += math.Sqrt(max(0, tally.OffspringSquares/tally.Counted-mean*mean) / (tally.Counted - 1))
		}
		if mean > highest {
			highest = mean
		}
	}
	return Partition{Classes: classes, Offspring: max(0, ceiling(highest)-1)}
}

// ceiling is not thrown by the rounding of a sum that should be whole.
func ceiling(value float64) int { return int(math.Ceil(value - 1e-9)) }

// RecordedClasses returns the most classes, up to a limit, over which MSIL can be estimated.
func (d *Data) RecordedClasses(limit int) int {
	lost := slices.Index(newRecordChances(d.Sample, limit), 0)
	if lost < 0 {
		return limit
	}
	// As the last class it needs no fate, so it may still do.
	if newRecordChances(d.Sample, lost+1)[lost] > 0 {
		return lost + 1
	}
	return lost
}

// recordChances holds, for each class, the chance that a life which reaches it
// is fully recorded through it.
//
// A life with a gap is a union of the sets that MSIL compares, so it cannot be
// scored. Leaving it out would favour short lives, which have fewer chances of
// a gap. So each complete life is weighted by the inverse of its chance of
// being complete, as in Horvitz and Thompson (1952).
type recordChances []float64

func newRecordChances(sample mbt.Sample, classes int) recordChances {
	reached, recorded := make([]float64, classes), make(recordChances, classes)
	for i, life := range sample.Lives {
		known, complete := recordedClasses(life, classes)
		for class := range known {
			reached[class] += sample.Weights[i]
			recorded[class] += sample.Weights[i]
		}
		if !complete {
			reached[known] += sample.Weights[i]
		}
	}
	chance := 1.0
	for class := range recorded {
		if reached[class] > 0 {
			chance *= recorded[class] / reached[class]
		}
		recorded[class] = chance
	}
	return recorded
}

// recordedClasses counts the first classes of a life that have no gap, and says
// whether they are all that MSIL needs. The fate in MSIL's last class is not needed.
func recordedClasses(life mbt.Life, classes int) (known int, complete bool) {
	for known < min(classes, len(life.Counts)) && life.Counts[known] != mbt.Unknown &&
		(known == classes-1 || life.FateIn(known) != mbt.Unrecorded) {
		known++
	}
	return known, known == classes || (known == len(life.Counts) && life.Fate == mbt.Died)
}

// loss returns one fold's term of MSIL*.
func (r recordChances) loss(ctx context.Context, tree *mbt.Tree, held mbt.Sample, span float64, partition Partition) (float64, error) {
	coarse, err := tree.Coarse(ctx, span, partition.Classes, partition.Offspring)
	if err != nil {
		return 0, err
	}
	overlap := 0.0
	for i, life := range held.Lives {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if known, complete := recordedClasses(life, partition.Classes); complete {
			overlap += held.Weights[i] * coarse.Probability(life) / r[known-1]
		}
	}
	squares, err := coarse.SumOfSquares(ctx)
	return squares - 2*overlap/float64(held.Individuals()), err
}
