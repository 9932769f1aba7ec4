package chainsfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/chains"
)

// MostFrequencies is the most values that Frequencies lists.
const MostFrequencies = 200

// Frequencies sets a sample beside a model. The last value stands for itself and all above.
type Frequencies struct{ Values, Observed, Expected []float64 }

// Frequencies tallies the offspring counts or the chain sizes. An ongoing chain is shared among the sizes at which it may end.
func (s Sample) Frequencies(ctx context.Context, model chains.Offspring) Frequencies {
	values, _ := s.Offspring.Sorted()
	indexCases, seen := s.Seen.Sorted()
	first, cases := 0.0, s.Offspring.Total()
	for _, chain := range slices.Concat(sorted(s.Finished), sorted(s.Ongoing)) {
		values, first = append(values, chain.Size), max(indexCases[0], s.MinSize)
	}
	var f Frequencies
	for value := first; value <= min(slices.Max(values), first+MostFrequencies-1); value++ {
		f.Values, f.Observed = append(f.Values, value), append(f.Observed, s.Offspring[value])
		f.Expected = append(f.Expected, cases*math.Exp(model.LogCauses(1, value)))
	}
	last, total := len(f.Values)-1, cases+floats.Sum(seen)
	for i := 0; i < len(seen) && ctx.Err() == nil; i++ {
		shareOut(model, Chain{first, indexCases[i]}, seen[i], f.Values[:last], f.Expected)
	}
	for chain, count := range s.Finished {
		f.Observed[int(min(chain.Size-first, float64(last)))] += count
	}
	for _, chain := range sorted(s.Ongoing) {
		if chain.Size < f.Values[last] && ctx.Err() == nil {
			shareOut(model, chain, s.Ongoing[chain], f.Values[:last], f.Observed)
		}
	}
	f.Observed[last], f.Expected[last] = total-floats.Sum(f.Observed[:last]), max(0, total-floats.Sum(f.Expected[:last]))
	return f
}

// shareOut adds count chains that have reached a size to the frequencies of the sizes at which they may end.
func shareOut(model chains.Offspring, reached Chain, count float64, sizes, frequencies []float64) {
	logReached := chains.LogAtLeast(model.K, reached.IndexCases, []float64{reached.Size})(model.R)[0]
	for i, size := range sizes {
		if size >= max(reached.Size, reached.IndexCases) {
			frequencies[i] += count * math.Exp(model.LogChain(size, reached.IndexCases)-logReached)
		}
	}
}
