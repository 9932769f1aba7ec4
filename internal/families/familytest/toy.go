package familytest

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/table"
	"progeny/internal/work/progress"
)

// ToyRequest is a request of the toy family.
type ToyRequest struct {
	api.EstimateRequest
	// Seconds is the cost that the job claims.
	Seconds float64 `json:"seconds,omitempty"`
	// Hook makes the fit call Toy's hook first.
	Hook bool `json:"hook,omitempty"`
}

type toyParameters struct {
	Mean float64 `json:"mean" validate:"gte=0"`
}

type toyDesign struct {
	Steps int `json:"steps" validate:"gte=1"`
}

var toyFitted = family.Table{Name: "fitted", Columns: []family.Column{family.NumberColumn("count", ""), family.NumberColumn("residual", "")}}

// Toy returns the least family that runs, independent Poisson counts, whose
// answers are known in closed form. It tests the service apart from the real
// families. hook lets a test block, fail or panic inside a fit.
func Toy(hook func(context.Context) error) family.Family {
	return &family.Definition[ToyRequest, toyParameters, toyDesign]{
		Description: family.Description{
			Name: "toy", Tables: []family.Table{toyFitted}, Terms: []api.Entry{{Name: "mean"}},
			Layouts: []table.Layout{{Name: "counts", Series: "count", Roles: []table.Role{{Name: "count", Kind: table.Count, Required: true}}}},
		},
		NewEstimator: func(request *ToyRequest) (family.Estimator, error) { return toyEstimator{request, hook}, nil },
		NewSimulator: func(model *toyParameters, design *toyDesign) (family.Simulator, error) {
			return toySimulator{model.Mean, design.Steps}, nil
		},
		PlanStudy: func(model *toyParameters, _ *toyDesign, _ *ToyRequest) (family.StudyPlan, error) {
			return family.StudyPlan{Targets: []family.Target{{Name: "mean", True: model.Mean}}}, nil
		},
	}
}

type toyEstimator struct {
	request *ToyRequest
	hook    func(context.Context) error
}

func (e toyEstimator) Cost(rows int) family.Cost {
	return family.Cost{Seconds: e.request.Seconds, Cells: 2 * float64(rows)}
}

// Estimate refuses counts that are all zero, which gives studies a failure of known chance.
func (e toyEstimator) Estimate(ctx context.Context, data *table.Frame, _ int64) (*family.Report, error) {
	if e.request.Hook {
		progress.Begin(ctx, "hook", 2).Add(1)
		if err := e.hook(ctx); err != nil {
			return nil, err
		}
	}
	counts, err := data.Counts("count")
	if err != nil {
		return nil, err
	}
	if slices.Max(counts) == 0 {
		return nil, data.Refuse(-1, "count", "Every count is zero.")
	}
	total, n := 0.0, float64(len(counts))
	for _, count := range counts {
		total += count
	}
	mean, stdError := total/n, math.Sqrt(total)/n
	reach := prob.Z(e.request.Level) * stdError
	report := family.NewReport(&e.request.EstimateRequest, "mean")
	report.Add(api.NewEstimate("mean", mean).WithError(stdError).WithInterval(api.IntervalWald, mean-reach, mean+reach))
	if len(report.WeakTerms("mean")) > 0 {
		report.Warn(api.WarnWeaklyIdentified, "Count more.")
	}
	rows := toyFitted.New()
	for _, count := range counts {
		rows.Append(count, count-mean)
	}
	report.SetTable(toyFitted, rows)
	return report, nil
}

type toySimulator struct {
	mean  float64
	steps int
}

func (s toySimulator) Cost() family.Cost {
	return family.Cost{Seconds: 1e-7 * float64(s.steps), Cells: float64(s.steps)}
}

func (s toySimulator) Columns() []string { return []string{"count"} }

func (s toySimulator) Grid() (times []float64, series []string) {
	for step := range s.steps {
		times = append(times, float64(step))
	}
	return times, s.Columns()
}

func (s toySimulator) Path(_ context.Context, stream *random.Stream, counts []float64) error {
	for i := range counts {
		counts[i] = stream.Poisson(s.mean)
	}
	return random.CheckCount(slices.Max(counts))
}

func (s toySimulator) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	counts := make([]float64, s.steps)
	err := s.Path(ctx, stream, counts)
	for _, count := range counts {
		rows.Append(count)
	}
	return err
}
