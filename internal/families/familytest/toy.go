package familytest

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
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

var toyFitted = family.Table{
	Name: "fitted", Columns: []family.Column{family.NumberColumn("count", ""), family.NumberColumn("residual", "")},
}

// Toy returns the least family that runs, independent Poisson counts, whose
// answers are known in closed form. It tests the service apart from the real
// families. hook lets a test block, fail or panic inside a fit.
func Toy(hook func(context.Context) error) family.Family {
	return &family.Definition[ToyRequest, toyParameters, toyDesign]{
		Description: family.Description{
			Name: "toy", Tables: []family.Table{toyFitted}, Terms: []api.Entry{{Name: "mean"}},
			Layouts: []table.Layout{{Name: "counts", Series: "count", Roles: []table.Role{{Name: "count", Kind: table.Count, Required: true}}}},
		},
		NewEstimator: func(options *ToyRequest, request family.Request) (family.Estimator, error) {
			return toyEstimator{options, request, hook}, nil
		},
		NewSimulator: func(_ context.Context, model *toyParameters, design *toyDesign) (family.Simulator, error) {
			return toySimulator{model.Mean, design.Steps}, nil
		},
		PlanStudy: func(_ context.Context, model *toyParameters, design *toyDesign, _ *ToyRequest) (family.StudyPlan, error) {
			return family.StudyPlan{
				Simulator: toySimulator{model.Mean, design.Steps}, Targets: []family.Target{{Name: "mean", True: model.Mean}},
			}, nil
		},
	}
}

type toyEstimator struct {
	options *ToyRequest
	request family.Request
	hook    func(context.Context) error
}

// Prepare refuses counts that are all zero, which gives studies a failure of known chance.
func (e toyEstimator) Prepare(_ context.Context, data *table.Frame) (family.Prepared, error) {
	counts, err := data.Counts("count")
	switch {
	case err != nil:
		return family.Prepared{}, err
	case data == nil:
		return family.Prepared{}, problem.Option("/data", "There are no data.")
	case slices.Max(counts) == 0:
		return family.Prepared{}, data.Refuse(-1, "count", "Every count is zero.")
	}
	return family.Prepared{
		Cost: e.request.TableCost(toyFitted, float64(len(counts)), 0).Plus(family.Cost{Seconds: e.options.Seconds}),
		Run: func(ctx context.Context, _ int64) (*family.Report, error) {
			mean, err := e.fit(ctx, counts)
			if err != nil {
				return nil, err
			}
			return e.report(ctx, counts, mean)
		},
	}, nil
}

func (e toyEstimator) fit(ctx context.Context, counts []float64) (inference.Estimate, error) {
	if e.options.Hook {
		progress.Begin(ctx, "hook", 2).Add(1)
		if err := e.hook(ctx); err != nil {
			return inference.Unknown(), err
		}
	}
	total, n := floats.Sum(counts), float64(len(counts))
	mean, stdError := total/n, math.Sqrt(total)/n
	reach := prob.Z(e.request.Level) * stdError
	return inference.Point(mean).WithError(stdError).WithInterval(inference.Wald, mean-reach, mean+reach), nil
}

func (e toyEstimator) report(ctx context.Context, counts []float64, mean inference.Estimate) (*family.Report, error) {
	report := e.request.NewReport("mean")
	report.AddTerm("mean", mean)
	if len(report.WeakTerms("mean")) > 0 {
		report.Warn(api.WarnWeaklyIdentified, "Count more.")
	}
	return report, report.Tabulate(ctx, family.Rows(toyFitted, func(rows *api.Table) {
		for _, count := range counts {
			rows.Append(count, count-mean.Value)
		}
	}))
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
