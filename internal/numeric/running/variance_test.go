package running

import (
	"math"
	"testing"
)

func TestVarianceMergesItsParts(t *testing.T) {
	var all Variance
	all.Merge(Variance{})
	all.Merge(VarianceOf([]float64{2, 4, 4}))
	all.Add(4)
	all.Merge(VarianceOf([]float64{5, 5, 7, 9}))
	if math.Abs(all.Mean()-5) > 1e-14 || math.Abs(all.SD()-math.Sqrt(32.0/7)) > 1e-14 || math.Abs(all.MeanError()-math.Sqrt(4.0/7)) > 1e-14 {
		t.Errorf("mean %v, SD %v, error %v", all.Mean(), all.SD(), all.MeanError())
	}
}
