package galtonwatsonfit

import "testing"

func TestFewestThatFromAnyGuess(t *testing.T) {
	for _, want := range []float64{1, 2, 7, 1000, 123456789, mostFounders} {
		for _, guess := range []float64{1, 6, 7, 8, 1e9, mostFounders} {
			if got := fewestThat(func(n float64) bool { return n >= want }, guess); got != want {
				t.Errorf("from %v: got %v, want %v", guess, got, want)
			}
		}
	}
}
