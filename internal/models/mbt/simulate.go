package mbt

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

// Sampler draws lives and families of one tree. It is safe for concurrent use.
type Sampler struct {
	tree *Tree
	// all lists every event. changes leaves out the births that keep the phase,
	// which come at the rates inPhase.
	all, changes []events
	inPhase      []float64
	fastest      float64
}

// events lists what can happen in one phase. Death is a move to phase −1.
type events struct {
	moves []Move
	rates []float64
	total float64
}

func (e *events) add(move Move) {
	if move.Rate > 0 {
		e.moves, e.rates, e.total = append(e.moves, move), append(e.rates, move.Rate), e.total+move.Rate
	}
}

func (e *events) draw(stream *random.Stream) Move {
	return e.moves[pick(e.rates, e.total*stream.Float64())]
}

// pick returns the index at which the running sum of weights passes point.
func pick(weights []float64, point float64) int {
	chosen := 0
	for i, weight := range weights {
		if weight > 0 {
			chosen, point = i, point-weight
			if point < 0 {
				break
			}
		}
	}
	return chosen
}

// Sampler prepares to draw from the tree.
func (t *Tree) Sampler() *Sampler {
	n := t.Phases()
	s := &Sampler{tree: t, all: make([]events, n), changes: make([]events, n), inPhase: make([]float64, n), fastest: t.FastestRate()}
	for i, death := range t.Death {
		s.all[i].add(Move{From: i, To: -1, Rate: death})
		s.changes[i].add(Move{From: i, To: -1, Rate: death})
	}
	for _, move := range t.Moves {
		s.all[move.From].add(move)
		if move.From == move.To {
			s.inPhase[move.From] += move.Rate
		} else {
			s.changes[move.From].add(move)
		}
	}
	return s
}

func (s *Sampler) newborn(stream *random.Stream) int {
	if s.tree.Initial[0] == 1 {
		return 0
	}
	return pick(s.tree.Initial, stream.Float64())
}

// Life follows a newborn for at most len(counts) classes of length span. It
// writes the offspring in each, and returns the classes begun and whether it
// died in the last of them.
func (s *Sampler) Life(ctx context.Context, stream *random.Stream, span float64, counts []float64) (classes int, died bool, err error) {
	life := living{phase: s.newborn(stream)}
	for class := range counts {
		counts[class], _, err = s.follow(ctx, stream, &life, span)
		if err != nil || life.phase < 0 {
			return class + 1, err == nil, err
		}
	}
	return len(counts), false, nil
}

// Lifetime follows a newborn until it dies or reaches an age. It returns its age then, and all its offspring.
func (s *Sampler) Lifetime(ctx context.Context, stream *random.Stream, until float64) (age, offspring float64, died bool, err error) {
	life := living{phase: s.newborn(stream)}
	offspring, age, err = s.follow(ctx, stream, &life, until)
	return age, offspring, life.phase < 0, err
}

// living is one individual being drawn. Its phase is −1 once it has died.
type living struct {
	phase int
	check checkpoint
}

// follow draws a span of a life, and returns the offspring and the time lived in it.
func (s *Sampler) follow(ctx context.Context, stream *random.Stream, life *living, span float64) (offspring, lived float64, err error) {
	mean, left := 0.0, span
	for life.phase >= 0 {
		if life.check.cancelled(ctx, 1) {
			return 0, 0, ctx.Err()
		}
		wait := stream.ExpFloat64() / s.changes[life.phase].total
		if !(wait < left) {
			mean, left = mean+s.inPhase[life.phase]*left, 0
			break
		}
		move := s.changes[life.phase].draw(stream)
		mean += s.inPhase[life.phase] * wait
		offspring += float64(births(move))
		life.phase, left = move.To, left-wait
	}
	return offspring + stream.Poisson(mean), span - left, nil
}

// LifeEvents estimates the changes of phase drawn for a life followed until an age.
func (s *Sampler) LifeEvents(age float64) float64 {
	rates := make([]float64, len(s.changes))
	for i := range rates {
		rates[i] = s.changes[i].total
	}
	// Discounting at 1/age stands in for stopping at that age.
	return newRewardSolver(s.tree).solve(rates, 1, 1/age)
}

// Family writes the size, at each of the rising times, of a family that starts
// with so many newborns at time 0. Small families are followed event by event
// and large ones in leaps. Both ways are exact.
func (s *Sampler) Family(ctx context.Context, stream *random.Stream, founders float64, times, sizes []float64) error {
	n := s.tree.Phases()
	alive, rates := make([]float64, n), make([]float64, n)
	stream.Multinomial(founders, s.tree.Initial, alive)
	large := &leaper{Sampler: s, stream: stream}
	now, check := 0.0, checkpoint(0)
	for i, time := range times {
		for now < time {
			if check.cancelled(ctx, 1) {
				return ctx.Err()
			}
			total := 0.0
			for phase, count := range alive {
				rates[phase] = count * s.all[phase].total
				total += rates[phase]
			}
			if total*s.leapSpan() <= s.leapWork() || total == 0 {
				now = min(time, now+stream.ExpFloat64()/total)
				if now < time {
					s.apply(stream, pick(rates, total*stream.Float64()), alive)
				}
				continue
			}
			if err := large.leap(ctx, alive, min(s.leapSpan(), time-now)); err != nil {
				return err
			}
			now = min(time, now+s.leapSpan())
		}
		sizes[i] = floats.Sum(alive)
		if err := random.CheckCount(sizes[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *Sampler) apply(stream *random.Stream, phase int, alive []float64) {
	move := s.all[phase].draw(stream)
	alive[phase]--
	if move.To >= 0 {
		alive[move.To]++
	}
	if move.Birth {
		alive[s.newborn(stream)]++
	}
}

// FamilySeconds estimates the computing time of Family. The only error is that of ctx.
func (s *Sampler) FamilySeconds(ctx context.Context, founders float64, times []float64) (float64, error) {
	const points = 16
	end, middles := times[len(times)-1], make([]float64, points)
	for i := range middles {
		middles[i] = end * (float64(i) + 0.5) / points
	}
	// Discounting at 1/end weighs each phase's rate by the time that lives spend in it.
	rewards := newRewardSolver(s.tree)
	usual := s.fastest
	if end > 0 {
		usual = rewards.solve(s.tree.eventRates(), 1, 1/end) / rewards.solve(slices.Repeat([]float64{1}, len(s.all)), 1, 1/end)
	}
	events := 10 + float64(len(times))
	sizes, err := s.tree.MeanSizes(ctx, middles)
	for _, size := range sizes {
		size *= founders
		if size > 100*random.MaxCount {
			break // by now the path has overflowed or died out
		}
		single := size * usual * end / points
		leaps := (end/s.leapSpan() + float64(len(times))) / points
		events += min(single, leaps*s.leapWork()*max(1, math.Pow(math.Log(2+size)/6, 2)))
	}
	return events * (2.5e-8 + 1.5e-9*float64(len(s.all))), err
}
