package family

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"progeny/api"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// LegacyDefinition adapts a family that has yet to move to Definition.
type LegacyDefinition[R, P, D any] struct {
	Description
	NewEstimator func(*R) (LegacyEstimator, error)
	NewSimulator func(*P, *D) (Simulator, error)
	PlanStudy    func(*P, *D, *R) (LegacyStudyPlan, error)
}

// LegacyEstimator is the former Estimator.
type LegacyEstimator interface {
	Cost(rows int) Cost
	Estimate(ctx context.Context, data *table.Frame, seed int64) (*Report, error)
}

// LegacyStudyPlan is the former StudyPlan.
type LegacyStudyPlan struct {
	Targets         []Target
	ExtraRowSeconds float64
	Read            func(ctx context.Context, stream *random.Stream, fit *Report, readings []Reading) error
}

// Reading is the former Finding.
type Reading struct{ True, Estimate, StdError, Lower, Upper float64 }

type adapted struct{ LegacyEstimator }

func (a adapted) Prepare(_ context.Context, data *table.Frame) (Prepared, error) {
	cost := a.Cost(data.Rows())
	if coster, ok := a.LegacyEstimator.(interface{ FrameCost(*table.Frame) Cost }); ok {
		cost = coster.FrameCost(data)
	}
	return Prepared{cost, func(ctx context.Context, seed int64) (*Report, error) { return a.Estimate(ctx, data, seed) }}, nil
}

func (d *LegacyDefinition[R, P, D]) current() *Definition[R, P, D] {
	return &Definition[R, P, D]{
		Description: d.Description,
		NewEstimator: func(r *R, _ Request) (Estimator, error) {
			e, err := d.NewEstimator(r)
			return adapted{e}, err
		},
		NewSimulator: func(_ context.Context, p *P, design *D) (Simulator, error) { return d.NewSimulator(p, design) },
		PlanStudy: func(_ context.Context, p *P, design *D, r *R) (StudyPlan, error) {
			simulator, err := d.NewSimulator(p, design)
			if err != nil {
				return StudyPlan{}, err
			}
			old, err := d.PlanStudy(p, design, r)
			return StudyPlan{simulator, old.Targets, func(ctx context.Context, stream *random.Stream, fit *Report, readings Readings) error {
				if old.Read == nil {
					return nil
				}
				list := make([]Reading, len(readings.Findings))
				for i, f := range readings.Findings {
					list[i] = Reading{f.True, f.Value, f.StdError, f.Lower, f.Upper}
				}
				err := old.Read(ctx, stream, fit, list)
				for i, o := range list {
					f := &readings.Findings[i]
					f.True, f.Value, f.StdError, f.Lower, f.Upper = o.True, o.Estimate, o.StdError, o.Lower, o.Upper
				}
				return err
			}}, err
		},
	}
}

// Describe implements Family.
func (d *LegacyDefinition[R, P, D]) Describe() *Description { return d.current().Describe() }

// Estimator implements Family.
func (d *LegacyDefinition[R, P, D]) Estimator(value options.Value) (Estimator, Request, error) {
	return d.current().Estimator(value)
}

// Simulator implements Family.
func (d *LegacyDefinition[R, P, D]) Simulator(ctx context.Context, parameters, design options.Value) (Simulator, error) {
	return d.current().Simulator(ctx, parameters, design)
}

// Study implements Family.
func (d *LegacyDefinition[R, P, D]) Study(ctx context.Context, parameters, design, estimate options.Value, level float64) (*Study, error) {
	return d.current().Study(ctx, parameters, design, estimate, level)
}

var everyOption = func() options.Given {
	all := options.Given{}
	for _, request := range []any{
		api.EpidemicRequest{}, api.GaltonWatsonRequest{}, api.ImmigrationDeathRequest{}, api.MarkovianBinaryTreeRequest{}, api.StageStructuredRequest{},
	} {
		for _, field := range options.Fields(reflect.TypeOf(request)) {
			all[field.Name] = true
		}
	}
	return all
}()

// NewReport is the former Request.NewReport.
func NewReport(request *api.EstimateRequest, method string) *Report {
	return Request{EstimateRequest: request, given: everyOption}.NewReport(method)
}

// Add is the former AddTerm.
func (r *Report) Add(estimates ...api.Estimate) { r.Estimates = append(r.Estimates, estimates...) }

// Wants is the former Request.Wants.
func Wants(request *api.EstimateRequest, described Table) bool {
	return request.Plots || Asks(request, described)
}

// Asks is Wants for a table that no figure needs.
func Asks(request *api.EstimateRequest, described Table) bool {
	return request.Tables == nil || slices.Contains(request.Tables, described.Name)
}

// If returns an option's name for WarnIgnored, or nothing if it was not ignored.
func If(ignored bool, option string) string {
	if ignored {
		return option
	}
	return ""
}

// LegacyNeedsFit is NeedsFit as text.
const LegacyNeedsFit = string(NeedsFit)

// LegacyNeedsData refuses this table, if it is named by a request that has no data.
func LegacyNeedsData(request *api.EstimateRequest, described Table) error {
	return CheckTables(request, func(name string) string { return If(name == described.Name, string(NeedsData)) })
}

// CheckTables refuses the first table that the request names and that cannot be
// made. lacks returns what a table needs and does not have, or nothing.
func CheckTables(request *api.EstimateRequest, lacks func(name string) string) error {
	for i, name := range request.Tables {
		if need := lacks(name); need != "" {
			return problem.Option(fmt.Sprintf("/tables/%d", i), "The table %s needs %s.", name, need)
		}
	}
	return nil
}
