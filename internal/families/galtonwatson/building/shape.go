package building

import (
	"math"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
)

// Sizer counts the size of the model that a table will make, in time that its rows bound. It holds what the option laws says of sizes.
type Sizer struct {
	joint bool
	// outcomes goes by the names of from and to, of which either may be empty. A Poisson distribution has one.
	outcomes map[[2]string]sizeSetting
	// added counts the outcomes of the distributions that entries may add.
	added float64
}

type sizeSetting struct{ entry, outcomes int }

// NewSizer reads what a request says of sizes.
func NewSizer(options *api.GaltonWatsonRequest) Sizer {
	s := Sizer{joint: options.Joint, outcomes: map[[2]string]sizeSetting{}}
	for e, entry := range options.Laws {
		outcomes := priorLength(entry.Prior)
		switch {
		case entry.Component == reading.FateComponent:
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
func (s Sizer) broodOutcomes(types *typelist.List, from, to int, most float64, fractional bool) float64 {
	var latest sizeSetting
	for k, names := range [][2]string{{"", ""}, {"", types.Names[to]}, {types.Names[from], ""}, {types.Names[from], types.Names[to]}} {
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
	case fractional || most > MaxOffspring:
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

// ShapeOf counts the model that Build would make of some records.
func (s Sizer) ShapeOf(r *reading.Records) galtonwatsonfit.Shape {
	c := &shapeCount{Shape: galtonwatsonfit.Shape{Types: float64(len(r.Types.Names)), Values: 1}, newborns: map[int]bool{}}
	switch {
	case r.Entries != nil:
		countMatrix(c, r)
	case r.Census:
		s.countCensus(c, r)
	default:
		c.Values += s.added
		for _, source := range r.Sources {
			c.addCell(source.From, source.To, source.Most > 1)
			c.Values += s.broodOutcomes(r.Types, source.From, source.To, source.Most, false)
		}
	}
	// An elimination keeps to a band, but cells far from the diagonal fill in a dense core.
	core := min(c.Types, c.distant/4)
	c.Operations = min(c.cells*c.cells/c.Types/2+core*core*core/3, c.Types*c.Types*c.Types/3)
	c.Terms, c.Newborns = c.Values+c.Types, float64(max(1, len(c.newborns)))
	return c.Shape
}

func countMatrix(c *shapeCount, r *reading.Records) {
	seen := map[matrixCell]bool{}
	c.Values += c.Types
	for _, e := range r.Entries {
		if cell := (matrixCell{e.From, e.Role, e.To}); e.Value > 0 && !seen[cell] {
			seen[cell] = true
			c.addCell(e.From, e.To, e.Role == galtonwatson.Birth)
			c.Values++
		}
	}
}

func (s Sizer) countCensus(c *shapeCount, r *reading.Records) {
	followed := map[int]bool{}
	for _, source := range r.Sources {
		followed[source.From] = followed[source.From] || source.To != reading.UnknownFate
		if source.To >= 0 {
			c.addCell(source.From, source.To, false)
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
	for _, kind := range r.Broods {
		for stage, own := range reading.BreedingByStage(kind.Rows) {
			if own.Most > 0 {
				c.addCell(stage, kind.Newborn, true)
				c.Values += s.broodOutcomes(r.Types, stage, kind.Newborn, own.Most, own.Fractional)
			}
		}
	}
	if s.joint {
		// Only the pairs of fate and offspring that were seen are listed.
		pairs := map[[3]float64]bool{}
		for _, row := range r.Rows {
			pairs[[3]float64{float64(row.From), float64(row.To), row.Offspring}] = true
		}
		c.Values = 1 + c.Types + unfollowed*c.Types + float64(len(pairs))
	}
}
