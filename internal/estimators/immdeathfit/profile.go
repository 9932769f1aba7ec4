package immdeathfit

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/solve"
	"progeny/internal/work/progress"
)

// scanStep is the spacing of the scan, in the log of the death rate.
const scanStep = 0.4

// profiler computes the profile likelihood of the death rate. It can have several maxima,
// and its supremum often lies at a rate of 0 or infinity.
type profiler struct {
	*likelihood
	// knownArrival is nil unless the arrival rate is fixed.
	knownArrival *float64
	// nodes rise in the death rate and include every local maximum. The first
	// and the last are so extreme that they stand for 0 and infinity.
	nodes []point
	// last and earlier are the latest points found, from which the next is guessed.
	last, earlier point
}

func (r *profiler) free() bool { return r.knownArrival == nil }

// at returns the best point at a death rate, starting from the last one found.
func (r *profiler) at(death float64) point { return r.maximise(death, false) }

func (r *profiler) maximise(death float64, rough bool) point {
	if !r.free() {
		return r.point(*r.knownArrival, death)
	}
	r.earlier, r.last = r.last, r.bestArrival(death, r.guess(death), rough)
	return r.last
}

// guess extends the profile in the logs of both rates: by the cubic through the
// last two points when they are near, and otherwise along its tangent.
func (r *profiler) guess(death float64) float64 {
	elasticity := func(p *point) float64 { return min(max(1-p.LM/p.LL, 0), 1.5) }
	ahead, back := math.Log(death/r.last.death), math.Log(r.earlier.death/r.last.death)
	tangent, correction := elasticity(&r.last), 0.0
	if math.Abs(ahead) < 1.5*math.Abs(back) && math.Abs(back) < 1.1*scanStep {
		chord, along := math.Log(r.earlier.arrival/r.last.arrival)/back, ahead/back
		correction = along * (chord - tangent + (along-1)*(elasticity(&r.earlier)+tangent-2*chord))
	}
	if !(math.Abs(correction) < 0.5) {
		correction = 0
	}
	return r.last.arrival * math.Exp(ahead*(tangent+correction))
}

// score returns the derivative of the profile in the log of the death rate.
func (r *profiler) score(p point) float64 {
	if r.free() {
		return p.M
	}
	return p.M - p.L
}

// scan fills nodes.
func (r *profiler) scan() {
	rates := r.scanRates()
	stage := progress.Begin(r.ctx, "scanning the death rate", len(rates))
	for _, death := range rates {
		r.nodes = append(r.nodes, r.maximise(death, true))
		stage.Add(1)
	}
	for i := range len(rates) - 1 {
		r.refine(r.nodes[i], r.nodes[i+1], 4)
	}
	slices.SortStableFunc(r.nodes, func(a, b point) int { return cmp.Compare(a.death, b.death) })
}

func (r *profiler) scanRates() []float64 {
	rates := []float64{1e-17 / r.exposure}
	// The score in the log of the death rate is at least deaths − rate·exposure, so
	// no maximum lies below their ratio. A stationary start breaks that bound.
	first := r.fewestDeaths / r.exposure / 1.2
	if r.fewestDeaths == 0 || r.stationary {
		first = 0.05 / r.exposure
		rates = append(rates, 1e-5/r.exposure, 1e-3/r.exposure)
	}
	// Past this, nobody survives even the shortest gap.
	end := (30 + math.Log1p(r.largest*float64(len(r.tallies)))) / r.shortestGap
	if !r.free() {
		end = max(end, *r.knownArrival*10*float64(len(r.tallies)))
	}
	for death := first; death < end; death *= math.Exp(scanStep) {
		rates = append(rates, death)
	}
	if !r.free() || r.Tracked {
		// Here the likelihood may still be moving: on with the equilibrium, or down with the survivors.
		return append(rates, end, end*1e17)
	}
	return append(rates, end)
}

// refine adds the maximum between two nodes, if their scores or heights show one.
func (r *profiler) refine(left, right point, splits int) {
	rising, falling := r.score(left), r.score(right)
	rise, noise := right.logLikelihood-left.logLikelihood, r.noise(left.logLikelihood)
	width := math.Log(right.death / left.death)
	r.last = left
	switch {
	case r.err != nil || max(math.Abs(rising), math.Abs(falling)) < noise:
	case rising > 0 && falling < 0:
		share := rising / (rising - falling)
		r.poolAround(immdeath.New(left.arrival*math.Pow(right.arrival/left.arrival, share), left.death*math.Exp(share*width)))
		var peak point
		at := func(offset float64) float64 {
			peak = r.at(left.death * math.Exp(offset))
			return r.score(peak)
		}
		if offset := solve.Root(at, 0, width, rising, falling, 1e-12); !math.IsNaN(offset) {
			at(offset)
			r.nodes = append(r.nodes, peak)
		}
	case splits > 0 && math.Abs(rise) > noise && hasExtremum(rising*width, falling*width, rise):
		middle := r.at(left.death * math.Exp(width/2))
		r.nodes = append(r.nodes, middle)
		r.refine(left, middle, splits-1)
		r.refine(middle, right, splits-1)
	}
}

// hasExtremum reports whether the cubic with these end derivatives, of one sign, and this rise has an extremum in [0, 1].
func hasExtremum(first, second, rise float64) bool {
	a, b := first/rise, second/rise
	return first*second > 0 && (a < 0 || a+b-3 > math.Sqrt(a*b))
}

// maximumKind is where the likelihood is highest.
type maximumKind int

const (
	interior   maximumKind = iota
	atZero                 // nobody dies
	atInfinity             // successive counts are independent
	everywhere             // every death rate fits equally well
)

// best returns the highest node. An edge wins when rounding alone parts them.
func (r *profiler) best() (point, maximumKind) {
	top := slices.MaxFunc(r.nodes, func(a, b point) int { return cmp.Compare(a.logLikelihood, b.logLikelihood) })
	first, last := r.nodes[0], r.nodes[len(r.nodes)-1]
	tied := top.logLikelihood - r.noise(top.logLikelihood)
	switch {
	case first.logLikelihood >= tied && last.logLikelihood >= tied:
		return last, everywhere
	case first.logLikelihood >= tied:
		return first, atZero
	case last.logLikelihood >= tied:
		return last, atInfinity
	default:
		return top, interior
	}
}
