package meaning

import "testing"

func TestNoSource(t *testing.T) {
	for label, want := range map[string]bool{
		"Unknown": true, "?": true, "-": true, "Index case": true, "imported": true, "U": false, "index2": false, "0": false, "Ana": false,
	} {
		if NoSource(label) != want {
			t.Errorf("%q: want %v", label, want)
		}
	}
}
