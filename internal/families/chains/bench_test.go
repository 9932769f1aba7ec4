package chains

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"progeny/internal/families/familytest"
)

// benchmarkRequest times all but HTTP: decoding, reading, fitting and encoding.
func benchmarkRequest(b *testing.B, data any) {
	body, err := json.Marshal(object{"data": data})
	if err != nil {
		b.Fatal(err)
	}
	model := New()
	for b.Loop() {
		for _, rows := range familytest.Estimate(b, model, body).Tables {
			if _, err := rows.MarshalJSON(); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func BenchmarkChains(b *testing.B) {
	for _, chains := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(chains), func(b *testing.B) {
			rows := familytest.Simulate(b, New(), simulation(object{"introductions": chains}, 1)).Data
			benchmarkRequest(b, object{"size": rows.Numbers("size")})
		})
	}
}

func BenchmarkOngoing(b *testing.B) {
	for _, size := range []int{10, 100, 1_000_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			benchmarkRequest(b, object{"size": []int{1, 2, 5, size}, "count": []int{800, 150, 45, 5}, "ongoing": []int{0, 0, 0, 1}})
		})
	}
}

func BenchmarkPairs(b *testing.B) {
	for _, pairs := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(pairs), func(b *testing.B) {
			design := object{"layout": "pairs", "introductions": pairs / 2, "days": 365, "serial_interval": object{"mean": 5, "sd": 2.5}}
			rows := familytest.Simulate(b, New(), simulation(design, 1)).Data
			date := func(column string, row int) string {
				return time.Date(2024, 1, 1+int(rows.Numbers(column)[row]), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
			}
			var text strings.Builder
			text.WriteString("infector,infectee,infector_onset,infectee_onset\n")
			for row, left := 0, pairs; left > 0; row++ {
				if infector := rows.Numbers("infector")[row]; infector > 0 {
					fmt.Fprintf(&text, "P%.0f,P%d,%s,%s\n", infector, row+1, date("infector_onset", row), date("infectee_onset", row))
					left--
				}
			}
			benchmarkRequest(b, text.String())
		})
	}
}
