package stages_test

import (
	"testing"

	"progeny/internal/families/familytest"
	"progeny/internal/families/stages"
)

// BenchmarkPaperStudy is one row of the paper's Table 1, with 1,000 replicates.
func BenchmarkPaperStudy(b *testing.B) {
	request := object{
		"family": "stage-structured", "parameters": with(paper, object{"fecundity_variance": 130}),
		"design": object{"populations": 300, "years": 5}, "replicates": 1000,
		"estimate": object{"fixed": object{"old_seed_survival": 0.15, "bank_ratio": 0.006}, "constrained": false},
	}
	for b.Loop() {
		familytest.Study(b, stages.New(), request)
	}
}
