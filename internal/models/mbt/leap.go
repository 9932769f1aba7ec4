package mbt

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

// leapEvents is the mean number of events in a leap for one individual in the fastest phase.
const leapEvents = 0.25

func (s *Sampler) leapSpan() float64 { return leapEvents / s.fastest }

// leapWork is about how many single events cost as much as one leap.
func (s *Sampler) leapWork() float64 { return float64(30 * (2*s.tree.Phases() + len(s.tree.Moves))) }

// leaper advances a large family exactly, by counts and not by individuals.
//
// Give every individual events at the fastest rate, of which some do nothing,
// and let every event split its line in two: the individual itself, and its
// child or a dummy. The lines then form a Yule tree, whatever the phases. In a
// span, a line and its descendants have a geometric number of events, and after
// the first of them the rest divide uniformly between the two branches. So
// individuals with the same phase and number of events to come are alike, and
// are moved together. The work grows with the square of the log of the size.
type leaper struct {
	*Sampler
	stream *random.Stream
	// due[m] counts, by phase, the individuals with m events to come. Its last
	// entry counts newborns that have no phase yet.
	due             [][]float64
	weights, shares []float64
}

func (l *leaper) leap(ctx context.Context, alive []float64, span float64) error {
	n, another, most := len(alive), -math.Expm1(-l.fastest*span), 0
	for phase, count := range alive {
		for m := 0; count > 0; m++ {
			if m == len(l.due) {
				l.due = append(l.due, make([]float64, n+1))
			}
			more := l.stream.Binomial(count, another)
			l.due[m][phase], count, most = count-more, more, max(most, m)
		}
	}
	for m := most; m > 0; m-- {
		l.placeNewborns(l.due[m])
		for phase, count := range l.due[m][:n] {
			if count > 0 {
				l.firstEvents(phase, count, m-1)
			}
		}
		clear(l.due[m])
	}
	l.placeNewborns(l.due[0])
	copy(alive, l.due[0])
	clear(l.due[0])
	if err := random.CheckCount(floats.Sum(alive)); err != nil {
		return err
	}
	return ctx.Err()
}

func (l *leaper) placeNewborns(counts []float64) {
	n := len(counts) - 1
	floats.Add(counts[:n], l.divide(counts[n], l.tree.Initial))
}

// divide draws a multinomial into scratch space.
func (l *leaper) divide(count float64, weights []float64) []float64 {
	l.shares = append(l.shares[:0], weights...)
	l.stream.Multinomial(count, weights, l.shares)
	return l.shares
}

// firstEvents draws the next event of so many individuals in one phase, and
// divides the events left between each one and its child or dummy.
func (l *leaper) firstEvents(phase int, count float64, left int) {
	choices, newborn := &l.all[phase], l.tree.Phases()
	l.weights = append(append(l.weights[:0], choices.rates...), max(0, l.fastest-choices.total))
	for kind, movers := range l.divide(count, l.weights) {
		move := Move{To: phase}
		if kind < len(choices.moves) {
			move = choices.moves[kind]
		}
		for own := left; move.To >= 0 && movers > 0; own-- {
			these := l.stream.Binomial(movers, 1/float64(own+1))
			movers -= these
			l.due[own][move.To] += these
			if move.Birth {
				l.due[left-own][newborn] += these
			}
		}
	}
}
