package smooth

import (
	"math"
	"testing"

	"progeny/internal/numeric/random"
)

func TestQuantilesMatchSummedProbabilities(t *testing.T) {
	for _, parts := range [][]negativeBinomial{{{1, 0.2, 0.5}}, {{0.3, 12, 3}, {0.7, 40, 80}}, {{1, 3000, 1e5}}, {{1, 30000, 2}}} {
		c, logs, cumulative := Count{known: 7, parts: parts}, make([]float64, len(parts)), 0.0
		count := -1.0
		for _, p := range []float64{0.01, 0.3, 0.5, 0.9, 0.999} {
			for cumulative < p {
				count++
				for i, n := range parts {
					logs[i] += math.Log((n.size + count - 1) / count * n.mean / (n.size + n.mean))
					if count == 0 {
						logs[i] = logProbability(0, n.mean, n.size)
					}
					cumulative += n.weight * math.Exp(logs[i])
				}
			}
			near(t, "quantile", c.Quantile(p), 7+count, count*1e-3)
		}
	}
	near(t, "SD", Count{parts: []negativeBinomial{{0.5, 2, 1}, {0.5, 6, 4}}}.SD(), math.Sqrt((6+15)/2.0+4), 1e-12)
	if q := (Count{parts: []negativeBinomial{{1, 1e20, 3}}}).Quantile(0.5); !math.IsInf(q, 1) {
		t.Errorf("a quantile past 2^53 is %g", q)
	}
}

func TestGrowthFadesButMayGoOn(t *testing.T) {
	const rate, days, horizon = 0.08, 60, 120
	cases := exponential(50, rate, days+horizon)
	counts := mustForecast(t, mustFit(t, Series{Cases: cases[:days]}, Weights{A: short}), Future{Steps: horizon})
	growth := func(ahead int) float64 { return math.Log(counts[ahead+1].Quantile(0.5) / counts[ahead].Quantile(0.5)) }
	// Cases grow by the old rate, less a day's fall in log R.
	near(t, "the first growth", growth(0), rate-math.Log(eulerLotka(short, rate))/(fadeTime*3.1), 0.005)
	near(t, "the last growth", growth(horizon-2), 0, 0.012)
	for ahead, count := range counts[:14] {
		if upper := count.Quantile(0.975); upper < cases[days+ahead] {
			t.Errorf("%d days ahead, unbroken growth gives %g, above the bound %g", ahead+1, cases[days+ahead], upper)
		}
	}
}

func TestSeasonForeseesTheTurn(t *testing.T) {
	const weeks, horizon = 126, 12 // Five weeks before the third peak.
	cases := weeklySums(waves(random.New(12), 500, (weeks+horizon)*week))
	fit := mustFit(t, Series{Cases: cases[:weeks], Substeps: week}, Weights{A: short})
	seasonal := Future{Steps: horizon, StepsPerYear: 365.25 / week}
	with, without := mustForecast(t, fit, seasonal), mustForecast(t, fit, Future{Steps: horizon})
	median := func(counts []Count, ahead int) float64 { return counts[ahead].Quantile(0.5) }
	if median(with, horizon-1) > 0.8*median(with, 6) || median(without, horizon-1) < 0.8*median(without, 6) {
		t.Error("cases should fall by a fifth after the peak with the season, and only with it")
	}
	miss := func(counts []Count) float64 { return math.Abs(median(counts, horizon-1) - cases[weeks+horizon-1]) }
	if miss(with) > miss(without) {
		t.Errorf("the error is %g with the season, and %g without", miss(with), miss(without))
	}
	if !fit.UsesSeason(seasonal) || mustFit(t, Series{Cases: cases[:50], Substeps: week}, Weights{A: short}).UsesSeason(seasonal) {
		t.Error("the season should need a year, and no more")
	}
}
