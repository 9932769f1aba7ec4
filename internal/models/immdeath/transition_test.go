package immdeath

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.15g, want %.15g within %g", what, got, want, tolerance)
	}
}

func logUniform(stream *random.Stream, low, high float64) float64 {
	return low * math.Pow(high/low, stream.Float64())
}

// convolve sums every term of eq. 2.2, and returns the survivors' moments too.
func convolve(step Step, from, to float64) (logProbability, mean, variance float64) {
	logs, top := make([]float64, int(min(from, to))+1), 0
	for k := range logs {
		logs[k] = prob.BinomialLog(float64(k), from, step.Survival, step.Loss) + prob.PoissonLog(to-float64(k), step.Arrivals)
		if logs[k] > logs[top] {
			top = k
		}
	}
	var total, first, second float64
	for k, logTerm := range logs {
		term, offset := math.Exp(logTerm-logs[top]), float64(k-top)
		total, first, second = total+term, first+term*offset, second+term*offset*offset
	}
	return logs[top] + math.Log(total), float64(top) + first/total, second/total - first*first/total/total
}

func TestTransitionMatchesDirectConvolution(t *testing.T) {
	stream := random.New(1)
	for i := range 1500 {
		size := logUniform(stream, 0.5, 3000)
		if i%100 == 0 {
			size = logUniform(stream, 1e5, 5e5)
		}
		death := logUniform(stream, 1e-4, 30)
		if size > 3000 {
			death = logUniform(stream, 0.3, 1.5)
		}
		step := New(size*death*logUniform(stream, 0.5, 2), death).Over(1)
		from, to := stream.Poisson(size), stream.Poisson(size*logUniform(stream, 0.8, 1.25))
		got := step.Counted(from, to)
		logProbability, mean, variance := convolve(step, from, to)
		near(t, "log probability", got.LogProbability, logProbability, 1e-11*(1-logProbability))
		near(t, "survivors", got.Survivors, mean, 1e-9*(1+mean))
		near(t, "variance", got.Variance, variance, 1e-9*(1+variance))
	}
}

func TestHugeTransitionsAreNormal(t *testing.T) {
	for _, size := range []float64{1e12, 1 << 52} {
		step := New(size/2, 0.5).Over(1)
		sd := math.Sqrt(step.Variance(size))
		got := step.Counted(size, math.Round(size+sd)).LogProbability
		near(t, "log probability", got, -0.5-math.Log(sd*math.Sqrt(2*math.Pi)), 1e-5)
	}
}

func TestTransitionsAtTheEdges(t *testing.T) {
	impossible := math.Inf(-1)
	for _, c := range []struct{ arrival, death, from, to, want float64 }{
		{2, 0, 3, 5, prob.PoissonLog(2, 2)},
		{2, 0, 5, 3, impossible},
		{2, 0, 5000, 3000, impossible},
		{0, 1, 3, 5, impossible},
		{0, math.Ln2, 4, 2, math.Log(6.0 / 16)},
		{0, 0, 7, 7, 0},
		{0, 1000, 600, 1, math.Log(600) - 1000},
		{3e150, 1e150, 9, 2, prob.PoissonLog(2, 3)},
		{1, 1e-150, 1, 0, math.Log(1e-150) - 1},
	} {
		step := New(c.arrival, c.death).Over(1)
		near(t, "log probability", step.Counted(c.from, c.to).LogProbability, c.want, 1e-11)
	}
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	stream := random.New(2)
	for i := range 400 {
		equilibrium, death, gap := logUniform(stream, 0.5, 2e5), logUniform(stream, 0.01, 5), 1.0
		from := stream.Poisson(equilibrium * 1.1)
		if i%10 == 0 {
			from, gap = 0, math.Inf(1)
		}
		truth := New(equilibrium*death, death).Over(gap)
		survivors, newcomers, _ := truth.Draw(stream, from)
		at := func(l, m float64) (float64, Derivatives) {
			step := New(equilibrium*death*math.Exp(l+m), death*math.Exp(m)).Over(gap)
			outcome := step.Counted(from, survivors+newcomers)
			if i%3 == 0 {
				outcome = step.Tracked(from, survivors+newcomers, survivors)
			}
			return outcome.LogProbability, step.Derivatives(from, &outcome)
		}
		const h = 1e-5
		_, d := at(0, 0)
		upL, dUpL := at(h, 0)
		downL, dDownL := at(-h, 0)
		upM, dUpM := at(0, h)
		downM, dDownM := at(0, -h)
		tolerance := 1e-6 + 1e-8*equilibrium
		near(t, "L", d.L, (upL-downL)/(2*h), tolerance)
		near(t, "M", d.M, (upM-downM)/(2*h), tolerance)
		near(t, "LL", d.LL, (dUpL.L-dDownL.L)/(2*h), tolerance)
		near(t, "LM", d.LM, (dUpL.M-dDownL.M)/(2*h), tolerance)
		near(t, "MM", d.MM, (dUpM.M-dDownM.M)/(2*h), tolerance)
	}
}

