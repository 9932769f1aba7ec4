package epidemic

import (
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func TestDefaultsAreThoseOfTheTags(t *testing.T) {
	familytest.CheckDefaults[api.EpidemicRequest](t, map[string]any{"method": defaultMethod, "draws": defaultDraws, "resamples": defaultResamples})
	familytest.CheckDefaults[api.EpidemicPrior](t, map[string]any{"mean": defaultPriorMean, "sd": defaultPriorSD})
}
