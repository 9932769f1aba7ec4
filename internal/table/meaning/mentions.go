package meaning

import "slices"

// Mentions reports whether a name holds one of these words, which are in lower case and without accents.
func Mentions(name string, words ...string) bool {
	return slices.ContainsFunc(Words(name), func(word string) bool { return slices.Contains(words, word) })
}
