package stagesfit

// The coordinates of a point, in the order of stages.HiddenTerms. Given the
// first two, the expected rosettes are linear in the other four.
const (
	survival   = iota // a
	ratio             // k = a′b/b′
	perPlant          // g = b′m
	immigrant         // b′u
	initialOld        // bσ
	initialNew        // b′τ

	// With free baselines the last three coordinates are c₀, c₁ and c₂ instead.
	firstBaseline = immigrant
)

// likelihood evaluates eq. 4.19 in the form of eq. 4.9,
//
//	Λ_i = c_i + g·F_{i−1} + g·k·H_i,  H_i = F_{i−2} + a·H_{i−1}.
//
// It is for one goroutine.
type likelihood struct {
	*histories
	// freeBaselines is for a survey too short to tie the c_i together.
	freeBaselines bool
	// banks has H for each history at a = bankSurvival.
	banks        []bank
	bankSurvival float64
	logs         logSum
	// byMean and unpooled are space for the histories of one year.
	byMean   []derivatives
	unpooled []int32
}

// bank is H, and its first two derivatives in a.
type bank struct{ value, first, second float64 }

func newLikelihood(h *histories, freeBaselines bool) *likelihood {
	most := 0
	for year := range h.years() {
		most = max(most, h.starts[year+1]-h.starts[year])
	}
	return &likelihood{
		histories: h, freeBaselines: freeBaselines, banks: make([]bank, len(h.all)), bankSurvival: nan,
		logs: newLogSum(h.sharedCounts), byMean: make([]derivatives, most), unpooled: make([]int32, most),
	}
}

func (l *likelihood) fillBanks(a float64) {
	if a == l.bankSurvival {
		return
	}
	l.bankSurvival = a
	for i := l.starts[min(2, l.years())]; i < len(l.all); i++ {
		parent := l.all[i].parent
		before := &l.banks[parent]
		l.banks[i] = bank{l.all[parent].plants + a*before.value, before.value + a*before.first, 2*before.first + a*before.second}
	}
}

// baselines steps through c_0, c_1, … by eq. 4.2 to 4.4 with no mature plants.
type baselines struct {
	at     *vector
	free   bool
	year   int
	banked jet
}

// next sets baseline to that of the next year.
func (b *baselines) next(baseline *jet) {
	year := b.year
	b.year++
	if b.free {
		*baseline = jet{}
		baseline.addCoordinate(b.at, firstBaseline+year)
		return
	}
	fresh := immigrant
	switch year {
	case 0:
		b.banked.addCoordinate(b.at, initialOld)
		fresh = initialNew
	case 1:
		b.banked.multiply(b.at, survival)
		b.banked.addProduct(b.at, ratio, initialNew)
	default:
		b.banked.multiply(b.at, survival)
		b.banked.addProduct(b.at, ratio, immigrant)
	}
	*baseline = b.banked
	baseline.addCoordinate(b.at, fresh)
}

// loss returns half the Poisson deviance at a point, with its derivatives.
// Its value is +Inf where the counts are impossible.
func (l *likelihood) loss(at *vector) jet { return l.evaluate(at, false) }

// information returns the Fisher information of Remark 4.2, summed over populations.
func (l *likelihood) information(at *vector) matrix { return l.evaluate(at, true).hessian }

// evaluate applies the chain rule to the sum of ℓ(Λ) over histories: the gradient is
// Σ ℓ′∇Λ, and the Hessian Σ (ℓ″∇Λ∇Λᵀ + ℓ′∇²Λ). expected takes the means of ℓ′ and ℓ″.
func (l *likelihood) evaluate(at *vector, expected bool) (total jet) {
	l.fillBanks(at[survival])
	g, k := at[perPlant], at[ratio]
	steps := baselines{at: at, free: l.freeBaselines}
	var baseline jet
	var s sums
	l.logs.reset()
	for year := range l.years() {
		steps.next(&baseline)
		l.sumYear(&s, year, baseline.value, g, g*k, expected)
		if !(s.loss < inf) {
			return jet{value: inf}
		}
		total.add(s.first, &baseline)
		mixed := vector{survival: g * k * s.secondD, ratio: g * s.secondH, perPlant: s.secondF + k*s.secondH}
		mixed.add(s.second/2, &baseline.gradient)
		total.hessian.addSymmetricOuter(1, &baseline.gradient, &mixed)
	}
	total.value = s.loss - l.logs.total()
	total.gradient.add(1, &vector{survival: g * k * s.firstD, ratio: g * s.firstH, perPlant: s.firstF + k*s.firstH})
	total.hessian[survival][survival] += g * k * (g*k*s.secondDD + s.firstDD)
	total.hessian[ratio][ratio] += g * g * s.secondHH
	total.hessian[perPlant][perPlant] += s.secondFF + k*(2*s.secondFH+k*s.secondHH)
	total.hessian.addPair(survival, ratio, g*(g*k*s.secondHD+s.firstD))
	total.hessian.addPair(survival, perPlant, k*(g*(s.secondFD+k*s.secondHD)+s.firstD))
	total.hessian.addPair(ratio, perPlant, g*(s.secondFH+k*s.secondHH)+s.firstH)
	return total
}

// variance is that of a Poisson count. A mean fitted at 0 is not known to be 0,
// so it is given the least that the survey could have seen.
func (l *likelihood) variance(mean float64) float64 {
	if least := 0.5 / float64(l.terms); mean < least {
		return least
	}
	return mean
}

// linearise returns each history's Λ at a point, and its derivative along a direction.
func (l *likelihood) linearise(at, direction *vector, means, changes []float64) {
	l.fillBanks(at[survival])
	g, k := at[perPlant], at[ratio]
	byPlant, byBank, bySurvival := direction[perPlant], k*direction[perPlant]+g*direction[ratio], g*k*direction[survival]
	steps := baselines{at: at, free: l.freeBaselines}
	var baseline jet
	for year := range l.years() {
		steps.next(&baseline)
		byYear := baseline.gradient.dot(direction)
		for i := l.starts[year]; i < l.starts[year+1]; i++ {
			plants, banked := l.all[i].plants, &l.banks[i]
			means[i] = baseline.value + g*plants + g*k*banked.value
			changes[i] = byYear + byPlant*plants + byBank*banked.value + bySurvival*banked.first
		}
	}
}
