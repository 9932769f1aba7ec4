package immdeath

import (
	"math"

	"progeny/internal/numeric/prob"
)

// Outcome is the probability of a transition, with what the two counts tell of
// the individuals behind them.
type Outcome struct {
	LogProbability float64
	// The expected numbers, given both counts. They differ by constants, and so
	// share Variance; each is kept because any one may be tiny.
	Survivors, Deaths, Newcomers, Variance float64
}

// Add adds weight timesLog other.
func (o *Outcome) Add(weight float64, other *Outcome) {
	o.LogProbability += weight * other.LogProbability
	o.Survivors += weight * other.Survivors
	o.Deaths += weight * other.Deaths
	o.Newcomers += weight * other.Newcomers
	o.Variance += weight * other.Variance
}

const (
	// negligible is the share of the largest term at which a sum stops.
	negligible = 1e-18
	// samplingVariance is where sampling the terms becomes quicker than summing them all.
	samplingVariance = 1e4
)

// Tracked returns the outcome of a transition whose survivors are known.
func (s *Step) Tracked(from, to, survivors float64) Outcome {
	return Outcome{
		LogProbability: s.logTerm(from, to, survivors),
		Survivors:      survivors, Deaths: from - survivors, Newcomers: to - survivors,
	}
}

// Counted returns the outcome of a transition between two counts (eq. 2.2). The
// terms of that sum over the survivors are log-concave, so it runs outward from
// the largest until the rest cannot change a float64.
func (s *Step) Counted(from, to float64) Outcome {
	// Term k+1 over term k is (from − k)(to − k) / ((k + 1)·odds).
	odds := s.Loss * s.Arrivals / s.Survival
	if from == 0 || to == 0 || math.IsInf(odds, 1) {
		return s.Tracked(from, to, 0)
	}
	if !(odds > 0) {
		return s.Tracked(from, to, min(from, to))
	}
	mode := modalSurvivors(from, to, odds)
	outcome := s.Tracked(from, to, mode)
	if math.IsInf(outcome.LogProbability, -1) {
		return outcome
	}
	deaths, newcomers := from-mode, to-mode
	var sums offsetSums
	if product := mode * deaths * newcomers; product > samplingVariance*(mode*(deaths+newcomers)+deaths*newcomers) {
		sums = s.sumSampled(from, to, outcome)
	} else {
		sums = sumByRatios(mode, deaths, newcomers, odds)
	}
	shift := sums.first / sums.total
	return Outcome{
		LogProbability: outcome.LogProbability + math.Log(sums.total),
		Survivors:      mode + shift, Deaths: deaths - shift, Newcomers: newcomers - shift,
		Variance: sums.second/sums.total - shift*shift,
	}
}

// modalSurvivors solves (from − k)(to − k) = (k + 1)·odds for its smaller root.
func modalSurvivors(from, to, odds float64) float64 {
	if odds >= from*to {
		return 0
	}
	discriminant := (from-to)*(from-to) + odds*(2*(from+to)+odds+4)
	root := 2 * (from*to - odds) / (from + to + odds + math.Sqrt(discriminant))
	return min(math.Ceil(root), from, to)
}

// offsetSums are the terms' moments about the mode, in units of the modal term.
type offsetSums struct{ total, first, second float64 }

func sumByRatios(mode, deaths, newcomers, odds float64) offsetSums {
	total, first, second := 1.0, 0.0, 0.0
	// Both loops end by themselves at the end of the support, where a factor is 0.
	moreDeaths, moreNewcomers, moreSurvivors := deaths+1, newcomers+1, mode+1
	for offset, term := 1.0, 1.0; term > negligible; offset++ {
		term *= (moreDeaths - offset) * (moreNewcomers - offset) / ((mode + offset) * odds)
		total += term
		first += term * offset
		second += term * offset * offset
	}
	for offset, term := 1.0, 1.0; term > negligible; offset++ {
		term *= (moreSurvivors - offset) * odds / ((deaths + offset) * (newcomers + offset))
		total += term
		first -= term * offset
		second += term * offset * offset
	}
	return offsetSums{total, first, second}
}

// sumSampled sums a wide peak of terms from every h-th one. By Poisson's summation
// formula the relative error is 2·exp(−2π²σ²/h²), under 1e-18 at h = σ/1.5, so
// the cost does not grow with the counts.
func (s *Step) sumSampled(from, to float64, modal Outcome) offsetSums {
	h := math.Floor(math.Sqrt(1/(1/modal.Survivors+1/modal.Deaths+1/modal.Newcomers)) / 1.5)
	// Ratios to the modal term stay exact even where the terms themselves are far out in a tail.
	logRatio := math.Log(modal.Deaths * modal.Newcomers * s.Survival / (modal.Survivors * s.Loss * s.Arrivals))
	sums := offsetSums{total: h}
	for _, signed := range [2]float64{h, -h} {
		for offset, term := signed, h; term > negligible*h; offset += signed {
			k := modal.Survivors + offset
			term = h * math.Exp(offset*logRatio-
				stirlingRise(modal.Survivors, k)-stirlingRise(modal.Deaths, from-k)-stirlingRise(modal.Newcomers, to-k)) *
				math.Sqrt(modal.Survivors*modal.Deaths*modal.Newcomers/(k*(from-k)*(to-k)))
			sums.total += term
			sums.first += term * offset
			sums.second += term * offset * offset
		}
	}
	return sums
}

// stirlingRise returns log(b!/a!) − (b − a)·log a − ½·log(b/a), for large a and b.
func stirlingRise(a, b float64) float64 {
	inverseA, inverseB := 1/a, 1/b
	return prob.Deviance(b, a) + (inverseB-inverseA)/12 - (inverseB*inverseB*inverseB-inverseA*inverseA*inverseA)/360
}

// Below its length, factorials are small enough to subtract without losing digits that matter,
// which is several times quicker than the saddle-point forms.
var logFactorials = func() (table [512]float64) {
	for n := range table {
		table[n], _ = math.Lgamma(float64(n) + 1)
	}
	return table
}()

// logTerm returns the log probability of so many survivors, and the rest newcomers.
func (s *Step) logTerm(from, to, survivors float64) float64 {
	deaths, newcomers := from-survivors, to-survivors
	if math.IsInf(s.Arrivals, 1) {
		return math.Inf(-1)
	}
	if size := float64(len(logFactorials)); from < size && to < size {
		return logFactorials[int(from)] - logFactorials[int(survivors)] - logFactorials[int(deaths)] - logFactorials[int(newcomers)] -
			survivors*s.hazard + timesLog(deaths, s.logLoss) + timesLog(newcomers, s.logArrivals) - s.Arrivals
	}
	// Survival underflows long before its logarithm stops mattering.
	const largestHazard = 600
	if s.hazard > largestHazard {
		binomial := prob.BinomialLog(survivors, from, math.Exp(-largestHazard), 1) - survivors*(s.hazard-largestHazard)
		return binomial + prob.PoissonLog(newcomers, s.Arrivals)
	}
	return prob.BinomialLog(survivors, from, s.Survival, s.Loss) + prob.PoissonLog(newcomers, s.Arrivals)
}

// timesLog multiplies a count by a logarithm, with 0·log 0 = 0.
func timesLog(count, logarithm float64) float64 {
	if count == 0 {
		return 0
	}
	return count * logarithm
}
