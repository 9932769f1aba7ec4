package mbtfit

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/models/mbt"
)

// Grade says how far a tree is from the data.
type Grade int

// The grades, from best to worst.
const (
	Fits      Grade = iota
	CurvesOff       // the terms agree, but the curves do not
	TermsOff
	FarOff // a term is far off, or growth and decline have changed places
)

// Misfit compares the life table of the data with that of a tree over the same classes.
type Misfit struct {
	Grade Grade
	// Observed and Fitted are for one alive at the start of the first class.
	Observed, Fitted Totals
	// Size is the largest gap, in units of what is tolerated.
	Size float64
}

// Totals sums up a life.
type Totals struct {
	// Time counts half of the class in which a death falls.
	Time, Offspring, GrowthRate float64
}

// What is tolerated: a share of a term, that share when it is far off, a gap in
// survival, and the share of the births that would have to move to other classes.
const (
	termTolerance     = 0.05
	farTolerance      = 0.10
	survivalTolerance = 0.05
	birthsTolerance   = 0.15
)

// Misfit judges a tree. For lives, a gap counts only if it is also beyond chance.
func (d *Data) Misfit(tree *mbt.Tree) Misfit {
	observed, fitted := d.sideBySide(tree)
	m := Misfit{Observed: totals(observed), Fitted: totals(fitted)}
	seen, modelled := observed.Survival(), fitted.Survival()
	if d.FirstAge() == 0 && seen[len(d.Classes)] < 0.01 {
		m.addRemainder(tree, d)
	}
	timeChance, birthChance := d.chance(observed, m.Observed)
	gap := func(observed, fitted float64) float64 { return math.Abs(fitted-observed) / (observed + 1e-8) }
	timeGap, birthGap := gap(m.Observed.Time, m.Fitted.Time), gap(m.Observed.Offspring, m.Fitted.Offspring)
	// Over a generation of ln R₀ / r, a gap in growth comes to one in offspring. Where ln R₀ is large, it counts as a share of r.
	growthGap, logOffspring := 0.0, math.Abs(math.Log(m.Observed.Offspring))
	if share := math.Abs(m.Fitted.GrowthRate/m.Observed.GrowthRate - 1); finite(share) && d.FirstAge() == 0 {
		growthGap = share * min(1, logOffspring) / 2
	}
	beyond := func(tolerance float64) float64 {
		return max(timeGap/max(tolerance, timeChance), max(birthGap, growthGap)/max(tolerance, birthChance))
	}
	curves := d.curveGap(observed, fitted, seen, modelled)
	m.Size = max(beyond(termTolerance), curves)
	switch reversed := (m.Observed.Offspring-1)*(m.Fitted.Offspring-1) < 0 && birthGap > max(1e-3, birthChance); {
	case beyond(farTolerance) > 1 || (reversed && d.FirstAge() == 0):
		m.Grade = FarOff
	case beyond(termTolerance) > 1:
		m.Grade = TermsOff
	case curves > 1:
		m.Grade = CurvesOff
	}
	return m
}

// addRemainder counts what the tree has after data that have run their course. A sample
// may end early by chance, so for lives it counts only where it brings the tree nearer.
func (m *Misfit) addRemainder(tree *mbt.Tree, d *Data) {
	add := func(fitted *float64, observed, share float64) {
		if whole := *fitted / (1 - share); !math.IsNaN(whole) && (!d.HasLives() || math.Abs(whole-observed) < math.Abs(*fitted-observed)) {
			*fitted = whole
		}
	}
	time, offspring := tree.SharesAfter(d.LastAge())
	add(&m.Fitted.Time, m.Observed.Time, time)
	add(&m.Fitted.Offspring, m.Observed.Offspring, offspring)
}

// sideBySide returns the tables of the data and of the tree, which end with the data. The tree's rates stand in for those that are missing.
func (d *Data) sideBySide(tree *mbt.Tree) (observed, fitted lifetable.Table) {
	add := func(table *lifetable.Table, class mbt.Class, mortality, fertility float64) {
		row := lifetable.FromChance(class.Age, class.Width, mortality)
		row.Offspring = fertility
		table.Classes = append(table.Classes, row)
	}
	ageing := tree.Ageing()
	for _, class := range d.Classes {
		at := ageing.At(class.Age, class.Width)
		add(&fitted, class, at.Mortality, at.Fertility)
		add(&observed, class, known(class.Mortality, at.Mortality), known(class.Fertility, at.Fertility))
	}
	end := lifetable.Class{Age: d.LastAge(), Width: d.Classes[0].Width, Mortality: 1}
	observed.Classes, fitted.Classes = append(observed.Classes, end), append(fitted.Classes, end)
	return observed, fitted
}

