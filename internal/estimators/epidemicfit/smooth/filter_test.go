package smooth

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"progeny/internal/numeric/random"
)

// logProbability is the negative binomial's, as a product.
func logProbability(count, mean, size float64) float64 {
	sum := size * math.Log(size/(size+mean))
	for i := 0.0; i < count; i++ {
		sum += math.Log((size + i) / (i + 1) * mean / (size + mean))
	}
	return sum
}

func TestObserveMatchesQuadrature(t *testing.T) {
	for _, c := range []struct{ count, size, mean, variance float64 }{
		{0, 5, 0.7, 0.1}, {1, 1e6, 3, 0.3}, {4, 2, 1, 0.2}, {40, 10, 25, 0.02}, {900, 1e6, 500, 0.5}, {0, 50, 30, 0.2},
	} {
		prior := normal{math.Log(c.mean), c.variance}
		var exact moments
		for z := -9.0; z < 9; z += 0.002 {
			x := prior.mean + z*math.Sqrt(prior.variance)
			exact.add(0.002*math.Exp(logProbability(c.count, math.Exp(x), c.size)-z*z/2)/math.Sqrt(2*math.Pi)+1e-300, normal{mean: x})
		}
		factorial, _ := math.Lgamma(c.count + 1)
		u, posterior := observe(c.count, c.size, prior), exact.normal()
		near(t, "mean", prior.mean+prior.variance*u.score, posterior.mean, 0.02*math.Sqrt(posterior.variance))
		near(t, "variance", prior.variance*(1-prior.variance*u.information), posterior.variance, 0.04*posterior.variance)
		near(t, "log density", u.logDensity+logCoefficient(c.count, c.size)-factorial, math.Log(exact.weight), 0.02)
	}
}

func TestRenewalGradientsMatchFiniteDifferences(t *testing.T) {
	k := newKernel(Weights{A: short, B: []float64{0.1, 0, 0.05, 0, 0, 0.1}})
	d := &data{substeps: 2, imported: []float64{3, 8}, exposure: []float64{0.9, 0.4}}
	at := func(state vector) (logMean float64, gradient vector, pending sensitive) {
		r := renewal{kernel: k, recent: []float64{9, 14, 7, 11, 5, 6}}
		r.begin(d, period{from: 0, to: 2})
		logMean, gradient = r.run(state)
		pending, _, _ = r.end(50, 0.6)
		return logMean, gradient, pending
	}
	state, h := vector{logTheta: 0.3, logScale: -0.2}, 1e-6
	_, gradient, pending := at(state)
	for entry, derivative := range map[int]float64{logTheta: pending.byTheta, logScale: pending.byScale} {
		var unit vector
		unit[entry] = 1
		above, _, pendingAbove := at(state.plus(h, &unit))
		below, _, pendingBelow := at(state.plus(-h, &unit))
		near(t, "log mean's derivative", gradient[entry], (above-below)/(2*h), 1e-7)
		near(t, "pending cases' derivative", derivative, (pendingAbove.value-pendingBelow.value)/(2*h), 1e-6)
	}
}

// denseLaplace returns the mode, covariance and log evidence of log R under a normal prior, when the pressures are known.
func denseLaplace(counts, pressures []float64, size float64, prior *mat.Dense) (*mat.VecDense, *mat.Dense, float64) {
	n := len(counts)
	var precision, covariance mat.Dense
	_ = precision.Inverse(prior)
	mode, evidence := mat.NewVecDense(n, nil), 0.0
	for range 30 {
		hessian := mat.DenseCopyOf(&precision)
		var gradient, step mat.VecDense
		gradient.MulVec(&precision, mode)
		evidence = -mat.Dot(&gradient, mode) / 2
		for i, count := range counts {
			mean := pressures[i] * math.Exp(mode.AtVec(i))
			gradient.SetVec(i, size*(count-mean)/(size+mean)-gradient.AtVec(i))
			hessian.Set(i, i, hessian.At(i, i)+size*mean*(count+size)/((size+mean)*(size+mean)))
			evidence += logProbability(count, mean, size)
		}
		_ = covariance.Inverse(hessian)
		step.MulVec(&covariance, &gradient)
		mode.AddVec(mode, &step)
		posteriorVolume, _ := mat.LogDet(&covariance)
		priorVolume, _ := mat.LogDet(prior)
		evidence += (posteriorVolume - priorVolume) / 2
	}
	return mode, &covariance, evidence
}

