package inference_test

import (
	"math"
	"testing"

	"progeny/internal/estimators/inference"
)

func TestAFallingMapSwapsTheEnds(t *testing.T) {
	reciprocal := func(x float64) float64 { return 1 / x }
	got := inference.Point(2).WithError(0.4).WithInterval(inference.Profile, 1, 4).Map(reciprocal, -0.25)
	if got.Value != 0.5 || got.StdError != 0.1 || got.Lower != 0.25 || got.Upper != 1 || got.Interval != inference.Profile {
		t.Errorf("got %+v", got)
	}
	bound := inference.Unknown().WithInterval(inference.Profile, 4, math.NaN()).Map(reciprocal, -1)
	if !math.IsNaN(bound.Lower) || bound.Upper != 0.25 {
		t.Errorf("a lower bound became %+v", bound)
	}
}

func TestAnIntervalWithoutEndsIsNone(t *testing.T) {
	if got := inference.Point(1).WithInterval(inference.Wald, math.NaN(), math.NaN()); got.Interval != inference.NoInterval {
		t.Errorf("got %+v", got)
	}
}
