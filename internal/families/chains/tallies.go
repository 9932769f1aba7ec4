package chains

import (
	"cmp"
	"context"

	"progeny/internal/estimators/chainsfit"
	"progeny/internal/problem"
)

// readTallies reads offspring counts or chain sizes.
func (t *tracing) readTallies(ctx context.Context) error {
	f, ofChains := t.frame, t.frame.Layout() == chainsLayout
	offspring, offspringErr := f.Complete("offspring", 0)
	sizes, sizesErr := f.Complete("size", 1)
	counts, countsErr := f.Complete("count", 1)
	indexCases, indexErr := f.Complete("index_cases", 1)
	ongoing, ongoingErr := f.Complete("ongoing", 0)
	if err := cmp.Or(offspringErr, sizesErr, countsErr, indexErr, ongoingErr); err != nil {
		return err
	}
	var faults problem.List
	cases := 0.0
	for row := 0; row < f.Rows() && !faults.Full() && ctx.Err() == nil; row++ {
		chain, count := chainsfit.Chain{Size: sizes[row], IndexCases: indexCases[row]}, counts[row]
		cases += count * chain.Size
		switch {
		case count == 0:
		case offspring[row] > maxOffspring:
			faults.Add(f.Fault(row, "offspring", "One case may have at most %d offspring. Correct the number.", maxOffspring))
		case !ofChains:
			t.sample.Offspring[offspring[row]] += count
		case chain.IndexCases == 0:
			faults.Add(f.Fault(row, "index_cases", "A chain starts from at least one case. Correct the number."))
		case chain.Size < chain.IndexCases:
			faults.Add(f.Fault(row, "size", "A size of %.0f is less than the chain's index cases, %.0f. Count them in its size.",
				chain.Size, chain.IndexCases))
		case ongoing[row] == 1 && chain.Size > maxOngoing:
			faults.Add(f.Fault(row, "size", "An ongoing chain may have at most %d cases. Give that, which is still a lower bound.", maxOngoing))
		case chain.Size < t.sample.MinSize:
			faults.Add(f.Fault(row, "size", belowMinSize, chain.Size))
		default:
			t.addChains(chain, count, ongoing[row] == 1)
		}
	}
	if cases > maxCases {
		return problem.TooMuchWork("/data", "The rows hold more than %d cases. Check the sizes and the counts.", maxCases)
	}
	return cmp.Or(ctx.Err(), faults.Err())
}

const belowMinSize = "This chain has a size of %.0f, and min_size says that none so small is seen. Lower min_size, or remove the chain."

func (t *tracing) addChains(chain chainsfit.Chain, count float64, ongoing bool) {
	t.sample.Seen[chain.IndexCases] += count
	if ongoing {
		t.sample.Ongoing[chain] += count
	} else {
		t.sample.Finished[chain] += count
	}
}
