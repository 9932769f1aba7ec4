package missed

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/work/pool"
)

// profileTolerance is the gain at which a point of a profile is taken on trust. Its error is far smaller.
const profileTolerance = 1e-4

// end is one end of a term's interval.
type end struct {
	space
	coordinate int
	side       float64

	// at is the end's logarithm, and last the profile's point nearest to it.
	at   float64
	last point
	// open says that the profile reached the bound of the search without falling far enough, or that another's implies so.
	searched, open, failed bool
	// best is the highest point that was met.
	best point
}

// follow returns the profile's point at a value of the coordinate, from a point near it.
func (l *likelihood) follow(s space, coordinate int, from point, value float64) (point, bool) {
	others, distance := s.holding(coordinate), value-from.x[coordinate]
	var pull vector
	pull.add(distance, from.hessian[coordinate])
	x := from.x
	x.add(1, others.loose(from).ascent(from, pull, longestMove*max(1, math.Abs(distance))))
	x[coordinate] = value
	return l.maximise(others, x, profileTolerance)
}

// firstStride guesses the distance to an end from the curvature of the profile.
func (e *end) firstStride(from point, drop float64) float64 {
	row := from.hessian[e.coordinate]
	curvature := -row[e.coordinate] - row.dot(e.holding(e.coordinate).loose(from).ascent(from, row, math.Inf(1)))
	return math.Sqrt(2 * drop / max(curvature, 2*drop))
}

// find goes outward from a point of the confidence set, by Newton's method on the root of the
// profile's fall, which is nearly straight. Once a point outside is known, it stays between the two.
func (e *end) find(l *likelihood, inside point, top, drop float64) {
	const mostSteps, closeEnough = 60, 0.005
	inside = inside.in(e.space)
	k, origin, outside := e.coordinate, inside.x[e.coordinate], math.NaN()
	limit := e.upper[k]
	if e.side < 0 {
		limit = e.lower[k]
	}
	e.searched, e.failed, e.best = true, false, inside
	from, value := inside, origin+e.side*e.firstStride(inside, drop)
	for range mostSteps {
		value = e.side * min(e.side*value, e.side*limit)
		p, converged := l.follow(e.space, k, from, value)
		if p.logLikelihood > e.best.logLikelihood {
			e.best = p
		}
		root := math.Sqrt(max(top-p.logLikelihood, 0))
		short, slope := math.Sqrt(drop)-root, -e.side*p.gradient[k]/(2*root)
		e.at, e.last = value, p
		switch {
		case short > 0 && value == limit:
			e.open = true
			return
		case math.Abs(short) < closeEnough*math.Sqrt(drop) && slope > 0 && math.Abs(short) < 0.05*slope:
			e.at, e.failed = value+e.side*short/slope, !converged
			return
		case short > 0:
			inside = p
		default:
			outside = value
		}
		stride := max(1, math.Abs(value-origin))
		if slope > 0 {
			stride = min(stride, short/slope)
		}
		from, value = p, value+e.side*stride
		if !math.IsNaN(outside) && !((value-inside.x[k])*(outside-value) > 0) {
			from, value = inside, (inside.x[k]+outside)/2
		}
		if math.Abs(outside-inside.x[k]) < 1e-7 {
			// The climb from outside ended on a lower ridge. Go on along this one.
			from, value, outside = inside, inside.x[k]+e.side*0.05, math.NaN()
		}
	}
	e.failed = true
}

// findEnds follows every profile from the highest maximum. Those of the death rate and the
// detection come first, since an open end of theirs leaves ends of the others open too.
func (f *fitter) findEnds(maxima []point) ([]end, error) {
	var leading, others []end
	for _, side := range []float64{-1, 1} {
		for k, free := range f.space.free {
			switch {
			case !free:
			case k == arrival && f.bothRates():
				others = append(others, end{space: f.byArrival, coordinate: k, side: side},
					end{space: f.byEquilibrium, coordinate: k, side: side})
			case k == arrival, k == initial:
				others = append(others, end{space: f.space, coordinate: k, side: side})
			default:
				leading = append(leading, end{space: f.space, coordinate: k, side: side})
			}
		}
	}
	ends, top := slices.Concat(leading, others), maxima[0].logLikelihood
	leading, others = ends[:len(leading)], ends[len(leading):]
	err := f.findFrom(maxima[:1], leading, top)
	for i := range others {
		others[i].open = f.implied(&others[i], leading)
	}
	err = cmp.Or(err, f.findFrom(maxima[:1], others, top))
	// A point of the confidence set may lie beyond another term's end, on another ridge.
	met := slices.Clone(maxima)
	for _, e := range ends {
		if e.searched {
			met = append(met, e.last)
		}
	}
	met = append(met, f.probe(leading, top)...)
	err = cmp.Or(err, f.findFrom(met, leading, top))
	for i := range others {
		others[i].open = others[i].open || f.implied(&others[i], ends)
	}
	return ends, cmp.Or(err, f.findFrom(met, others, top))
}

