// Package typelist names the types of a galton-watson model, and finds those that options name.
package typelist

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
	OnlyType  = "all"
	TotalName = "total"
)

// MaxTypes is the most types in a model.
const MaxTypes = 200

// List names the types in order.
type List struct {
	Names []string
	Index map[string]int
}

// Add returns the index of a type, which it appends if it is new.
func (t *List) Add(name string) int {
	if i, known := t.Index[name]; known {
		return i
	}
	if t.Index == nil {
		t.Index = map[string]int{}
	}
	t.Index[name], t.Names = len(t.Names), append(t.Names, name)
	return len(t.Names) - 1
}

// New checks the list of types in an option.
func New(pointer string, names []string) (*List, error) {
	types := &List{}
	for i, name := range names {
		switch place, name := fmt.Sprintf("%s/%d", pointer, i), strings.TrimSpace(name); {
		case name == "":
			return nil, problem.Option(place, "A type needs a name.")
		case name == TotalName:
			return nil, problem.Option(place, ReservedName)
		case types.Add(name) != i:
			return nil, problem.Option(place, "The type %s is listed twice. Remove the repeat.", problem.Quote(name))
		}
	}
	return types, nil
}

// ReservedName is why no type can have TotalName.
const ReservedName = `"total" names the sum over all types, so it cannot be a type. Rename the type, or remove rows of totals.`

// Find returns the type that an option names.
func (t *List) Find(pointer, name string) (int, error) {
	if i, known := t.Index[strings.TrimSpace(name)]; known {
		return i, nil
	}
	return 0, problem.Option(pointer, "There is no type %s. %s", problem.Quote(name), problem.Suggest(name, t.Names))
}

// Counts reads whole numbers by type. An absent option gives nil.
func (t *List) Counts(pointer string, byName map[string]float64) ([]float64, error) {
	if byName == nil {
		return nil, nil
	}
	counts := make([]float64, len(t.Names))
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		place, count := problem.Pointer(pointer, name), byName[name]
		i, err := t.Find(place, name)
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

// Quoted returns a type's name for a sentence.
func (t *List) Quoted(i int) string { return problem.Quote(t.Names[i]) }

// Lookalikes names the pairs of types that differ only in case, spacing or a final stop.
func (t *List) Lookalikes() string {
	var pairs []string
	first := map[string]int{}
	for i, name := range t.Names {
		folded := strings.ToLower(strings.TrimRight(norm.NFKC.String(name), ".,;"))
		folded = strings.Join(strings.Fields(strings.ReplaceAll(folded, "_", " ")), "")
		if earlier, seen := first[folded]; seen {
			pairs = append(pairs, t.Quoted(i)+" beside "+t.Quoted(earlier))
		} else {
			first[folded] = i
		}
	}
	return Listed(pairs)
}

// Listed joins the first few of some names for a sentence.
func Listed(names []string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most:most], fmt.Sprintf("%d more", len(names)-most))
	}
	return family.List(names)
}

// Individuals words a number of them.
func Individuals(count float64) string {
	if count == 1 {
		return "1 individual"
	}
	return family.Round(count) + " individuals"
}
