package epidemic

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
)

// maxCurvePoints is the most points of a curve that a study follows.
const maxCurvePoints = 2000

// over returns θ from one step to another, or NaN if it changes in between.
func (t *truth) over(from, to int) float64 {
	from, to = (from-1)*t.aggregate+1, to*t.aggregate
	next, _ := slices.BinarySearch(t.changes, from+1)
	if to < 1 || (next < len(t.changes) && t.changes[next] <= to) {
		return math.NaN()
	}
	return t.process.Thetas[to-1]
}

// asFitted returns the θ at which the refit's kernel has the true reproduction number.
func (t *truth) asFitted(theta float64) float64 {
	if t.fitted == t.kernel {
		return theta
	}
	return t.fitted.Theta(t.kernel.Reproduction(theta))
}

func (t *truth) termTargets() []family.Target {
	terms := epidemicfit.TermsOf(t.kernel, inference.Point(t.theta), nil, t.aggregate)
	terms.Theta.Value = t.asFitted(t.theta)
	var targets []family.Target
	for _, term := range modelTerms(terms) {
		if math.IsInf(term.Value, 0) {
			term.Value = math.NaN()
		}
		targets = append(targets, family.Target{Kind: family.Term, Name: term.name, True: term.Value})
	}
	shrinks := terms.Reproduction.Value < 1 && !model.Critical(terms.Reproduction.Value)
	for _, term := range outlookTerms(terms) {
		if t.plain() && (shrinks || term.name != "remaining_cases") {
			targets = append(targets, family.Target{Kind: family.Term, Name: term.name, True: math.NaN()})
		}
	}
	return targets
}

func (t *truth) curveTarget(name string, at, from, to int) family.Target {
	return family.Target{Kind: family.Curve, Name: name, At: float64(at * t.aggregate), True: t.asFitted(t.over(from, to))}
}

func (t *truth) spanTargets(request *api.EpidemicRequest, starts []int) (targets []family.Target) {
	if len(request.PhaseStarts) > 0 {
		request.Tables = append(request.Tables, phasesTable.Name)
		for i, end := range slices.Concat(starts[1:], []int{t.steps + 1}) {
			targets = append(targets, t.curveTarget("phase_theta", starts[i], starts[i], end-1))
		}
	}
	if request.Window != nil && t.steps-t.first-*request.Window < maxCurvePoints {
		request.Tables = append(request.Tables, windowsTable.Name)
		for end := t.first + *request.Window - 1; end <= t.steps; end++ {
			targets = append(targets, t.curveTarget("window_theta", end, end-*request.Window+1, end))
		}
	}
	return targets
}

// trendTargets follows R at each of the last steps. Within a sum, the true value is its mean.
func (t *truth) trendTargets(request *api.EpidemicRequest) (targets []family.Target) {
	request.Tables = append(request.Tables, trendTable.Name)
	for step := max(1, t.first, t.steps-maxCurvePoints+1); step <= t.steps; step++ {
		theta := stat.Mean(t.process.Thetas[(step-1)*t.aggregate:step*t.aggregate], nil)
		targets = append(targets, family.Target{Kind: family.Curve, Name: "trend", At: float64(step * t.aggregate), True: t.kernel.Reproduction(theta)})
	}
	return targets
}

// nowcastTargets follows the complete count of each step that still lacks one case in twenty.
func (t *truth) nowcastTargets(request *api.EpidemicRequest) (targets []family.Target) {
	if t.Delay == nil {
		return nil
	}
	request.Tables = append(request.Tables, nowcastTable.Name)
	incomplete := (epidemicfit.KnownDelay(t.Delay).Lag(0.95)+t.aggregate-1)/t.aggregate - request.DropLast
	for step := max(1, t.steps-min(incomplete, maxCurvePoints)+1); step <= t.steps; step++ {
		targets = append(targets, family.Target{Kind: family.Curve, Name: "nowcast", At: float64(step * t.aggregate), True: math.NaN()})
	}
	return targets
}

// readNowcast sets each step's nowcast beside the cases that the replicate had in the end.
func (t *truth) readNowcast(rows *api.Table, readings family.Readings) {
	times := rows.Numbers("time")
	readings.SetCurve("nowcast", times, rows.Numbers("mean"), nil, rows.Numbers("lower"), rows.Numbers("upper"))
	for i, reported := range rows.Numbers("reported") {
		readings.At("nowcast", times[i]).True = reported
	}
	onsets := readings.Rows.Numbers(t.Columns()[0])
	for row, unreported := range readings.Rows.Numbers("unreported") {
		readings.At("nowcast", onsets[row]).True += unreported
	}
}

func (t *truth) read(_ context.Context, _ *random.Stream, fit *family.Report, readings family.Readings) error {
	setCurve := func(name string, described family.Table, point string) {
		if rows := fit.Table(described); rows != nil {
			readings.SetCurve(name, rows.Numbers(point),
				rows.Numbers("estimate"), rows.Numbers("std_error"), rows.Numbers("lower"), rows.Numbers("upper"))
		}
	}
	setCurve("phase_theta", phasesTable, "start")
	setCurve("window_theta", windowsTable, "end")
	if rows := fit.Table(trendTable); rows != nil {
		readings.SetCurve("trend", rows.Numbers("time"), rows.Numbers("reproduction_number"), nil, rows.Numbers("lower"), rows.Numbers("upper"))
	}
	if rows := fit.Table(nowcastTable); rows != nil && t.Delay != nil {
		t.readNowcast(rows, readings)
	}
	if !math.IsNaN(t.theta) && t.plain() {
		a, b := t.kernel.Pending(fit.Table(fittedTable).Numbers("cases"))
		outlook := t.kernel.Outlook(t.theta, a, b)
		readings.Term("no_further_cases_probability").True = outlook.NoFurtherCases
		readings.Term("extinction_probability").True = outlook.Extinction
		readings.Term("remaining_cases").True = outlook.Remaining
	}
	return nil
}