// The covariance is held against eq. 4.8 as printed, and against the information
// from finite differences of the convolution, both summed over every pair of counts.
func TestAsymptoticCovariance(t *testing.T) {
	for _, c := range []struct{ alpha, mu, gap float64 }{{2, 0.05, 1}, {0.4, 0.01, 1}, {1, 0.6, 2}, {0.05, 0.5, 1}, {30, 0.5, 0.7}} {
		alpha, mu, gap := c.alpha, c.mu, c.gap
		logLaw := func(a, m, from, to float64) float64 {
			logProbability, _, _ := convolve(New(a, m).Over(gap), from, to)
			return logProbability
		}
		xi, information := 0.0, mat.NewSymDense(2, nil)
		for from := 0.0; from < 2*alpha/mu+25; from++ {
			for to, before := 0.0, 0.0; to < 2*alpha/mu+30; to++ {
				share, p := math.Exp(prob.PoissonLog(from, alpha/mu)), math.Exp(logLaw(alpha, mu, from, to))
				if share*p > 1e-18 {
					const h = 1e-5
					xi += share * before * before / p
					information.SymRankOne(information, share*p, mat.NewVecDense(2, []float64{
						(logLaw(alpha*(1+h), mu, from, to) - logLaw(alpha*(1-h), mu, from, to)) / (2 * h * alpha),
						(logLaw(alpha, mu*(1+h), from, to) - logLaw(alpha, mu*(1-h), from, to)) / (2 * h * mu),
					}))
				}
				before = p
			}
		}
		var direct mat.Dense
		if err := direct.Inverse(information); err != nil {
			t.Fatal(err)
		}
		x := mu * gap
		p, q := math.Exp(-x), -math.Expm1(-x)
		rho, tau := alpha/mu*q, q-x*p
		factor, cross := mu/(gap*((1+p)*rho*(xi-1)-1)), 1+rho/x*(xi-1)*(tau-x)
		printed := [2][2]float64{{(rho*(2*tau-x*q) + rho*rho/x*(xi-1)*(tau-x)*(tau-x)) / (q * q), cross}, {cross, (xi - 1) * q * q / x}}
		for i, row := range New(alpha, mu).AsymptoticCovariance(gap) {
			for j, got := range row {
				near(t, "against the information", got, direct.At(i, j), 1e-6*got)
				near(t, "against eq. 4.8", got, factor*printed[i][j], 1e-6*got)
			}
		}
	}
}

// For large counts the process is a Gaussian AR(1) whose variance is tied to its mean.
func TestAsymptoticCovarianceOfLargeCounts(t *testing.T) {
	const mu = 0.3
	p := math.Exp(-mu)
	want := (1 - p*p) * (1 - p*p) / (p * p * (1 + p*p))
	for _, size := range []float64{2e6, 1e12} {
		near(t, "variance of the death rate", New(size*mu, mu).AsymptoticCovariance(1)[1][1], want, 1e-4*want)
	}
}

func TestInvertibilityOfThePapersExamples(t *testing.T) {
	if New(2, 0.05).Invertible(1) || !New(0.4, 0.01).Invertible(1) {
		t.Error("section 4.1.1 says that only the second pair meets the condition")
	}
}

func TestQuantilesMatchTheSummedLaw(t *testing.T) {
	stream := random.New(3)
	for range 300 {
		step := New(logUniform(stream, 1e-3, 2000), logUniform(stream, 1e-4, 10)).Over(1)
		from, tail := math.Floor(logUniform(stream, 0.5, 3000)), logUniform(stream, 1e-8, 0.4)
		wantLower, wantUpper := -1.0, -1.0
		for total := 0.0; total < 1-tail; {
			wantUpper++
			if total < tail {
				wantLower++
			}
			total += math.Exp(step.Counted(from, wantUpper).LogProbability)
		}
		lower, upper := step.Quantiles(from, tail, 1-tail)
		near(t, "lower", lower, wantLower, 0)
		near(t, "upper", upper, wantUpper, 0)
	}
}

func TestQuantilesOfHugeAndCertainCounts(t *testing.T) {
	step := New(1e14, 0.5).Over(1)
	lower, upper := step.Quantiles(1e15, 0.025, 0.975)
	reach := prob.Z(0.95) * math.Sqrt(step.Variance(1e15))
	near(t, "lower", lower, step.Mean(1e15)-reach, 3)
	near(t, "upper", upper, step.Mean(1e15)+reach, 3)

	still := New(1, 1).Over(0)
	lower, upper = still.Quantiles(12, 0.025, 0.975)
	near(t, "lower", lower, 12, 0)
	near(t, "upper", upper, 12, 0)
}
