package table_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"progeny/api"
	"progeny/internal/table"
)

// million joins a million rows, each made from a date, a count and a label.
func million(head, row, between, tail string) []byte {
	var text strings.Builder
	text.WriteString(head)
	for i := range 1_000_000 {
		if i > 0 {
			text.WriteString(between)
		}
		fmt.Fprintf(&text, row, time.Unix(int64(i%10_000)*86400, 0).UTC().Format(time.DateOnly), i*7919%5000, i/10_000)
	}
	return []byte(text.String() + tail)
}

func readTyped(b *testing.B, read *table.Table) {
	frame, err := read.Match(series, nil, nil)
	if err != nil {
		b.Fatal(err)
	}
	_, _, timesErr := frame.Times("time")
	_, countsErr := frame.Counts("cases")
	if _, err := frame.Labels("site"); err != nil || timesErr != nil || countsErr != nil {
		b.Fatal(err, timesErr, countsErr)
	}
}

func benchmarkFile(b *testing.B, content []byte) {
	b.SetBytes(int64(len(content)))
	b.ReportAllocs()
	for b.Loop() {
		read, err := table.ReadFile(context.Background(), content, api.ReadOptions{}, maxBytes)
		if err != nil {
			b.Fatal(err)
		}
		readTyped(b, read)
	}
}

func BenchmarkMillionCSVRows(b *testing.B) {
	benchmarkFile(b, million("date,cases,site\n", "%s,%d,site %d", "\n", "\n"))
}

func BenchmarkMillionJSONRows(b *testing.B) {
	benchmarkFile(b, million("[", `{"date":"%s","cases":%d,"site":"site %d"}`, ",", "]"))
}

func BenchmarkSimulatedRows(b *testing.B) {
	rows := api.NewTable("replicate", "time", "cases", "site")
	for i := range 1500 {
		rows.Append(1, i%5, i%17, i/5)
	}
	b.ReportAllocs()
	for b.Loop() {
		readTyped(b, table.FromResult(b.Context(), rows))
	}
}

func BenchmarkMillionWideCells(b *testing.B) {
	for _, places := range []int{100, 1000, 50_000} {
		content := []byte(wideFile(places, 1_000_000/places))
		b.Run(fmt.Sprint(places, " rows"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				read, err := table.ReadFile(b.Context(), content, api.ReadOptions{}, maxBytes)
				if err != nil {
					b.Fatal(err)
				}
				frame, err := read.Match(watchful, nil, nil)
				if err != nil {
					b.Fatal(err)
				}
				_, _, timesErr := frame.Times("time")
				_, countsErr := frame.Counts("count")
				if _, err := frame.Labels("series"); err != nil || timesErr != nil || countsErr != nil {
					b.Fatal(err, timesErr, countsErr)
				}
			}
		})
	}
}
