package cell

import "strings"

// Clock is a time of day as it was written.
type Clock struct {
	Seconds float64
	// Offset is in seconds east of UTC, if the time is Zoned.
	Offset int
	Zoned  bool
}

// cutClock splits a time of day from the end of text, whose first colon is given.
func cutClock(text string, colon int) (date string, clock Clock, ok bool) {
	start := colon
	for start > 0 && colon-start < 2 && isDigit(text[start-1]) {
		start--
	}
	rest := text[colon+1:]
	if start == colon || start == 0 || isDigit(text[start-1]) || leadingDigits(rest) != 2 {
		return "", clock, false
	}
	hour, minute, second := integer(text[start:colon]), integer(rest[:2]), 0.0
	rest = rest[2:]
	if strings.HasPrefix(rest, ":") {
		end := 1 + leadingDigits(rest[1:])
		if strings.HasPrefix(rest[end:], ".") {
			end += 1 + leadingDigits(rest[end+1:])
		}
		second, rest = finite(rest[1:end]), rest[end:]
	}
	rest = strings.ToUpper(Trim(rest))
	if strings.HasPrefix(rest, "AM") || strings.HasPrefix(rest, "PM") {
		if hour > 12 {
			return "", clock, false
		}
		hour %= 12
		if rest[0] == 'P' {
			hour += 12
		}
		rest = Trim(rest[2:])
	}
	clock.Seconds = float64(3600*hour+60*minute) + second
	ok = hour < 24 && minute < 60 && second < 61 && clock.readZone(rest)
	return strings.TrimRight(text[:start], "Tt, \u00a0"), clock, ok
}

// readZone takes Z, UTC or an offset. A zone's name, such as CET, leaves the time as written.
func (c *Clock) readZone(zone string) bool {
	if zone == "" {
		return true
	}
	offset := strings.TrimPrefix(strings.TrimPrefix(zone, "UTC"), "GMT")
	if offset == "" || offset == "Z" {
		c.Zoned = true
		return true
	}
	if offset[0] != '+' && offset[0] != '-' {
		return len(zone) >= 3 && len(zone) <= 5 && strings.Trim(zone, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	}
	digits := strings.Replace(offset[1:], ":", "", 1)
	if !Digits(digits) || len(digits) > 4 {
		return false
	}
	hours, minutes := integer(digits), 0
	if len(digits) > 2 {
		hours, minutes = hours/100, hours%100
	}
	c.Offset, c.Zoned = 3600*hours+60*minutes, true
	if offset[0] == '-' {
		c.Offset = -c.Offset
	}
	return hours <= 14 && minutes < 60
}
