package stagesfit

import "progeny/internal/numeric/prob"

// These// These loops are nearly all of a fit's time. The hot ones call nothing and keep
// few sums each, so that they stay in registers.

// derivatives holds ℓ′ and ℓ″, the first two derivatives of one history's loss in its Λ.
type derivatives struct{ first, second float64 }

// sums add up the loss, ℓ′ (first) and ℓ″ (second) over histories, weighted by the letters that
// follow: F, H, and D for H′. firstDD alone is weighted by H″. first, second, secondF, secondH
// and secondD are for the latest year; the others run on from year to year.
type sums struct {
	loss                                   float64
	first, firstF, firstH, firstD, firstDD float64
	second, secondF, secondH, secondD      float64
	secondFF, secondFH, secondFD           float64
	secondHH, secondHD, secondDD           float64
}

func (l *likelihood) sumYear(s *sums, year int, baseline, g, gk float64, expected bool) {
	all := l.all[l.starts[year]:l.starts[year+1]]
	banks, byMean := l.banks[l.starts[year]:][:len(all)], l.byMean[:len(all)]
	mean := func(i int) float64 { return baseline + g*all[i].plants + gk*banks[i].value }
	if expected {
		for i := range all {
			byMean[i] = derivatives{second: float64(all[i].count) / l.variance(mean(i))}
		}
	} else {
		loss, unpooled := l.pooledLoss(all, banks, baseline, g, gk)
		for _, i := range unpooled {
			loss += l.historyLoss(&all[i], mean(int(i)), &byMean[i])
		}
		s.loss += loss
	}
	s.addFirst(all, banks, byMean)
	s.addSecond(all, banks, byMean)
}

// pooledLoss sets the derivatives of the histories that share a logarithm. It returns
// their loss, less what it leaves in l.logs, and the places of the others.
func (l *likelihood) pooledLoss(all []history, banks []bank, baseline, g, gk float64) (loss float64, unpooled []int32) {
	banks, unpooled = banks[:len(all)], l.unpooled
	byMean, products, others := l.byMean[:len(all)], l.logs.products, 0
	for i := range all {
		one := &all[i]
		mean := baseline + g*one.plants + gk*banks[i].value
		ratio := mean * one.perMean
		if !products.multiply(one.shared, ratio) {
			unpooled[others] = int32(i)
			others++
			continue
		}
		inverse := 1 / mean
		share := one.rosettes * inverse
		byMean[i] = derivatives{float64(one.count) - share, share * inverse}
		loss += one.rosettes * (ratio - 1)
	}
	return loss, unpooled[:others]
}

// historyLoss sets the derivatives of any history, and returns its loss.
func (l *likelihood) historyLoss(one *history, mean float64, p *derivatives) float64 {
	count := float64(one.count)
	switch {
	case one.rosettes == 0:
		// Only negative terms can bring a mean below 0. A steep quadratic penalty keeps it out.
		*p = derivatives{first: count}
		if mean < 0 {
			p.second = count * 1e7 / l.meanRosettes
			p.first += p.second * mean
		}
		return (count + p.first) * mean / 2
	case !(mean > 0):
		return inf
	}
	share := one.rosettes / mean
	*p = derivatives{count - share, share / mean}
	return prob.Deviance(one.rosettes, count*mean)
}

func (s *sums) addFirst(all []history, banks []bank, byMean []derivatives) {
	banks, byMean = banks[:len(all)], byMean[:len(all)]
	var plain, f, h, d, dd float64
	for i := range all {
		first := byMean[i].first
		plain += first
		f += first * all[i].plants
		h += first * banks[i].value
		d += first * banks[i].first
		dd += first * banks[i].second
	}
	s.first, s.firstF, s.firstH, s.firstD, s.firstDD = plain, s.firstF+f, s.firstH+h, s.firstD+d, s.firstDD+dd
}

func (s *sums) addSecond(all []history, banks []bank, byMean []derivatives) {
	banks, byMean = banks[:len(all)], byMean[:len(all)]
	var plain, f, ff, fh, fd float64
	for i := range all {
		byPlants := byMean[i].second * all[i].plants
		plain += byMean[i].second
		f += byPlants
		ff += byPlants * all[i].plants
		fh += byPlants * banks[i].value
		fd += byPlants * banks[i].first
	}
	var h, d, hh, hd, dd float64
	for i := range byMean {
		byBank, byBankFirst := byMean[i].second*banks[i].value, byMean[i].second*banks[i].first
		h += byBank
		d += byBankFirst
		hh += byBank * banks[i].value
		hd += byBank * banks[i].first
		dd += byBankFirst * banks[i].first
	}
	s.second, s.secondF, s.secondH, s.secondD = plain, f, h, d
	s.secondFF, s.secondFH, s.secondFD = s.secondFF+ff, s.secondFH+fh, s.secondFD+fd
	s.secondHH, s.secondHD, s.secondDD = s.secondHH+hh, s.secondHD+hd, s.secondDD+dd
}
