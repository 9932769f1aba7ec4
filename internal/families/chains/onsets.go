package chains

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/chainsfit"
	"progeny/internal/numeric/running"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// onsets holds whole days, with NaN for one that is not known.
type onsets struct {
	// infectors and infectees go by row, and cases by case.
	infectors, infectees, cases []float64
	// end is as_of, or else the last onset.
	end float64
}

// readOnsets tallies the serial intervals. Where a row lacks an onset, that case's onset in another row stands in.
func (t *tracing) readOnsets(ctx context.Context, n *network) error {
	if !t.frame.Has("infectee_onset") || t.given() {
		return ctx.Err()
	}
	days, err := t.readDays(n)
	if err != nil {
		return err
	}
	t.intervals, t.waited = chainsfit.Intervals{Lags: running.Tally{}, Horizons: running.Tally{}}, running.Tally{}
	lags, chosen := slices.Repeat([]float64{math.NaN()}, t.frame.Rows()), t.options.SerialIntervalDistribution
	var undated []int
	var faults problem.List
	for infectee, row := range n.links {
		if onset := days.cases[infectee]; !math.IsNaN(onset) {
			t.waited[days.end-onset]++
		}
		if row == nobody || faults.Full() {
			continue
		}
		start := known(days.infectors[row], days.cases[n.infectors[row]])
		lags[row] = known(days.infectees[row], days.cases[infectee]) - start
		switch {
		case math.IsNaN(lags[row]):
			undated = append(undated, row)
		case math.Abs(lags[row]) > maxLag:
			faults.Add(t.frame.Fault(row, "infectee_onset", "The two onsets are more than %d days apart. Correct them.", maxLag))
		case lags[row] < 0 && chosen != "" && chosen != "normal":
			faults.Add(t.frame.Fault(row, "infectee_onset", "The infectee fell ill before the infector, which a %s serial interval "+
				`rules out. Correct the onsets, or set serial_interval_distribution to "normal".`, chosen))
		default:
			t.intervals.Lags[lags[row]]++
			if t.options.AsOf != nil {
				t.intervals.Horizons[days.end-start]++
			}
		}
	}
	t.warnRows(api.WarnRowsSkipped, undated, "Pairs that lack an onset count towards R, but not the serial interval: %d in all.", len(undated))
	if t.dated() {
		t.warnOfOutliers(lags)
	}
	return cmp.Or(ctx.Err(), faults.Err())
}

func known(value, otherwise float64) float64 {
	if math.IsNaN(value) {
		return otherwise
	}
	return value
}

func (t *tracing) readDays(n *network) (days onsets, err error) {
	infectees, axis, infecteesErr := t.frame.SomeTimes("infectee_onset")
	infectors, other, infectorsErr := t.frame.SomeTimes("infector_onset")
	switch err, period := cmp.Or(infecteesErr, infectorsErr), axis.Period(infectees); {
	case err != nil:
		return days, err
	case infectors != nil && axis.Dates != other.Dates:
		return days, t.frame.Refuse(-1, "infector_onset", "One column of onsets holds dates, and the other numbers. Write both one way.")
	case period != "" && period != "day":
		return days, t.frame.Refuse(-1, "infectee_onset", "These onsets are in %ss. Give the days, or for R alone leave the onsets out.", period)
	}
	days.cases, days.end = slices.Repeat([]float64{math.NaN()}, len(n.names)), math.Inf(-1)
	if t.options.AsOf != nil {
		days.end, err = axis.Place("/as_of", *t.options.AsOf)
		days.end = math.Floor(days.end)
	}
	days.infectees, infecteesErr = t.wholeDays(&days, "infectee_onset", infectees, n.infectees, axis)
	days.infectors, infectorsErr = t.wholeDays(&days, "infector_onset", infectors, n.infectors, axis)
	return days, cmp.Or(err, infecteesErr, infectorsErr)
}

// wholeDays returns a column's days, and notes each as the onset of the case that its row names.
func (t *tracing) wholeDays(days *onsets, role string, times []float64, cases []int, axis table.Axis) ([]float64, error) {
	whole := slices.Repeat([]float64{math.NaN()}, len(cases))
	var differing []int
	var faults problem.List
	for row := 0; row < len(times) && !faults.Full(); row++ {
		whole[row] = math.Floor(times[row])
		if math.IsNaN(whole[row]) || cases[row] == nobody {
			continue
		}
		if t.options.AsOf == nil {
			days.end = max(days.end, whole[row])
		} else if whole[row] > days.end {
			faults.Add(t.frame.Fault(row, role, "This onset is after as_of, %s. Correct one of the two.", axis.Format(days.end)))
		}
		days.cases[cases[row]] = known(days.cases[cases[row]], whole[row])
		if days.cases[cases[row]] != whole[row] {
			differing = append(differing, row)
		}
	}
	t.warnRows(warnOnsets, differing, "Some cases have another onset in %s than elsewhere. Each pair kept those of its own row; check them.",
		problem.Quote(t.frame.Name(role)))
	return whole, faults.Err()
}

func (t *tracing) warnOfOutliers(lags []float64) {
	// This far out, a lag is more likely a wrong date than a long interval.
	median, reach := t.intervals.Lags.Quantile(0.5), 15*max(2, t.intervals.Lags.Quantile(0.75)-t.intervals.Lags.Quantile(0.25))
	var outlying []int
	for row, lag := range lags {
		if math.Abs(lag-median) > reach {
			outlying = append(outlying, row)
		}
	}
	t.warnRows(warnOutlying, outlying, "Some serial intervals lie far from all the rest, and distort its mean and SD. Check those onsets.")
}
