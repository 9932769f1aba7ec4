package stagesfit

import "slices"

// The starts in this file lead to the peaks that a grid is apt to miss.

// besideCrease returns the peaks with all of the first year's seed of one kind.
// Such a peak can lie so near to a = k that any other climb steps over it, but
// with the other kind held at 0 the likelihood has no crease.
func (c *climber) besideCrease(best *point) (found []vector) {
	at := best.at
	total := at[initialOld] + at[initialNew]
	if c.freeBaselines || !c.free[initialOld] || !c.free[initialNew] || !(total > 0) || (!c.free[survival] && !c.free[ratio]) {
		return nil
	}
	carried := (at[survival]*at[initialOld] + at[ratio]*at[initialNew]) / total
	start := at
	for i := range 2 {
		if c.free[i] {
			start[i] = carried
		}
	}
	start = c.clamp(start)
	for _, absent := range [...]int{initialOld, initialNew} {
		face, from := *c, c.moved(at, start[survival], start[ratio])
		from[initialOld], from[initialNew] = total, total
		face.free[absent], from[absent] = false, 0
		if top := face.climb(from, near); top.value < best.value+hopeless {
			found = append(found, top.at)
		}
	}
	return found
}

// lastingBank returns the peak at which the first seeds are all old, and nearly
// all survive. At a = 1 and k = 0 they cannot be told from immigrants, so a climb
// from the grid may begin with none, and then sees no slope in a.
func (c *climber) lastingBank(best *point) []vector {
	if c.freeBaselines || !c.free[survival] || !c.free[initialOld] || !c.free[initialNew] {
		return nil
	}
	face, from := *c, best.at
	from[survival], from[initialOld] = c.upper[survival], from[initialOld]+from[initialNew]
	face.free[initialNew], from[initialNew] = false, 0
	if top := face.climb(from, near); top.value < best.value {
		return []vector{top.at}
	}
	return nil
}

// outskirts returns starts for the rivals of a peak that a grid is apt to miss:
// across the crease, beside it, at either end of k's range, and at the top of a's.
func (c *climber) outskirts(peak *point) []vector {
	starts := c.besideCrease(peak)
	if across, ok := c.mirrored(peak.at); ok {
		starts = append(starts, across)
	}
	if c.free[ratio] {
		for _, k := range [...]float64{0, c.upper[ratio]} {
			if edge := c.relax(c.moved(peak.at, peak.at[survival], k), rough); edge.value < peak.value+hopeless/4 {
				starts = append(starts, edge.at)
			}
		}
	}
	if c.free[ratio] && !c.free[initialNew] {
		// b′τ and k then no longer trade off, which leaves narrow peaks anywhere along k.
		alongRatio := *c
		alongRatio.free[survival], alongRatio.known = false, &peak.at
		for _, k := range c.ratioAxis(&peak.at) {
			if from := c.relax(c.moved(peak.at, peak.at[survival], k), rough); from.value < peak.value+10*hopeless {
				top := alongRatio.climb(from.at, rough)
				if top.value < peak.value+1 && !slices.ContainsFunc(starts, func(other vector) bool { return beside(&top.at, &other) }) {
					starts = append(starts, top.at)
				}
			}
		}
	}
	return append(starts, c.atFullSurvival(peak)...)
}

// atFullSurvival returns starts at which old seeds never die. At k = 0 a climb sees
// no slope in a, nor in k if the first seeds are taken for old ones.
func (c *climber) atFullSurvival(peak *point) (starts []vector) {
	if !c.free[survival] {
		return nil
	}
	lasting, k := *c, peak.at[ratio]
	if lasting.free[survival] = false; c.free[ratio] {
		k = min(0.03, c.upper[ratio])
	}
	from := c.moved(peak.at, c.upper[survival], k)
	try := func() {
		if top := lasting.climb(from, rough/10); top.value < peak.value+hopeless/4 {
			starts = append(starts, top.at)
		}
	}
	if try(); len(starts) > 0 && !c.freeBaselines && c.free[initialOld] && c.free[initialNew] {
		lasting.free[initialOld], from[initialOld], from[initialNew] = false, 0, from[initialOld]+from[initialNew]
		try()
	}
	return starts
}

// mirrored returns the image of a point across the crease a = k. The two initial
// terms swap roles there, so a peak on one side often has a twin on the other.
func (c *climber) mirrored(at vector) (vector, bool) {
	a, k := at[ratio], at[survival]
	switch {
	case c.freeBaselines || (!c.free[survival] && !c.free[ratio]):
		return at, false
	case !c.free[survival]:
		a, k = at[survival], 2*at[survival]-at[ratio]
	case !c.free[ratio]:
		a, k = 2*at[ratio]-at[survival], at[ratio]
	}
	inside := c.clamp(vector{a, k})
	image := c.moved(at, inside[survival], inside[ratio])
	if c.free[initialOld] && c.free[initialNew] {
		image[initialOld], image[initialNew] = at[initialNew], at[initialOld]
	}
	return image, side(&image) != side(&at)
}
