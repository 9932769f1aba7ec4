// Package meaning knows what the names of columns, and some labels, usually mean.
package meaning

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Set is what a name speaks of. The zero Set is a name that says nothing known.
type Set uint32

// The meanings.
const (
	Age         Set = 1 << iota
	Identifier      // id, code, "ring number"
	Individual      // tree, patient, tag
	Place           // plot, country
	Calendar        // year, date, census
	Coordinate      // latitude, easting
	Measurement     // mass, dbh, rainfall
	Rate            // rates, shares and averages
	Total           // sums and running totals
	Survival        // lx, px
	Deaths          // deaths, qx
	Offspring       // births, seeds, fertility
	Cases           // of a disease
	Abundance       // how many are present
	Population      // or exposure
	Sex
	Status // alive or dead
	Stage
	Visit // a repeat within one census
	Other // known, and none of these: tests, effort, notes

	// Counting marks "n", "count" or "number of", which leave open what was counted.
	Counting
)

// Has reports whether s holds any of these meanings.
func (s Set) Has(some Set) bool { return s&some != 0 }

// Within reports whether s holds nothing but these meanings.
func (s Set) Within(allowed Set) bool { return s&^(allowed|Counting) == 0 }

// Of returns what a column's name means.
func Of(name string) Set {
	words := Words(name)
	var set Set
	for i := 0; i < len(words); i++ {
		word, last := words[i], i == len(words)-1
		switch {
		case !last && i > 0 && slices.Contains(prepositions, word):
			// "cases per day" and "cases by date of onset" are cases, but "cases per million" is a rate.
			if word == "per" && !ofWord(words[i+1]).Has(Calendar|Place|Individual|Sex) {
				set |= Rate
			}
			i = len(words)
		case last && i > 0 && slices.Contains(numberWords, word) && !set.Has(Offspring|Abundance|Population) && !plural(words[i-1]):
			set |= Identifier
		case word == "size" && len(words) > 1 && !set.Has(Individual): // of a brood or a group, as well as of a body
		default:
			set |= ofWord(word)
		}
	}
	if strings.Contains(name, "%") || (len(words) > 1 && words[len(words)-1] == "per") { // "per 100000" has lost its digits
		set |= Rate
	}
	if set.Has(Rate) && slices.Contains(words, "death") {
		set = set&^Status | Deaths
	}
	if set.Has(Rate) && slices.Contains(words, "birth") {
		set |= Offspring
	}
	if set.Has(Counting) && (set.Has(Individual|Sex) || len(words) == 1) && set.Within(Individual|Sex) {
		return Counting | Abundance
	}
	return set
}

var (
	prepositions = []string{"per", "by", "in", "this", "par", "pro", "por"}
	numberWords  = []string{"no", "nr", "num", "number"}
)

func plural(word string) bool { return strings.HasSuffix(word, "s") }

// ofWord also knows words that are run together, as in STATUSCD.
func ofWord(word string) Set {
	if set, known := vocabulary[word]; known {
		return set
	}
	const shortest, longest = 2, 30
	for cut := shortest; len(word) <= longest && cut <= len(word)-shortest; cut++ {
		first, isFirst := vocabulary[word[:cut]]
		second, isSecond := vocabulary[word[cut:]]
		if isFirst && isSecond {
			return Of(word[:cut]+" "+word[cut:]) | (first|second)&Counting
		}
	}
	var set Set
	for stem, meaning := range stems {
		if strings.Contains(word, stem) {
			set |= meaning
		}
	}
	return set
}

// Words splits "newSeeds (año)" into new, seeds and ano.
func Words(name string) []string {
	var words strings.Builder
	previous := ' '
	for _, r := range norm.NFKD.String(name) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(previous):
			words.WriteByte(' ')
		}
		words.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Fields(words.String())
}
