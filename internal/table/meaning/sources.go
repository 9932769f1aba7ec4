package meaning

var noSourceWords = index(map[bool]string{true: `na none nobody missing notknown nosource unlinked untraced sporadic index indexcase primary
	primarycase seed import imported travel community external zoonotic importedcase communityacquired unknownsource`})

// NoSource reports whether a label says that a case's source is not a known case. A single letter is a name.
func NoSource(label string) bool {
	return label == "." || label == "--" || noSourceWords[joined(label)] || (Unknown(label) && len(joined(label)) != 1)
}
