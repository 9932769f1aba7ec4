package handlers_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"
)

// archived stands for a workbook, whose lane is chosen before it is opened.
func archived(text string) string {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	sheet, _ := writer.Create("xl/worksheets/sheet1.xml")
	_, _ = sheet.Write([]byte(text))
	_ = writer.Close()
	return out.String()
}

func TestOnlyWhatUnpacksSmallIsReadInTheQuickLane(t *testing.T) {
	inForm := func(file string) string {
		body, _ := form("level", "0.8", "data=a", file)
		return body
	}
	for name, pack := range map[string]func(string) string{
		"gzip":                   zipped,
		"workbook":               archived,
		"gzipped workbook":       func(text string) string { return zipped(archived(text)) },
		"gzip in a form":         func(text string) string { return inForm(zipped(text)) },
		"workbook in a form":     func(text string) string { return inForm(archived(text)) },
		"gzip in a gzipped form": func(text string) string { return zipped(inForm(zipped(text))) },
	} {
		for lane, rows := range map[string]int{"quick": 500, "long": 1_000_000} {
			t.Run(name+"/"+lane, func(t *testing.T) {
				s := serveToy(t, nil)
				// The unknown table ends the request as soon as it has a worker.
				s.post(toyRoute+"?table=none", pack("count\n"+strings.Repeat("1\n", rows)), "Accept", "text/csv")
				s.get("/metrics").contains(`progeny_pool_wait_seconds_count{lane="` + lane + `"} 1`)
			})
		}
	}
}
