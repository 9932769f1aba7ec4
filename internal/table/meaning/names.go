package meaning

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

var separators = strings.NewReplacer(";", ",", "|", ",", "/", ",", "&", ",", " or ", ",", " and ", ",")

// NamesSeveral reports whether a label is a list: of known names, or of names that are numbered alike, as "P3; P4" is.
func NamesSeveral(label string, known map[string]int) bool {
	if !strings.ContainsAny(label, ",;|/&") && !strings.Contains(label, " or ") && !strings.Contains(label, " and ") {
		return false
	}
	parts := strings.Split(separators.Replace(label), ",")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	first := cutName(parts[0])
	unknown := func(part string) bool { _, found := known[part]; return !found }
	unlike := func(part string) bool { name := cutName(part); return name.number == "" || name.word != first.word }
	// A slash or a bar may be part of one name, as in 12/2020.
	return !slices.ContainsFunc(parts, unknown) || (!strings.ContainsAny(label, "/|") && !slices.ContainsFunc(parts, unlike))
}

// numberedName is a name without what people write in several ways: "Case 007" is Case and 7.
type numberedName struct{ word, number string }

func cutName(name string) numberedName {
	digit := strings.IndexFunc(name, unicode.IsDigit)
	if digit < 0 {
		return numberedName{word: name}
	}
	word, number := strings.TrimRight(name[:digit], " _-#."), name[digit:]
	for len(number) > 1 && number[0] == '0' {
		number = number[1:]
	}
	return numberedName{word, number}
}

// series returns the word that sets a run of numbers apart. "Case 7" is 7, but the contact C7 is somebody else.
func (n numberedName) series() string {
	word := strings.ToLower(n.word)
	if n.number != "" && slices.Contains([]string{"case", "cas", "caso", "fall", "patient", "p", "pt", "id", "no"}, word) {
		return ""
	}
	return word
}

// key is shared by all the spellings of a name. A single letter is a name, and its capital another.
func (n numberedName) key() string {
	if n.number == "" && len(n.word) == 1 {
		return n.word
	}
	return strings.ToLower(cmp.Or(n.number, n.word))
}

// Misfits reports, for each of some strangers that are not among the names, whether it is unlikely to name somebody else. It may be
// a code for nobody (0, 999), a word among numbered names (a place, say), or one of the names in another spelling ("Case 7" for 007).
func Misfits(strangers, names []string) []bool {
	// A way of spelling shows in the first strangers, and among many names 999 is one.
	const mostCompared, mostSharing, fewNames = 1000, 8, 500
	misfits, sharing := make([]bool, len(strangers)), map[string][]int{}
	for i, name := range strangers[:min(len(strangers), mostCompared)] {
		if key := cutName(name).key(); len(sharing[key]) < mostSharing {
			sharing[key] = append(sharing[key], i)
		}
	}
	allNumbered := true
	for i := 0; i < len(names) && len(strangers) > 0; i++ {
		name := cutName(names[i])
		allNumbered = allNumbered && name.number != ""
		for _, stranger := range sharing[name.key()] {
			misfits[stranger] = misfits[stranger] || cutName(strangers[stranger]).series() == name.series()
		}
	}
	for i, name := range strangers {
		nines := len(name) > 2 && len(names) < fewNames && strings.Trim(name, "9") == ""
		coded := name == "0" || name == "-1" || nines || (strings.HasPrefix(name, "-9") && strings.Trim(name, "-9") == "")
		misfits[i] = misfits[i] || coded || (allNumbered && len(name) > 1 && cutName(name).number == "")
	}
	return misfits
}
