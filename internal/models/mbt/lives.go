package mbt

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Unknown stands for a count of offspring that was not recorded.
const Unknown = -2

// Fate is what is known of a life at the end of its last class.
type Fate int8

// The fates.
const (
	Survived Fate = iota
	Died
	Unrecorded
)

// Life is one individual's record, in age classes of equal length.
type Life struct {
	// Counts holds the offspring in each class from birth on, or Unknown.
	Counts []int16
	Fate   Fate
	// Entry is the class in which it was first seen. The record is conditional
	// on its having lived until then.
	Entry int
}

// Sample is a set of lives in which equal ones are merged.
type Sample struct {
	Lives []Life
	// Weights counts the individuals with each life.
	Weights []float64
}

// NewSample merges and sorts lives, so that their order has no effect on any result. The only error is that of ctx.
func NewSample(ctx context.Context, lives []Life) (Sample, error) {
	type merged struct {
		Life
		weight float64
	}
	var distinct []merged
	var key []byte
	places := map[string]int{}
	var check checkpoint
	for _, life := range lives {
		if check.cancelled(ctx, len(life.Counts)) {
			return Sample{}, ctx.Err()
		}
		// A last class of which nothing is known only shows that the one before was survived.
		if last := len(life.Counts) - 1; last >= 0 && life.Counts[last] == Unknown && life.Fate == Unrecorded {
			life.Counts, life.Fate = life.Counts[:last], Survived
		}
		key = binary.AppendVarint(append(key[:0], byte(life.Fate)), int64(life.Entry))
		for _, count := range life.Counts {
			key = binary.AppendVarint(key, int64(count))
		}
		place, seen := places[string(key)]
		if !seen {
			place, places[string(key)] = len(distinct), len(distinct)
			distinct = append(distinct, merged{Life: life})
		}
		distinct[place].weight++
	}
	sortUntilDone(ctx, distinct, func(a, b merged) int { return compareLives(a.Life, b.Life) })
	sample := Sample{Lives: make([]Life, len(distinct)), Weights: make([]float64, len(distinct))}
	for i, one := range distinct {
		sample.Lives[i], sample.Weights[i] = one.Life, one.weight
	}
	return sample, ctx.Err()
}

func compareLives(a, b Life) int {
	return cmp.Or(slices.Compare(a.Counts, b.Counts), cmp.Compare(a.Fate, b.Fate), cmp.Compare(a.Entry, b.Entry))
}

// Reweighted returns the same lives with other weights, less those of weight 0.
func (s Sample) Reweighted(weights []float64) Sample {
	var kept Sample
	for i, weight := range weights {
		if weight != 0 {
			kept.Lives, kept.Weights = append(kept.Lives, s.Lives[i]), append(kept.Weights, weight)
		}
	}
	return kept
}

// Individuals returns the number of lives before merging.
func (s Sample) Individuals() int { return int(floats.Sum(s.Weights)) }

// Classes returns the length of the longest life.
func (s Sample) Classes() int {
	classes := 0
	for _, life := range s.Lives {
		classes = max(classes, len(life.Counts))
	}
	return classes
}

// MostOffspring returns the largest count in one class, the paper's K.
func (s Sample) MostOffspring() int {
	most := 0
	for _, life := range s.Lives {
		for _, count := range life.Counts {
			most = max(most, int(count))
		}
	}
	return most
}

// FateIn returns what is known of the life at the end of one of its classes.
func (l Life) FateIn(class int) Fate {
	if class == len(l.Counts)-1 {
		return l.Fate
	}
	return Survived
}
