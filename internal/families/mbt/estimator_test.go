package mbt

import (
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func TestDefaultsAreThoseOfTheTags(t *testing.T) {
	familytest.CheckDefaults[api.MarkovianBinaryTreeRequest](t, map[string]any{"folds": defaultFolds, "starts": defaultStarts, "resamples": defaultResamples})
}
