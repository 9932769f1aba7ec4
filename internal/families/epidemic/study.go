package epidemic

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/problem"
)

// truth is what the refits of a study should find. Its steps are the recorded ones, numbered so that the first after initial is 1.
type truth struct {
	*simulator
	// fitted is the kernel that the refit assumes.
	fitted *model.Kernel
	// changes holds the simulated times at which θ takes another value.
	changes []int
	// theta is the value over the last phase or window, or at the last step of a smooth fit.
	theta float64
	// steps counts the recorded steps after initial, and first is the first that is fitted.
	steps, first int
}

func planStudy(
	ctx context.Context, parameters *api.EpidemicParameters, design *api.EpidemicDesign, request *api.EpidemicRequest,
) (plan family.StudyPlan, err error) {
	t, err := newTruth(ctx, parameters, design, request)
	if err != nil {
		return plan, err
	}
	t.describeRecords(design, request)
	starts, err := t.studiedStarts(request)
	if err != nil {
		return plan, err
	}
	var curves []family.Target
	if request.Method == "smooth" {
		t.theta, curves = t.over(t.steps, t.steps), t.trendTargets(request)
	} else {
		t.theta, curves = t.over(starts[len(starts)-1], t.steps), t.spanTargets(request, starts)
	}
	if request.Method != "smooth" && request.Window != nil {
		t.theta = t.over(t.steps-*request.Window+1, t.steps)
	}
	// The outlook's true values depend on each replicate's last cases, which fitted holds.
	request.Tables = append(request.Tables, fittedTable.Name)
	targets := slices.Concat(t.termTargets(), curves, t.nowcastTargets(request))
	return family.StudyPlan{Simulator: t.simulator, Targets: targets, Read: t.read}, nil
}

func newTruth(
	ctx context.Context, parameters *api.EpidemicParameters, design *api.EpidemicDesign, request *api.EpidemicRequest,
) (*truth, error) {
	switch {
	case request.Horizon > 0:
		return nil, problem.Option("/estimate/horizon", "A study measures estimates, not forecasts. Remove horizon.")
	case request.Step != nil:
		return nil, problem.Option("/estimate/step", "The design sets the length of a step. Remove step.")
	case request.Counts == "cumulative":
		return nil, problem.Option("/estimate/counts", "Simulated counts are new cases. Remove counts.")
	}
	s, err := buildSimulator(ctx, parameters, design)
	if err != nil {
		return nil, err
	}
	t := &truth{simulator: s, fitted: s.kernel, steps: design.Steps/s.aggregate - request.DropLast}
	for i, thetas := 1, s.process.Thetas; i < len(thetas); i++ {
		if thetas[i] != thetas[i-1] {
			t.changes = append(t.changes, i+1)
		}
	}
	switch {
	case !requestWeights(request).absent():
		// The user is studying what a wrong serial interval does.
		t.fitted, err = requestWeights(request).dailyKernel()
	case s.aggregate == 1:
		request.A, request.B = s.kernel.A, s.kernel.B
	case math.Abs(s.kernel.SumA()-1) > 0.01:
		return nil, problem.Option("/design/aggregate", "Sums can be refitted only with a serial interval. Give one, or weights a that add up to 1.")
	default:
		request.SerialInterval = &api.EpidemicSerialInterval{PMF: slices.Concat([]float64{0}, s.kernel.A), Unit: "days"}
		request.B = s.kernel.B
	}
	return t, problem.Under("/estimate", err)
}

// describeRecords tells the refit what a user would know of the records.
func (t *truth) describeRecords(design *api.EpidemicDesign, request *api.EpidemicRequest) {
	initial := len(design.Initial) / t.aggregate
	if request.History == nil {
		request.History = new(initial)
	}
	t.first = *request.History - initial + 1
	if t.Delay != nil && !t.lineList && request.ReportingDelay == nil {
		request.ReportingDelay = &api.EpidemicDelay{PMF: t.Delay, Unit: "days"}
	}
	if t.lineList {
		request.AsOf = &api.Time{Number: float64(design.Steps)}
	}
}

// studiedStarts returns the first step of every phase. It refuses here what
// would make every refit fail.
func (t *truth) studiedStarts(request *api.EpidemicRequest) ([]int, error) {
	first, last := t.first, t.steps
	switch {
	case first > last:
		return nil, problem.Option("/estimate/history", "The history takes every simulated row, which leaves none to fit. Use a smaller one.")
	case request.Window != nil && *request.Window > last-first+1:
		return nil, longWindow("/estimate/window", *request.Window, last-first+1)
	}
	starts := []int{first}
	for i, start := range request.PhaseStarts {
		time := math.Ceil(start.Number/float64(t.aggregate) - 1e-9)
		if start.Date == "" && i == 0 && time == float64(first) {
			continue
		}
		if start.Date != "" || time <= float64(starts[len(starts)-1]) || time > float64(last) {
			return nil, problem.Option("/estimate/phase_starts", "In a study the phases start at rising numbers from %d to %d, the fitted steps. Correct them.",
				first*t.aggregate, last*t.aggregate)
		}
		starts = append(starts, int(time))
	}
	return starts, nil
}
