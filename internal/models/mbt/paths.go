package mbt

import (
	"cmp"
	"context"
	"slices"
)

// Paths is a sample laid out for its likelihood. Lives are sorted so that those
// which begin alike are neighbours, and share the work on their common classes.
// It is never changed, so many likelihoods may read it at once.
type Paths struct {
	paths []path
	// counts lists the distinct counts, and endings the distinct last classes.
	counts  []int16
	endings []ending
	// own and entry give, for each life, its path and that of surviving until it
	// was first seen; −1 for a certainty.
	own, entry []int

	mostOffspring, depth int
	offspring            float64 // in all paths, by weight
}

type path struct {
	shared    int     // classes in common with the path before
	steps     []int16 // the other classes survived, as indices in counts
	ending    int
	weight    float64
	offspring float64
}

type ending struct {
	count int16
	fate  Fate
}

// NewPaths lays out a sample. It stops short if ctx ends, and no likelihood is evaluated under such a ctx.
func NewPaths(ctx context.Context, sample Sample) *Paths {
	lives, weights, entry := withEntries(sample)
	order := make([]int, 0, len(lives))
	for i, life := range lives {
		if len(life.Counts) > 0 {
			order = append(order, i)
		}
	}
	survived := func(i int) []int16 { return lives[i].Counts[:len(lives[i].Counts)-1] }
	sortUntilDone(ctx, order, func(a, b int) int { return cmp.Or(slices.Compare(survived(a), survived(b)), a-b) })

	p := &Paths{mostOffspring: sample.MostOffspring(), depth: sample.Classes(), paths: make([]path, 0, len(order))}
	place := slices.Repeat([]int{-1}, len(lives))
	var before []int16
	var check checkpoint
	for _, i := range order {
		if check.cancelled(ctx, len(lives[i].Counts)) {
			break
		}
		place[i] = len(p.paths)
		p.add(lives[i], weights[i], before)
		before = survived(i)
	}
	p.own, p.entry = place[:len(sample.Lives)], entry
	for i, pseudo := range entry {
		if pseudo >= 0 {
			p.entry[i] = place[pseudo]
		}
	}
	return p
}

// withEntries adds, for each age of late entry, the life that is only known to
// reach it. Its weight is negative, which divides by the chance of that.
func withEntries(sample Sample) (lives []Life, weights []float64, entry []int) {
	lives, weights = slices.Clone(sample.Lives), slices.Clone(sample.Weights)
	entry = slices.Repeat([]int{-1}, len(lives))
	added := map[int]int{}
	for i, life := range sample.Lives {
		if life.Entry == 0 {
			continue
		}
		if _, ok := added[life.Entry]; !ok {
			added[life.Entry] = len(lives)
			lives, weights = append(lives, Life{Counts: life.Counts[:life.Entry]}), append(weights, 0)
		}
		entry[i] = added[life.Entry]
		weights[entry[i]] -= sample.Weights[i]
	}
	return lives, weights, entry
}

func (p *Paths) add(life Life, weight float64, before []int16) {
	last := len(life.Counts) - 1
	next := path{weight: weight, ending: intern(&p.endings, ending{life.Counts[last], life.Fate})}
	for next.shared < min(last, len(before)) && before[next.shared] == life.Counts[next.shared] {
		next.shared++
	}
	next.steps = make([]int16, last-next.shared)
	for i := range next.steps {
		next.steps[i] = int16(intern(&p.counts, life.Counts[next.shared+i]))
	}
	for _, count := range life.Counts {
		next.offspring += float64(max(count, 0))
	}
	p.offspring += weight * next.offspring
	p.paths = append(p.paths, next)
}

// intern returns the index of value in list, to which it is added if it is new.
func intern[T comparable](list *[]T, value T) int {
	if index := slices.Index(*list, value); index >= 0 {
		return index
	}
	*list = append(*list, value)
	return len(*list) - 1
}

func (p *Paths) hasUnknown() bool {
	return slices.Contains(p.counts, Unknown) ||
		slices.ContainsFunc(p.endings, func(e ending) bool { return e.count == Unknown })
}
