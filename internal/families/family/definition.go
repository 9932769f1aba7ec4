package family

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"progeny/api"
	"progeny/internal/options"
	"progeny/internal/problem"
)

// Definition makes a Family from typed functions, and decodes and validates
// the options for them. Options is a struct that embeds api.EstimateRequest.
type Definition[Options, Parameters, Design any] struct {
	Description
	// NewEstimator checks what it can without data.
	NewEstimator func(*Options, Request) (Estimator, error)
	// NewSimulator's problems point below /parameters and /design. It calls Admit
	// before any set-up that the size of the request does not bound.
	NewSimulator func(context.Context, *Parameters, *Design) (Simulator, error)
	// PlanStudy settles the design, builds its simulator, copies the known parts of
	// the model into the refit's options, and says what to measure. Unless the user
	// chose tables, the options ask for none.
	PlanStudy func(context.Context, *Parameters, *Design, *Options) (StudyPlan, error)
}

// Describe implements Family.
func (d *Definition[Options, Parameters, Design]) Describe() *Description {
	description := d.Description
	description.Request = reflect.TypeFor[Options]()
	description.Parameters = reflect.TypeFor[Parameters]()
	description.Design = reflect.TypeFor[Design]()
	return &description
}

// Estimator implements Family.
func (d *Definition[Options, Parameters, Design]) Estimator(value options.Value) (Estimator, Request, error) {
	decoded, request, err := d.decodeRequest("", value)
	if err != nil {
		return nil, request, err
	}
	estimator, err := d.newEstimator(decoded, request)
	return estimator, request, err
}

func (d *Definition[Options, Parameters, Design]) newEstimator(decoded *Options, request Request) (Estimator, error) {
	request, err := request.With(Facts{NeedsFit: !request.Given("parameters")})
	if err != nil {
		return nil, err
	}
	return d.NewEstimator(decoded, request)
}

// Simulator implements Family.
func (d *Definition[Options, Parameters, Design]) Simulator(ctx context.Context, parameters, design options.Value) (Simulator, error) {
	model, plan, err := d.decodeSimulation(parameters, design)
	if err != nil {
		return nil, err
	}
	return d.NewSimulator(ctx, model, plan)
}

// Study implements Family.
func (d *Definition[Options, Parameters, Design]) Study(
	ctx context.Context, parameters, design, estimate options.Value, level float64,
) (*Study, error) {
	model, plan, err := d.decodeSimulation(parameters, design)
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"data", "by", "columns", "parameters", "seed", "plots"} {
		if given, _ := estimate.Take(name); !given.Absent() {
			return nil, problem.Option("/estimate/"+name, "A study sets this itself for each refit. Remove it.")
		}
	}
	decoded, request, err := d.decodeRequest("/estimate", estimate)
	if err != nil {
		return nil, err
	}
	if !request.Given("level") {
		request.Level = level
	}
	if request.Tables == nil {
		request.Tables = []string{}
	}
	study := &Study{Level: request.Level}
	study.StudyPlan, err = d.PlanStudy(ctx, model, plan, decoded)
	if err != nil {
		return nil, err
	}
	study.Estimator, err = d.newEstimator(decoded, request)
	return study, problem.Under("/estimate", err)
}

func (d *Definition[Options, Parameters, Design]) decodeSimulation(parameters, design options.Value) (*Parameters, *Design, error) {
	model, plan := new(Parameters), new(Design)
	if err := parameters.Decode("/parameters", model); err != nil {
		return nil, nil, err
	}
	return model, plan, design.Decode("/design", plan)
}

func (d *Definition[Options, Parameters, Design]) decodeRequest(pointer string, value options.Value) (*Options, Request, error) {
	decoded := new(Options)
	given, err := value.DecodeGiven(pointer, decoded)
	if err != nil {
		return nil, Request{}, err
	}
	embedding, ok := any(decoded).(interface{ Common() *api.EstimateRequest })
	if !ok {
		return nil, Request{}, fmt.Errorf("%T does not embed api.EstimateRequest", decoded)
	}
	request := Request{EstimateRequest: embedding.Common(), given: given, description: &d.Description}
	if request.Data != nil {
		return nil, request, problem.Option(pointer+"/data", "The data are given twice. Give them once.")
	}
	var faults problem.List
	known := TableNames(d.Tables)
	for i, name := range request.Tables {
		if !slices.Contains(known, name) && !faults.Full() {
			faults.Option(fmt.Sprintf("%s/tables/%d", pointer, i), "This family has no table %s. %s", problem.Quote(name), problem.Suggest(name, known))
		}
	}
	return decoded, request, faults.Err()
}
