package epidemicfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A period is the steps that one count covers, or one step whose count is unknown.
type period struct {
	Span
	count float64
}

func (p period) middle() float64 { return float64(p.From+p.To) / 2 }

func (s *Series) accumulated(step int) bool { return s.Accumulated != nil && s.Accumulated[step] }

// periods yields the periods in order. Every accumulated step must have a count after it.
func (s *Series) periods(yield func(period) bool) {
	from := 0
	for step, count := range s.Cases {
		if !s.accumulated(step) {
			if !yield(period{Span{from, step + 1}, count}) {
				return
			}
			from = step + 1
		}
	}
}

// reconstruct finds the infectious cases lag by lag, and from them the pressure on each count as it was reported.
// If ctx ends it stops early.
func (d *Data) reconstruct(ctx context.Context, nowcast Nowcast) {
	parts, local := d.substeps(), d.spread(ctx, d.completed(nowcast))
	d.fine = local
	for step := range d.infectious {
		substeps := d.fine[step*parts:][:parts]
		floats.AddConst(d.imported(step)/float64(parts), substeps)
		d.infectious[step] = floats.Sum(substeps)
	}
	for p := range d.periods {
		last, imported := p.To-1, 0.0
		for n := p.From * parts; n < p.To*parts; n++ {
			if stopped(ctx, n) {
				return
			}
			a, b := d.Kernel.Pressure(d.fine[:n])
			d.a[last] += a * d.share(n/parts)
			d.b[last] += b * d.share(n/parts)
			imported += d.imported(n / parts)
		}
		// Cases that only infect each other have no source.
		a, b := d.Kernel.Pending(d.before(p.From))
		d.scored[last] = p.From >= d.History && !math.IsNaN(p.count) && d.a[last]+d.b[last] > 0 && a+b+imported > 0
	}
}

// completed returns the periods whose complete counts are known, or were nowcast.
func (d *Data) completed(nowcast Nowcast) []period {
	var known []period
	for p := range d.periods {
		if p.To > nowcast.From && nowcast.Steps != nil {
			p.count = nowcast.Steps[p.To-1-nowcast.From].Value
		}
		if !math.IsNaN(p.count) {
			known = append(known, p)
		}
	}
	return known
}

// spread shares each count among its lags, at the growth rate between the counts on either side. That is exact while growth
// is steady, and so keeps the Euler–Lotka relation between growth and R. A gap is bridged at the growth rate across it.
func (d *Data) spread(ctx context.Context, known []period) []float64 {
	parts := d.substeps()
	fine := make([]float64, d.Len()*parts)
	// Half a case keeps a zero from giving an infinite rate.
	level := func(p period) float64 { return (p.count + 0.5) / float64(p.To-p.From) }
	growth := func(before, after period) float64 {
		if before == after {
			return 0
		}
		return math.Log(level(after)/level(before)) / (after.middle() - before.middle())
	}
	for i := 0; i < len(known) && !stopped(ctx, i); i++ {
		p, next := known[i], known[min(i+1, len(known)-1)]
		lags := fine[p.From*parts : p.To*parts]
		rate := growth(known[max(0, i-1)], next) / float64(parts)
		for n := range lags {
			lags[n] = math.Exp(rate * (float64(n) - float64(len(lags))/2))
		}
		floats.Scale(p.count/floats.Sum(lags), lags)
		gap := fine[p.To*parts:]
		if next != p {
			gap = fine[p.To*parts : next.From*parts]
		}
		for n, across := 0, growth(p, next); n < len(gap); n++ {
			since := float64(p.To) + (float64(n)+0.5)/float64(parts) - p.middle()
			gap[n] = max(0, level(p)*math.Exp(across*since)-0.5) / float64(parts)
		}
	}
	return fine
}

// completeImports adds to the imported cases those still to be reported, at the rate of the latest steps.
func (s *Series) completeImports() []float64 {
	const recentSteps = 7
	if s.Imported == nil || s.Share == nil {
		return s.Imported
	}
	complete := slices.Clone(s.Imported)
	for step, share := range s.Share {
		// Look back until the shares add up to so many complete steps.
		var cases, exposure float64
		for i := step; share < 1 && i >= 0 && exposure < recentSteps; i-- {
			cases, exposure = cases+s.Imported[i], exposure+s.Share[i]
		}
		if exposure > 0 {
			complete[step] += (1 - share) * cases / exposure
		}
	}
	return complete
}
