package stagesfit

import "slices"

// Limits on the search for other modes at each end of an interval.
const (
	maxScreened        = 24
	maxRestartsPerSide = 3
)

// restart looks for a point with the quantity at value that is well inside the
// confidence region, in another mode than the one that continuation reached.
func (p *profile) restart(value float64, reached vector) (vector, bool) {
	held := p.constrainedTo(value)
	if !held.nonlinear() && held.penalty == nil {
		return vector{}, false
	}
	starts := append(p.promisingStarts(held, value), held.extraStarts(candidate{reached, p.best.value + p.cutoff})...)
	held.knownMode = &reached
	for _, start := range starts {
		if found := held.maximise(start, 1e-3*p.cutoff); p.wellInRegion(found.value) {
			return found.at, true
		}
	}
	return vector{}, false
}

// promisingStarts moves the best points visited to value, and returns the best of them on each side of a = k.
func (p *profile) promisingStarts(held *optimizer, value float64) (starts []vector) {
	var screened []candidate
	var tried []vector
	for _, seen := range p.visited {
		if p.deficit(seen.loss) > 3*p.cutoff || len(screened) == maxScreened {
			break
		}
		if at := p.startAt(seen.at, value); !inBasinOfAny(at, tried) {
			tried, screened = append(tried, at), append(screened, held.maximiseLinear(at, looseTolerance*p.cutoff).candidate())
		}
	}
	slices.SortStableFunc(screened, byLoss)
	var taken [2]int
	var takenWithoutBank [2]bool
	for _, start := range screened {
		// With next to no seed buried, a hardly matters, and one start stands for all.
		on, withoutBank := side(&start.at), held.free[ratio] && start.at[ratio] < 0.005
		if taken[on] < maxRestartsPerSide && (!withoutBank || !takenWithoutBank[on]) {
			starts = append(starts, start.at)
			taken[on]++
			takenWithoutBank[on] = takenWithoutBank[on] || withoutBank
		}
	}
	return starts
}
