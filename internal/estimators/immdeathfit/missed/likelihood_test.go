package missed

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

// simulate draws series at gaps of 1 and 2 by turns if uneven, and returns the numbers present too.
func simulate(stream *random.Stream, m Model, series, censuses, visits int, uneven bool) (data *Data, present []float64) {
	data = &Data{FreeStart: true, Series: make([][]Census, series)}
	for i := range data.Series {
		n := stream.Poisson(m.InitialMean)
		for t := range censuses {
			c := Census{Gap: 1}
			if uneven {
				c.Gap += float64(t % 2)
			}
			if step := m.Over(c.Gap); t > 0 {
				n = stream.Binomial(n, step.Survival) + stream.Poisson(step.Arrivals)
			}
			for range visits {
				c.Counts = append(c.Counts, stream.Binomial(n, m.Detection))
			}
			data.Series[i], present = append(data.Series[i], c), append(present, n)
		}
	}
	return data, present
}

// dense is the forward algorithm over 0 … bound, in logarithms. It returns the last census's posterior too.
func dense(data *Data, m Model, bound int) (logLikelihood float64, posterior []float64) {
	for _, series := range data.Series {
		posterior = []float64{0}
		for t, census := range series {
			step, next, terms := data.stepTo(m, series, t), make([]float64, bound+1), make([]float64, len(posterior))
			for to := range next {
				for from := range terms {
					terms[from] = posterior[from] + step.Counted(float64(from), float64(to)).LogProbability
				}
				next[to] = floats.LogSumExp(terms)
				for _, count := range census.Counts {
					if count > float64(to) {
						next[to] = math.Inf(-1)
						break
					}
					next[to] += prob.BinomialLog(count, float64(to), m.Detection, 1-m.Detection)
				}
			}
			total := floats.LogSumExp(next)
			floats.AddConst(-total, next)
			logLikelihood, posterior = logLikelihood+total, next
		}
	}
	for i := range posterior {
		posterior[i] = math.Exp(posterior[i])
	}
	return logLikelihood, posterior
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) && got != want {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

// The models are far from those that made the data, and some lie on an edge.
func TestLikelihoodAgainstTheFullSum(t *testing.T) {
	stream := random.New(1)
	between := func(low, high float64) float64 { return low * math.Pow(high/low, stream.Float64()) }
	for i := range 250 {
		truth := Model{immdeath.New(between(0.1, 4), between(0.05, 2)), between(0.2, 15), between(0.2, 1)}
		data, _ := simulate(stream, truth, 1, 1+i%5, 1+i%3, true)
		m := Model{immdeath.New(between(1e-4, 6), between(1e-4, 20)), between(1e-3, 20), 1 - between(1e-4, 0.95)}
		switch i % 11 {
		case 0:
			m.Process = immdeath.New(0, min(m.Death, 0.1))
		case 1:
			m.Process = immdeath.New(m.Arrival, 0)
		case 2:
			data.Series[0][0].Counts = nil
		case 3:
			data.FreeStart = false
		}
		want, _ := dense(data, m, 110)
		if got := newLikelihood(t.Context(), data).at(m, nil).logLikelihood; !(math.Abs(got-want) < 1e-8) {
			t.Errorf("%+v at %+v: %.12g, want %.12g", data, m, got, want)
		}
	}
}

func TestSpacedTermsAgainstTheFullSum(t *testing.T) {
	const level = 200
	// Few survive the second, and few die in the third.
	for _, process := range []immdeath.Process{immdeath.New(100, 0.5), immdeath.New(1200, 6), immdeath.New(70, 0.002)} {
		m := Model{process, level, 0.4}
		data, _ := simulate(random.New(2), m, 1, 3, 2, false)
		m.Detection = 0.42
		want, posterior := dense(data, m, 510)
		l, r := newLikelihood(t.Context(), data), &Result{level: 0.95}
		near(t, "log-likelihood", l.at(m, r.addAbundance).logLikelihood, want, 1e-9)
		if l.nodes[0].stride < 2 {
			t.Errorf("the stride is %v", l.nodes[0].stride)
		}
		got := r.Abundance[2].posterior
		for i, p := range got.Probabilities {
			near(t, "posterior", p, posterior[int(got.Least)+i], 1e-7)
		}
	}
}

// One count of one census is Poisson, however large N is.
func TestHugeNumbersPresent(t *testing.T) {
	data := &Data{FreeStart: true, Series: [][]Census{{{}, {Gap: 1}, {Gap: 2, Counts: []float64{700}}}}}
	m := Model{immdeath.New(3e5, 0.4), 5e5, 1e-3}
	step := m.Over(3)
	near(t, "log-likelihood", newLikelihood(t.Context(), data).at(m, nil).logLikelihood, prob.PoissonLog(700, step.Mean(5e5)*1e-3), 1e-7)
}

func TestDerivativesAgainstDifferences(t *testing.T) {
	for i, level := range []float64{4, 4, 4, 600, 20_000} {
		data, _ := simulate(random.New(3), Model{immdeath.New(0.3*level, 0.3), level, 0.6}, 3, 4, 2, true)
		data.FreeStart = i != 1 && i != 2
		for _, series := range data.Series {
			series[0].Gap = []float64{3, math.Inf(1)}[i%2]
		}
		l, s := newLikelihood(t.Context(), data), space{byEquilibrium: i%2 == 1}
		x := point{x: logarithms(0.33*level, 0.35, 0.95*level, 0.62)}.in(s).x
		p := l.point(s, x)
		for j := range dimensions {
			const h = 1e-4
			up, down := x, x
			up[j], down[j] = x[j]+h, x[j]-h
			above, below := l.point(s, up), l.point(s, down)
			near(t, "gradient", p.gradient[j], (above.logLikelihood-below.logLikelihood)/(2*h), 1e-5*level)
			for k := range dimensions {
				near(t, "Hessian", p.hessian[j][k], (above.gradient[k]-below.gradient[k])/(2*h), 1e-5*level)
			}
		}
	}
}
