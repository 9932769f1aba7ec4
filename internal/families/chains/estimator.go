package chains

import (
	"cmp"
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/chainsfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/chains"
	"progeny/internal/numeric/delay"
	"progeny/internal/numeric/running"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// estimator holds one request's checked options.
type estimator struct {
	options *api.TransmissionChainsRequest
	request family.Request
}

func newEstimator(o *api.TransmissionChainsRequest, request family.Request) (family.Estimator, error) {
	if o.UnlinkedCases > 0 && o.MinSize > 1 {
		return nil, problem.Option("/unlinked_cases", "This counts the lone cases, and min_size says that they go unseen. Give one of the two.")
	}
	return estimator{o, request}, nil
}

func offspringOf(parameters *api.TransmissionChainsParameters) model.Offspring {
	if parameters.DispersionK == nil {
		return model.Offspring{R: parameters.ReproductionNumber, K: math.Inf(1)}
	}
	return model.Offspring{R: parameters.ReproductionNumber, K: *parameters.DispersionK}
}

// tracing is one table, read and tallied.
type tracing struct {
	estimator
	frame      *table.Frame
	sample     chainsfit.Sample
	likelihood *chainsfit.Likelihood
	intervals  chainsfit.Intervals
	// waited tallies the days from each case's onset to the end of the data.
	waited         running.Tally
	listsLoneCases bool
	warnings       []api.Warning
}

// Prepare implements family.Estimator.
func (e estimator) Prepare(ctx context.Context, frame *table.Frame) (family.Prepared, error) {
	t := &tracing{estimator: e, frame: frame, sample: chainsfit.NewSample(float64(e.options.MinSize))}
	var err error
	switch {
	case frame == nil && !t.given():
		err = problem.Option("/data", "There are no data. Send secondary cases, chain sizes or pairs, or give parameters.")
	case frame.Layout() == pairsLayout:
		err = t.readPairs(ctx)
	case frame != nil:
		err = t.readTallies(ctx)
	}
	if err != nil {
		return family.Prepared{}, err
	}
	if unlinked := float64(e.options.UnlinkedCases); unlinked > 0 && frame.Layout() == chainsLayout {
		t.addChains(chainsfit.Chain{Size: 1, IndexCases: 1}, unlinked, false)
	} else if unlinked > 0 {
		t.sample.Offspring[0] += unlinked
	}
	t.likelihood = t.sample.Likelihood()
	finished, summed := t.likelihood.Terms()
	switch {
	case frame != nil && finished+summed == 0:
		return family.Prepared{}, frame.Refuse(-1, "", "The rows say nothing about transmission: every count is 0, "+
			"or every chain is ongoing and as small as it can be. Add finished chains, or cases.")
	case summed > maxSummed:
		return family.Prepared{}, problem.TooMuchWork("/data", "The chances of the ongoing chains, and of min_size, take over %d terms to sum. "+
			"Give those chains smaller sizes, which are still lower bounds, or fit fewer values of index_cases at once.", maxSummed)
	}
	t.request, err = e.request.With(family.Facts{
		family.NeedsData: frame != nil, needsOnsets: t.dated(), needsWholePairs: frame.Layout() != pairsLayout || e.options.MinSize == 1,
	})
	return family.Prepared{Cost: t.cost(finished, summed), Run: t.run}, err
}

// given reports that nothing is to be fitted.
func (e estimator) given() bool { return e.options.Parameters != nil }

// observations counts the cases, or else the chains.
func (t *tracing) observations() int {
	return int(cmp.Or(t.sample.Offspring.Total(), t.sample.Seen.Total()))
}

// dated reports whether there are pairs enough for a serial interval.
func (t *tracing) dated() bool { return t.intervals.Lags.Total() >= 3 }

func (t *tracing) warnRows(code string, rows []int, format string, args ...any) {
	if len(rows) > 0 {
		t.warnings = append(t.warnings, t.frame.RowWarning(code, rows, format, args...))
	}
}

func (t *tracing) cost(finished, summed float64) family.Cost {
	seconds := 30e-6 + (finished+summed)*150e-9
	if !t.given() {
		seconds += 400e-6 + finished*20e-6 + summed*60e-6 + float64(len(t.intervals.Lags)+len(t.intervals.Horizons))*600e-6
	}
	return family.Cost{Seconds: seconds}.
		Plus(t.request.TableCost(fittedTable, chainsfit.MostFrequencies, float64(len(t.sample.Ongoing)+1)*20e-6)).
		Plus(t.request.TableCost(sizesTable, listedSizes, 50e-6)).
		Plus(t.request.TableCost(profileTable, 42, 200e-6+(finished+summed)*50e-6)).
		Plus(t.request.TableCost(serialTable, min(maxLag, 10*float64(len(t.intervals.Lags))), 0))
}

func (t *tracing) run(ctx context.Context, _ int64) (*family.Report, error) {
	if t.given() {
		return t.report(ctx, chainsfit.Given(offspringOf(t.options.Parameters), t.likelihood), nil)
	}
	fit, err := chainsfit.Estimate(ctx, t.likelihood, chainsfit.Distribution(t.options.Distribution), t.options.Level)
	var serial *chainsfit.SerialFit
	if err == nil && t.dated() {
		serial, err = chainsfit.EstimateSerial(ctx, t.intervals, delay.Form(t.options.SerialIntervalDistribution), t.options.Level)
	}
	if err != nil {
		return nil, err
	}
	return t.report(ctx, fit, serial)
}
