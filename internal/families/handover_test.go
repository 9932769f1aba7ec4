package families_test

import (
	"testing"

	"progeny/api"
	"progeny/examples"
	"progeny/internal/families/chains"
	incidence "progeny/internal/families/epidemic"
	"progeny/internal/families/familytest"
)

func TestEpidemicTakesTheSerialIntervalOfChains(t *testing.T) {
	request, err := examples.Request("transmission-chains", "who-infected-whom")
	if err != nil {
		t.Fatal(err)
	}
	handed, _ := familytest.Estimate(t, chains.New(), request).Fit.Extra.Lookup("serial_interval")
	width := func(serial any) api.Number {
		cases := []int{100, 120, 140, 170, 200, 240, 290, 350, 420, 500, 600, 720, 860, 1030, 1240, 1490}
		result := familytest.Estimate(t, incidence.New(), map[string]any{"data": cases, "serial_interval": serial, "window": 4})
		r := familytest.Term(t, result, "reproduction_number")
		return r.Upper - r.Lower
	}
	exact := *handed.(*api.EpidemicSerialInterval)
	exact.MeanStdError, exact.SDStdError = 0, 0
	if uncertain, sure := width(handed), width(exact); !(uncertain > 1.5*sure) {
		t.Errorf("R's interval is %v wide with the standard errors, and %v without", uncertain, sure)
	}
}
