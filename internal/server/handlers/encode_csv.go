package handlers

import (
	"encoding/csv"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"progeny/api"
)

// These headers carry what a CSV answer has no place for.
const (
	warningsHeader   = "Progeny-Warnings"
	severitiesHeader = "Progeny-Severities"
	readingHeader    = "Progeny-Reading"
)

const failureColumn = "error"

func sendCSV(w http.ResponseWriter, e *exchange, result answer, name string) error {
	content, err := result.sheet(name)
	if err != nil {
		return err
	}
	content.setHeaders(w.Header())
	w.Header().Set("Content-Type", csvType+"; charset=utf-8")
	if content.write(w) != nil {
		e.status = statusCallerLeft
	}
	return nil
}

// setHeaders lists each warning code once, at its gravest. The reading holds users' text, so it is escaped and kept short.
func (s *sheet) setHeaders(header http.Header) {
	const longestReading = 600
	order := []api.Severity{api.Note, api.Caution, api.Serious}
	var codes, graded []string
	gravest := map[string]int{}
	for _, warning := range s.warnings {
		if !slices.Contains(codes, warning.Code) {
			codes = append(codes, warning.Code)
		}
		gravest[warning.Code] = max(gravest[warning.Code], slices.Index(order, warning.Severity))
	}
	for _, code := range codes {
		graded = append(graded, code+"="+string(order[gravest[code]]))
	}
	if len(codes) > 0 {
		header.Set(warningsHeader, strings.Join(codes, ", "))
		header.Set(severitiesHeader, strings.Join(graded, ", "))
	}
	if s.input != nil {
		reading := strings.ToValidUTF8(s.input.Reading[:min(len(s.input.Reading), longestReading)], "")
		header.Set(readingHeader, readable.Replace(url.PathEscape(reading)))
	}
}

// readable undoes the escapes that a header does not need.
var readable = strings.NewReplacer("%20", " ", "%2C", ",", "%60", "`")

// write puts the group columns first, and last an error column if a group has no rows.
func (s *sheet) write(w io.Writer) error {
	columns := s.columns()
	var header []string
	if len(s.blocks) > 0 {
		for _, name := range s.blocks[0].group.Names() {
			for slices.Contains(columns, name) {
				name = "group_" + name
			}
			header = append(header, inert(name))
		}
	}
	out, groups := csv.NewWriter(w), len(header)
	record := slices.Concat(header, columns)
	if err := out.Write(record); err != nil {
		return err
	}
	for _, part := range s.blocks {
		clear(record)
		for i, field := range part.group {
			record[i] = cellText(field.Value)
		}
		if part.rows == nil {
			record[len(record)-1] = inert(part.failure)
			if err := out.Write(record); err != nil {
				return err
			}
			continue
		}
		var places []int
		for _, name := range part.rows.Names() {
			places = append(places, groups+slices.Index(columns, name))
		}
		for row := range part.rows.Len() {
			for col, place := range places {
				record[place] = cellText(part.rows.Cell(row, col))
			}
			if err := out.Write(record); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

func (s *sheet) columns() []string {
	var columns []string
	failed := false
	for _, part := range s.blocks {
		if part.rows == nil {
			failed = true
			continue
		}
		for _, name := range part.rows.Names() {
			if !slices.Contains(columns, name) {
				columns = append(columns, name)
			}
		}
	}
	if failed {
		columns = append(columns, failureColumn)
	}
	return columns
}

// cellText writes null as an empty cell, which R and pandas read as missing.
func cellText(cell any) string {
	switch value := cell.(type) {
	case string:
		return inert(value)
	case bool:
		if value {
			return "TRUE"
		}
		return "FALSE"
	case int:
		return cellText(float64(value))
	case float64:
		if number := api.Number(value); number.Defined() {
			var buffer [32]byte
			return string(number.AppendJSON(buffer[:0]))
		}
	}
	return ""
}

// formulaStart also looks after a semicolon, tab or line break, where a
// spreadsheet set to another separator would begin a new cell.
var formulaStart = regexp.MustCompile(`(^|[;\t\r\n])([\s\p{Z}"]*[=+\-@＝＋－＠])`)

// inert puts an apostrophe before text that a spreadsheet would run as a formula.
func inert(text string) string {
	if !strings.ContainsAny(text, "=+-@＝＋－＠") {
		return text
	}
	return formulaStart.ReplaceAllString(text, "$1'$2")
}
