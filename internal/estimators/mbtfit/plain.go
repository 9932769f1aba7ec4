package mbtfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// Plain is the life table of some data, with no phases fitted.
type Plain struct {
	// Table starts at the first age whose mortality is known. It has no classes if there is none.
	Table lifetable.Table
	// TimeBeyond and OffspringBeyond are the shares of the time lived and of the births that come after the data end.
	TimeBeyond, OffspringBeyond float64

	measure func([]Span) lifetable.Measures
	// newResampler returns a function, for one goroutine, that measures a resample. It is nil without individuals.
	newResampler func([]Span) func(*random.Stream) (lifetable.Measures, bool)
}

// PlainValues is what a life table implies.
type PlainValues struct {
	Values
	GenerationTime inference.Estimate
}

// PlainOfTable takes a table as it is.
func PlainOfTable(table lifetable.Table) *Plain {
	p := &Plain{Table: table, measure: table.Measure}
	if len(table.Classes) > 0 {
		p.TimeBeyond, p.OffspringBeyond = table.SharesFrom(len(table.Classes))
	}
	return p
}

// PlainOfHistories returns the life table of lives in classes, whose offspring are multiplied by scale.
func PlainOfHistories(data *Data, pulse bool, scale float64) *Plain {
	table, observed := tallyTable(data.Tallies, data.ClassLength, pulse, scale)
	p := &Plain{Table: table, measure: table.Measure}
	if observed == 0 {
		return p
	}
	p.TimeBeyond, p.OffspringBeyond = table.SharesFrom(observed)
	p.newResampler = func(spans []Span) func(*random.Stream) (lifetable.Measures, bool) {
		sample := data.Sample
		sample.Weights = make([]float64, len(sample.Lives))
		return func(stream *random.Stream) (lifetable.Measures, bool) {
			stream.Multinomial(float64(data.Sample.Individuals()), data.Sample.Weights, sample.Weights)
			again, observed := tallyTable(Tallies(sample), data.ClassLength, pulse, scale)
			if observed == 0 || again.Classes[0].Age != table.Classes[0].Age {
				return lifetable.Measures{}, false
			}
			return again.Measure(spans), true
		}
	}
	return p
}

// tallyTable returns the classes from the first to the last in which a fate is known, and their number. A rate that is
// unknown comes from the classes beside it. If some outlive them all, one more class has the pooled rates of the oldest.
func tallyTable(tallies []Tally, length float64, pulse bool, scale float64) (table lifetable.Table, observed int) {
	first := slices.IndexFunc(tallies, func(tally Tally) bool { return tally.Followed > 0 })
	if first < 0 {
		return table, 0
	}
	last := len(tallies) - 1
	for tallies[last].Followed == 0 {
		last--
	}
	total, old := Total(tallies), last
	for deaths := tallies[old].Deaths; old > first && deaths < lifetable.TailDeaths(total.Deaths); deaths += tallies[old].Deaths {
		old--
	}
	observed = last + 1 - first
	tallies = slices.Clone(tallies[first:])
	if end := tallies[observed-1]; end.Deaths == end.Followed {
		tallies = tallies[:observed]
	} else {
		tallies = append(tallies[:observed], Total(tallies[old-first:]))
	}
	mortality, fertility := make([]float64, len(tallies)), make([]float64, len(tallies))
	for i, tally := range tallies {
		mortality[i], fertility[i] = tally.Deaths/tally.Followed, scale*tally.Offspring/tally.Counted
	}
	mortality = lifetable.Interpolated(mortality)
	if total.Counted > 0 {
		fertility = lifetable.Interpolated(fertility)
	}
	table = lifetable.Table{Classes: make([]lifetable.Class, len(tallies)), Pulse: pulse}
	for i := range tallies {
		table.Classes[i] = lifetable.FromChance(float64(first+i)*length, length, mortality[i])
		table.Classes[i].Offspring = fertility[i]
	}
	return table, observed
}

