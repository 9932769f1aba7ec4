package galtonwatson

import (
	"math"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
)

// sizer counts the size of the model that a table will make, in time that its rows bound. It holds what the option laws says of sizes.
type sizer struct {
	joint bool
	// outcomes goes by the names of from and to, of which either may be empty. A Poisson distribution has one.
	outcomes map[[2]string]sizeSetting
	// added counts the outcomes of the distributions that entries may add.
	added float64
}

type sizeSetting struct{ entry, outcomes int }

func newSizer(options *api.GaltonWatsonRequest) sizer {
	s := sizer{joint: options.Joint, outcomes: map[[2]string]sizeSetting{}}
	for e, entry := range options.Laws {
		outcomes := priorLength(entry.Prior)
		switch {
		case entry.Component == fateComponent:
			continue
		case entry.Distribution == "poisson" || (entry.Prior != nil && (entry.Prior.Shape != nil || entry.Prior.Rate != nil)):
			outcomes = 1
		case entry.MaxOffspring != nil:
			outcomes = *entry.MaxOffspring + 1
		}
		if outcomes > 0 {
			s.outcomes[[2]string{strings.TrimSpace(entry.From), strings.TrimSpace(entry.To)}] = sizeSetting{e + 1, outcomes}
		}
	}
	for names, setting := range s.outcomes {
		if names[0] != "" {
			s.added += float64(setting.outcomes)
		}
	}
	return s
}

// broodOutcomes counts those of a distribution of offspring, less any that added holds. The latest entry that matches decides.
func (s sizer) broodOutcomes(types *typeList, from, to int, most float64, fractional bool) float64 {
	var latest sizeSetting
	for k, names := range [][2]string{{"", ""}, {"", types.names[to]}, {types.names[from], ""}, {types.names[from], types.names[to]}} {
		if setting := s.outcomes[names]; setting.entry > latest.entry {
			latest = setting
			if k >= 2 {
				latest.outcomes = 0
			}
		}
	}
	switch {
	case latest.entry > 0:
		return float64(latest.outcomes)
	case fractional || most > maxOffspring:
		return 1
	}
	return most + 1
}

// shapeCount adds up the outcomes, and the cells of the mean matrix.
type shapeCount struct {
	galtonwatsonfit.Shape
	cells, distant float64
	newborns       map[int]bool
}

func (c *shapeCount) addCell(from, to int, births bool) {
	const band = 3
	c.cells++
	if births {
		c.newborns[to] = true
	} else if math.Abs(float64(from-to)) > band && to > 0 {
		c.distant++
	}
}

func (s sizer) shapeOf(r *records) galtonwatsonfit.Shape {
	c := &shapeCount{Shape: galtonwatsonfit.Shape{Types: float64(len(r.types.names)), Values: 1}, newborns: map[int]bool{}}
	switch {
	case r.entries != nil:
		countMatrix(c, r)
	case r.census:
		s.countCensus(c, r)
	default:
		c.Values += s.added
		for _, source := range r.sources {
			c.addCell(source.from, source.to, source.most > 1)
			c.Values += s.broodOutcomes(r.types, source.from, source.to, source.most, false)
		}
	}
	// An elimination keeps to a band, but cells far from the diagonal fill in a dense core.
	core := min(c.Types, c.distant/4)
	c.Operations = min(c.cells*c.cells/c.Types/2+core*core*core/3, c.Types*c.Types*c.Types/3)
	c.Terms, c.Newborns = c.Values+c.Types, float64(max(1, len(c.newborns)))
	return c.Shape
}

func countMatrix(c *shapeCount, r *records) {
	seen := map[matrixCell]bool{}
	c.Values += c.Types
	for _, e := range r.entries {
		if cell := (matrixCell{e.from, e.role, e.to}); e.value > 0 && !seen[cell] {
			seen[cell] = true
			c.addCell(e.from, e.to, e.role == galtonwatson.Birth)
			c.Values++
		}
	}
}

func (s sizer) countCensus(c *shapeCount, r *records) {
	followed := map[int]bool{}
	for _, source := range r.sources {
		followed[source.from] = followed[source.from] || source.to != unknownFate
		if source.to >= 0 {
			c.addCell(source.from, source.to, false)
			c.Values++
		}
	}
	// Every stage may die, and one that was never followed may have any fate.
	unfollowed := c.Types
	for _, known := range followed {
		if known {
			unfollowed--
		}
	}
	c.Values += s.added + c.Types + unfollowed*c.Types
	c.cells, c.distant = c.cells+unfollowed*c.Types, c.distant+unfollowed*unfollowed
	for _, kind := range r.broods {
		for stage, own := range breedingByStage(kind.rows) {
			if own.most > 0 {
				c.addCell(stage, kind.newborn, true)
				c.Values += s.broodOutcomes(r.types, stage, kind.newborn, own.most, own.fractional)
			}
		}
	}
	if s.joint {
		// Only the pairs that were seen are listed.
		c.Values = min(3*c.Values, 1+c.Types+c.cells+float64(len(r.rows)))
	}
}
