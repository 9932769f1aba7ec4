package galtonwatsonfit

// Shape is the size of a process, for forecasts of work.
type Shape struct {
	// Values counts the outcomes of all distributions, Terms the work of one pass over
	// them, and Operations that of one elimination.
	Types, Values, Terms, Operations, Newborns float64
}

// Shape returns the size of the posterior's process.
func (p *Posterior) Shape() Shape {
	terms, operations := p.Size()
	return Shape{float64(p.Types), float64(len(p.Mean)), float64(terms), float64(operations), float64(p.Newborns())}
}

const nanosecond = 1e-9

// DrawSeconds forecasts the time that Analyse takes over one draw, with a population.
func (s Shape) DrawSeconds(horizon int) float64 {
	generations := s.Newborns * (2*s.Terms + 4*s.Newborns*s.Newborns)
	return nanosecond * (25*s.Values + 40*s.Terms + 15*s.Operations + generations + float64(horizon)*s.Terms)
}

// DampingSeconds forecasts the time to find every eigenvalue of one matrix.
func (s Shape) DampingSeconds() float64 { return nanosecond * s.Types * s.Types * (300 + 15*s.Types) }

// StepSeconds forecasts the time to simulate one step of one path.
func (s Shape) StepSeconds() float64 { return nanosecond * (15*s.Values + 15*s.Types) }

// DampingDraws is how many of the first draws give the damping ratio, which
// needs a general eigensolver: 2,000, or all of them when more than the usual
// 10,000 ask for precision. It is held to a second's work, or 200 draws.
func (s Shape) DampingDraws(draws int) int {
	if draws <= 10_000 {
		draws = min(draws, 2000)
	}
	return min(draws, int(max(200, 1/s.DampingSeconds())))
}

// chunkSize makes a chunk last some milliseconds. It must not depend on the
// tables asked for, since it fixes the order of the sums.
func (p *Posterior) chunkSize(settings Settings) int {
	shape := p.Shape()
	return int(min(4*mostLanes, 3+0.01/(shape.DrawSeconds(settings.Horizon)+shape.DampingSeconds())))
}

// Paths is how many futures are simulated for the bands of a projection.
func (s Shape) Paths(draws int) int {
	return int(min(float64(draws), max(2000, float64(draws/5)), 50_000, maxKept/(2*s.Types)))
}

// MedianPaths is how many futures give the median size of a future whose risk is exact, when all such
// futures have so many steps together. It is held to some seconds' work, or 25 paths.
func (s Shape) MedianPaths(draws, steps int) int {
	return min(s.Paths(draws), int(max(25, 5/(s.StepSeconds()*float64(steps)))))
}
