package stagesfit

import (
	"fmt"
	"testing"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/random"
)

func benchmarkFits(b *testing.B, fit func(b *testing.B, model *stages.Model, survey *stages.Survey) error) {
	for i, model := range []stages.Model{paperModel(), bankModel()} {
		for _, populations := range []int{300, 3_000, 30_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", []string{"paper", "bank"}[i], populations), func(b *testing.B) {
				// The work depends on the sample, so the usual size takes several in turn.
				surveys := make([]*stages.Survey, max(1, 3000/populations))
				for j := range surveys {
					surveys[j] = design{model, populations, 5}.draw(b, random.New(1, int64(j)))
				}
				for j := 0; b.Loop(); j++ {
					if err := fit(b, &model, surveys[j%len(surveys)]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkSixTerms(b *testing.B) {
	benchmarkFits(b, func(b *testing.B, _ *stages.Model, survey *stages.Survey) error {
		_, err := HiddenSeeds(b.Context(), survey, Options{Level: 0.95})
		return err
	})
}

func BenchmarkComplete(b *testing.B) {
	benchmarkFits(b, func(b *testing.B, _ *stages.Model, survey *stages.Survey) error {
		_, err := Complete(b.Context(), survey, Options{Level: 0.95})
		return err
	})
}

func BenchmarkTwoTermsFixed(b *testing.B) {
	benchmarkFits(b, func(b *testing.B, model *stages.Model, survey *stages.Survey) error {
		fixed := stages.Values{stages.OldSeedSurvival: model.OldSurvival, stages.BankRatio: model.Value(stages.BankRatio)}
		_, err := HiddenSeeds(b.Context(), survey, Options{Level: 0.95, Fixed: fixed})
		return err
	})
}

// BenchmarkTwoTermsFixedWithProfiles is a row of the paper's Table 2, where the terms are weak.
func BenchmarkTwoTermsFixedWithProfiles(b *testing.B) {
	model := paperModel()
	model.ImmigrationVariance = 8000
	survey := design{model, 300, 5}.draw(b, random.New(1))
	options := Options{Level: 0.95, Unconstrained: true, Fixed: stages.Values{stages.OldSeedSurvival: 0.15, stages.BankRatio: 0.006}}
	for b.Loop() {
		if _, err := HiddenSeeds(b.Context(), survey, options); err != nil {
			b.Fatal(err)
		}
	}
}
