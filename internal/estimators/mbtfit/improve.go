package mbtfit

import (
	"context"
	"errors"
	"slices"

	"progeny/internal/models/mbt"
	"progeny/internal/numeric/random"
)

// furtherStarts bounds the starts of a search that goes on from a finished fit.
const furtherStarts = 8

// morePhases lists the numbers that a fit may go on to, as far as three times its own work and a second more allow.
func (o Options) morePhases(size Size) (more []int, seconds float64) {
	ladder := []int{10, 13, 16, 20, 25, 32, 40}
	if len(o.Phases) == 1 {
		ladder = []int{10, 20, 40}
	}
	budget := 1 + 3*o.searchSeconds(size)
	for _, phases := range ladder {
		if phases <= slices.Max(o.Phases) || phases > o.MostPhases {
			continue
		}
		work := o.multistartSeconds(size, phases, min(o.Starts, furtherStarts)) + o.holdOutSeconds(size, phases)
		if seconds+work > budget {
			break
		}
		more, seconds = append(more, phases), seconds+work
	}
	return more, seconds
}

// improve goes on from a first fit that is poor, or whose choice is the largest tried.
func (f *Fitted) improve(ctx context.Context) (*Fitted, error) {
	more, _ := f.morePhases(f.data.Size())
	if len(f.Phases) > 1 {
		for _, phases := range more {
			atLargest := f.Chosen.Chain.Phases() == slices.Max(f.Phases)
			if !atLargest && (f.Misfit.Grade == Fits || phases != more[0]) {
				break
			}
			if err := f.extend(ctx, phases); err != nil {
				return nil, err
			}
		}
		more = nil
	}
	if f.Method != Regression || f.Misfit.Grade == Fits {
		return f, nil
	}
	return f.rebalance(ctx, more)
}

// further fits so many phases, from a chain with no more and from a few other starts.
func (f *Fitted) further(ctx context.Context, from Candidate, phases int) (Candidate, error) {
	stream := random.New(f.Seed, furtherStream, int64(phases))
	starts := f.objective.starts(phases, min(f.Starts, furtherStarts), f.objective.perClass(from.Chain), stream)
	best, err := f.objective.multistart(ctx, starts)
	if err != nil {
		return Candidate{}, err
	}
	return f.candidate(best), nil
}

// extend adds a candidate, and chooses again.
func (f *Fitted) extend(ctx context.Context, phases int) error {
	candidate, err := f.further(ctx, f.Candidates[len(f.Candidates)-1], phases)
	if errors.Is(err, ErrNoFit) {
		return nil
	} else if err != nil {
		return err
	}
	f.Candidates, f.Phases = append(f.Candidates, candidate), append(slices.Clip(f.Phases), phases)
	if f.HoldsOut() {
		if err := f.holdOut(ctx, len(f.Phases)-1); err != nil {
			return err
		}
	}
	return f.settle(ctx)
}

// rebalance refits a poor regression with mortality and fertility on one scale, and then with
// more phases until it fits. It returns the best of those that clearly gain on the first.
func (f *Fitted) rebalance(ctx context.Context, more []int) (*Fitted, error) {
	balanced, best, from := f.data.balanced(), f, f.Chosen
	for _, phases := range append([]int{f.Chosen.Chain.Phases()}, more...) {
		next := newFitted(ctx, balanced, f.Options)
		candidate, err := next.further(ctx, from, phases)
		if errors.Is(err, ErrNoFit) {
			continue
		} else if err != nil {
			return nil, err
		}
		from, next.Candidates, next.Phases, next.Balanced = candidate, []Candidate{candidate}, []int{phases}, true
		if err := next.settle(ctx); err != nil {
			return nil, err
		}
		gain := 0.9
		if phases == f.Chosen.Chain.Phases() {
			gain = 0.5 // the paper's criterion stands unless this is far better
			// The paper's criterion chose these phases, and its figures stay those of its own optimum.
			next.Options, next.Candidates, next.Chosen, next.ByDefault = f.Options, f.Candidates, f.Chosen, f.ByDefault
		}
		if now, was := next.Misfit, best.Misfit; now.Grade < was.Grade || (now.Grade == was.Grade && now.Size < gain*was.Size) {
			best = next
		}
		// A gap shrinks at best in proportion to the phases, and the longest chains are slow.
		const longChain, hopeless = 20, 3
		if best.Misfit.Grade == Fits || (phases >= longChain && best.Misfit.Size > hopeless) {
			break
		}
	}
	return best, nil
}

// balanced returns the data with errors in fertility weighted so that each of the two rates has the same sum of squares.
func (d *Data) balanced() *Data {
	var mortality, fertility float64
	for _, class := range d.Classes {
		mortality += class.Squares(0, class.Fertility)
		fertility += class.Squares(class.Mortality, 0)
	}
	balanced := *d
	balanced.Classes = slices.Clone(d.Classes)
	for i := 0; i < len(d.Classes) && mortality > 0 && fertility > 0; i++ {
		balanced.Classes[i].Balance = mortality / fertility
	}
	return &balanced
}

// unbalanced returns the classes with the weights of eq. 3.1, by which every fit is reported.
func unbalanced(classes []mbt.Class) []mbt.Class {
	classes = slices.Clone(classes)
	for i := range classes {
		classes[i].Balance = 0
	}
	return classes
}
