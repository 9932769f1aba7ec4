package stagesfit

import "slices"

// The starts in this file lead to the modes that a grid is apt to miss.

// extraStarts returns starts for the modes that may compete with a known one:
// near a = k, across it, at either end of k's range, and at the top of a's.
func (o *optimizer) extraStarts(mode candidate) []vector {
	starts := o.singleOriginStarts(mode)
	if image, ok := o.reflect(mode.at); ok {
		starts = append(starts, image)
	}
	atRatio := func(k float64) point {
		return o.maximiseLinear(o.withBankRates(mode.at, mode.at[survival], k), looseTolerance)
	}
	if o.free[ratio] {
		for _, k := range [...]float64{0, o.upper[ratio]} {
			if edge := atRatio(k); edge.value < mode.loss+discardGap/4 {
				starts = append(starts, edge.at)
			}
		}
	}
	if o.free[ratio] && !o.free[initialNew] {
		// b′τ and k then no longer trade off, which leaves narrow modes anywhere along k.
		alongRatio := o.fixing(survival)
		alongRatio.knownMode = &mode.at
		for _, k := range o.ratioAxis(&mode.at) {
			if from := atRatio(k); from.value < mode.loss+10*discardGap {
				if found := alongRatio.maximise(from.at, looseTolerance); found.value < mode.loss+1 && !inBasinOfAny(found.at, starts) {
					starts = append(starts, found.at)
				}
			}
		}
	}
	return slices.Concat(starts, o.fullSurvivalStarts(mode), o.noImmigrantStarts(mode))
}

// splitIsFree reports that the first year's rosettes can be divided in any way between old and new seed.
func (o *optimizer) splitIsFree() bool {
	return !o.freeBaselines && o.free[initialOld] && o.free[initialNew]
}

// maximiseWithout maximises with one initial term held at 0, from a start that gives its rosettes to the other.
func (o *optimizer) maximiseWithout(absent int, from vector, total, tolerance float64) point {
	from[initialOld], from[initialNew] = total, total
	from[absent] = 0
	return o.fixing(absent).maximise(from, tolerance)
}

// singleOriginStarts returns the modes with all of the first year's seed of one kind.
// Such a mode can lie so near to a = k that any other search steps over it, but
// with the other kind held at 0 the likelihood is smooth there.
func (o *optimizer) singleOriginStarts(mode candidate) (starts []vector) {
	at := mode.at
	total := at[initialOld] + at[initialNew]
	if !o.splitIsFree() || !(total > 0) || !o.nonlinear() {
		return nil
	}
	// At this value of both a and k, the first year's seed gives as many rosettes in the second as it does at the mode.
	carried := (at[survival]*at[initialOld] + at[ratio]*at[initialNew]) / total
	rates := at
	for _, i := range [...]int{survival, ratio} {
		if o.free[i] {
			rates[i] = carried
		}
	}
	rates = o.clamp(rates)
	from := o.withBankRates(at, rates[survival], rates[ratio])
	for _, absent := range [...]int{initialOld, initialNew} {
		if found := o.maximiseWithout(absent, from, total, mediumTolerance); found.value < mode.loss+discardGap {
			starts = append(starts, found.at)
		}
	}
	return starts
}

// oldSeedStarts returns the mode at which the first seeds are all old, and nearly all survive,
// if it is better. At a = 1 and k = 0 they cannot be told from immigrants, so a search
// from the grid may begin with none, and then its gradient in a is 0.
func (o *optimizer) oldSeedStarts(mode candidate) []vector {
	if !o.splitIsFree() || !o.free[survival] {
		return nil
	}
	from := mode.at
	from[survival] = o.upper[survival]
	if found := o.maximiseWithout(initialNew, from, from[initialOld]+from[initialNew], mediumTolerance); found.value < mode.loss {
		return []vector{found.at}
	}
	return nil
}

// noImmigrantStarts returns a start at which undying old seeds give the rosettes that the mode owes to immigrants.
// At a = 1 the two are interchangeable, and only this end of that plateau shows the whole gain from a lower a.
func (o *optimizer) noImmigrantStarts(mode candidate) []vector {
	if !o.splitIsFree() || !o.free[survival] || !o.free[immigrant] {
		return nil
	}
	from := mode.at
	from[survival], from[immigrant] = o.upper[survival], 0
	from[initialOld] = max(mode.at[immigrant], o.meanRosettes/100)
	from[initialNew] = max(mode.at[initialOld]+mode.at[initialNew]-from[initialOld], 0)
	if found := o.fixing(immigrant).maximise(from, mediumTolerance); found.value < mode.loss+discardGap/4 {
		return []vector{found.at}
	}
	return nil
}

// fullSurvivalStarts returns starts at which old seeds never die. At k = 0 the gradient
// in a is 0, and so is that in k if the first seeds are taken for old ones.
func (o *optimizer) fullSurvivalStarts(mode candidate) []vector {
	if !o.free[survival] {
		return nil
	}
	k := mode.at[ratio]
	if o.free[ratio] {
		k = min(0.03, o.upper[ratio])
	}
	held, from, limit := o.fixing(survival), o.withBankRates(mode.at, o.upper[survival], k), mode.loss+discardGap/4
	found := held.maximise(from, looseTolerance/10)
	if !(found.value < limit) {
		return nil
	}
	if o.splitIsFree() {
		if allNew := held.maximiseWithout(initialOld, from, from[initialOld]+from[initialNew], looseTolerance/10); allNew.value < limit {
			return []vector{found.at, allNew.at}
		}
	}
	return []vector{found.at}
}

// reflect returns the image of a point across a = k, if it has one. The two initial
// terms swap roles there, so a mode on one side often has a counterpart on the other.
func (o *optimizer) reflect(at vector) (vector, bool) {
	a, k := at[ratio], at[survival]
	switch {
	case o.freeBaselines || !o.nonlinear():
		return at, false
	case !o.free[survival]:
		a, k = at[survival], 2*at[survival]-at[ratio]
	case !o.free[ratio]:
		a, k = 2*at[ratio]-at[survival], at[ratio]
	}
	inside := o.clamp(vector{a, k})
	image := o.withBankRates(at, inside[survival], inside[ratio])
	if o.splitIsFree() {
		image[initialOld], image[initialNew] = at[initialNew], at[initialOld]
	}
	return image, side(&image) != side(&at)
}
