package epidemic

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// maxCurvePoints is the most windows that a study follows.
const maxCurvePoints = 2000

// truth is what the refits of a study should find.
type truth struct {
	*simulator
	// fitted is the kernel that the refit assumes.
	fitted *model.Kernel
	// changes holds the times at which θ takes another value.
	changes []int
	// theta is the value over the last phase or window.
	theta float64
}

func planStudy(
	ctx context.Context, parameters *api.EpidemicParameters, design *api.EpidemicDesign, request *api.EpidemicRequest,
) (plan family.StudyPlan, err error) {
	t, err := newTruth(ctx, parameters, design, request)
	if err != nil {
		return plan, err
	}
	if request.History == nil {
		request.History = new(len(design.Initial))
	}
	first := *request.History - len(design.Initial) + 1
	starts, err := studiedStarts(request, first, design.Steps)
	if err != nil {
		return plan, err
	}
	t.theta = t.over(starts[len(starts)-1], design.Steps)
	if request.Window != nil {
		t.theta = t.over(design.Steps-*request.Window+1, design.Steps)
	}
	targets := t.termTargets()
	if len(request.PhaseStarts) > 0 {
		request.Tables = append(request.Tables, phasesTable.Name)
		for i, end := range slices.Concat(starts[1:], []int{design.Steps + 1}) {
			targets = append(targets, t.curveTarget("phase_theta", starts[i], starts[i], end-1))
		}
	}
	if request.Window != nil && design.Steps-first-*request.Window < maxCurvePoints {
		request.Tables = append(request.Tables, windowsTable.Name)
		for end := first + *request.Window - 1; end <= design.Steps; end++ {
			targets = append(targets, t.curveTarget("window_theta", end, end-*request.Window+1, end))
		}
	}
	// The outlook's true values depend on each replicate's last cases, which fitted holds.
	request.Tables = append(request.Tables, fittedTable.Name)
	return family.StudyPlan{Simulator: t.simulator, Targets: targets, Read: t.read}, nil
}

func newTruth(
	ctx context.Context, parameters *api.EpidemicParameters, design *api.EpidemicDesign, request *api.EpidemicRequest,
) (*truth, error) {
	if request.Horizon > 0 {
		return nil, problem.Option("/estimate/horizon", "A study measures estimates, not forecasts. Remove horizon.")
	}
	s, err := buildSimulator(ctx, parameters, design)
	if err != nil {
		return nil, err
	}
	t := &truth{simulator: s, fitted: s.kernel}
	for _, change := range design.Changes {
		if change.Time > 1 && change.Theta != s.Thetas[change.Time-2] {
			t.changes = append(t.changes, change.Time)
		}
	}
	if requestWeights(request).absent() {
		request.A, request.B = s.kernel.A, s.kernel.B
		return t, nil
	}
	// The user is studying what a wrong serial interval does.
	t.fitted, err = requestWeights(request).dailyKernel()
	return t, problem.Under("/estimate", err)
}

// studiedStarts returns the first time of every phase. It refuses here what
// would make every refit fail.
func studiedStarts(request *api.EpidemicRequest, first, last int) ([]int, error) {
	switch {
	case first > last:
		return nil, problem.Option("/estimate/history", "The history takes every simulated row, which leaves none to fit. Use a smaller one.")
	case request.Window != nil && *request.Window > last-first+1:
		return nil, longWindow("/estimate/window", *request.Window, last-first+1)
	case request.Step != nil:
		return nil, problem.Option("/estimate/step", "Simulated times are one step apart. Remove step.")
	}
	starts := []int{first}
	for i, start := range request.PhaseStarts {
		time := math.Ceil(start.Number - 1e-9)
		if start.Date == "" && i == 0 && time == float64(first) {
			continue
		}
		if start.Date != "" || time <= float64(starts[len(starts)-1]) || time > float64(last) {
			return nil, problem.Option("/estimate/phase_starts", "In a study the phases start at rising numbers from %d to %d, the fitted steps. Correct them.",
				first, last)
		}
		starts = append(starts, int(time))
	}
	return starts, nil
}

// over returns θ from one time to another, or NaN if it changes in between.
func (t *truth) over(from, to int) float64 {
	next, _ := slices.BinarySearch(t.changes, from+1)
	if to < 1 || (next < len(t.changes) && t.changes[next] <= to) {
		return math.NaN()
	}
	return t.Thetas[to-1]
}

// asFitted returns the θ at which the refit's kernel has the true reproduction number.
func (t *truth) asFitted(theta float64) float64 {
	if t.fitted == t.kernel {
		return theta
	}
	return t.fitted.Theta(t.kernel.Reproduction(theta))
}

func (t *truth) termTargets() []family.Target {
	terms := epidemicfit.TermsOf(t.kernel, inference.Point(t.theta), nil)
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
		if shrinks || term.name != "remaining_cases" {
			targets = append(targets, family.Target{Kind: family.Term, Name: term.name, True: math.NaN()})
		}
	}
	return targets
}

func (t *truth) curveTarget(name string, at, from, to int) family.Target {
	return family.Target{Kind: family.Curve, Name: name, At: float64(at), True: t.asFitted(t.over(from, to))}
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
	if !math.IsNaN(t.theta) {
		a, b := t.kernel.Pending(fit.Table(fittedTable).Numbers("cases"))
		outlook := t.kernel.Outlook(t.theta, a, b)
		readings.Term("no_further_cases_probability").True = outlook.NoFurtherCases
		readings.Term("extinction_probability").True = outlook.Extinction
		readings.Term("remaining_cases").True = outlook.Remaining
	}
	return nil
}
