package table_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/table"
)

func repeated(count int, format, between string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(parts, between)
}

func TestLimits(t *testing.T) {
	wide := repeated(table.MaxColumns, "c%d", ",")
	long := "<si><t>" + strings.Repeat("x", 1<<19) + "</t></si>"
	check(t, map[string]example{
		"rows":         file("cases\n"+strings.Repeat("1\n", table.MaxRows+1), "too_much_work: …rows…"),
		"columns":      file(wide+",cases\n"+wide+",1\n", "too_much_work: …columns…"),
		"commas":       file(strings.Repeat(",", 1<<20), "too_much_work: …columns…"),
		"new keys":     file("["+repeated(2*table.MaxColumns, `{"k%d":1}`, ",")+"]", "too_much_work: …columns…"),
		"sparse":       file("["+strings.Repeat("{},", 30_000)+"{"+repeated(table.MaxColumns, `"k%d":1`, ",")+"}]", "too_much_work: …cells…"),
		"gzip bomb":    file(gzipped(strings.Repeat("0", maxBytes+1)), "too_large: …"),
		"zip bomb":     file(rawWorkbook(strings.Repeat(" ", maxBytes), ""), "too_large: …"),
		"shared bomb":  file(rawWorkbook(casesHeader+strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 100), long), "too_large: …"),
		"endless tag":  file(rawWorkbook("<row"+strings.Repeat(` a=""`, 1<<19)+"/>", ""), "unreadable: …"),
		"nested in it": file(`["`+strings.Repeat("[", 100)+`"]`, "unreadable: …nested…"),
	})
}

func TestGroupLimit(t *testing.T) {
	for groups, allowed := range map[int]bool{table.MaxGroups: true, table.MaxGroups + 1: false} {
		frame, err := request{file: "g,cases\n" + repeated(groups, "%d,1", "\n"), by: []string{"g"}}.frame()
		if err != nil {
			t.Fatal(err)
		}
		if _, err := frame.Groups(); (err == nil) != allowed {
			t.Errorf("%d groups: got %v", groups, err)
		}
	}
}

func TestTypingStopsWithTheRequest(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	read, err := table.ReadFile(ctx, []byte("cases\n"+repeated(50_000, "%d", "\n")), api.ReadOptions{}, maxBytes)
	if err != nil {
		t.Fatal(err)
	}
	frame, err := read.Match(series, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	cancel()
	if counts, err := frame.Counts("cases"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %d counts and %v", len(counts), err)
	}
	if _, err := table.ReadJSON(ctx, []byte("["+repeated(50_000, "%d", ",")+"]"), api.ReadOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
