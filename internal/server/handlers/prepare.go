package handlers

import (
	"context"
	"reflect"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/jobs/estimate"
	"progeny/internal/jobs/inspect"
	"progeny/internal/jobs/simulate"
	"progeny/internal/jobs/study"
	"progeny/internal/options"
	"progeny/internal/problem"
)

// task is a checked request of any computing route.
type task struct {
	family string
	cost   family.Cost
	run    func(context.Context) (answer, error)
}

// preparer reads and checks one route's request. It runs in the pool.
type preparer func(context.Context, *upload, output) (task, error)

func (s *Service) estimatePreparer(model family.Family) preparer {
	description := model.Describe()
	optionNames := options.Names(description.Request)
	tableNames := append([]string{estimatesTable, fitTable, warningsTable}, family.TableNames(description.Tables)...)
	return func(ctx context.Context, sent *upload, wanted output) (task, error) {
		if err := wanted.checkTable(tableNames); err != nil {
			return task{}, err
		}
		request, source, err := s.decodeEstimate(ctx, sent, optionNames)
		if err != nil {
			return task{}, err
		}
		if wanted.format == csvFormat {
			request = onlyTable(request, wanted.table, family.TableNames(description.Tables))
		}
		job, err := estimate.Prepare(ctx, model, wanted.withPlots(request), source, s.config.Families...)
		if err != nil {
			return task{}, err
		}
		return task{description.Name, job.Cost(), func(ctx context.Context) (answer, error) {
			if job.Grouped() {
				grouped, err := job.RunGroups(ctx)
				return groupedAnswer{grouped}, err
			}
			result, err := job.Run(ctx)
			return resultAnswer{result}, err
		}}, nil
	}
}

// inspect does all its work at once, since the size of the body bounds it.
func (s *Service) inspect(ctx context.Context, sent *upload, _ output) (task, error) {
	request, source, err := s.decodeEstimate(ctx, sent, options.Names(reflect.TypeFor[api.InspectRequest]()))
	if err != nil {
		return task{}, err
	}
	inspection, err := inspect.Run(ctx, s.config.Families, request, source)
	return task{run: func(context.Context) (answer, error) { return inspectAnswer{inspection}, nil }}, err
}

// onlyTable narrows a request to the one table that CSV can carry.
func onlyTable(request options.Value, name string, familyTables []string) options.Value {
	given, rest := request.Take("tables")
	if !given.Absent() {
		return request
	}
	tables := []string{}
	if slices.Contains(familyTables, name) {
		tables = append(tables, name)
	}
	return rest.Joined(options.Of(api.Fields{{Name: "tables", Value: tables}}))
}

// replicatesJob is a checked simulation or study.
type replicatesJob[Result any] interface {
	Family() string
	Cost() family.Cost
	Run(context.Context) (Result, error)
}

func (s *Service) simulationPreparer() preparer {
	return replicatesPreparer(s, []string{dataTable, simulate.Summary.Name}, simulate.Prepare,
		func(result *api.SimulateResult) answer { return simulateAnswer{result} })
}

func (s *Service) studyPreparer() preparer {
	return replicatesPreparer(s, family.TableNames(study.Tables), study.Prepare,
		func(result *api.StudyResult) answer { return studyAnswer{result} })
}

func replicatesPreparer[Result any, Job replicatesJob[Result]](
	s *Service, tableNames []string,
	prepare func(context.Context, []family.Family, options.Value) (Job, error), asAnswer func(Result) answer,
) preparer {
	return func(ctx context.Context, sent *upload, wanted output) (task, error) {
		if err := wanted.checkTable(tableNames); err != nil {
			return task{}, err
		}
		request, err := s.decodeObject(ctx, sent)
		if err != nil {
			return task{}, err
		}
		job, err := prepare(ctx, s.config.Families, wanted.withPlots(request))
		if err != nil {
			return task{}, err
		}
		return task{job.Family(), job.Cost(), func(ctx context.Context) (answer, error) {
			result, err := job.Run(ctx)
			return asAnswer(result), err
		}}, nil
	}
}

func (o output) withPlots(request options.Value) options.Value {
	if !o.plots {
		return request
	}
	_, rest := request.Take("plots")
	return rest.Joined(options.Of(api.Fields{{Name: "plots", Value: true}}))
}

func (o output) checkTable(known []string) error {
	if o.table == "" || slices.Contains(known, o.table) {
		return nil
	}
	return problem.Option("/table", "This route has no table %s. %s", problem.Quote(o.table), problem.Suggest(o.table, known))
}
