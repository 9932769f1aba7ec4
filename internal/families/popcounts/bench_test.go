package popcounts_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"progeny/internal/families/familytest"
	"progeny/internal/jobs/estimate"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
)

// wobbling returns whole counts that wander about a slow decline.
func wobbling(seed int64, years int) []float64 {
	stream, counts, log := random.New(seed), make([]float64, years), math.Log(200)
	for i := range counts {
		log += (-0.4 + 0.6*math.Sqrt(float64(years))*stream.NormFloat64()) / float64(years)
		counts[i] = math.Ceil(math.Exp(log + 0.1*stream.NormFloat64()))
	}
	return counts
}

func benchmarkSeries(b *testing.B, method string, years int) {
	for _, size := range []int{years, 10 * years} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			request := object{"data": wobbling(1, size), "method": method}
			for b.Loop() {
				familytest.Estimate(b, model, request)
			}
		})
	}
}

func BenchmarkRiskCurve(b *testing.B)  { benchmarkSeries(b, "average", 40) }
func BenchmarkBirthDeath(b *testing.B) { benchmarkSeries(b, "birth-death", 70) }

func BenchmarkManySeries(b *testing.B) {
	const years = 40
	for _, size := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			var sites, times, counts []float64
			for site := range size {
				for year, count := range wobbling(int64(site), years) {
					sites, times, counts = append(sites, float64(site)), append(times, float64(1980+year)), append(counts, count)
				}
			}
			body, err := json.Marshal(object{"data": object{"site": sites, "year": times, "count": counts}, "by": []string{"site"}})
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				rest, source := estimate.SplitData(options.JSON(body))
				job, err := estimate.Prepare(b.Context(), model, rest, source)
				if err == nil {
					_, err = job.RunGroups(b.Context())
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
