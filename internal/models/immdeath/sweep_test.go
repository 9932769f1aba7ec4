package immdeath

import (
	"math"
	"testing"

	"progeny/internal/numeric/random"
)

// star has corners at equal angles, so that many lie within rounding of the same x.
func star(corners int, radius func(i int) float64) (path []Point) {
	for i := range corners {
		sine, cosine := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		r := radius(i)
		path = append(path, Point{r * cosine, r * sine})
	}
	return path
}

func spikes(i int) float64 { return 1 + 99*float64(i%2) }

func TestStripsHaveTheShoelaceArea(t *testing.T) {
	stream := random.New(1)
	for corners := 6; corners <= 200; corners += 2 {
		for _, path := range [][]Point{star(corners, spikes), star(corners, func(int) float64 { return 0.1 + stream.Open() })} {
			want := 0.0
			for i, corner := range path {
				want += cross(Point{}, corner, path[(i+1)%corners]) / 2
			}
			if got := mustPolygon(t, path...).Area; math.Abs(got/want-1) > 1e-11 {
				t.Errorf("%d corners: area %v, want %v", corners, got, want)
			}
		}
	}
}

// BenchmarkPolygon prepares the most corners allowed, in a shape whose sides overlap in x.
func BenchmarkPolygon(b *testing.B) {
	path := star(2000, spikes)
	for b.Loop() {
		if _, err := Polygon(path); err != nil {
			b.Fatal(err)
		}
	}
}
