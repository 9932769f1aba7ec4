package stagesfit

// maxRestarts limits the points visited from which other modes are sought at each end of an interval.
const maxRestarts = 24

// restart looks for a point with the quantity at value that is well inside the
// confidence region, in another mode than the one that continuation reached.
// Every climb runs to its top: two modes can lie side by side, and the way to one can cross a plateau.
func (p *profile) restart(value float64, reached vector) (vector, bool) {
	held := p.constrainedTo(value)
	if !held.nonlinear() && held.penalty == nil {
		return vector{}, false
	}
	for _, start := range append(p.visitedStarts(value), held.extraStarts(candidate{reached, p.best.value + p.cutoff})...) {
		if found := held.maximise(start, mediumTolerance*p.cutoff); p.wellInRegion(found.value) {
			return found.at, true
		}
	}
	return vector{}, false
}

// visitedStarts moves the best points visited to value, and returns one from each basin.
// They are not ranked again there, since the loss at a start says little of the mode that it leads to.
func (p *profile) visitedStarts(value float64) (starts []vector) {
	for _, seen := range p.visited {
		if p.deficit(seen.loss) > 3*p.cutoff || len(starts) == maxRestarts {
			break
		}
		if at := p.startAt(seen.at, value); !inBasinOfAny(at, starts) {
			starts = append(starts, at)
		}
	}
	return starts
}
