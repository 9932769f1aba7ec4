package building

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// CheckYears refuses more years, of so many values each, than can be held.
func CheckYears(pointer string, years, values int) error {
	if years <= MaxYears && years*values <= MaxYearlyValues {
		return nil
	}
	return problem.TooMuchWork(pointer, "There are %d years of %d outcomes each, and the limits are %d years and %d outcomes in all. Keep fewer years with where, or use fewer types.",
		years, values-1, MaxYears, MaxYearlyValues)
}

// MeanOfYears averages each year's values in turn, of which each has so many.
func MeanOfYears(yearly []float64, width int) []float64 {
	mean := make([]float64, width)
	for own := range slices.Chunk(yearly, width) {
		floats.Add(mean, own)
	}
	for v := range mean {
		mean[v] /= float64(len(yearly) / width)
	}
	return mean
}

// readYears returns the values of each given year in turn. They must share the shape of specs, which is read from the list at source.
func readYears(
	years []api.GaltonWatsonYear, source string, specs []*Spec, types *typelist.List,
) (yearly []float64, names []string, err error) {
	for y, year := range years {
		pointer := fmt.Sprintf("/parameters/years/%d/laws", y)
		own, values, err := readDistributions(pointer, year.Laws, types)
		if err != nil {
			return nil, nil, err
		}
		if len(own) != len(specs) {
			return nil, nil, problem.Option(pointer, "This year has %d distributions, and %s has %d. List the same distributions in every year.", len(own), source, len(specs))
		}
		for l, d := range own {
			if !d.sameShape(specs[l]) {
				return nil, nil, problem.Option(fmt.Sprintf("%s/%d", pointer, l),
					"This distribution differs in more than its numbers from the one in its place in %s. List the same distributions and outcomes in every year, in the same order.", source)
			}
		}
		yearly, names = append(yearly, values...), append(names, cmp.Or(year.Name, strconv.Itoa(y+1)))
		if err := CheckYears("/parameters/years", len(years), len(values)); err != nil {
			return nil, nil, err
		}
	}
	return yearly, names, nil
}

func (d *Spec) sameShape(other *Spec) bool {
	return d.Key == other.Key && d.Form == other.Form && d.Role == other.Role && d.Size() == other.Size() &&
		slices.EqualFunc(d.Outcomes, other.Outcomes, slices.Equal[[]galtonwatson.Child])
}

// checkPossible refuses a year in which something happens that the mean rules out.
func checkPossible(mean, yearly []float64) error {
	for at, value := range yearly {
		if value > 0 && mean[at%len(mean)] == 0 {
			return problem.Option(fmt.Sprintf("/parameters/years/%d", at/len(mean)), "This year allows an outcome that parameters.laws puts at 0. Remove laws, and the mean of the years is used.")
		}
	}
	return nil
}

// YearsDiffer reports that some given year is not like the first.
func (m *Model) YearsDiffer() bool {
	return len(m.Yearly) > 0 && !slices.Equal(m.Yearly[len(m.Mean):], m.Yearly[:len(m.Yearly)-len(m.Mean)])
}
