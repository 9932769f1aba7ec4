package family

import (
	"fmt"
	"reflect"
	"slices"

	"progeny/api"
	"progeny/internal/options"
	"progeny/internal/problem"
)

// Definition makes a Family from typed functions, and decodes and validates
// the options for them. Request is a struct that embeds api.EstimateRequest.
type Definition[Request, Parameters, Design any] struct {
	Description
	NewEstimator func(*Request) (Estimator, error)
	// NewSimulator's problems point below /parameters and /design.
	NewSimulator func(*Parameters, *Design) (Simulator, error)
	// PlanStudy copies the known parts of the model into the refit's request,
	// and says what to measure. It is called after NewSimulator has accepted the
	// model. Unless the user chose tables, the request asks for none.
	PlanStudy func(*Parameters, *Design, *Request) (StudyPlan, error)
}

// Describe implements Family.
func (d *Definition[Request, Parameters, Design]) Describe() *Description {
	description := d.Description
	description.Request = reflect.TypeFor[Request]()
	description.Parameters = reflect.TypeFor[Parameters]()
	description.Design = reflect.TypeFor[Design]()
	return &description
}

// Estimator implements Family.
func (d *Definition[Request, Parameters, Design]) Estimator(value options.Value) (Estimator, *api.EstimateRequest, error) {
	request, common, err := d.decodeRequest("", value)
	if err != nil {
		return nil, nil, err
	}
	estimator, err := d.NewEstimator(request)
	return estimator, common, err
}

// Simulator implements Family.
func (d *Definition[Request, Parameters, Design]) Simulator(parameters, design options.Value) (Simulator, error) {
	model, plan, err := d.decodeSimulation(parameters, design)
	if err != nil {
		return nil, err
	}
	return d.NewSimulator(model, plan)
}

// Study implements Family.
func (d *Definition[Request, Parameters, Design]) Study(parameters, design, estimate options.Value, level float64) (*Study, error) {
	model, plan, err := d.decodeSimulation(parameters, design)
	if err != nil {
		return nil, err
	}
	study := &Study{}
	if study.Simulator, err = d.NewSimulator(model, plan); err != nil {
		return nil, err
	}
	for _, name := range []string{"data", "by", "columns", "parameters", "seed", "plots"} {
		if given, _ := estimate.Take(name); !given.Absent() {
			return nil, problem.Option("/estimate/"+name, "A study sets this itself for each refit. Remove it.")
		}
	}
	request, common, err := d.decodeRequest("/estimate", estimate)
	if err != nil {
		return nil, err
	}
	if given, _ := estimate.Take("level"); given.Absent() {
		common.Level = level
	}
	study.Level = common.Level
	if common.Tables == nil {
		common.Tables = []string{}
	}
	if study.StudyPlan, err = d.PlanStudy(model, plan, request); err != nil {
		return nil, err
	}
	study.Estimator, err = d.NewEstimator(request)
	return study, problem.Under("/estimate", err)
}

func (d *Definition[Request, Parameters, Design]) decodeSimulation(parameters, design options.Value) (*Parameters, *Design, error) {
	model, plan := new(Parameters), new(Design)
	if err := parameters.Decode("/parameters", model); err != nil {
		return nil, nil, err
	}
	return model, plan, design.Decode("/design", plan)
}

func (d *Definition[Request, Parameters, Design]) decodeRequest(pointer string, value options.Value) (*Request, *api.EstimateRequest, error) {
	request := new(Request)
	if err := value.Decode(pointer, request); err != nil {
		return nil, nil, err
	}
	embedding, ok := any(request).(interface{ Common() *api.EstimateRequest })
	if !ok {
		return nil, nil, fmt.Errorf("%T does not embed api.EstimateRequest", request)
	}
	common := embedding.Common()
	if common.Data != nil {
		return nil, nil, problem.Option(pointer+"/data", "The data are given twice. Give them once.")
	}
	known := make([]string, len(d.Tables))
	for i, described := range d.Tables {
		known[i] = described.Name
	}
	var faults problem.List
	for i, name := range common.Tables {
		if !slices.Contains(known, name) && !faults.Full() {
			faults.Option(fmt.Sprintf("%s/tables/%d", pointer, i), "This family has no table %s. %s", problem.Quote(name), problem.Suggest(name, known))
		}
	}
	return request, common, faults.Err()
}
