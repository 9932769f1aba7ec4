package mbt

import (
	"encoding/json"
	"fmt"
	"math"
	"runtime"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func benchmarkEstimate(b *testing.B, body object) {
	text, err := json.Marshal(body)
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		onWorkers(b, runtime.GOMAXPROCS(0), text)
	}
}

func BenchmarkExample1(b *testing.B) {
	for _, lives := range []int{500, 5000, 50_000} {
		b.Run(fmt.Sprintf("lives=%d", lives), func(b *testing.B) {
			benchmarkEstimate(b, object{"data": simulated(b, example1, object{"individuals": lives, "classes": 15}), "phases": 3})
		})
	}
}

// BenchmarkRobins has simulated lives of the number and length of the paper's black robins.
func BenchmarkRobins(b *testing.B) {
	lives := simulated(b, songbird, object{"individuals": 433, "classes": 12})
	for row, count := range lives.Numbers("offspring") {
		lives.Numbers("offspring")[row] = min(count, 4)
	}
	for _, criterion := range []string{"aic", "cv", "msil"} {
		b.Run(criterion, func(b *testing.B) {
			benchmarkEstimate(b, object{"data": lives, "criterion": criterion, "phases": []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}})
		})
	}
}

// BenchmarkHumanSchedule fits 22 phases to Siler's mortality and a bell of fertility.
func BenchmarkHumanSchedule(b *testing.B) {
	rates := api.NewTable("age", "mortality", "fertility")
	for class := range 22 {
		age := float64(max(min(class, 1), 5*(class-1)))
		hazard := 0.02*math.Exp(-3*age) + 0.0005 + 3e-5*math.Exp(0.095*age)
		rates.Append(age, -math.Expm1(-hazard), 0.07*math.Exp(-(age-26)*(age-26)/64))
	}
	benchmarkEstimate(b, object{"data": rates})
}

func BenchmarkFamilies(b *testing.B) {
	for _, founders := range []float64{1, 1e3, 1e12} {
		b.Run(fmt.Sprintf("founders=%g", founders), func(b *testing.B) {
			for b.Loop() {
				familytest.Simulate(b, New(), object{
					"family": description.Name, "parameters": songbird, "replicates": 100, "output": "summary",
					"design": object{"founders": founders, "times": []int{5, 10}},
				})
			}
		})
	}
}

// BenchmarkLifeTable reads single years of Siler's mortality, given in three ways, and a bell of fertility.
func BenchmarkLifeTable(b *testing.B) {
	for _, classes := range []int{111, 1110} {
		b.Run(fmt.Sprintf("classes=%d", classes), func(b *testing.B) {
			rates, width, alive := api.NewTable("age", "mx", "qx", "lx", "fertility"), 111/float64(classes), 1e5
			for class := range classes {
				age := float64(class) * width
				hazard := 0.02*math.Exp(-3*age) + 0.0005 + 3e-5*math.Exp(0.095*age)
				rates.Append(age, hazard, -math.Expm1(-hazard*width), alive, 0.07*math.Exp(-(age-26)*(age-26)/64))
				alive *= math.Exp(-hazard * width)
			}
			benchmarkEstimate(b, object{"data": rates})
		})
	}
}

// BenchmarkLives makes a life table with bootstrap intervals, from a row for each life and from life histories.
func BenchmarkLives(b *testing.B) {
	for _, lives := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprintf("lives=%d", lives), func(b *testing.B) {
			design := object{"individuals": lives, "classes": 15, "layout": "lives", "lost": 0.2}
			benchmarkEstimate(b, object{"data": simulated(b, songbird, design)})
		})
	}
	b.Run("histories=100000", func(b *testing.B) {
		benchmarkEstimate(b, object{"data": simulated(b, songbird, object{"individuals": 100_000, "classes": 15}), "method": lifeTableMethod})
	})
}
