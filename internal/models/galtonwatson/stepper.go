package galtonwatson

import (
	"math"

	"progeny/internal/models/galtonwatson/sampler"
	"progeny/internal/numeric/random"
)

// mostCount holds a population that grows without end, so that it stays finite.
const mostCount = 1e200

// Stepper moves populations on under a plan. It belongs to one goroutine.
type Stepper struct {
	*Planned
	// values holds each year's in turn, and rates what is made of them once ready.
	values, rates []float64
	ready         []bool
	// survivors, newborn and expected go by type; expected sums the Poisson means. met goes by fate.
	survivors, newborn, expected, met []float64
}

// NewStepper returns a stepper for so many years, which waits for Load.
func (p *Planned) NewStepper(years int) *Stepper {
	space := NewLanes(4, p.Types)
	return &Stepper{
		Planned: p, rates: make([]float64, years*p.width), ready: make([]bool, years),
		survivors: space[0], newborn: space[1], expected: space[2], met: space[3],
	}
}

// Load takes each year's values in turn, which it keeps without copying.
func (s *Stepper) Load(values []float64) {
	s.values = values
	clear(s.ready)
}

// Step moves a population through the step of this number, counted from 1: a year and any catastrophe;
// fates and births; harvest; releases; the ceiling. weather draws the first two, and chance all the rest,
// so that plans on the same streams meet the same years.
func (s *Stepper) Step(weather, chance *random.Stream, step int, population []float64) {
	values, rates := s.year(int(weather.Open() * float64(len(s.ready))))
	survival, births := 1.0, 1.0
	for _, catastrophe := range s.Catastrophes {
		if weather.Open() < catastrophe.Probability {
			survival, births = survival*catastrophe.Survival, births*catastrophe.Births
		}
	}
	for l := range s.parts {
		own := &s.parts[l]
		switch n := population[own.From]; {
		case n == 0:
		case own.Form == Poisson:
			s.expected[own.unit.Type] += n * rates[own.at]
		default:
			s.leave(chance, own, n, values, rates)
		}
	}
	for i, count := range s.survivors {
		born := s.newborn[i]
		if survival < 1 || births < 1 {
			count, born = sampler.Binomial(chance, count, survival), sampler.Binomial(chance, born, births)
		}
		if s.expected[i] > 0 {
			born += sampler.Poisson(chance, s.expected[i]*births)
		}
		population[i], s.survivors[i], s.newborn[i], s.expected[i] = count+born, 0, 0, 0
		if population[i] > mostCount {
			population[i] = mostCount
		}
	}
	s.manage(chance, step, population)
}

func (s *Stepper) year(y int) (values, rates []float64) {
	width := s.Process.width
	values, rates = s.values[y*width:(y+1)*width], s.rates[y*s.width:(y+1)*s.width]
	if !s.ready[y] {
		s.ready[y] = true
		for l := range s.parts {
			s.parts[l].setRates(values, rates)
		}
	}
	return values, rates
}

// leave adds what n individuals leave by one distribution of outcomes.
func (s *Stepper) leave(stream *random.Stream, p *part, n float64, values, rates []float64) {
	outcomes, kept, gained := p.split(rates)
	if p.breeds {
		s.breed(stream, p, n, values, outcomes)
		for f, own := range p.fates {
			stay := sampler.Binomial(stream, s.met[f], kept[f])
			s.survivors[own.to] += stay
			n -= stay
		}
	}
	for f := 0; f < len(gained) && n > 0; f++ {
		count := sampler.Binomial(stream, n, gained[f])
		s.survivors[p.fates[f].to] += count
		n -= count
	}
}

// breed shares n individuals among the outcomes. It adds their births, and writes their fates in met.
func (s *Stepper) breed(stream *random.Stream, p *part, n float64, values, chances []float64) {
	clear(s.met[:len(p.fates)])
	for o := 0; o < len(chances) && n > 0; o++ {
		count := sampler.Binomial(stream, n, chances[o])
		n -= count
		if f := p.fateOf[o]; f != Dead {
			s.met[f] += count
		}
		for b := range p.births[o] {
			born := &p.births[o][b]
			young := count * born.Count
			// A factor of 1.2 keeps each newborn, and gives one in five a twin.
			if factor := born.factor * values[born.Share]; factor != 1 {
				whole := math.Floor(factor)
				young = young*whole + sampler.Binomial(stream, young, factor-whole)
			}
			s.newborn[born.Type] += young
		}
	}
}

func (s *Stepper) manage(stream *random.Stream, step int, population []float64) {
	for h := range s.Harvest {
		if harvest := &s.Harvest[h]; harvest.due(step) {
			population[harvest.Type] = max(0, sampler.Binomial(stream, population[harvest.Type], 1-harvest.Share)-harvest.Count)
		}
	}
	for r := range s.Releases {
		if release := &s.Releases[r]; release.due(step) {
			population[release.Type] += release.Count
		}
	}
	if s.Ceiling == 0 {
		return
	}
	size, room := s.Count(population), s.Ceiling
	for i, count := range population {
		if size > room && (s.Counted == nil || s.Counted[i]) {
			population[i] = sampler.Hypergeometric(stream, size, count, room)
			size, room = size-count, room-population[i]
		}
	}
}
