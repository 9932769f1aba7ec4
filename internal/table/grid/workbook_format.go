package grid

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"progeny/internal/table/cell"
)

// format is what a cell's number format makes of its number.
type format uint8

const (
	plain format = iota
	date
	clock
)

// builtInFormat follows ECMA-376, part 1, 18.8.30, with its East Asian dates.
func builtInFormat(id int) format {
	switch {
	case (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58):
		return date
	case (id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47:
		return clock
	}
	return plain
}

var (
	formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|general`)
	elapsedTime    = regexp.MustCompile(`\[(h+|m+|s+)\]`)
)

func customFormat(code string) format {
	const longestCode = 255
	code = strings.ToLower(code[:min(len(code), longestCode)])
	if elapsedTime.MatchString(code) {
		return plain
	}
	code = formatLiterals.ReplaceAllString(code, "")
	switch {
	case strings.ContainsAny(code, "dy"):
		return date
	case strings.ContainsAny(code, "hs"):
		return clock
	case strings.Contains(code, "m"):
		return date
	}
	return plain
}

// numberCell writes a number that is formatted as a date or a time of day as one.
func (w *workbook) numberCell(text string, style int) cell.Cell {
	const lastSerial, firstSerial = 2_958_465, -693_000 // the years 9999 and 2
	number := cell.Cell{Text: text, Native: true}
	if style < 0 || style >= len(w.formats) || w.formats[style] == plain {
		return number
	}
	serial, err := strconv.ParseFloat(text, 64)
	if err != nil || !(serial >= firstSerial && serial <= lastSerial) {
		return number
	}
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if w.date1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if serial >= 1 && serial < 60 {
		serial++ // Excel counts a 29 February 1900
	}
	seconds := int64(math.Round(serial * cell.SecondsPerDay))
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	switch {
	case w.formats[style] == clock && serial >= 0 && serial < 1:
		return cell.Cell{Text: moment.Format(time.TimeOnly)}
	case seconds%cell.SecondsPerDay == 0:
		return cell.Cell{Text: moment.Format(time.DateOnly)}
	}
	return cell.Cell{Text: moment.Format(time.DateTime)}
}
