package meaning

import "strings"

var vitalWords = index(map[bool]string{
	true: "a l alive live living survived survivor vivant vivante lebend lebt vivo viva levend",
	false: `d dead died death deceased killed gone stemdead standingdead founddead snag mort morte tot gestorben muerto muerta
		morto morta dood`,
})

// Vital reports whether a label says alive or dead. The letters A, L and D count.
func Vital(label string) (alive, known bool) {
	alive, known = vitalWords[joined(label)]
	return alive, known
}

var sexWords = index(map[bool]string{
	true:  "f w ♀ female females fem woman women femelle femme weiblich weibchen hembra mujer femea feminino femenino femmina vrouw",
	false: "m ♂ male males man men homme mannlich mannchen macho hombre masculino maschio",
})

// Female reports whether a label names a sex, and which. The letters F, W and M count.
func Female(label string) (female, known bool) {
	female, known = sexWords[label]
	if !known {
		female, known = sexWords[joined(label)]
	}
	return female, known
}

var unknownWords = index(map[bool]string{true: "u unk unknown undetermined indet unsexed nd inconnu unbekannt desconocido"})

// Unknown reports whether a label says that the thing is not known.
func Unknown(label string) bool { return label == "?" || label == "-" || unknownWords[joined(label)] }

// joined is empty for a code such as D4, which is no word.
func joined(label string) string {
	const longest = 40
	if len(label) > longest || strings.ContainsAny(label, "0123456789") {
		return ""
	}
	return strings.Join(Words(label), "")
}
