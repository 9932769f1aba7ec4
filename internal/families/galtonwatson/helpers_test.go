package galtonwatson

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"testing"

	"progeny/api"
	shipped "progeny/examples"
	"progeny/internal/families/familytest"
)

type object = map[string]any

func parse(t testing.TB, text string) object {
	t.Helper()
	var request object
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		t.Fatal(err)
	}
	return request
}

func example(t testing.TB, name string) object {
	t.Helper()
	text, err := shipped.Request("galton-watson", name)
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, string(text))
}

func with(request, changes object) object {
	changed := maps.Clone(request)
	maps.Copy(changed, changes)
	return changed
}

func estimate(t testing.TB, request any) *api.Result {
	t.Helper()
	return familytest.Estimate(t, New(), request)
}

func value(t testing.TB, result *api.Result, term string) float64 {
	t.Helper()
	return float64(familytest.Term(t, result, term).Estimate)
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v within %v", what, got, want, tolerance)
	}
}

func asJSON(t testing.TB, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// ageClasses is a census of a long-lived species that breeds from its third age.
func ageClasses(ages int) object {
	csv := "stage,fate,offspring,count\n"
	for age := range ages {
		csv += fmt.Sprintf("a%d,dead,0,10\na%d,a%d,0,70\na%d,a%d,%d,15\n", age, age, min(age+1, ages-1), age, min(age+1, ages-1), min(1, age/2))
	}
	return object{"data": csv, "newborn": "a0", "population": object{"a2": 20}}
}
