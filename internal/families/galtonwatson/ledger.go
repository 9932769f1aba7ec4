package galtonwatson

import (
	"cmp"
	"context"
	"fmt"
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
	byKey          map[specKey]float64
}

// newLedger needs times. It stops early once ctx is done.
func (t *task) newLedger(ctx context.Context) *ledger {
	r, types, shares := t.records, t.model.Types, t.femaleShares()
	step := math.Inf(1)
	for i := 1; i < len(r.times); i++ {
		step = min(step, r.times[i]-r.times[i-1])
	}
	newborn := r.newborn
	if t.census != nil {
		newborn = t.census.Newborn
	}
	book := &ledger{left: make([]float64, types), counted: make([]float64, types)}
	for i := 0; i < len(r.rows) && ctx.Err() == nil; {
		now := &account{time: r.rows[i].time, counted: make([]float64, types), left: make([]float64, types), byKey: map[specKey]float64{}}
		for ; i < len(r.rows) && r.rows[i].time == now.time && (i%4096 > 0 || ctx.Err() == nil); i++ {
			now.enter(r.rows[i], r.census, newborn, shares)
		}
		if book.last != nil && r.times[now.time]-r.times[book.last.time] < 1.5*step {
			book.compare(now)
		}
		book.last = now
	}
	return book
}

// femaleShares returns the mean share by which offspring of both sexes count. In a census it goes by stage, for those that breed.
func (t *task) femaleShares() map[specKey]float64 {
	shares := map[specKey]float64{}
	for _, d := range t.model.specs {
		if !t.records.census {
			shares[d.specKey] = t.model.Mean[d.share]
		} else if d.component != fateComponent && d.role != galtonwatson.Survivor {
			shares[specKey{from: d.from}] = t.model.Mean[d.share]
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
func (t *task) defaultPopulation() population {
	last, when := t.ledger.last, t.records.axis.Format(t.records.times[t.ledger.last.time])
	if last.known == 0 && last.unknown > 0 {
		const doubt = "No fate is known at the last time, %s, so today's population is the %.0f individuals counted then. Give population to start from another."
		return population{counts: last.counted, doubt: fmt.Sprintf(doubt, when, last.unknown)}
	}
	counts := column(len(last.left), func(i int) float64 { return math.Round(last.left[i]) })
	unlisted := !t.records.census && !t.model.Certain() && slices.ContainsFunc(t.model.specs, func(d *spec) bool {
		return last.byKey[d.specKey] < last.counted[d.from]
	})
	if last.unknown > 0 || unlisted {
		const doubt = "Some fates or offspring at the last time, %s, are not known, so today's population of %.0f may be too small. Give population."
		return population{counts, fmt.Sprintf(doubt, when, floats.Sum(counts)), true}
	}
	return population{counts: counts}
}

// warnOfImbalance allows a tenth of the counts, and the chance of sexing, before it warns.
func (a *reporter) warnOfImbalance() {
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
		"If the rows are a sample, give population.",
		family.Round(book.left[worst]), a.model.types.quoted(worst), family.Round(book.counted[worst]))
}