// When all the noise is transmitted, the pressures are known and the posterior is that of a Gaussian process.
func TestSmootherMatchesDenseLaplace(t *testing.T) {
	const steps, size = 41, 60
	theta := func(step int) float64 { return 1.1 + 0.2*math.Sin(float64(step)/7) }
	series := Series{Cases: outbreak{Weights: Weights{A: short}, theta: theta, first: 900, size: size}.draw(random.New(1), steps)}
	k, periods := newKernel(Weights{A: short}), series.periods()
	for _, differentiable := range []bool{false, true} {
		h := hyperparameters{dynamics: newDynamics(differentiable, 1, 3), size: size, transmitted: 1}
		prior, pressures := mat.NewDense(steps-1, steps-1, nil), make([]float64, steps-1)
		for i := range pressures {
			for j := range pressures {
				x := h.rate * math.Abs(float64(i-j)) / k.generation
				prior.Set(i, j, math.Exp(-x))
				if differentiable {
					prior.Set(i, j, (1+x)*math.Exp(-x))
				}
			}
			for lag, a := range short[:min(len(short), i+1)] {
				pressures[i] += a * series.Cases[i-lag]
			}
		}
		mode, covariance, evidence := denseLaplace(series.Cases[1:], pressures, size, prior)
		records := make([]record, steps)
		logLikelihood, _ := newFilter(newData(series, periods, 1, noWeekdays(steps).effects), k, h).pass(t.Context(), records)
		near(t, "log-likelihood", logLikelihood, evidence, 0.3)
		smoothBack(records, func(i int, s smoothed) {
			if i > 0 {
				sd := math.Sqrt(covariance.At(i-1, i-1))
				near(t, "log R", s.logTheta.mean, mode.AtVec(i-1), 0.15*sd)
				near(t, "its standard deviation", math.Sqrt(s.logTheta.variance), sd, 0.05*sd)
			}
		})
	}
}

func TestSearchFindsTheWholeLatticesPosterior(t *testing.T) {
	theta := func(step int) float64 { return 1.1 + 0.3*math.Sin(float64(step)/9) }
	series := Series{Cases: outbreak{Weights: Weights{A: short}, theta: theta, first: 60, size: 15}.draw(random.New(2), 60)}
	l := newLattice(newData(series, series.periods(), 1, noWeekdays(60).effects), newKernel(Weights{A: short}))
	nodes, logLikelihood, _ := l.explore(t.Context())
	lastLogTheta := func(nodes []*node) normal {
		var mixed moments
		for _, n := range nodes {
			records := make([]record, 60)
			_, _ = l.filter(l.data, l.kernel, n.point).pass(t.Context(), records)
			smoothBack(records[59:], func(_ int, s smoothed) { mixed.add(n.weight, s.logTheta) })
		}
		return mixed.normal()
	}
	total := 0.0
	for i := 0; i < len(l.nodes); i++ {
		for axis := range axes {
			for _, stride := range []int{-1, 1} {
				p := l.nodes[i].point
				p[axis] += stride
				l.visit(t.Context(), p)
			}
		}
		l.nodes[i].weight = math.Exp(l.nodes[i].logPosterior - l.logPriorTotal() - logLikelihood)
		total += l.nodes[i].weight
	}
	got, want := lastLogTheta(nodes), lastLogTheta(l.nodes)
	near(t, "share of the posterior found", 1/total, 0.9, 0.1)
	near(t, "log R", got.mean, want.mean, 0.1*math.Sqrt(want.variance))
	near(t, "its standard deviation", math.Sqrt(got.variance/want.variance), 1, 0.1)
}
