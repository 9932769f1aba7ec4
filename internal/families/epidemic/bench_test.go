package epidemic

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"
	"time"

	"progeny/api"
	"progeny/internal/families/familytest"
	estimatejob "progeny/internal/jobs/estimate"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
)

// waves returns daily counts that rise and fall around a hundred.
func waves(days int) object {
	stream, dates, cases := random.New(1), make([]string, days), make([]float64, days)
	for day := range days {
		dates[day] = time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		cases[day] = stream.Poisson(100 * math.Exp(math.Sin(float64(day)/30)))
	}
	return object{"date": dates, "cases": cases}
}

// benchmarkRequest times all but HTTP: decoding, reading, fitting and encoding.
func benchmarkRequest(b *testing.B, request object) {
	body, err := json.Marshal(request)
	if err != nil {
		b.Fatal(err)
	}
	model := New()
	b.ReportAllocs()
	for b.Loop() {
		if request["by"] == nil {
			encodeTables(b, familytest.Estimate(b, model, body))
			continue
		}
		for _, group := range estimateGroups(b, body).Groups {
			encodeTables(b, group.Result)
		}
	}
}

func encodeTables(b *testing.B, result *api.Result) {
	for _, rows := range result.Tables {
		if _, err := rows.MarshalJSON(); err != nil {
			b.Fatal(err)
		}
	}
}

func estimateGroups(t testing.TB, body []byte) *api.GroupedResult {
	t.Helper()
	rest, source := estimatejob.SplitData(options.JSON(body))
	job, err := estimatejob.Prepare(t.Context(), New(), rest, source)
	if err != nil {
		t.Fatal(err)
	}
	result, err := job.RunGroups(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func BenchmarkSmallFit(b *testing.B) {
	for _, method := range []string{"mle", "bayes"} {
		b.Run(method, func(b *testing.B) {
			benchmarkRequest(b, object{"data": waves(32)["cases"], "serial_interval": object{"mean": 2.6, "sd": 1.5}, "method": method})
		})
	}
}

func BenchmarkWindows(b *testing.B) {
	for _, days := range []int{1000, 10_000, 100_000} {
		for _, method := range []string{"mle", "bayes"} {
			b.Run(fmt.Sprint(method, "/", days), func(b *testing.B) {
				benchmarkRequest(b, object{"data": waves(days), "serial_interval": object{"mean": 4.8, "sd": 2.3}, "method": method, "window": 7})
			})
		}
	}
}

func BenchmarkForecast(b *testing.B) {
	benchmarkRequest(b, object{"data": waves(100), "serial_interval": object{"mean": 4.8, "sd": 2.3}, "window": 7, "horizon": 14})
}

func BenchmarkSmooth(b *testing.B) {
	for _, days := range []int{300, 3000} {
		b.Run(fmt.Sprint(days), func(b *testing.B) {
			benchmarkRequest(b, object{"data": waves(days), "serial_interval": object{"mean": 4.8, "sd": 2.3}, "method": "smooth"})
		})
	}
}

// BenchmarkRegions forecasts four weeks for each region, from two seasons of weekly counts, at a forecast hub's 23 quantiles.
func BenchmarkRegions(b *testing.B) {
	const weeks = 104
	quantiles := []float64{0.01, 0.025, 0.975, 0.99}
	for i := 1; i < 20; i++ {
		quantiles = append(quantiles, float64(i)/20)
	}
	for _, regions := range []int{52, 520} {
		stream := random.New(1)
		var places []int
		var dates []string
		var cases []float64
		for i := range regions * weeks {
			region, week := i/weeks, i%weeks
			mean := float64(10+5*(region%52)) * math.Exp(2*math.Cos(2*math.Pi*float64(week+region%5)/52))
			places, cases = append(places, region), append(cases, stream.NegativeBinomial(mean, mean+mean*mean/30))
			dates = append(dates, time.Date(2022, 1, 1+7*week, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
		}
		b.Run(fmt.Sprint(regions), func(b *testing.B) {
			benchmarkRequest(b, object{
				"data": object{"region": places, "date": dates, "cases": cases}, "by": []string{"region"}, "method": "smooth",
				"serial_interval": object{"mean": 3.2, "sd": 2.1, "unit": "days"}, "horizon": 4, "quantiles": quantiles,
				"tables": []string{"forecast_quantiles"},
			})
		})
	}
}

func BenchmarkLineList(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		stream, text := random.New(1), []byte("onset,reported")
		for range rows {
			onset := stream.IntN(300)
			day := func(day int) string { return time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) }
			text = fmt.Appendf(text, "\n%s,%s", day(onset), day(onset+int(stream.Poisson(4))))
		}
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			benchmarkRequest(b, object{"data": string(text), "serial_interval": object{"mean": 4.8, "sd": 2.3}, "window": 7, "as_of": "2020-10-20"})
		})
	}
}

func BenchmarkStudy(b *testing.B) {
	request := `{"family": "epidemic", "parameters": {"theta": 11, "a": [0.01, 0.08], "b": [0.05, 0.05]},
		"design": {"initial": [50, 50], "steps": 10, "condition": "survival"}, "replicates": 1000}`
	for b.Loop() {
		familytest.Study(b, New(), request)
	}
}
