package building

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
)

// Ledger compares what each time's rows left with what the next time counted.
type Ledger struct {
	// last is the account of the last time.
	last *account
	// Left and counted are by type, summed over the pairs of times one step apart.
	Left, Counted []float64
	// Unexplained sums the differences that unknown fates cannot explain, and
	// arrivals those by which the whole population was larger than was left.
	Unexplained, Arrivals float64
}

// account is the individuals of one time, and what they left.
type account struct {
	time          int
	counted, left []float64
	// unknown counts those whose fate or offspring is not known, and known those with a fate.
	unknown, known float64
	byKey          map[reading.Key]float64
}

// NewLedger needs times. census is how a given model reads the data, or nil. It stops early once ctx is done.
func NewLedger(ctx context.Context, r *reading.Records, m *Model, census *galtonwatson.Census) *Ledger {
	types, shares := m.Types, m.femaleShares(r)
	step := math.Inf(1)
	for i := 1; i < len(r.Times); i++ {
		step = min(step, r.Times[i]-r.Times[i-1])
	}
	newborn := r.Newborn
	if census != nil {
		newborn = census.Newborn
	}
	book := &Ledger{Left: make([]float64, types), Counted: make([]float64, types)}
	// others holds the rows still to come of a census's further kinds of offspring.
	others := slices.Clone(r.Broods[min(1, len(r.Broods)):])
	for i := 0; i < len(r.Rows) && ctx.Err() == nil; {
		now := &account{time: r.Rows[i].Time, byKey: map[reading.Key]float64{}}
		now.counted, now.left = make([]float64, types), make([]float64, types)
		for ; i < len(r.Rows) && r.Rows[i].Time == now.time && (i%4096 > 0 || ctx.Err() == nil); i++ {
			now.enter(r.Rows[i], r.Census, newborn, shares)
		}
		for k, kind := range others {
			for ; len(kind.Rows) > 0 && kind.Rows[0].Time == now.time; kind.Rows = kind.Rows[1:] {
				if row := kind.Rows[0]; row.To != reading.UnknownFate {
					now.left[kind.Newborn] += row.Count * max(0, row.Offspring) * shares[broodKey(row.From, kind.Newborn)]
				}
			}
			others[k] = kind
		}
		if book.last != nil && r.Times[now.time]-r.Times[book.last.time] < 1.5*step {
			book.compare(now)
		}
		book.last = now
	}
	return book
}

// femaleShares returns the mean share by which offspring of both sexes count. In a census it goes by stage, for those that breed.
func (m *Model) femaleShares(r *reading.Records) map[reading.Key]float64 {
	shares := map[reading.Key]float64{}
	for _, d := range m.Specs {
		if !r.Census || (!m.Certain() && d.To != reading.NoType && d.To != r.Newborn) {
			shares[d.Key] = m.Mean[d.Share]
		} else if d.Component != reading.FateComponent && d.Role != galtonwatson.Survivor {
			shares[reading.Key{From: d.From}] = m.Mean[d.Share]
		}
	}
	return shares
}

func (now *account) enter(row *reading.Record, census bool, newborn int, shares map[reading.Key]float64) {
	key := row.Key
	if census {
		key = reading.Key{From: row.From}
	}
	now.byKey[key] += row.Count
	now.counted[row.From] = max(now.counted[row.From], now.byKey[key])
	share, breeds := shares[key]
	if row.To == reading.UnknownFate || (breeds && row.Offspring == reading.UnknownOffspring) {
		now.unknown += row.Count
	}
	if row.To == reading.UnknownFate {
		return
	}
	now.known += row.Count
	born := row.Count * max(0, row.Offspring) * cmp.Or(share, 1)
	if !census {
		now.left[row.To] += born
		return
	}
	now.left[newborn] += born
	if row.To != galtonwatson.Dead {
		now.left[row.To] += row.Count
	}
}

func (b *Ledger) compare(now *account) {
	before := b.last
	floats.Add(b.Left, before.left)
	floats.Add(b.Counted, now.counted)
	b.Unexplained += max(0, floats.Distance(before.left, now.counted, 1)-before.unknown)
	b.Arrivals += max(0, floats.Sum(now.counted)-floats.Sum(before.left)-before.unknown)
}

// Population is today's count of each type, which is nil if it is not known.
type Population struct {
	Counts []float64
	// Doubt words what was assumed, and short says that the counts lack those of unknown fate.
	Doubt string
	Short bool
}

// DefaultPopulation returns what the last time left. If none of its fates is known, that time is today.
func (b *Ledger) DefaultPopulation(r *reading.Records, m *Model) Population {
	last, when := b.last, r.Axis.Format(r.Times[b.last.time])
	if last.known == 0 && last.unknown > 0 {
		const doubt = "No fate is known at the last time, %s, so today's population is the %.0f individuals counted then. Give population to start from another."
		return Population{Counts: last.counted, Doubt: fmt.Sprintf(doubt, when, last.unknown)}
	}
	counts := make([]float64, len(last.left))
	for i, left := range last.left {
		counts[i] = math.Round(left)
	}
	unlisted := !r.Census && !m.Certain() && slices.ContainsFunc(m.Specs, func(d *Spec) bool {
		return last.byKey[d.Key] < last.counted[d.From]
	})
	if last.unknown > 0 || unlisted {
		const doubt = "Some fates or offspring at the last time, %s, are not known, so today's population of %.0f may be too small. Give population."
		return Population{counts, fmt.Sprintf(doubt, when, floats.Sum(counts)), true}
	}
	return Population{Counts: counts}
}
