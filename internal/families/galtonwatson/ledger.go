package galtonwatson

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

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
	byKey          map[specKey]float64
}

// newLedger needs times. census is how a given model reads the data, or nil. It stops early once ctx is done.
func newLedger(ctx context.Context, r *records, m *model, census *galtonwatson.Census) *ledger {
	types, shares := m.Types, m.femaleShares(r)
	step := math.Inf(1)
	for i := 1; i < len(r.times); i++ {
		step = min(step, r.times[i]-r.times[i-1])
	}
	newborn := r.newborn
	if census != nil {
		newborn = census.Newborn
	}
	book := &ledger{left: make([]float64, types), counted: make([]float64, types)}
	// others holds the rows still to come of a census's further kinds of offspring.
	others := slices.Clone(r.broods[min(1, len(r.broods)):])
	for i := 0; i < len(r.rows) && ctx.Err() == nil; {
		now := &account{time: r.rows[i].time, counted: make([]float64, types), left: make([]float64, types), byKey: map[specKey]float64{}}
		for ; i < len(r.rows) && r.rows[i].time == now.time && (i%4096 > 0 || ctx.Err() == nil); i++ {
			now.enter(r.rows[i], r.census, newborn, shares)
		}
		for k, kind := range others {
			for ; len(kind.rows) > 0 && kind.rows[0].time == now.time; kind.rows = kind.rows[1:] {
				if row := kind.rows[0]; row.to != unknownFate {
					now.left[kind.newborn] += row.count * max(0, row.offspring) * shares[specKey{row.from, kind.newborn, offspringComponent}]
				}
			}
			others[k] = kind
		}
		if book.last != nil && r.times[now.time]-r.times[book.last.time] < 1.5*step {
			book.compare(now)
		}
		book.last = now
	}
	return book
}

// femaleShares returns the mean share by which offspring of both sexes count. In a census it goes by stage, for those that breed.
func (m *model) femaleShares(r *records) map[specKey]float64 {
	shares := map[specKey]float64{}
	for _, d := range m.specs {
		if !r.census || (!m.Certain() && d.to != noType && d.to != r.newborn) {
			shares[d.specKey] = m.Mean[d.share]
		} else if d.component != fateComponent && d.role != galtonwatson.Survivor {
			shares[specKey{from: d.from}] = m.Mean[d.share]
		}
	}
	return shares
}

func (now *account) enter(row *record, census bool, newborn int, shares map[specKey]float64) {
	key := row.specKey
	if census {
		key = specKey{from: row.from}
	}
	now.byKey[key] += row.count
	now.counted[row.from] = max(now.counted[row.from], now.byKey[key])
	share, breeds := shares[key]
	if row.to == unknownFate || (breeds && row.offspring == unknownOffspring) {
		now.unknown += row.count
	}
	if row.to == unknownFate {
		return
	}
	now.known += row.count
	born := row.count * max(0, row.offspring) * cmp.Or(share, 1)
	if !census {
		now.left[row.to] += born
		return
	}
	now.left[newborn] += born
	if row.to != galtonwatson.Dead {
		now.left[row.to] += row.count
	}
}

func (b *ledger) compare(now *account) {
	before := b.last
	floats.Add(b.left, before.left)
	floats.Add(b.counted, now.counted)
	b.unexplained += max(0, floats.Distance(before.left, now.counted, 1)-before.unknown)
	b.arrivals += max(0, floats.Sum(now.counted)-floats.Sum(before.left)-before.unknown)
}

// population is today's count of each type, which is nil if it is not known.
type population struct {
	counts []float64
	// doubt words what was assumed, and short says that the counts lack those of unknown fate.
	doubt string
	short bool
}

// defaultPopulation returns what the last time left. If none of its fates is known, that time is today.
func (b *ledger) defaultPopulation(r *records, m *model) population {
	last, when := b.last, r.axis.Format(r.times[b.last.time])
	if last.known == 0 && last.unknown > 0 {
		const doubt = "No fate is known at the last time, %s, so today's population is the %.0f individuals counted then. Give population to start from another."
		return population{counts: last.counted, doubt: fmt.Sprintf(doubt, when, last.unknown)}
	}
	counts := make([]float64, len(last.left))
	for i, left := range last.left {
		counts[i] = math.Round(left)
	}
	unlisted := !r.census && !m.Certain() && slices.ContainsFunc(m.specs, func(d *spec) bool {
		return last.byKey[d.specKey] < last.counted[d.from]
	})
	if last.unknown > 0 || unlisted {
		const doubt = "Some fates or offspring at the last time, %s, are not known, so today's population of %.0f may be too small. Give population."
		return population{counts, fmt.Sprintf(doubt, when, floats.Sum(counts)), true}
	}
	return population{counts: counts}
}
