package immdeathfit

import (
	"math"
	"testing"

	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/random"
)

func TestPoolsAgreeWithTheSumOverTransitions(t *testing.T) {
	reached := 0
	for i := range 80 {
		stream := random.New(13, int64(i))
		size, death := math.Pow(10, 0.5+4*stream.Float64()), math.Exp(7*stream.Float64()-5)
		gap := func() float64 { return float64(1 + stream.IntN(1+i%12)) }
		process := immdeath.New(size*death, death)
		s := likelihoodOf(t, simulated(stream, process, math.Round(2*size*stream.Float64()), 100, gap))
		s.groupByGap()
		s.poolAround(process)
		for range 30 {
			other := immdeath.New(process.Arrival*math.Exp(0.5*stream.NormFloat64()), death*math.Exp(0.5*stream.NormFloat64()))
			got, want := s.at(other), s.exactly(other, s.tallies)
			if got.outerLL < 0.999*want.outerLL {
				reached++
			}
			near(t, "the log-likelihood", got.logLikelihood, want.logLikelihood, s.noise(want.logLikelihood))
			scale := want.arrivals + want.deaths
			near(t, "L", got.L, want.L, 1e-12*scale)
			near(t, "M", got.M, want.M, 1e-11*scale)
			near(t, "LL", got.LL, want.LL, 1e-10*scale)
			near(t, "LM", got.LM, want.LM, 1e-9*scale)
		}
	}
	if reached < 1000 {
		t.Errorf("pools answered only %d of 2,400 points", reached)
	}
}