// probe climbs afresh just beyond the death rate's ends, where weak data may have a ridge of low detection.
func (f *fitter) probe(leading []end, top float64) (points []point) {
	if lowest := endOf(leading, detection, -1, false); lowest == nil || !lowest.open {
		return nil
	}
	const beyond = 0.05
	for _, e := range leading {
		if e.coordinate == death && e.searched && !e.open {
			x := f.start(math.Exp(e.at)*f.span/f.gaps, 2*leastDetection)
			x[death] = e.at + e.side*beyond
			p, _ := newLikelihood(f.ctx, f.data).maximise(f.space.holding(death), x, profileTolerance)
			if p.logLikelihood > top-f.drop {
				points = append(points, p)
			}
		}
	}
	return points
}

// findFrom seeks each end that is not open, from each point of the confidence set that lies beyond it.
func (f *fitter) findFrom(points []point, ends []end, top float64) error {
	const margin = 0.01
	return pool.Each(f.ctx, len(ends), func(i int) error {
		e := &ends[i]
		for _, p := range points {
			beyond := !e.searched || e.side*(p.in(e.space).x[e.coordinate]-e.at) > margin
			if !e.open && beyond && p.logLikelihood > top-f.drop*(1+margin) {
				e.find(newLikelihood(f.ctx, f.data), p, top, f.drop)
			}
		}
		return f.ctx.Err()
	})
}

// implied reports whether an end of the arrival rate, the equilibrium or the initial mean is open because one of these is.
func (f *fitter) implied(e *end, ends []end) bool {
	open := func(coordinate int, side float64) bool {
		other := endOf(ends, coordinate, side, false)
		return other != nil && other.open
	}
	switch {
	case e.side > 0 && open(detection, -1):
		return true
	case e.coordinate != arrival:
		return false
	case e.byEquilibrium:
		return !f.stationary && ((e.side > 0 && open(death, -1)) || (e.side < 0 && open(arrival, -1)))
	case e.side > 0:
		return open(death, 1)
	default:
		return open(death, -1) && f.stationary
	}
}

// trace returns the death rate's profile, from a little below its interval to a little above.
func (f *fitter) trace(top point, ends []end) (points []immdeathfit.ProfilePoint) {
	const perSide, beyond = 8, 1.4
	// Outside these the profile is all but level.
	slowest, fastest := f.space.lower[death]+math.Log(0.05/fewestEvents), math.Log(10/f.shortestGap)
	centre := top.x[death]
	if endOf(ends, death, -1, false).open {
		centre = max(centre, slowest)
	}
	if endOf(ends, death, 1, false).open {
		centre = min(centre, fastest)
	}
	l := newLikelihood(f.ctx, f.data)
	middle, _ := l.follow(f.space, death, top, centre)
	add := func(p point) {
		if m := f.space.model(p.x); !math.IsInf(p.logLikelihood, -1) {
			points = append(points, immdeathfit.ProfilePoint{Death: m.Death, Arrival: m.Arrival, LogLikelihood: p.logLikelihood})
		}
	}
	for _, side := range []float64{-1, 1} {
		e := endOf(ends, death, side, false)
		last := centre + beyond*(e.at-centre)
		if e.open {
			last = min(max(e.at, slowest), fastest)
		}
		for i, p := 1.0, middle; i <= perSide && side*(last-centre) > 0; i++ {
			p, _ = l.follow(f.space, death, p, centre+(last-centre)*i/perSide)
			add(p)
		}
		if side < 0 {
			slices.Reverse(points)
			add(middle)
		}
	}
	return points
}

// endOf returns one of the ends, or nil if the term is not fitted.
func endOf(ends []end, coordinate int, side float64, equilibrium bool) *end {
	for i := range ends {
		if e := &ends[i]; e.coordinate == coordinate && e.side == side && (coordinate != arrival || e.byEquilibrium == equilibrium) {
			return e
		}
	}
	return nil
}
