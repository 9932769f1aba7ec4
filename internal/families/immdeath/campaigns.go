package immdeath

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"progeny/internal/problem"
	"progeny/internal/table/meaning"
)

// campaign is the rows of one census, each with its own time.
type campaign struct {
	row                     int
	dated, earliest, latest float64
	// The sum is of distances from the first time met, so that equal times keep their value.
	first, sum float64
}

func (c *campaign) add(time float64) {
	if math.IsNaN(time) {
		return
	}
	if c.dated == 0 {
		c.first, c.earliest, c.latest = time, time, time
	}
	c.dated, c.sum, c.earliest, c.latest = c.dated+1, c.sum+(time-c.first), min(c.earliest, time), max(c.latest, time)
}

func (c *campaign) mean() float64 { return c.first + c.sum/c.dated }

// readTimes gives each row the time of its census.
func (c *columns) readTimes(ctx context.Context) (err error) {
	switch {
	case !c.frame.Has("census") && c.frame.Has("status"):
		c.times, c.axis, err = c.frame.SomeTimes("time")
		return cmp.Or(err, c.dateUnsighted())
	case !c.frame.Has("census"):
		c.times, c.axis, err = c.frame.Times("time")
	case !c.frame.Has("time"):
		c.times, c.axis, err = c.frame.Times("census")
	default:
		c.times, c.axis, err = c.frame.SomeTimes("time")
		if err == nil {
			err = c.averageCampaigns(ctx)
		}
	}
	return err
}

// dateUnsighted lets the dead go without a date, by filing their rows under any census of their series.
func (c *columns) dateUnsighted() error {
	c.times = slices.Clone(c.times)
	some := slices.Repeat([]float64{math.NaN()}, c.seriesCount())
	for row, time := range c.times {
		if !math.IsNaN(time) {
			some[c.series[row]] = time
		}
	}
	var faults problem.List
	for row := 0; row < len(c.times) && !faults.Full(); row++ {
		if math.IsNaN(c.times[row]) && c.individuals.Codes[row] == unsighted {
			c.times[row] = some[c.series[row]]
		}
		if math.IsNaN(c.times[row]) {
			faults.Add(c.frame.Fault(row, "time", "The time is missing. Fill it in, or add a column census to say which rows belong together."))
		}
	}
	return faults.Err()
}

// averageCampaigns replaces each row's own time by the mean of its census in its series, or in all if that has none.
func (c *columns) averageCampaigns(ctx context.Context) error {
	labels, err := c.frame.Labels("census")
	if err != nil {
		return err
	}
	type key struct{ series, census int }
	own, all := map[key]*campaign{}, make([]campaign, len(labels.Names))
	for row, code := range labels.Codes {
		if row%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if code < 0 {
			return c.frame.Refuse(row, "census", "The census is missing. Name it on every row.")
		}
		at := key{c.series[row], code}
		if own[at] == nil {
			own[at] = &campaign{row: row}
		}
		own[at].add(c.times[row])
		all[code].add(c.times[row])
	}
	times := make([]float64, len(c.times))
	for row, code := range labels.Codes {
		dated := own[key{c.series[row], code}]
		if dated.dated == 0 {
			dated = &all[code]
		}
		if dated.dated == 0 {
			return c.frame.Refuse(row, "time", "No row of census %s has a time. Give at least one.", problem.Quote(labels.Names[code]))
		}
		times[row] = dated.mean()
	}
	c.times = times
	return c.checkCampaigns(ctx, slices.Collect(maps.Values(own)), labels.Names, labels.Codes)
}

// checkCampaigns refuses censuses that their rows' times do not put in order.
func (c *columns) checkCampaigns(ctx context.Context, campaigns []*campaign, names []string, codes []int) error {
	census, time := c.frame.Name("census"), c.frame.Name("time")
	if meaning.UnitOf(census) == meaning.Year && meaning.UnitOf(time) > meaning.Year && !c.axis.Dates && !c.frame.Given("time") {
		return problem.Option("/columns/time", "Either of %s and %s could say when a census was. Name one in columns.time, or join a year to its week or month with +.",
			problem.Quote(census), problem.Quote(time))
	}
	sortUntilDone(ctx, campaigns, func(a, b *campaign) int {
		return cmp.Or(cmp.Compare(c.series[a.row], c.series[b.row]), cmp.Compare(c.times[a.row], c.times[b.row]), a.row-b.row)
	})
	for i := 1; i < len(campaigns) && ctx.Err() == nil; i++ {
		a, b := campaigns[i-1], campaigns[i]
		// A few stragglers may overlap, but neither census may lie within the other, nor each hold the other's middle.
		nested := a.latest >= b.latest || b.earliest <= a.earliest
		mixed := a.dated > 0 && b.dated > 0 && (nested || (a.latest >= b.mean() && b.earliest <= a.mean()))
		if c.series[a.row] == c.series[b.row] && (mixed || c.times[a.row] == c.times[b.row]) {
			return c.frame.Refuse(b.row, "census", "The censuses %s and %s are not apart in time. Check their names and dates, or name the right columns in columns.census and columns.time.",
				problem.Quote(names[codes[a.row]]), problem.Quote(names[codes[b.row]]))
		}
	}
	return ctx.Err()
}

// clusterTimes returns each row's time once the censuses that lie much closer together than any individual's
// sightings are taken as one, and how many that leaves. It returns nil if there are none, or if they run together.
func (r *register) clusterTimes() (times []float64, count int) {
	var campaigns []campaign
	campaignOf, start := make([]int, len(r.censuses)), 0.0
	for i, c := range r.censuses {
		if r.opens(i) || c.time-r.censuses[i-1].time >= r.soonestAgain/2 {
			campaigns, start = append(campaigns, campaign{}), c.time
		}
		if c.time-start >= r.soonestAgain {
			return nil, 0
		}
		campaignOf[i] = len(campaigns) - 1
	}
	if len(campaigns) == len(r.censuses) {
		return nil, 0
	}
	for _, at := range r.censusOf {
		campaigns[campaignOf[at]].add(r.censuses[at].time)
	}
	times = make([]float64, len(r.censusOf))
	for row, at := range r.censusOf {
		times[row] = campaigns[campaignOf[at]].mean()
	}
	return times, len(campaigns)
}
