package stagesfit

import (
	"math"

	"progeny/internal/numeric/prob"
)

// These loops are nearly all of a fit's time. The hot ones call nothing and keep
// few sums each, so that they stay in registers.

// pull is the first two derivatives of one history's loss in its Λ.
type pull struct{ slope, curve float64 }

// sums add up the loss and the pulls over histories, weighted by 1, F, H, H′ (d)
// and H″ (dd). slope, curve, curveF, curveH and curveD are for the latest year
// alone; the others run on from year to year.
type sums struct {
	loss                                   float64
	slope, slopeF, slopeH, slopeD, slopeDD float64
	curve, curveF, curveH, curveD          float64
	curveFF, curveFH, curveFD              float64
	curveHH, curveHD, curveDD              float64
}

func (l *likelihood) sumYear(s *sums, year int, baseline, g, gk float64, expected bool) {
	all := l.all[l.starts[year]:l.starts[year+1]]
	banks, pulls := l.banks[l.starts[year]:][:len(all)], l.pulls[:len(all)]
	mean := func(i int) float64 { return baseline + g*all[i].plants + gk*banks[i].value }
	if expected {
		for i := range all {
			pulls[i] = pull{curve: float64(all[i].count) / l.variance(mean(i))}
		}
	} else {
		loss, unusual := l.usualPulls(all, banks, baseline, g, gk)
		for _, i := range unusual {
			loss += l.anyPull(&all[i], mean(int(i)), &pulls[i])
		}
		s.loss += loss
	}
	s.addSlopes(all, banks, pulls)
	s.addCurves(all, banks, pulls)
}

// usualPulls sets the pulls of the histories that share a logarithm. It returns
// their loss, less what it leaves in l.logs, and the places of the others.
func (l *likelihood) usualPulls(all []history, banks []bank, baseline, g, gk float64) (loss float64, unusual []int32) {
	banks, unusual = banks[:len(all)], l.unusual
	pulls, products, others := l.pulls[:len(all)], l.logs.products, 0
	for i := range all {
		one := &all[i]
		mean := baseline + g*one.plants + gk*banks[i].value
		ratio := mean * one.perMean
		if !products.multiply(one.shared, ratio) {
			unusual[others] = int32(i)
			others++
			continue
		}
		inverse := 1 / mean
		share := one.rosettes * inverse
		pulls[i] = pull{float64(one.count) - share, share * inverse}
		loss += one.rosettes * (ratio - 1)
	}
	return loss, unusual[:others]
}

// anyPull sets the pull of any history, and returns its loss.
func (l *likelihood) anyPull(one *history, mean float64, p *pull) float64 {
	count := float64(one.count)
	switch {
	case one.rosettes == 0:
		// Only negative terms can bring a mean below 0. A steep wall keeps it out.
		if *p = (pull{slope: count}); mean < 0 {
			p.curve = count * 1e7 / l.meanRosettes
			p.slope += p.curve * mean
		}
		return (count + p.slope) * mean / 2
	case !(mean > 0):
		return math.Inf(1)
	}
	share := one.rosettes / mean
	*p = pull{count - share, share / mean}
	return prob.Deviance(one.rosettes, count*mean)
}

func (s *sums) addSlopes(all []history, banks []bank, pulls []pull) {
	banks, pulls = banks[:len(all)], pulls[:len(all)]
	var plain, f, h, d, dd float64
	for i := range all {
		slope := pulls[i].slope
		plain += slope
		f += slope * all[i].plants
		h += slope * banks[i].value
		d += slope * banks[i].slope
		dd += slope * banks[i].curve
	}
	s.slope, s.slopeF, s.slopeH, s.slopeD, s.slopeDD = plain, s.slopeF+f, s.slopeH+h, s.slopeD+d, s.slopeDD+dd
}

func (s *sums) addCurves(all []history, banks []bank, pulls []pull) {
	banks, pulls = banks[:len(all)], pulls[:len(all)]
	var plain, f, ff, fh, fd float64
	for i := range all {
		byPlants := pulls[i].curve * all[i].plants
		plain += pulls[i].curve
		f += byPlants
		ff += byPlants * all[i].plants
		fh += byPlants * banks[i].value
		fd += byPlants * banks[i].slope
	}
	var h, d, hh, hd, dd float64
	for i := range pulls {
		byBank, bySlope := pulls[i].curve*banks[i].value, pulls[i].curve*banks[i].slope
		h += byBank
		d += bySlope
		hh += byBank * banks[i].value
		hd += byBank * banks[i].slope
		dd += bySlope * banks[i].slope
	}
	s.curve, s.curveF, s.curveH, s.curveD = plain, f, h, d
	s.curveFF, s.curveFH, s.curveFD = s.curveFF+ff, s.curveFH+fh, s.curveFD+fd
	s.curveHH, s.curveHD, s.curveDD = s.curveHH+hh, s.curveHD+hd, s.curveDD+dd
}
