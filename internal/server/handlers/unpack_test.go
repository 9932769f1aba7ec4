package handlers_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"progeny/api"
)

// archived stands for a workbook, which is a zip archive too.
func archived(text string) string {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	sheet, _ := writer.Create("counts.csv")
	_, _ = sheet.Write([]byte(text))
	_ = writer.Close()
	return out.String()
}

func TestWhatUnpacksLargeLeavesTheQuickLane(t *testing.T) {
	const boundary = "edge"
	inForm := func(file string) string {
		return "--" + boundary + "\r\nContent-Disposition: form-data; name=data\r\n\r\n" + file + "\r\n--" + boundary + "--\r\n"
	}
	for name, pack := range map[string]func(string) string{
		"gzip":                   zipped,
		"gzip twice":             func(text string) string { return zipped(zipped(text)) },
		"workbook":               archived,
		"gzipped workbook":       func(text string) string { return zipped(archived(text)) },
		"gzip in a form":         func(text string) string { return inForm(zipped(text)) },
		"workbook in a form":     func(text string) string { return inForm(archived(text)) },
		"gzip in a gzipped form": func(text string) string { return zipped(inForm(zipped(text))) },
	} {
		for rows, wantLong := range map[int]bool{500: false, 300_000: true, 2_000_000: true} {
			s, contentType := serveToy(t, nil), ""
			if strings.HasSuffix(name, "form") {
				contentType = "multipart/form-data; boundary=" + boundary
			}
			// The request is refused before it has a cost, so only its size can move it.
			body := pack("count\n" + strings.Repeat("1\n", rows))
			s.post(toyRoute+"?levl=1", body, "Content-Type", contentType).refused(422, api.CodeInvalid, "levl")
			metrics := string(s.get("/metrics").body)
			if long := strings.Contains(metrics, `progeny_pool_wait_seconds_count{lane="long"} 1`); long != wantLong {
				t.Errorf("%s with %d rows: in the long lane is %v", name, rows, long)
			}
		}
	}
	serveToy(t, nil).post(toyRoute, zipped(zipped(zipped("count\n1\n")))).refused(400, api.CodeUnreadable, "more than twice")
}
