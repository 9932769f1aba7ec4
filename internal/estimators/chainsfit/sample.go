package chainsfit

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/chains"
	"progeny/internal/numeric/running"
)

// Chain is a kind of chain.
type Chain struct{ Size, IndexCases float64 }

// Sample holds tallied data: cases by their offspring, or chains.
type Sample struct {
	Offspring running.Tally
	// The size of an ongoing chain is a lower bound.
	Finished, Ongoing map[Chain]float64
	// Seen counts the chains by their index cases. Each had to reach MinSize to be in the data.
	Seen    running.Tally
	MinSize float64
}

// NewSample returns an empty sample.
func NewSample(minSize float64) Sample {
	return Sample{running.Tally{}, map[Chain]float64{}, map[Chain]float64{}, running.Tally{}, minSize}
}

// Likelihood is a Sample laid out for evaluation, in an order that makes its sums repeat exactly.
type Likelihood struct {
	finished []class
	tails    []tail
	// cases and offspring are the totals of what is finished, and constant is the part of its log-likelihood without R or k.
	cases, offspring, constant float64
	// spread says that there is more transmission than MinSize alone demands.
	spread bool
}

// class is count groups of so many cases with so many offspring.
type class struct{ cases, offspring, count float64 }

// tail holds the powers of the chances that a chain reaches some sizes.
type tail struct {
	indexCases    float64
	sizes, powers []float64
}

// Likelihood lays out the sample.
func (s Sample) Likelihood() *Likelihood {
	l, powers := &Likelihood{}, map[float64]running.Tally{}
	reaches := func(size, indexCases, power float64) {
		if powers[indexCases] == nil {
			powers[indexCases] = running.Tally{}
		}
		powers[indexCases][size] += power
	}
	values, counts := s.Offspring.Sorted()
	for i, offspring := range values {
		l.addFinished(class{1, offspring, counts[i]})
	}
	// Where the offspring are those of chains' members, min_size accounts for some.
	l.spread = l.offspring > s.Seen[1]*(s.MinSize-1)
	for _, chain := range sorted(s.Finished) {
		l.addFinished(class{chain.Size, chain.Size - chain.IndexCases, s.Finished[chain]})
		l.constant += s.Finished[chain] * math.Log(chain.IndexCases/chain.Size)
		l.spread = l.spread || chain.Size > max(chain.IndexCases, s.MinSize)
	}
	for chain, count := range s.Ongoing {
		reaches(chain.Size, chain.IndexCases, count)
		l.spread = l.spread || chain.Size > max(chain.IndexCases, s.MinSize)
	}
	for indexCases, count := range s.Seen {
		reaches(s.MinSize, indexCases, -count)
	}
	for _, indexCases := range slices.Sorted(maps.Keys(powers)) {
		maps.DeleteFunc(powers[indexCases], func(size, power float64) bool { return size <= indexCases || power == 0 })
		if sizes, weights := powers[indexCases].Sorted(); len(sizes) > 0 {
			l.tails = append(l.tails, tail{indexCases, sizes, weights})
		}
	}
	return l
}

func sorted(tally map[Chain]float64) []Chain {
	return slices.SortedFunc(maps.Keys(tally), func(a, b Chain) int {
		return cmp.Or(cmp.Compare(a.IndexCases, b.IndexCases), cmp.Compare(a.Size, b.Size))
	})
}

func (l *Likelihood) addFinished(c class) {
	l.finished = append(l.finished, c)
	l.cases += c.count * c.cases
	l.offspring += c.count * c.offspring
}

// Terms counts the probabilities in one evaluation: those of what is finished, and roughly those summed for the tails.
func (l *Likelihood) Terms() (finished, summed float64) {
	for _, t := range l.tails {
		summed += min(slices.Max(t.sizes)-t.indexCases, 1000+100*math.Sqrt(t.indexCases)+20*float64(len(t.sizes)))
	}
	return float64(len(l.finished)), summed
}

// ratio is the offspring for each case, among what is finished.
func (l *Likelihood) ratio() float64 { return l.offspring / max(l.cases, 1) }

// At returns the log-likelihood of a model.
func (l *Likelihood) At(model chains.Offspring) float64 {
	return l.logFinished(model) + l.logTails(model.K)(model.R)
}

// slice returns the log-likelihood at k as a function of R > 0, having done the work that all R share.
func (l *Likelihood) slice(k float64) func(r float64) float64 {
	reference := chains.Offspring{R: max(l.ratio(), leastR), K: k}
	atReference, logTails := l.logFinished(reference), l.logTails(k)
	return func(r float64) float64 {
		perCase, perOffspring := reference.Tilt(r)
		return atReference + l.cases*perCase + l.offspring*perOffspring + logTails(r)
	}
}

func (l *Likelihood) logFinished(model chains.Offspring) float64 {
	sum := l.constant
	for _, c := range l.finished {
		sum += c.count * model.LogCauses(c.cases, c.offspring)
	}
	return sum
}

func (l *Likelihood) logTails(k float64) func(r float64) float64 {
	logAtLeast := make([]func(float64) []float64, len(l.tails))
	for i, t := range l.tails {
		logAtLeast[i] = chains.LogAtLeast(k, t.indexCases, t.sizes)
	}
	return func(r float64) (sum float64) {
		for i, t := range l.tails {
			sum += floats.Dot(t.powers, logAtLeast[i](r))
		}
		return sum
	}
}
