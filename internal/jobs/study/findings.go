package study

import (
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/running"
)

// findings gathers outcomes, in the order of their replicates.
type findings struct {
	replicates int
	tallies    []tally
	// warned counts the replicates with each warning, and serious those in which it was serious.
	warned, serious map[string]int
	// doubted counts the replicates with any serious warning.
	doubted      int
	unfitted     int
	firstFailure outcome
	// kept is nil unless the request has keep_replicates.
	kept *api.Table
	// sampled is how many estimates of each term are held for the figures.
	sampled int
}

// tally gathers the readings of one target.
type tally struct {
	family.Target
	truths, estimates, errors, squaredErrors running.Moments
	stdErrors, lowers, uppers, covers        running.Moments
	choices                                  map[float64]int
	sample                                   []float64
}

func newFindings(targets []family.Target, keep, plots bool) *findings {
	const figureSample = 10_000
	f := &findings{warned: map[string]int{}, serious: map[string]int{}}
	for _, target := range targets {
		f.tallies = append(f.tallies, tally{Target: target, choices: map[float64]int{}})
	}
	if keep {
		f.kept = Replicates.New()
	}
	if plots {
		f.sampled = figureSample
	}
	return f
}

func (f *findings) add(one outcome) {
	f.replicates++
	var failure any
	if one.failure != "" {
		failure = one.failure
		if f.unfitted++; f.unfitted == 1 {
			f.firstFailure = one
		}
	}
	f.addWarnings(one.warnings)
	for i, reading := range one.findings {
		t := &f.tallies[i]
		t.add(reading, f.sampled)
		if f.kept != nil && t.Kind != family.Curve {
			f.kept.Append(one.number, t.Name, reading.True, reading.Value, reading.StdError, reading.Lower, reading.Upper, failure)
		}
	}
}

func (f *findings) addWarnings(warnings []api.Warning) {
	serious, doubted := map[string]bool{}, false
	for _, warning := range warnings {
		serious[warning.Code] = serious[warning.Code] || warning.Severity == api.Serious
	}
	for code, isSerious := range serious {
		f.warned[code]++
		if isSerious {
			f.serious[code]++
			doubted = true
		}
	}
	if doubted {
		f.doubted++
	}
}

func (t *tally) add(reading family.Finding, sampled int) {
	if !finite(reading.Value) {
		return
	}
	t.estimates.Add(reading.Value)
	switch {
	case t.Kind == family.Choice:
		t.choices[reading.Value]++
	case t.Kind == family.Term && len(t.sample) < sampled:
		t.sample = append(t.sample, reading.Value)
	}
	addFinite(&t.truths, reading.True)
	addFinite(&t.errors, reading.Value-reading.True)
	addFinite(&t.squaredErrors, (reading.Value-reading.True)*(reading.Value-reading.True))
	addFinite(&t.stdErrors, reading.StdError)
	addFinite(&t.lowers, reading.Lower)
	addFinite(&t.uppers, reading.Upper)
	if math.IsNaN(reading.True) || (!finite(reading.Lower) && !finite(reading.Upper)) {
		return
	}
	// The slack keeps rounding from deciding whether a true value on an edge is covered.
	slack := 1e-12 * min(math.Abs(reading.True), math.MaxFloat64)
	if (finite(reading.Lower) && reading.True < reading.Lower-slack) || (finite(reading.Upper) && reading.True > reading.Upper+slack) {
		t.covers.Add(0)
	} else {
		t.covers.Add(1)
	}
}

// truth is the true value, or its mean where it differs between replicates.
func (t *tally) truth() float64 {
	if math.IsNaN(t.True) {
		return t.truths.Mean()
	}
	return t.True
}

func (t *tally) coverage() (share, mcError float64) {
	n := t.covers.Count()
	share = math.Round(t.covers.Mean()*n) / n
	return share, prob.ShareError(share, n)
}

func (f *findings) failed(t *tally) int { return f.replicates - int(t.estimates.Count()) }

// of lists the tallies of one kind.
func (f *findings) of(kind family.TargetKind) []*tally {
	var chosen []*tally
	for i := range f.tallies {
		if f.tallies[i].Kind == kind {
			chosen = append(chosen, &f.tallies[i])
		}
	}
	return chosen
}

func addFinite(moments *running.Moments, value float64) {
	if finite(value) {
		moments.Add(value)
	}
}

func finite(value float64) bool { return api.Number(value).Defined() }
