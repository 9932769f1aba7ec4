package galtonwatson

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"progeny/internal/families/family"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// The names of the only type of a plain table, and of the sum over types.
const (
	onlyType  = "all"
	totalName = "total"
)

// typeList names the types in order.
type typeList struct {
	names []string
	index map[string]int
}

func (t *typeList) add(name string) int {
	if i, known := t.index[name]; known {
		return i
	}
	if t.index == nil {
		t.index = map[string]int{}
	}
	t.index[name], t.names = len(t.names), append(t.names, name)
	return len(t.names) - 1
}

// newTypeList checks the list of types in an option.
func newTypeList(pointer string, names []string) (*typeList, error) {
	types := &typeList{}
	for i, name := range names {
		switch place, name := fmt.Sprintf("%s/%d", pointer, i), strings.TrimSpace(name); {
		case name == "":
			return nil, problem.Option(place, "A type needs a name.")
		case name == totalName:
			return nil, problem.Option(place, reservedName)
		case types.add(name) != i:
			return nil, problem.Option(place, "The type %s is listed twice. Remove the repeat.", problem.Quote(name))
		}
	}
	return types, nil
}

const reservedName = `"total" names the sum over all types, so it cannot be a type. Rename the type, or remove rows of totals.`

// find returns the type that an option names.
func (t *typeList) find(pointer, name string) (int, error) {
	if i, known := t.index[strings.TrimSpace(name)]; known {
		return i, nil
	}
	return 0, problem.Option(pointer, "There is no type %s. %s", problem.Quote(name), problem.Suggest(name, t.names))
}

// counts reads whole numbers by type. An absent option gives nil.
func (t *typeList) counts(pointer string, byName map[string]float64) ([]float64, error) {
	if byName == nil {
		return nil, nil
	}
	counts := make([]float64, len(t.names))
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		place, count := problem.Pointer(pointer, name), byName[name]
		i, err := t.find(place, name)
		if err != nil {
			return nil, err
		}
		if count < 0 || count > random.MaxCount || count != math.Trunc(count) {
			return nil, problem.Option(place, "A number of individuals must be whole, from 0 to 2^53; it is %v.", count)
		}
		counts[i] += count
	}
	return counts, nil
}

func (t *typeList) quoted(i int) string { return problem.Quote(t.names[i]) }

// lookalikes names the pairs of types that differ only in case, spacing or a final stop.
func (t *typeList) lookalikes() string {
	var pairs []string
	first := map[string]int{}
	for i, name := range t.names {
		folded := strings.ToLower(strings.TrimRight(norm.NFKC.String(name), ".,;"))
		folded = strings.Join(strings.Fields(strings.ReplaceAll(folded, "_", " ")), "")
		if earlier, seen := first[folded]; seen {
			pairs = append(pairs, t.quoted(i)+" beside "+t.quoted(earlier))
		} else {
			first[folded] = i
		}
	}
	return listed(pairs)
}

// listed joins the first few of some names for a sentence.
func listed(names []string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most:most], fmt.Sprintf("%d more", len(names)-most))
	}
	return family.List(names)
}
