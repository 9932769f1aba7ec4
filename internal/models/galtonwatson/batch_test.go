package galtonwatson

import (
	"slices"
	"testing"

	"progeny/internal/numeric/random"
)

func TestEachLaneIsItsOwnModel(t *testing.T) {
	const lanes, steps = 3, 12
	stream := random.New(9)
	for range 200 {
		m := randomModel(stream, 1)
		population := slices.Repeat([]float64{[]float64{1, 5, 1000}[stream.IntN(3)]}, m.Types)
		batch, own := m.NewBatch(lanes), stream.IntN(lanes)
		for lane := range lanes {
			other := slices.Clone(m.Values)
			for v := 1; lane != own && v < len(other); v++ {
				other[v] *= stream.Float64()
			}
			batch.Put(lane, other)
		}
		q := slices.Repeat([]float64{1}, m.Types)
		batch.Survival(population, func(step int, alive Lanes) bool {
			want, ahead := 0.0, make([]float64, m.Types)
			for i, count := range population {
				want, ahead[i] = either(want, anyOf(q[i], count)), m.addJacobianRow(i, q)
			}
			near(t, "survival", alive[own], want, 1e-12*want)
			q = ahead
			return step < steps
		})
	}
}
