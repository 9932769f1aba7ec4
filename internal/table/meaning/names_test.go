package meaning

import (
	"strings"
	"testing"
)

func TestNamesSeveral(t *testing.T) {
	for label, want := range map[string]bool{
		"Ana or Bo": true, "Ana/Bo": true, "3, 4": true, "P3; P4": true,
		"Ana": false, "Smith, Ana": false, "12/2020": false, "Ward 3, bed 2": false, "Case 3": false,
	} {
		if NamesSeveral(label, map[string]int{"Ana": 0, "Bo": 1}) != want {
			t.Errorf("%q: want %v", label, want)
		}
	}
}

func TestMisfits(t *testing.T) {
	for _, c := range []struct {
		stranger, names string
		want            bool
	}{
		{"0", "1 2", true}, {"999", "1 2", true}, {"Wuhan", "P1 P2", true}, {"p1", "P1 P2", true}, {"7", "007 008", true},
		{"Case 7", "7 8", true}, {"7", "P7 P8", true}, {"ana", "Ana Bo", true},
		{"3", "1 2", false}, {"99", "1 2", false}, {"A1", "B1 B2", false}, {"Cy", "Ana Bo", false}, {"a", "A B", false},
		{"A", "A1 A2", false}, {"1", "C1 C2", false}, {"1", "1.1 1.2", false},
	} {
		if Misfits([]string{c.stranger}, strings.Fields(c.names))[0] != c.want {
			t.Errorf("%q among %s: want %v", c.stranger, c.names, c.want)
		}
	}
}
