package inference_test

import (
	"context"
	"math"
	"testing"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/prob"
)

// normal is the log-likelihood of a normal estimate at (2, −1), with SDs 0.3 and 0.5 and a correlation of 0.8.
func normal(y inference.Axis) inference.Surface {
	return inference.Surface{X: inference.Axis{Low: -50, High: 50}, Y: y, Slice: func(y float64) func(float64) float64 {
		return func(x float64) float64 {
			u, v := (x-2)/0.3, (y+1)/0.5
			return -(u*u - 1.6*u*v + v*v) / (2 * 0.36)
		}
	}}
}

func TestTheRegionOfANormalLikelihoodGivesWaldIntervals(t *testing.T) {
	s := normal(inference.Axis{Low: -50, Start: 3, High: 50})
	r := s.Region(s.Peak(), 0.9)
	difference := r.Estimate(func(x, y float64) float64 { return x - y }).WithError(math.Sqrt(0.1))
	for i, c := range []struct {
		got       inference.Estimate
		value, sd float64
	}{{r.XHat, 2, 0.3}, {r.YHat, -1, 0.5}, {difference, 3, math.Sqrt(0.09 + 0.25 - 2*0.8*0.15)}} {
		reach := prob.Z(0.9) * c.sd
		for _, off := range []float64{c.got.Value - c.value, c.got.StdError - c.sd, c.got.Lower - c.value + reach, c.got.Upper - c.value - reach} {
			if !(math.Abs(off) < 1e-6) {
				t.Errorf("term %d: got %+v", i, c.got)
			}
		}
	}
	values, heights := r.ProfileX(func(x float64) float64 { return x })
	for i, x := range values {
		if want := -(x - 2) * (x - 2) / 0.18; math.Abs(heights[i]-want) > 1e-8 {
			t.Errorf("the profile at %v is %v, not %v", x, heights[i], want)
		}
	}
}

func TestAPeakOnALimitLiesExactlyThere(t *testing.T) {
	s := normal(inference.Axis{Low: 0, Start: 3, High: 50})
	r := s.Region(s.Peak(), 0.95)
	if y := r.YHat; y.Value != 0 || y.Lower != 0 || !math.IsNaN(y.StdError) || math.Abs(y.Upper-(math.Sqrt(1+0.25*3.841459)-1)) > 1e-6 {
		t.Errorf("got %+v", y)
	}
}

func TestAStoppedSurfaceIsNotEvaluated(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	s := normal(inference.Axis{Low: -50, High: 50})
	s.Slice = nil
	if s = s.Until(ctx); !math.IsNaN(s.Region(s.Peak(), 0.95).Estimate(math.Max).Value + s.Peak().Height) {
		t.Error("there is a result")
	}
}
