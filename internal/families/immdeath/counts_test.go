package immdeath

import (
	"reflect"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func TestTimesAddsCountsOfZero(t *testing.T) {
	got := estimate(t, `{"data": "series,time,count\na,4,2\na,0,3\na,1,2\nb,1,4\nb,2,NA\nb,4,3", "times": [0, 1, 2, 4]}`)
	want := estimate(t, `{"data": "series,time,count\na,0,3\na,1,2\na,2,0\na,4,2\nb,0,0\nb,1,4\nb,4,3"}`)
	if got.Fit.N != 5 || !reflect.DeepEqual(got.Fit.LogLikelihood, want.Fit.LogLikelihood) {
		t.Errorf("fit %+v, want %+v", got.Fit, want.Fit)
	}
	if !familytest.Warned(got.Warnings, api.WarnRowsSkipped) {
		t.Error("an empty count must stay a gap, with its warning")
	}
	_, err := familytest.TryEstimate(t.Context(), New(), `{"data": "time,count\n0,3\n3,2", "times": [0, 1]}`)
	familytest.Refusal(t, err, api.CodeInvalid, "row 2", "not in times")
}

func TestImpossibleCensusWithoutRowIsNamed(t *testing.T) {
	_, err := familytest.TryEstimate(t.Context(), New(), `{"data": "time,individual\n0,a\n9,b", "times": [0, 7, 9], "fixed": {"death_rate": 0}}`)
	familytest.Refusal(t, err, api.CodeInvalid, "died before the census at time 7")
}
