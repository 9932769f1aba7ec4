package epidemic

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// maxCurvePoints is the most windows that a study follows.
const maxCurvePoints = 2000

// truth is what the refits of a study should find.
type truth struct {
	// simulated is the kernel behind the data, and fitted the one that the refit assumes.
	simulated, fitted *model.Kernel
	// thetas holds θ at each step from time 1, and constantFrom the first time
	// since which it has had that value.
	thetas       []float64
	constantFrom []int
	// theta is the value over the last phase or window.
	theta float64
	// curves lists the tables whose rows follow the terms among the targets.
	curves []string
}

func planStudy(parameters *api.EpidemicParameters, design *api.EpidemicDesign, request *api.EpidemicRequest) (family.LegacyStudyPlan, error) {
	if request.Horizon > 0 {
		return family.LegacyStudyPlan{}, problem.Option("/estimate/horizon", "A study measures estimates, not forecasts. Remove horizon.")
	}
	t, err := newTruth(parameters, design, request)
	if err != nil {
		return family.LegacyStudyPlan{}, err
	}
	if request.History == nil {
		request.History = new(len(design.Initial))
	}
	first := *request.History - len(design.Initial) + 1
	starts, err := studiedStarts(request, first, design.Steps)
	if err != nil {
		return family.LegacyStudyPlan{}, err
	}
	t.theta = t.over(starts[len(starts)-1], design.Steps)
	if request.Window != nil {
		t.theta = t.over(design.Steps-*request.Window+1, design.Steps)
	}
	targets := t.termTargets()
	if len(request.PhaseStarts) > 0 {
		t.curves = append(t.curves, phasesTable.Name)
		for i, end := range append(starts[1:len(starts):len(starts)], design.Steps+1) {
			targets = append(targets, t.curveTarget("phase_theta", starts[i], starts[i], end-1))
		}
	}
	if request.Window != nil && design.Steps-first-*request.Window < maxCurvePoints {
		t.curves = append(t.curves, windowsTable.Name)
		for end := first + *request.Window - 1; end <= design.Steps; end++ {
			targets = append(targets, t.curveTarget("window_theta", end, end-*request.Window+1, end))
		}
	}
	// The outlook's true values depend on each replicate's last cases, which fitted holds.
	request.Tables = append(append(request.Tables, t.curves...), fittedTable.Name)
	return family.LegacyStudyPlan{Targets: targets, Read: t.read}, nil
}

func newTruth(parameters *api.EpidemicParameters, design *api.EpidemicDesign, request *api.EpidemicRequest) (t *truth, err error) {
	t = &truth{constantFrom: make([]int, design.Steps)}
	if t.simulated, err = simulatedKernel(parameters); err != nil {
		return nil, err
	}
	if t.thetas, err = thetasOf(parameters, design); err != nil {
		return nil, err
	}
	for i := range t.thetas {
		if t.constantFrom[i] = i + 1; i > 0 && t.thetas[i] == t.thetas[i-1] {
			t.constantFrom[i] = t.constantFrom[i-1]
		}
	}
	weights := requestWeights(request)
	if weights.absent() {
		request.A, request.B, t.fitted = t.simulated.A, t.simulated.B, t.simulated
		return t, nil
	}
	// The user is studying what a wrong serial interval does.
	if err = weights.check(); err == nil {
		t.fitted, err = weights.kernel(1)
	}
	return t, problem.Under("/estimate", err)
}

// studiedStarts returns the first time of every phase. It refuses here what
// would make every refit fail.
func studiedStarts(request *api.EpidemicRequest, first, last int) ([]int, error) {
	switch {
	case first > last:
		return nil, problem.Option("/estimate/history", "The history takes every simulated row, which leaves none to fit. Use a smaller one.")
	case request.Window != nil && *request.Window > last-first+1:
		return nil, problem.Option("/estimate/window", "The window is %d steps, but only %d follow the history. Use a shorter one.", *request.Window, last-first+1)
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
			return nil, problem.Option("/estimate/phase_starts", "In a study the phases start at rising numbers from %d to %d, the fitted steps. Correct them.", first, last)
		}
		starts = append(starts, int(time))
	}
	return starts, nil
}

// over returns θ from one time to another, or NaN if it changes in between.
func (t *truth) over(from, to int) float64 {
	if to < 1 || t.constantFrom[to-1] > max(from, 1) {
		return math.NaN()
	}
	return t.thetas[to-1]
}

// asFitted returns the θ at which the refit's kernel has the true reproduction number.
func (t *truth) asFitted(theta float64) float64 {
	if t.fitted == t.simulated {
		return theta
	}
	return t.fitted.Theta(t.simulated.Reproduction(theta))
}

func (t *truth) termTargets() []family.Target {
	at := derive(t.simulated, t.theta, 0, 0)
	at.theta = t.asFitted(t.theta)
	var targets []family.Target
	for _, term := range modelTerms {
		targets = append(targets, family.Target{Kind: family.Term, Name: term.name, True: finite(term.value(&at))})
	}
	for _, term := range outlookTerms {
		targets = append(targets, family.Target{Kind: family.Term, Name: term.name, True: math.NaN()})
	}
	if !(at.reproduction < 1) || model.Critical(at.reproduction) {
		targets = slices.DeleteFunc(targets, func(target family.Target) bool { return target.Name == "remaining_cases" })
	}
	return targets
}

func finite(value float64) float64 {
	if math.IsInf(value, 0) {
		return math.NaN()
	}
	return value
}

func (t *truth) curveTarget(name string, at, from, to int) family.Target {
	return family.Target{Kind: family.Curve, Name: name, At: float64(at), True: t.asFitted(t.over(from, to))}
}

func (t *truth) read(_ context.Context, _ *random.Stream, fit *family.Report, readings []family.Reading) error {
	for _, name := range slices.Backward(t.curves) {
		rows := fit.Tables[name]
		estimate, stdError, lower, upper := rows.Numbers("estimate"), rows.Numbers("std_error"), rows.Numbers("lower"), rows.Numbers("upper")
		points := readings[len(readings)-rows.Len():]
		for i := range points {
			points[i] = family.Reading{True: points[i].True, Estimate: estimate[i], StdError: stdError[i], Lower: lower[i], Upper: upper[i]}
		}
		readings = readings[:len(readings)-rows.Len()]
	}
	if math.IsNaN(t.theta) {
		return nil
	}
	pendingA, pendingB := t.simulated.Pending(fit.Tables[fittedTable.Name].Numbers("cases"))
	at := derived{Outlook: t.simulated.Outlook(t.theta, pendingA, pendingB)}
	for i := range readings[len(modelTerms):] {
		readings[len(modelTerms)+i].True = outlookTerms[i].value(&at)
	}
	return nil
}
