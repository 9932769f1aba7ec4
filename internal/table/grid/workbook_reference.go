package grid

import (
	"strconv"
	"strings"
)

// The size of a sheet.
const (
	sheetLines   = 1 << 20
	sheetColumns = 1 << 14
)

// columnNumber returns 1 for A and 27 for AA, or 0 if no column has these letters.
func columnNumber(letters string) (number int) {
	for _, letter := range strings.ToUpper(letters) {
		number = 26*number + int(letter-'A') + 1
		if letter < 'A' || letter > 'Z' || number > sheetColumns {
			return 0
		}
	}
	return number
}

// lineOf returns the line of a reference such as B7, or 0 if it has none.
func lineOf(reference string) int {
	line, _ := strconv.Atoi(strings.TrimLeftFunc(reference, func(r rune) bool { return r < '0' || r > '9' }))
	return line
}
