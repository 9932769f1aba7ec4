package lifetable

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Life is one individual, watched from one age to another. One that enters at 0 is at risk at 0.
type Life struct {
	Entry, Exit float64
	// Offspring is the total from birth to Exit, or NaN.
	Offspring float64
	Died      bool
}

// Lives is a sample of lives, in order of exit. Its methods take a weight for each, and are safe for concurrent use.
type Lives struct {
	lives []Life
	// entries lists the places of those that enter after birth, in order of entry.
	entries []int32
	// totals holds the distinct totals of offspring, and total each life's place in it, or −1.
	totals []float64
	total  []int32
	// First is the youngest age at entry, and Last the oldest at exit.
	First, Last float64
	// oldAge is the age from which the lives give the death rate of those who outlive them all.
	oldAge float64
	// Deaths counts the lives seen to end, and Offspring sums the totals that are known.
	Deaths    int
	Offspring float64
}

// FewestTailDeaths is how many of the last deaths, at the least, give the death rate beyond the data.
const FewestTailDeaths = 10

// NewLives takes over one or more lives, and sorts them so that their order has no effect on any result.
func NewLives(ctx context.Context, lives []Life) (*Lives, error) {
	order := func(life Life) int {
		if life.Died {
			return 0
		}
		return 1
	}
	slices.SortFunc(lives, untilDone(ctx, func(a, b Life) int {
		if a.Exit != b.Exit {
			return cmp.Compare(a.Exit, b.Exit)
		}
		return cmp.Or(order(a)-order(b), cmp.Compare(a.Entry, b.Entry), cmp.Compare(a.Offspring, b.Offspring))
	}))
	l := &Lives{lives: lives, total: make([]int32, len(lives)), First: math.Inf(1), Last: lives[len(lives)-1].Exit}
	places := map[float64]int32{}
	for i, life := range lives {
		l.First, l.Deaths, l.total[i] = min(l.First, life.Entry), l.Deaths+1-order(life), -1
		if life.Entry > 0 {
			l.entries = append(l.entries, int32(i))
		}
		if !math.IsNaN(life.Offspring) {
			if _, seen := places[life.Offspring]; !seen {
				places[life.Offspring], l.totals = int32(len(l.totals)), append(l.totals, life.Offspring)
			}
			l.total[i], l.Offspring = places[life.Offspring], l.Offspring+life.Offspring
		}
	}
	slices.SortFunc(l.entries, untilDone(ctx, func(a, b int32) int { return cmp.Compare(lives[a].Entry, lives[b].Entry) }))
	l.oldAge = l.findOldAge()
	return l, ctx.Err()
}

// untilDone returns a comparison that finds all values equal once ctx ends, which ends a sort in one pass.
func untilDone[T any](ctx context.Context, compare func(a, b T) int) func(a, b T) int {
	calls, done := 0, false
	return func(a, b T) int {
		calls++
		done = done || (calls%4096 == 0 && ctx.Err() != nil)
		if done {
			return 0
		}
		return compare(a, b)
	}
}

// TailDeaths returns how many of the last of so many deaths give the death rate beyond the data.
func TailDeaths(deaths float64) float64 { return max(FewestTailDeaths, 2*math.Sqrt(deaths)) }

func (l *Lives) findOldAge() float64 {
	wanted, youngest := TailDeaths(float64(l.Deaths)), l.Last
	for _, life := range slices.Backward(l.lives) {
		switch {
		case !life.Died:
		case wanted <= 0 && life.Exit < youngest:
			return life.Exit
		default:
			wanted, youngest = wanted-1, life.Exit
		}
	}
	return l.First
}

// Len returns the number of lives.
func (l *Lives) Len() int { return len(l.lives) }

// HasOffspring reports whether any total is known.
func (l *Lives) HasOffspring() bool { return len(l.totals) > 0 }

// step is an age at which some leave the sample.
type step struct {
	age float64
	// atRisk and deaths are sums of weights. lives[from:to] leave here.
	atRisk, deaths float64
	from, to       int
}

// steps visits each age at which some of weight above 0 leave.
func (l *Lives) steps(weights []float64, visit func(step)) {
	atRisk, entries := 0.0, l.entries
	for i := range l.lives {
		if l.lives[i].Entry == 0 {
			atRisk += weights[i]
		}
	}
	for from, to := 0, 0; from < len(l.lives); from = to {
		age, deaths, leaving := l.lives[from].Exit, 0.0, 0.0
		for ; len(entries) > 0 && l.lives[entries[0]].Entry < age; entries = entries[1:] {
			atRisk += weights[entries[0]]
		}
		for ; to < len(l.lives) && l.lives[to].Exit == age; to++ {
			leaving += weights[to]
			if l.lives[to].Died {
				deaths += weights[to]
			}
		}
		if leaving > 0 {
			visit(step{age, atRisk, deaths, from, to})
		}
		atRisk -= leaving
	}
}

// Risk says where the lives at risk are too few to carry the estimate.
type Risk struct {
	// Gap is the first span of ages at which nobody was watched, though some were later. Its width is 0 if there is none.
	Gap Span
	// Thin is the age whose deaths take most from the estimate while few are at risk, though many enter later.
	// Loss is the share of newborns taken.
	Thin, AtRisk, Loss float64
}

// Risk looks for the weak places that late entry can leave.
func (l *Lives) Risk() (risk Risk) {
	const few = 5
	alive, entries := 1.0, l.entries
	l.steps(slices.Repeat([]float64{1}, len(l.lives)), func(s step) {
		for len(entries) > 0 && l.lives[entries[0]].Entry < s.age {
			entries = entries[1:]
		}
		loss := alive * s.deaths / s.atRisk
		if s.atRisk < few && float64(len(entries)) > s.atRisk && loss > risk.Loss {
			risk.Thin, risk.AtRisk, risk.Loss = s.age, s.atRisk, loss
		}
		if s.atRisk == float64(s.to-s.from) && len(entries) > 0 && risk.Gap.Width == 0 && alive-loss > 0.05 {
			risk.Gap = Span{s.age, l.lives[entries[0]].Entry - s.age}
		}
		alive -= loss
	})
	return risk
}
