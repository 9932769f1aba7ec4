package smooth

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Series is the counts of an outbreak at equal steps. Every slice but Cases may be nil.
type Series struct {
	// Cases holds the local cases as reported. NaN marks a count that is unknown or accumulated.
	Cases []float64
	// Imported holds the cases that infect others but are not explained.
	Imported []float64
	// History is the number of leading steps that are only conditioned on. Those up to the first case always are.
	History int
	// Accumulated marks the blank steps whose cases are in the next count.
	Accumulated []bool
	// Share is the part of each step's cases that has been reported, and ShareLogError the standard error of its logarithm.
	Share, ShareLogError []float64
	// Substeps is the number of lags in a step, if above 1: 7 for weekly counts with a serial interval in days.
	Substeps int
	// Weekdays says that the steps are days, which may have day-of-week effects.
	Weekdays bool
}

// A period is the steps that one count covers, or one step without a count. R is constant within it.
type period struct {
	from, to int
	// count is NaN if it is unknown.
	count, logFactorial float64
	// shareVariance is that of the log of the share reported.
	shareVariance float64
	// scored says that the count is explained by the model, and not only conditioned on.
	scored bool
}

// data is a series as the filter reads it.
type data struct {
	periods []period
	// first and last are the first and last scored periods.
	first, last int
	substeps    int
	imported    []float64
	// weekday holds the day-of-week effect of each step, and exposure that times the share reported.
	weekday, exposure []float64
	// opening is the cases in a substep at the start of the series.
	opening float64
	// volatility is nil, or the factor on the variance of the move into each period.
	volatility []float64
}

func valueAt(values []float64, i int, absent float64) float64 {
	if i >= len(values) {
		return absent
	}
	return values[i]
}

func (s Series) share(step int) float64 { return valueAt(s.Share, step, 1) }

func (s Series) meanShare(p period) float64 {
	if s.Share == nil {
		return 1
	}
	return floats.Sum(s.Share[p.from:p.to]) / float64(p.to-p.from)
}

func (s Series) periods() []period {
	periods, from, begun := make([]period, 0, len(s.Cases)), 0, false
	for step, count := range s.Cases {
		if math.IsNaN(count) && s.Accumulated != nil && s.Accumulated[step] && step < len(s.Cases)-1 {
			continue
		}
		p := period{from: from, to: step + 1, count: count}
		if math.IsNaN(count) || s.meanShare(p) == 0 {
			for i := from; i <= step; i++ {
				periods = append(periods, period{from: i, to: i + 1, count: math.NaN()})
			}
		} else {
			p.scored = begun && from >= s.History
			p.shareVariance = math.Pow(valueAt(s.ShareLogError, step, 0), 2)
			p.logFactorial, _ = math.Lgamma(count + 1)
			periods = append(periods, p)
			begun = begun || count > 0
		}
		for ; from <= step; from++ {
			begun = begun || valueAt(s.Imported, from, 0) > 0
		}
	}
	return periods
}

// completed returns each step's count as if fully reported, with sums spread evenly.
func (s Series) completed(periods []period) []float64 {
	counts := make([]float64, len(s.Cases))
	for _, p := range periods {
		each := p.count / s.meanShare(p) / float64(p.to-p.from)
		for step := p.from; step < p.to; step++ {
			counts[step] = each
		}
	}
	return counts
}

func newData(s Series, periods []period, first int, weekday []float64) *data {
	d := &data{periods: periods, first: first, substeps: max(s.Substeps, 1), imported: s.Imported, weekday: weekday}
	d.exposure = s.exposure(weekday, 0)
	for i, p := range periods {
		if p.scored {
			d.last = i
		}
	}
	for step, count := range s.completed(periods) {
		if !math.IsNaN(count) {
			d.opening = (count/weekday[step] + valueAt(s.Imported, step, 0)) / float64(d.substeps)
			break
		}
	}
	return d
}

// exposure returns the weekday effects times the shares, with each share moved by z of its standard errors.
func (s Series) exposure(weekday []float64, z float64) []float64 {
	exposure := make([]float64, len(s.Cases))
	for step := range exposure {
		share := s.share(step) * math.Exp(z*valueAt(s.ShareLogError, step, 0))
		exposure[step] = weekday[step] * min(1, max(share, 1e-12)) // Above 0, so that every mean has a logarithm.
	}
	return exposure
}
