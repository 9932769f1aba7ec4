package galtonwatson

import (
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func TestDefaultsAreThoseOfTheTags(t *testing.T) {
	familytest.CheckDefaults[api.GaltonWatsonRequest](t, map[string]any{"horizon": defaultHorizon})
}
