package stagesfit

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/random"
)

var (
	surveys = flag.Int("surveys", 40, "how many simulated surveys of each kind the tests of the search fit")
	first   = flag.Int("first", 0, "the number of the first survey in TestProfileEndsAreWhereAFixedFitFallsByTheCutOff")
	seed    = flag.Int64("seed", 2009, "the seed of the surveys in TestEveryFitReachesTheMaximum")
)

// paperModel is that of section 5.1.
func paperModel() stages.Model {
	return stages.Model{
		OldSurvival: 0.15, NewBurial: 0.006, OldGermination: 0.5, NewGermination: 0.5,
		Fecundity: 13, Immigration: 80, InitialOld: 50, InitialNew: 50,
		WinterSurvival: 0.21, Maturation: 0.01, RosetteToMature: 0.0021,
	}
}

// bankModel has a large seed bank and many mature plants, so few histories are shared.
func bankModel() stages.Model {
	return stages.Model{
		OldSurvival: 0.5, NewBurial: 0.3, OldGermination: 0.2, NewGermination: 0.3,
		Fecundity: 10, Immigration: 20, InitialOld: 90, InitialNew: 25,
		WinterSurvival: 0.5, Maturation: 0.3, RosetteToMature: 0.15,
	}
}

type design struct {
	model              stages.Model
	populations, years int
}

func paperDesign(*random.Stream) design { return design{paperModel(), 300, 5} }

// randomDesign ranges from nearly empty plots to thriving ones, with some rates
// at 0 and some counts overdispersed.
func randomDesign(stream *random.Stream) design {
	logUniform := func(low, high float64) float64 { return low * math.Pow(high/low, stream.Float64()) }
	sometimes := func(chance, value float64) float64 {
		if stream.Float64() < chance {
			return value
		}
		return 0
	}
	var old, fresh [3]float64
	stream.Dirichlet([]float64{1, 1, 1}, old[:])
	stream.Dirichlet([]float64{1, 1, 1}, fresh[:])
	m := stages.Model{
		OldSurvival: sometimes(0.9, old[0]), OldGermination: old[1], NewBurial: sometimes(0.9, fresh[0]), NewGermination: fresh[1],
		Immigration: sometimes(0.85, logUniform(0.5, 200)), InitialOld: sometimes(0.9, logUniform(1, 300)), InitialNew: logUniform(1, 300),
		WinterSurvival: logUniform(0.1, 0.95), Maturation: logUniform(0.01, 0.95),
	}
	m.RosetteToMature = m.WinterSurvival * m.Maturation
	m.Fecundity = logUniform(0.03, 3) / m.RosetteToMature
	m.FecundityVariance = m.Fecundity * sometimes(0.3, logUniform(1, 100))
	m.ImmigrationVariance = m.Immigration * sometimes(0.3, logUniform(1, 100))
	return design{m, int(logUniform(10, 500)), 4 + stream.IntN(7)}
}

func (d design) draw(t testing.TB, stream *random.Stream) *stages.Survey {
	t.Helper()
	survey, err := d.model.Survey(t.Context(), stream, d.populations, d.years)
	if err != nil {
		t.Fatal(err)
	}
	return survey
}

// exhaustive returns the least loss found by maximising from every point of a
// grid that shares no inner point with the search's own.
func exhaustive(h *hiddenFit) candidate {
	best := candidate{loss: inf}
	for i := range 9 {
		for j := range 12 {
			q := float64(j) / 11
			start := h.best.at
			for c, value := range [...]float64{float64(i) / 8, min(q*q/(1-q*q), MaxBankRatio)} {
				if h.free[c] {
					start[c] = value
				}
			}
			optimum := h.maximise(h.guess(start), mediumTolerance)
			if optimum.value < best.loss {
				best = candidate{optimum.at, optimum.value}
			}
		}
	}
	return best
}

func TestEveryFitReachesTheMaximum(t *testing.T) {
	for kind, plan := range []func(*random.Stream) design{paperDesign, randomDesign} {
		failures, leastLead, worstShortfall := 0, inf, 0.0
		for i := range *surveys {
			stream := random.New(*seed, int64(kind), int64(i))
			d := plan(stream)
			survey := d.draw(t, stream)
			fit, err := HiddenSeeds(t.Context(), survey, Options{Level: 0.95})
			if err != nil {
				t.Fatalf("survey %d of kind %d: %v", i, kind, err)
			}
			h, _ := maximumLikelihood(t.Context(), survey, &Options{})
			truth, _ := d.model.LogLikelihood(t.Context(), survey)
			other := exhaustive(h)
			lead, shortfall := fit.LogLikelihood-truth, h.best.value-other.loss
			leastLead, worstShortfall = min(leastLead, lead), max(worstShortfall, shortfall)
			if !fit.Converged || !(lead >= 0) || shortfall > 1e-4 || strays(fit) != nil {
				failures++
				t.Errorf("survey %d of kind %d: converged %v, %g above the truth; at %.4g, %g below %.4g; intervals %v",
					i, kind, fit.Converged, lead, h.best.at, shortfall, other.at, strays(fit))
			}
		}
		t.Logf("%s: %d surveys, %d failures, least lead over the true parameters %.3g, worst shortfall from 108 other starts %.2g",
			[]string{"the paper's design", "random designs"}[kind], *surveys, failures, leastLead, worstShortfall)
	}
}

// This survey's maximum is at a = 0.998, and another mode at a = 0 is 0.0016 lower.
func TestAModeBesideFullSurvivalIsFound(t *testing.T) {
	stream := random.New(31415, 1, 248)
	h, err := maximumLikelihood(t.Context(), randomDesign(stream).draw(t, stream), &Options{})
	if err != nil {
		t.Fatal(err)
	}
	if shortfall := h.best.value - exhaustive(h).loss; shortfall > 1e-6 {
		t.Errorf("the fit at %v is %g below the maximum", h.best.at, shortfall)
	}
}

// strays returns the estimated terms that do not lie in an interval of some width.
func strays(fit *Fit) (found []string) {
	for term, e := range fit.Terms {
		// With nothing buried and little seed set, λ is just a known a.
		if term == stages.GrowthFactor && math.Abs(e.Upper-fit.Terms[stages.OldSeedSurvival].Value) < 1e-12 {
			continue
		}
		if (e.Status == Estimated || e.Status == AtBound) &&
			!(e.Lower <= e.Value && e.Value <= e.Upper && e.Upper-e.Lower > 1e-9*math.Abs(e.Value)) {
			found = append(found, fmt.Sprintf("term %d: %+.4v", term, e))
		}
	}
	return found
}
