package mbtfit

import (
	"context"
	"errors"
	"math"
	"slices"

	"progeny/internal/models/mbt"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// fold is the data less one part, and the way to score a fit on that part.
type fold struct {
	training *objective
	score    func(ctx context.Context, tree *mbt.Tree) (float64, error)
}

// refitStarts returns the new starts of each refit to part of the data. They
// go with the full fit, so that no refit depends only on a start that has seen
// the part left out.
func (o Options) refitStarts() int {
	if o.Method == Regression {
		return (o.Starts + 5) / 6
	}
	return (o.Starts + 1) / 2
}

// holdOut sets HeldOut, from the candidate with this index on, to the total score over the folds.
func (f *Fitted) holdOut(ctx context.Context, from int) error {
	candidates, sizes := f.Candidates[from:], f.Phases[from:]
	count, newFold := f.classFolds()
	if f.Method == Likelihood {
		count, newFold = f.lifeFolds(ctx)
	}
	warm := make([]mbt.Chain, len(candidates))
	for i := range candidates {
		warm[i], candidates[i].HeldOut = candidates[i].Chain, 0
	}
	steps := 0
	for _, phases := range sizes {
		steps += count * phases
	}
	stage := progress.Begin(ctx, "cross-validating", steps)
	return pool.Fold(ctx, count, func(i int) ([]float64, error) {
		return newFold(i).run(ctx, searchPlan{
			phases: sizes, starts: f.refitStarts(), warm: warm,
			seed: f.Seed, path: []int64{foldStream, int64(i)}, stage: stage,
		})
	}, func(_ int, scores []float64) error {
		for i, score := range scores {
			candidates[i].HeldOut += score
		}
		return nil
	})
}

func (f fold) run(ctx context.Context, plan searchPlan) ([]float64, error) {
	scores := slices.Repeat([]float64{math.NaN()}, len(plan.phases))
	if f.training == nil {
		return scores, nil
	}
	solutions, err := f.training.fitEach(ctx, plan)
	if errors.Is(err, ErrNoFit) {
		return scores, nil
	}
	for i := 0; i < len(solutions) && err == nil; i++ {
		scores[i], err = f.score(ctx, f.training.chain(solutions[i].rates).Tree())
	}
	return scores, err
}

// classFolds leaves out each class that has something to fit. The weights stay
// those of the whole table.
func (f *Fitted) classFolds() (int, func(int) fold) {
	var used []int
	for i, class := range f.data.Classes {
		if class.Observations() > 0 {
			used = append(used, i)
		}
	}
	return len(used), func(i int) fold {
		classes := slices.Clone(f.data.Classes)
		classes[used[i]].Mortality, classes[used[i]].Fertility = math.NaN(), math.NaN()
		return fold{squaresObjective(classes), func(_ context.Context, tree *mbt.Tree) (float64, error) {
			return weightedSquares(tree, f.data.Classes[used[i]:][:1]), nil
		}}
	}
}

// lifeFolds divides the individuals at random into folds of equal size.
func (f *Fitted) lifeFolds(ctx context.Context) (int, func(int) fold) {
	sample, count := f.data.Sample, f.Folds
	shuffled := individuals(sample)
	random.New(f.Seed, shuffleStream).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	var record recordChances
	if f.Criterion == MSIL {
		record = newRecordChances(sample, f.Partition.Classes)
	}
	return count, func(i int) fold {
		kept, out := slices.Clone(sample.Weights), make([]float64, len(sample.Weights))
		for place := i; place < len(shuffled); place += count {
			kept[shuffled[place]]--
			out[shuffled[place]]++
		}
		training, held := sample.Reweighted(kept), sample.Reweighted(out)
		if training.Classes() == 0 {
			return fold{}
		}
		refit := likelihoodObjective(ctx, training, f.data.ClassLength, nil)
		return fold{refit, func(ctx context.Context, tree *mbt.Tree) (score float64, err error) {
			if f.Criterion == MSIL {
				score, err = record.loss(ctx, tree, held, f.data.ClassLength, f.Partition)
			} else {
				score, err = tree.LogLikelihood(ctx, held, f.data.ClassLength)
			}
			return score / float64(count), err
		}}
	}
}

// individuals returns, for each individual, the index of its life.
func individuals(sample mbt.Sample) []int32 {
	lives := make([]int32, 0, sample.Individuals())
	for i, weight := range sample.Weights {
		for range int(weight) {
			lives = append(lives, int32(i))
		}
	}
	return lives
}
