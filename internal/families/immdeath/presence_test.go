package immdeath

import (
	"testing"

	"progeny/internal/families/familytest"
)

func TestAWideTableOfPresencesIsDoubted(t *testing.T) {
	const header = "nest,2000,2002,2004,2006\n"
	for rows, want := range map[string]bool{"a,1,1,0,0\nb,0,1,1,1\nc,0,0,1,1": true, "a,1,2,0,0\nb,0,1,3,1\nc,0,0,1,1": false} {
		result := familytest.Estimate(t, New(), map[string]any{"data": header + rows})
		if familytest.Warned(result.Warnings, warnRecords) != want {
			t.Errorf("%q: got %v", rows, result.Warnings)
		}
	}
}
