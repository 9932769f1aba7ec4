package galtonwatsonfit

import "testing"

func TestFewestThat(t *testing.T) {
	for _, want := range []float64{1, 2, 7, 8, 9, 1000, 123456789, mostFounders} {
		if got := fewestThat(func(n float64) bool { return n >= want }); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
