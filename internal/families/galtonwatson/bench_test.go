package galtonwatson

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"progeny/internal/families/familytest"
)

func BenchmarkBears(b *testing.B) {
	for _, draws := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint("draws=", draws), func(b *testing.B) {
			request := with(example(b, "bears"), object{"draws": draws})
			for b.Loop() {
				familytest.Estimate(b, New(), request)
			}
		})
	}
}

func BenchmarkAgeClasses(b *testing.B) {
	for _, ages := range []int{50, 200} {
		b.Run(fmt.Sprint("types=", ages), func(b *testing.B) {
			request := ageClasses(ages)
			for b.Loop() {
				familytest.Estimate(b, New(), request)
			}
		})
	}
}

func BenchmarkSimulate(b *testing.B) {
	request := with(example(b, "simulate"), object{"replicates": 10_000})
	for b.Loop() {
		familytest.Simulate(b, New(), request)
	}
}

func BenchmarkStudy(b *testing.B) {
	request := with(example(b, "study"), object{"replicates": 100, "estimate": object{"draws": 2500}})
	for b.Loop() {
		familytest.Study(b, New(), request)
	}
}

// sixTypes is ten years of a stage-structured population, as yearly matrices or as a census, with every option for the future.
func sixTypes(size float64, census bool) object {
	var csv strings.Builder
	csv.WriteString(map[bool]string{false: "year,from,to,kind,value\n", true: "year,stage,fate,offspring,count\n"}[census])
	population := object{}
	for year := range 10 {
		quality := 0.8 + 0.04*float64(year*7%10)
		for i := range 6 {
			stay, grow, births := 0.4, 0.4*quality, max(0, float64(i-2))*0.45*quality
			population[fmt.Sprint("s", i)] = size
			fates := map[int]float64{i: stay}
			fates[min(i+1, 5)] += grow
			for to := i; to <= min(i+1, 5); to++ {
				if census {
					fmt.Fprintf(&csv, "%d,s%d,s%d,%v,%.0f\n", year, i, to, births, 200*fates[to])
				} else {
					fmt.Fprintf(&csv, "%d,s%d,s%d,survival,%v\n", year, i, to, fates[to])
				}
			}
			if census {
				fmt.Fprintf(&csv, "%d,s%d,dead,%v,%.0f\n", year, i, births, 200*(1-stay-grow))
			} else {
				fmt.Fprintf(&csv, "%d,s%d,s0,births,%v\n", year, i, births)
			}
		}
	}
	return object{
		"data": csv.String(), "population": population, "horizon": 100, "environment": "years", "threshold": size / 4, "step_years": 1,
		"counted": []string{"s1", "s2", "s3", "s4", "s5"}, "ceiling": 5 * size, "changes": []object{{"kind": "births", "factor": 1.05}},
		"catastrophes": []object{{"probability": 0.05, "survival": 0.6, "births": 0.3}},
		"releases":     []object{{"type": "s2", "count": 2, "end": 100, "every": 2}}, "harvest": []object{{"type": "s5", "share": 0.05, "end": 100}},
	}
}

func BenchmarkFutures(b *testing.B) {
	for name, request := range map[string]object{
		"individuals=120":        sixTypes(20, false),
		"individuals=1200":       sixTypes(200, false),
		"individuals=6e9":        sixTypes(1e9, false),
		"census/individuals=120": sixTypes(20, true),
		"census/individuals=6e9": sixTypes(1e9, true),
		"draws=100000":           with(sixTypes(200, false), object{"draws": 100_000}),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				familytest.OnWorkers(b, runtime.GOMAXPROCS(0), New(), request)
			}
		})
	}
}
