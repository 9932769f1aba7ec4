package immdeath

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
)

func simulation(parameters, design, rest string) string {
	return fmt.Sprintf(`{"family": "immigration-death", "parameters": {%s}, "design": {%s}%s}`, parameters, design, rest)
}

const rates = `"arrival_rate": 2, "death_rate": 0.05`

func TestSimulationRefusals(t *testing.T) {
	for fragment, request := range map[string]string{
		"either times":  simulation(rates, `"steps": 2, "times": [0, 1]`, ""),
		"times.2":       simulation(rates, `"times": [0, 1, 1]`, ""),
		"initial_count": simulation(rates, `"steps": 2, "initial": "stationary", "initial_count": 3`, ""),
		"2^53":          simulation(`"arrival_rate": 1e300, "death_rate": 1e-300`, `"steps": 2`, ""),
		"tiny part":     simulation(rates+`, "density": {"slope_y": 1e9}`, `"steps": 2, `+square, ""),
		"change kind":   simulation(rates+`, "density": {"kind": "uniform", "slope_y": 1}`, `"steps": 2, `+square, ""),
	} {
		_, err := familytest.TrySimulate(t.Context(), New(), request)
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
	_, err := familytest.TrySimulate(t.Context(), New(), simulation(rates, `"steps": 2, "initial_count": 1e12, "tracked": true`, ""))
	_ = familytest.Refusal(t, err, api.CodeTooMuchWork)
}

func TestSimulatedMomentsAreThoseOfTheDistribution(t *testing.T) {
	const n = 20000
	result := familytest.Simulate(t, New(), simulation(rates, `"times": [5, 6, 25], "initial_count": 100, "series": 3`, `, "replicates": 20000, "output": "summary"`))
	means, sds := result.Tables["summary"].Numbers("mean"), result.Tables["summary"].Numbers("sd")
	p := math.Exp(-1)
	mean, sd := 100*p+40*(1-p), math.Sqrt(100*p*(1-p)+40*(1-p))
	near(t, "mean", api.Number(means[4]), mean, 4*sd/math.Sqrt(n))
	near(t, "sd", api.Number(sds[4]), sd, 0.02*sd)
	near(t, "sd of the total", api.Number(sds[5]), sd*math.Sqrt(3), 0.04*sd)
}

func TestIndividualsAddUpToThePath(t *testing.T) {
	simulator, err := New().Simulator(t.Context(), options.JSON([]byte(`{"arrival_rate": 1, "death_rate": 1}`)), options.JSON([]byte(`{"steps": 30, `+square+`}`)))
	if err != nil {
		t.Fatal(err)
	}
	path, rows := make([]float64, 31), api.NewTable(simulator.Columns()...)
	if simulator.Path(t.Context(), random.New(1), path) != nil || simulator.Draw(t.Context(), random.New(1), rows) != nil {
		t.Fatal("a draw failed")
	}
	// Censuses that found nobody must survive the trip through the estimate route.
	fitted := estimate(t, map[string]any{"data": rows}).Tables["fitted"].Numbers("count")
	if !slices.Equal(fitted, path[1:]) || !slices.Contains(fitted, 0) {
		t.Errorf("the rows count %v, and the path is %v", fitted, path)
	}
}

func TestStudiesOfEveryMethodCover(t *testing.T) {
	for name, request := range map[string]string{
		"stationary": simulation(rates, `"steps": 10, "series": 4, "initial": "stationary"`, `, "replicates": 300, "estimate": {"initial": "stationary"}`),
		"empty":      simulation(rates, `"times": [23, 28, 34], "series": 15, "initial": "empty"`, `, "replicates": 300, "estimate": {"initial": "empty"}`),
		"fixed":      simulation(rates, `"steps": 30`, `, "replicates": 300, "estimate": {"fixed": {"death_rate": 0.05}}`),
		"tracked":    simulation(rates, `"times": [0, 4, 12], "initial_count": 40`, `, "replicates": 300, "estimate": {"method": "tracked"}`),
		"mapped":     simulation(rates+`, "density": {"slope_x": 0.2}`, `"times": [0, 10], "initial_count": 40, "series": 2, `+square, `, "replicates": 300`),
	} {
		summary := familytest.Study(t, New(), request).Tables["summary"]
		for i, coverage := range summary.Numbers("coverage") {
			near(t, name+" "+summary.Texts("term")[i], api.Number(coverage), 0.95, 0.04)
		}
	}
}

// BenchmarkEstimate runs a whole request, with every interval and table.
func BenchmarkEstimate(b *testing.B) {
	for _, size := range []float64{40, 2000, 2e6} {
		for _, steps := range []int{150, 1500, 15000} {
			b.Run(fmt.Sprintf("near=%.0f/transitions=%d", size, steps), func(b *testing.B) {
				drawn := familytest.Simulate(b, New(), simulation(
					fmt.Sprintf(`"arrival_rate": %g, "death_rate": 0.05`, size*0.05), fmt.Sprintf(`"steps": %d, "initial_count": %g`, steps, size), ""))
				request := map[string]any{"data": drawn.Data.Numbers("count")}
				for b.Loop() {
					estimate(b, request)
				}
			})
		}
	}
}

// BenchmarkStudy runs 1,000 replicates of the design of Cronie and Yu's Table 1.
func BenchmarkStudy(b *testing.B) {
	for b.Loop() {
		familytest.Study(b, New(), simulation(rates, `"steps": 150`, `, "replicates": 1000`))
	}
}
