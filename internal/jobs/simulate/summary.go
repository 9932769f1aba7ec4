package simulate

import (
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/running"
	"progeny/internal/problem"
)

// Summary describes the table that output "summary" gives.
var Summary = family.Table{
	Name: "summary", About: "The distribution of each series at each time, over the replicates.",
	Columns: []family.Column{
		family.NumberColumn("time", "The time."),
		family.TextColumn("series", "What is counted."),
		family.NumberColumn("mean", "The mean count."),
		family.NumberColumn("sd", "The standard deviation between replicates."),
		family.NumberColumn("lower", "The lower sample quantile at the request's level."),
		family.NumberColumn("median", "The sample median."),
		family.NumberColumn("upper", "The upper sample quantile."),
		family.NumberColumn("extinct", "The share of replicates at zero."),
		family.NumberColumn("mc_error", "The Monte Carlo standard error of the mean."),
		family.NumberColumn("extinct_mc_error", "The Monte Carlo standard error of extinct."),
	},
}

// MaxHeldValues bounds the memory of a summary, in numbers held at once.
const MaxHeldValues = 20_000_000

// cell gathers one series at one time.
type cell struct {
	moments   running.Moments
	quantiles [3]running.Quantile
	zeros     float64
}

func (j *Job) probabilities() [3]float64 {
	lower, upper := prob.Tails(j.replicates.Level)
	return [3]float64{lower, 0.5, upper}
}

// pathCost is one replicate's cost as a path of size counts.
func (j *Job) pathCost(size int) family.Cost {
	const secondsPerCount = 2e-8
	counts := float64(size)
	return family.Cost{Seconds: j.simulator.Cost().Seconds + counts*secondsPerCount, Cells: counts}
}

func (j *Job) summaryCost() (family.Cost, error) {
	const cellOverhead = 42
	times, series := j.simulator.Grid()
	path, n := j.pathCost(len(times)*len(series)), int(j.replicates.Replicates)
	held := cellOverhead
	for _, p := range j.probabilities() {
		held += min(n, running.QuantileRoom(p, n))
	}
	if most := MaxHeldValues / held; path.Cells > float64(most) {
		return family.Cost{}, problem.TooMuchWork("/replicates",
			"A summary of %d replicates can have %d rows (times × series), and this one would have %s. Ask for fewer replicates or fewer times.",
			n, most, family.Round(path.Cells))
	}
	// What is held while it runs outweighs the table itself.
	return family.Cost{Seconds: path.Seconds * float64(n), Cells: path.Cells * float64(held) / 2}, nil
}

func (j *Job) runSummary(ctx context.Context, result *api.SimulateResult) error {
	times, series := j.simulator.Grid()
	cells := make([]cell, len(times)*len(series))
	for i := range cells {
		for k, p := range j.probabilities() {
			cells[i].quantiles[k] = running.NewQuantile(p)
		}
	}
	draw := func(ctx context.Context, first int64, count int) ([]float64, error) {
		return j.paths(ctx, first, count, len(cells))
	}
	err := family.InBatches(ctx, j.replicates, j.pathCost(len(cells)), draw, func(counts []float64) error {
		for i := range cells {
			cells[i].add(counts[i:], len(cells))
		}
		return nil
	})
	if err != nil {
		return err
	}
	rows := Summary.New().Grow(len(cells))
	for i := range cells {
		if err := ctx.Err(); err != nil {
			return err
		}
		c := &cells[i]
		extinct := c.zeros / c.moments.Count()
		rows.Append(times[i/len(series)], series[i%len(series)], c.moments.Mean(), c.moments.SD(),
			c.quantiles[0].Value(), c.quantiles[1].Value(), c.quantiles[2].Value(), extinct,
			c.moments.MeanError(), prob.ShareError(extinct, c.moments.Count()))
	}
	result.Tables[Summary.Name] = rows
	result.Summary = j.sentence(rows, series)
	return nil
}

// paths draws consecutive replicates' counts, size for each, one after another.
func (j *Job) paths(ctx context.Context, first int64, count, size int) ([]float64, error) {
	counts, stream := make([]float64, count*size), new(random.Stream)
	for i := range count {
		j.replicates.Start(stream, first+int64(i))
		if err := j.simulator.Path(ctx, stream, counts[i*size:(i+1)*size]); err != nil {
			return nil, err
		}
	}
	return counts, nil
}

func (c *cell) add(counts []float64, stride int) {
	for at := 0; at < len(counts); at += stride {
		count := counts[at]
		c.moments.Add(count)
		c.quantiles[0].Add(count)
		c.quantiles[1].Add(count)
		c.quantiles[2].Add(count)
		if count == 0 {
			c.zeros++
		}
	}
}

// sentence describes the last series, which is the total where there is one, at the last time.
func (j *Job) sentence(rows *api.Table, series []string) string {
	if rows.Len() == 0 {
		return "The design has no times to summarise."
	}
	last := func(column string) float64 { return rows.Numbers(column)[rows.Len()-1] }
	return fmt.Sprintf("Over %s, the median of %s at time %s is %s; %s of replicates lie from %s to %s, and %s are at zero.",
		family.Count(int(j.replicates.Replicates), "replicate", "replicates"), problem.Quote(series[len(series)-1]),
		family.Round(last("time")), family.Round(last("median")), family.Level(j.replicates.Level),
		family.Round(last("lower")), family.Round(last("upper")), family.Percent(last("extinct")))
}