func known(value, otherwise float64) float64 {
	if math.IsNaN(value) {
		return otherwise
	}
	return value
}

func totals(table lifetable.Table) Totals {
	time := 0.0
	for i, alive := range table.Survival()[:len(table.Classes)] {
		time += alive * table.Classes[i].Lived
	}
	return Totals{time, table.NetReproduction(), table.GrowthRate()}
}

// chance returns three standard errors of the observed time and offspring, as shares of them, by the delta method of Greenwood's formula.
func (d *Data) chance(observed lifetable.Table, whole Totals) (time, offspring float64) {
	if !d.HasLives() {
		return 0, 0
	}
	alive, laterTime, laterOffspring := observed.Survival(), 0.0, 0.0
	for i := len(d.Tallies) - 1; i >= 0; i-- {
		tally, class := d.Tallies[i], observed.Classes[i]
		if tally.Followed > 0 {
			// One more death and one more survivor keep a class of a few lives from seeming exact.
			q := (tally.Deaths + 1) / (tally.Followed + 2)
			variance := alive[i] * alive[i] * q * (1 - q) / tally.Followed
			timeLost, offspringLost := class.Width/2+laterTime, class.Offspring/2+laterOffspring
			time += variance * timeLost * timeLost
			offspring += variance * offspringLost * offspringLost
		}
		if tally.Counted > 0 {
			variance := max(class.Offspring, tally.OffspringSquares/tally.Counted-class.Offspring*class.Offspring)
			offspring += alive[i] * alive[i] * variance / tally.Counted
		}
		laterTime, laterOffspring = class.Lived+(1-class.Mortality)*laterTime, class.Offspring+(1-class.Mortality)*laterOffspring
	}
	// With few events a standard error is itself too unsure.
	total := Total(d.Tallies)
	few := func(events float64) float64 { return 6 / (events + 1) }
	return 3*math.Sqrt(time)/whole.Time + few(total.Deaths), 3*math.Sqrt(offspring)/(whole.Offspring+1e-8) + few(total.Offspring)
}

// curveGap returns the larger of the gaps in survival and in the ages of the births, in units of what is tolerated.
func (d *Data) curveGap(observed, fitted lifetable.Table, seen, modelled []float64) float64 {
	var survival, moved, births float64
	var deathTest, birthTest chiSquare
	for i := range d.Classes {
		data, model := observed.Classes[i], fitted.Classes[i]
		survival = max(survival, math.Abs(seen[i+1]-modelled[i+1]))
		moved, births = moved+seen[i]*math.Abs(data.Offspring-model.Offspring)/2, births+seen[i]*data.Offspring
		if d.HasLives() {
			tally := d.Tallies[i]
			deaths, offspring := tally.Followed*model.Mortality, tally.Counted*model.Offspring
			deathTest.add(tally.Deaths-deaths, deaths*(1-model.Mortality))
			birthTest.add(tally.Offspring-offspring, max(offspring, tally.OffspringSquares-tally.Offspring*data.Offspring))
		}
	}
	if d.HasLives() && !deathTest.rejects() {
		survival = 0
	}
	if d.HasLives() && !birthTest.rejects() {
		moved = 0
	}
	return max(survival/survivalTolerance, moved/(births+1e-8)/birthsTolerance)
}

// chiSquare is Pearson's test over classes, which are joined until each has a variance of 5.
type chiSquare struct {
	residual, variance, sum, degrees float64
}

func (c *chiSquare) add(residual, variance float64) {
	c.residual, c.variance = c.residual+residual, c.variance+variance
	if c.variance >= 5 {
		*c = chiSquare{sum: c.sum + c.residual*c.residual/c.variance, degrees: c.degrees + 1}
	}
}

func (c *chiSquare) rejects() bool {
	return c.degrees > 0 && distuv.ChiSquared{K: c.degrees}.Survival(c.sum) < 0.001
}
