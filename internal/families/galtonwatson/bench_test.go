package galtonwatson

import (
	"fmt"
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
