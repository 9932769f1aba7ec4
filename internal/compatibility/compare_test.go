package compatibility_test

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// freeText names the members whose text may change from one release to the next.
var freeText = []string{"summary", "message", "title", "svg", "version", "request_id"}

// difference is a place in a released answer that no longer holds.
type difference struct{ at, what string }

// compare finds what a released value had that today's lacks. Numbers may move by rounding error, and by slack.
func compare(at string, released, today any, slack float64) []difference {
	switch was := released.(type) {
	case map[string]any:
		if now, ok := today.(map[string]any); ok {
			return compareObjects(at, was, now, slack)
		}
	case []any:
		if now, ok := today.([]any); ok {
			return compareLists(at, was, now, slack)
		}
	case float64:
		if now, ok := today.(float64); ok && math.Abs(now-was) <= slack+1e-6*math.Abs(was)+1e-12 {
			return nil
		}
	}
	if reflect.DeepEqual(released, today) {
		return nil
	}
	return []difference{{at, fmt.Sprintf("was %.60s, and is %.60s", fmt.Sprint(released), fmt.Sprint(today))}}
}

func compareObjects(at string, was, now map[string]any, slack float64) (found []difference) {
	if mcError, stated := was["mc_error"].(float64); stated {
		slack = 5 * mcError
	}
	for _, name := range slices.Sorted(maps.Keys(was)) {
		place := strings.TrimPrefix(at+"."+name, ".")
		value, present := now[name]
		_, isText := was[name].(string)
		switch {
		case !present:
			found = append(found, difference{place, "is gone"})
		case !isText || !slices.Contains(freeText, name):
			found = append(found, compare(place, was[name], value, slack)...)
		}
	}
	return found
}

// compareLists matches rows by name where they have one, so that terms, warnings and figures may be added.
func compareLists(at string, was, now []any, slack float64) (found []difference) {
	for _, key := range []string{"term", "code", "name"} {
		if before, after := byName(was, key), byName(now, key); len(before) == len(was) && len(after) > 0 {
			return compareObjects(at, before, after, 0)
		}
	}
	if len(was) != len(now) {
		return []difference{{at, fmt.Sprintf("had %d items, and has %d", len(was), len(now))}}
	}
	for i := range was {
		found = append(found, compare(fmt.Sprintf("%s.%d", at, i), was[i], now[i], slack)...)
	}
	return found
}

// byName holds the first row with each value of key. It is nil if a row has none.
func byName(rows []any, key string) map[string]any {
	named := map[string]any{}
	for _, row := range slices.Backward(rows) {
		members, _ := row.(map[string]any)
		name, present := members[key]
		if !present {
			return nil
		}
		named[fmt.Sprint(name)] = row
	}
	return named
}

// correction excuses the differences at one place of one answer, and below it.
type correction struct{ Request, At, Reason string }

func (c correction) covers(d difference) bool { return strings.HasPrefix(d.at+".", c.At+".") }

// review lists the changes that no correction covers, and the corrections that cover none.
func review(changes map[string][]difference, corrections []correction) (faults []string) {
	for _, c := range corrections {
		if strings.TrimSpace(c.Reason) == "" {
			faults = append(faults, fmt.Sprintf("the correction of %s at %s gives no reason", c.Request, c.At))
		}
		count := len(changes[c.Request])
		changes[c.Request] = slices.DeleteFunc(changes[c.Request], c.covers)
		if len(changes[c.Request]) == count {
			faults = append(faults, fmt.Sprintf("the correction of %s at %s is not needed: remove it", c.Request, c.At))
		}
	}
	for _, request := range slices.Sorted(maps.Keys(changes)) {
		if left := changes[request]; len(left) > 0 {
			faults = append(faults, fmt.Sprintf("%s differs in %d places: %v", request, len(left), left[:min(len(left), 5)]))
		}
	}
	return faults
}

func TestWhatCountsAsAChange(t *testing.T) {
	for _, c := range []struct{ released, today, want string }{
		{`{"a":1,"summary":"x"}`, `{"a":1.0000001,"b":2,"summary":"y"}`, ""},
		{`{"a":1}`, `{"a":1.00001}`, "a"},
		{`{"a":null,"b":0,"c":"x"}`, `{"a":0,"b":null,"c":"y"}`, "a b c"},
		{`{"summary":"x"}`, `{}`, "summary"},
		{`{"summary":[{"x":1}]}`, `{"summary":[{"x":2}]}`, "summary.0.x"},
		{`[{"x":1,"mc_error":0.1},{"x":1}]`, `[{"x":1.4,"mc_error":0.1},{"x":1.4}]`, "1.x"},
		{`{"x":1,"mc_error":0.1}`, `{"x":1.6,"mc_error":0.1}`, "x"},
		{`[{"term":"a","x":1}]`, `[{"term":"b","x":2},{"term":"a","x":1}]`, ""},
		{`[{"term":"a","x":1},{"term":"a","x":2}]`, `[{"term":"a","x":1},{"term":"a","x":3}]`, "1.x"},
		{`{"w":[]}`, `{"w":[{"code":"new"}]}`, ""},
		{`{"w":[{"code":"old"}]}`, `{"w":[{"code":"new"}]}`, "w.old"},
		{`{"w":[{"code":"old"}]}`, `{"w":[]}`, "w"},
		{`{"rows":[1]}`, `{"rows":[1,2]}`, "rows"},
	} {
		var places []string
		for _, d := range compare("", decode[any]([]byte(c.released)), decode[any]([]byte(c.today)), 0) {
			places = append(places, strings.TrimPrefix(d.at, "."))
		}
		if got := strings.Join(places, " "); got != c.want {
			t.Errorf("%s and %s differ at %q, want %q", c.released, c.today, got, c.want)
		}
	}
}

func TestCorrectionsMustBeNeededAndExplained(t *testing.T) {
	for want, corrections := range map[string][]correction{
		"":           {{"r", "fit", "why"}},
		"differs":    {},
		"no reason":  {{"r", "fit.aic", " "}},
		"not needed": {{"r", "fit.a", "why"}, {"r", "fit.aic", "why"}},
	} {
		faults := review(map[string][]difference{"r": {{"fit.aic", "is gone"}}}, corrections)
		if len(faults) != min(len(want), 1) || !strings.Contains(strings.Join(faults, ""), want) {
			t.Errorf("%v gave %q, want %q", corrections, faults, want)
		}
	}
}
