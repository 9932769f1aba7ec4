package immdeath

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"progeny/internal/families/familytest"
)

// stand has 200 trees at each of four censuses, 30 of which die in each gap. The dead stay listed for so many censuses more.
func stand(listed int, tag func(census, tree int) int) string {
	var rows strings.Builder
	for census := range 4 {
		for tree := 30 * max(0, census-listed); tree < 200+30*census; tree++ {
			fmt.Fprintf(&rows, `\n%d,t%d`, 2000+5*census, tag(census, tree))
		}
	}
	return "year,tag" + rows.String()
}

// repeatCounts has 40 sites, 3 years and 2 visits. The record gives what is written for a count, or less than 0 for no row.
func repeatCounts(record func(count int) int) string {
	var rows strings.Builder
	for i := range 240 {
		site, year, visit := i/6, i/2%3, i%2
		if count := record([]int{0, 1, 1, 2}[site%4] + (site+year+visit)%3/2); count >= 0 {
			fmt.Fprintf(&rows, `\n%d,%d,%d,%d`, site, 2000+year, visit, count)
		}
	}
	return "site,year,visit,count" + rows.String()
}

func TestWaysOfKeepingRecordsAreNotTakenForBiology(t *testing.T) {
	kept := func(_, tree int) int { return tree }
	withoutZeros := func(count int) int {
		if count == 0 {
			return -1
		}
		return count
	}
	const cells = `\na,3,4,2,5\nb,7,5,6,6`
	for name, c := range map[string]struct {
		data    string
		doubted bool
	}{
		"the living":       {stand(0, kept), false},
		"the dead once":    {stand(1, kept), true},
		"new tags":         {stand(0, func(census, tree int) int { return tree + census/2*1000 }), true},
		"counts":           {repeatCounts(func(count int) int { return count }), false},
		"no zeros":         {repeatCounts(withoutZeros), true},
		"presence":         {repeatCounts(func(count int) int { return min(count, 1) }), true},
		"years":            {"site,2010,2011,2012,2013" + cells, false},
		"unmarked":         {"site,y.1,y.2,y.3,y.4" + cells, true},
		"years and visits": {"site,y2010.1,y2010.2,y2011.1,y2011.2" + cells, true},
	} {
		if codes := serious(estimate(t, `{"data": "`+c.data+`"}`)); slices.Contains(codes, warnRecords) != c.doubted {
			t.Errorf("%s: %v", name, codes)
		}
	}
}

func TestTagsAreNotCounts(t *testing.T) {
	for _, data := range []string{"tag,dbh\n7,1.5\n3,2.5\n9,3.5", "arbol\n1\n1\n2\n2\n3\n3\n4\n4\n5\n5"} {
		if _, err := familytest.TryEstimate(t.Context(), New(), map[string]any{"data": data}); err == nil {
			t.Errorf("%q was fitted", data)
		}
	}
}
