package problem

import (
	"fmt"
	"strings"
)

// Suggest returns a sentence that offers the known name nearest to a wrong
// one, or lists the known names when none is near.
func Suggest(wrong string, known []string) string {
	const longestCompared, mostListed = 100, 40
	best, least := "", len(wrong)/3+2
	if len(wrong) <= longestCompared {
		for _, name := range known {
			if len(name) > longestCompared {
				continue
			}
			if distance := editDistance(strings.ToLower(wrong), strings.ToLower(name)); distance < least {
				best, least = name, distance
			}
		}
	}
	switch {
	case best != "" && least < len(best):
		return fmt.Sprintf("Did you mean %s?", Quote(best))
	case len(known) > mostListed:
		return "Choose from " + strings.Join(known[:mostListed], ", ") + " and the rest."
	default:
		return "Choose from " + strings.Join(known, ", ") + "."
	}
}

// editDistance is Levenshtein's, by bytes.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			substitute := diagonal
			if a[i] != b[j] {
				substitute++
			}
			diagonal, row[j+1] = row[j+1], min(substitute, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