// PlainOfLives returns the Kaplan-Meier table of lives, exact at the ends of these spans. Each offspring counts with the chance kept.
func PlainOfLives(lives *lifetable.Lives, spans []Span, kept float64) *Plain {
	edges := lives.Edges()
	for _, span := range spans {
		for _, age := range [...]float64{span.Age, span.Age + span.Width} {
			at, _ := slices.BinarySearch(edges, age)
			if near := 1e-7 * span.Width; at > 0 && at < len(edges) && age-edges[at-1] > near && edges[at]-age > near {
				edges = slices.Insert(edges, at, age)
			}
		}
	}
	estimate := lives.Estimate(slices.Repeat([]float64{1}, lives.Len()), edges)
	return &Plain{
		Table: estimate.Table, TimeBeyond: estimate.Beyond,
		measure: func(spans []Span) lifetable.Measures { return estimate.Measure(spans, kept) },
		newResampler: func(spans []Span) func(*random.Stream) (lifetable.Measures, bool) {
			weights := make([]float64, lives.Len())
			return func(stream *random.Stream) (lifetable.Measures, bool) {
				clear(weights)
				for range weights {
					weights[stream.IntN(len(weights))]++
				}
				return lives.Estimate(weights, edges).Measure(spans, kept), true
			}
		},
	}
}

// FirstAge returns the age at which the table starts.
func (p *Plain) FirstAge() float64 { return p.Table.Classes[0].Age }

// flatten lays measures out as Values does, and then the generation time. A table that starts after birth tells nothing of newborns.
func (p *Plain) flatten(m lifetable.Measures) []float64 {
	nan, late := math.NaN(), p.FirstAge() > 0
	if late {
		m.LifeExpectancy, m.NetReproduction, m.GrowthRate, m.Extinction, m.GenerationTime = nan, nan, nan, nan, nan
	}
	flat := make([]float64, 0, termCount+curveCount*len(m.Curves)+1)
	flat = append(flat, m.LifeExpectancy, m.NetReproduction, m.GrowthRate, m.Extinction)
	for _, at := range m.Curves {
		if late {
			at.Survival, at.Extinction = nan, nan
		}
		flat = append(flat, at.Survival, at.Mortality, at.Fertility, at.Extinction, at.RemainingLife)
	}
	return append(flat, m.GenerationTime)
}

func plainValues(flat Values) PlainValues { return PlainValues{flat[:len(flat)-1], flat[len(flat)-1]} }

// Measure returns the table's values, without intervals.
func (p *Plain) Measure(spans []Span) PlainValues {
	return plainValues(points(p.flatten(p.measure(spans))))
}

// Bootstrap returns the table's values with percentile intervals, from resamples of the individuals, which it needs.
// It also counts the resamples that gave no table.
func (p *Plain) Bootstrap(ctx context.Context, spans []Span, level float64, resamples int, seed int64) (PlainValues, int, error) {
	values, draws := points(p.flatten(p.measure(spans))), make([][]float64, resamples)
	stage := progress.Begin(ctx, "resampling", resamples)
	newResampler := func() func(*random.Stream) (lifetable.Measures, bool) { return p.newResampler(spans) }
	err := pool.EachWith(ctx, resamples, newResampler, func(resample func(*random.Stream) (lifetable.Measures, bool), i int) error {
		defer stage.Add(1)
		if measures, ok := resample(random.New(seed, resampleStream, int64(i))); ok {
			draws[i] = p.flatten(measures)
		}
		return nil
	})
	if err != nil {
		return PlainValues{}, 0, err
	}
	failed := values.setPercentiles(ctx, draws, level)
	if values[NetReproduction].Value == 0 {
		// Resamples of lives without births all agree, which says nothing of how sure that is.
		for _, term := range [...]int{NetReproduction, GrowthRate, Extinction} {
			values[term] = inference.Point(values[term].Value)
		}
	}
	return plainValues(values), failed, ctx.Err()
}

// PlainSeconds estimates the computing time of one life table from data of this size.
func PlainSeconds(size Size, spans int) float64 {
	return 1e-9 * (5000 + 30*float64(size.Individuals) + 4*float64(size.Records) + 1500*float64(size.Classes) + 300*float64(spans))
}
