package epidemic

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"
	"time"

	"progeny/internal/families/familytest"
	"progeny/internal/numeric/random"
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
		for _, rows := range familytest.Estimate(b, model, body).Tables {
			if _, err := rows.MarshalJSON(); err != nil {
				b.Fatal(err)
			}
		}
	}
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

func BenchmarkStudy(b *testing.B) {
	request := `{"family": "epidemic", "parameters": {"theta": 11, "a": [0.01, 0.08], "b": [0.05, 0.05]},
		"design": {"initial": [50, 50], "steps": 10, "condition": "survival"}, "replicates": 1000}`
	for b.Loop() {
		familytest.Study(b, New(), request)
	}
}
