package prob

import (
	"math"
	"testing"
)

func TestOverdispersedNeedsBothSizeAndSignificance(t *testing.T) {
	for _, c := range []struct {
		chiSquare, degrees float64
		want               bool
	}{
		{23.1, 10, false}, {23.3, 10, true}, {1.19e6, 1e6, false}, {1.21e6, 1e6, true},
		{5, 0, false}, {math.NaN(), 10, false}, {math.Inf(1), 10, true}, {1e300, 3, true},
	} {
		if got := (Pearson{c.chiSquare, c.degrees}).Overdispersed(); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestDispersionCountsOnlyResidualsThatCanVary(t *testing.T) {
	fit := Pearson{Degrees: -1}
	fit.Add(2, 1)
	fit.Add(5, 0)
	if !math.IsNaN(fit.Dispersion()) {
		t.Errorf("without degrees of freedom the dispersion is %v", fit.Dispersion())
	}
	fit.Add(-2, 4)
	if fit.Dispersion() != 5 || fit.Excess() != 1 {
		t.Errorf("%+v has the excess %v", fit, fit.Excess())
	}
}
