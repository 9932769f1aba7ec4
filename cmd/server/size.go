package main

import (
	"fmt"
	"strconv"
	"strings"
)

// byteSize is a flag such as 32MiB.
type byteSize int64

var sizeUnits = map[string]float64{
	"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "ki": 1 << 10, "mi": 1 << 20, "gi": 1 << 30,
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (s *byteSize) UnmarshalText(text []byte) error {
	lower := strings.ToLower(string(text))
	digits := strings.TrimRight(lower, "kmgib")
	number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	size := number * sizeUnits[lower[len(digits):]]
	if err != nil || !(size >= 1 && size <= 1<<40) {
		return fmt.Errorf("%q is not a size such as 32MiB, 500kB or 4096", text)
	}
	*s = byteSize(size)
	return nil
}
