package cell

import (
	"slices"
	"strings"
	"unicode"
)

// Months in English, French, German, Spanish, Portuguese, Italian and Dutch.
var monthNames = [12]string{
	"january janvier januar jänner enero janeiro gennaio januari",
	"february février fevrier februar febrero fevereiro febbraio februari",
	"march mars märz maerz mrz marzo março maart mrt",
	"april avril abril aprile",
	"may mai mayo maio maggio mei",
	"june juin juni junio junho giugno",
	"july juillet juli julio julho luglio",
	"august août aout agosto augustus",
	"september septembre septiembre setembro settembre",
	"october octobre oktober octubre outubro ottobre",
	"november novembre noviembre novembro",
	"december décembre decembre dezember diciembre dezembro dicembre",
}

// months maps every name, and every shortening that fits one month only, to its number.
var months = func() map[string]int {
	found := map[string]int{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			letters := []rune(name)
			for n := 3; n <= len(letters); n++ {
				short := string(letters[:n])
				if known, taken := found[short]; taken && known != i+1 {
					found[short] = 0
				} else {
					found[short] = i + 1
				}
			}
		}
	}
	return found
}()

var fillers = strings.Fields(`st nd rd th er of de del
	mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday
	lundi mardi mercredi jeudi vendredi samedi dimanche montag dienstag mittwoch donnerstag freitag samstag sonntag`)

// readWords takes a date with a month's name, or a numeric one after a weekday.
func (d *Date) readWords(text string) {
	firstDigit := strings.IndexAny(text, "0123456789")
	if firstDigit < 0 {
		return
	}
	month, monthFirst := 0, false
	var numbers []string
	for _, token := range tokens(strings.ToLower(text)) {
		switch {
		case isDigit(token[0]) && len(token) <= 4 && len(token) != 3:
			numbers = append(numbers, token)
		case month == 0 && months[token] > 0:
			month, monthFirst = months[token], len(numbers) == 0
		case !slices.Contains(fillers, token):
			return
		}
	}
	switch {
	case month == 0:
		if firstDigit > 0 && unicode.IsLetter(rune(text[0])) {
			d.readNumeric(text[firstDigit:])
		}
	case len(numbers) == 1 && (len(numbers[0]) == 4 || (monthFirst && len(numbers[0]) == 2)):
		d.fix(fullYear(numbers[0]), month, 1)
		d.Loose = len(numbers[0]) == 2
	case len(numbers) == 2 && len(numbers[0]) == 4:
		d.fix(integer(numbers[0]), month, integer(numbers[1]))
	case len(numbers) == 2 && len(numbers[1]) >= 2:
		d.fix(fullYear(numbers[1]), month, integer(numbers[0]))
	}
}

// tokens splits text into runs of digits and runs of letters.
func tokens(text string) []string {
	var found []string
	for text != "" {
		n := leadingDigits(text)
		if n == 0 {
			n = strings.IndexAny(text, "0123456789 ,./-'\u00a0")
			if n < 0 {
				n = len(text)
			}
		}
		if n == 0 {
			text = strings.TrimLeft(text, " ,./-'\u00a0")
			continue
		}
		found, text = append(found, text[:n]), text[n:]
	}
	return found
}

// Month returns the number of the month that a word names, or 0.
func Month(word string) int { return months[strings.ToLower(strings.TrimSuffix(word, "."))] }
