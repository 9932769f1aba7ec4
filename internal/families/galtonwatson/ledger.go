package galtonwatson

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
)

// ledger compares what each time's rows left with what the next time counted.
type ledger struct {
	// last is the account of the last time.
	last *account
	// left and counted are by type, summed over the pairs of times one step apart.
	left, counted []float64
	// unexplained sums the differences that unknown fates cannot explain, and
	// arrivals those by which the whole population was larger than was left.
	unexplained, arrivals float64
}

// account is the individuals of one time, and what they left.
type account struct {
	time          int
	counted, left []float64
	// unknown counts those whose fate or offspring is not known, and known those with a fate.
	unknown, known float64
	byLaw          map[lawKey]float64
}

// ledger returns nil without times. Offspring of both sexes count by the mean female share.
func (r *records) ledger(m *model) *ledger {
	if r.times == nil {
		return nil
	}
	shares := map[lawKey]float64{}
	for _, d := range m.drafts {
		if !r.census {
			shares[d.lawKey] = m.Mean[d.share]
		} else if d.component != fateComponent && d.role != galtonwatson.Survivor {
			shares[lawKey{from: d.from}] = m.Mean[d.share]
		}
	}
	step := math.Inf(1)
	for t := 1; t < len(r.times); t++ {
		step = min(step, r.times[t]-r.times[t-1])
	}
	types := len(r.types.names)
	newAccount := func() *account {
		return &account{time: -1, counted: make([]float64, types), left: make([]float64, types), byLaw: map[lawKey]float64{}}
	}
	book, now := &ledger{last: newAccount(), left: make([]float64, types), counted: make([]float64, types)}, newAccount()
	for i, like := range r.rows {
		r.enter(now, like, shares)
		if i+1 < len(r.rows) && r.rows[i+1].time == like.time {
			continue
		}
		if now.time = like.time; book.last.time >= 0 && r.times[now.time]-r.times[book.last.time] < 1.5*step {
			book.compare(now)
		}
		book.last, now = now, book.last
		clear(now.counted)
		clear(now.left)
		clear(now.byLaw)
		now.unknown, now.known = 0, 0
	}
	return book
}

func (r *records) enter(now *account, like *row, shares map[lawKey]float64) {
	key := like.lawKey
	if r.census {
		key = lawKey{from: like.from}
	}
	now.byLaw[key] += like.count
	now.counted[like.from] = max(now.counted[like.from], now.byLaw[key])
	share, breeds := shares[key]
	if !breeds {
		share = 1
	}
	if like.to == unknownFate || (breeds && like.offspring == unknownOffspring) {
		now.unknown += like.count
	}
	if like.to == unknownFate {
		return
	}
	now.known += like.count
	born := like.count * max(0, like.offspring) * share
	if !r.census {
		now.left[like.to] += born
		return
	}
	if now.left[r.newborn] += born; like.to != galtonwatson.Dead {
		now.left[like.to] += like.count
	}
}

func (b *ledger) compare(now *account) {
	before := b.last
	floats.Add(b.left, before.left)
	floats.Add(b.counted, now.counted)
	b.unexplained += max(0, floats.Distance(before.left, now.counted, 1)-before.unknown)
	b.arrivals += max(0, floats.Sum(now.counted)-floats.Sum(before.left)-before.unknown)
}

// defaultPopulation returns what the last time left. If none of its fates is known, that time is today.
func (a *analysis) defaultPopulation() []float64 {
	last, when := a.ledger.last, a.records.axis.Format(a.records.times[a.ledger.last.time])
	if last.known == 0 && last.unknown > 0 {
		a.Warn(warnPopulation, "No fate is known at the last time, %s, so today's population is the %.0f individuals counted then. Give population to start from another.", when, last.unknown)
		return last.counted
	}
	population := slices.Clone(last.left)
	for i, count := range population {
		population[i] = math.Round(count)
	}
	unlisted := !a.records.census && !a.model.Certain() && slices.ContainsFunc(a.model.drafts, func(d *draft) bool {
		return last.byLaw[d.lawKey] < last.counted[d.from]
	})
	if a.populationShort = last.unknown > 0 || unlisted; a.populationShort {
		a.Warn(warnPopulation, "Some fates or offspring at the last time, %s, are not known, so today's population of %.0f may be too small. Give population.", when, floats.Sum(population))
	}
	return population
}

// warnOfImbalance allows a tenth of the counts, and the chance of sexing, before it warns.
func (a *analysis) warnOfImbalance() {
	book := a.ledger
	if total := max(floats.Sum(book.left), floats.Sum(book.counted)); book.unexplained <= 0.1*total+math.Sqrt(total) {
		return
	}
	worst := 0
	for i := range book.left {
		if math.Abs(book.left[i]-book.counted[i]) > math.Abs(book.left[worst]-book.counted[worst]) {
			worst = i
		}
	}
	a.Warn(warnUnbalanced, "What each time's rows left is not what the next time counted: over all steps they left %s of the type %s, and %s were counted. "+
		"If the whole population was followed, offspring must be the newborn alive at the next count (not seeds or fruits), and newborn their type; otherwise the growth factor is wrong. "+
		"If the rows are a sample, give population.", family.Round(book.left[worst]), a.model.types.quoted(worst), family.Round(book.counted[worst]))
}
