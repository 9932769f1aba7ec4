package family

import (
	"context"

	"progeny/api"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// Replicates is the run of numbered replicates that a simulation or study asks for.
type Replicates struct {
	api.Simulation
	Model Family
}

// NewReplicates finds the request's family, and refuses more than most replicates.
func NewReplicates(families []Family, request api.Simulation, most int64) (Replicates, error) {
	if request.Replicates > most {
		return Replicates{}, problem.TooMuchWork("/replicates", "The limit is %d replicates a request. Split the job with first_replicate.", most)
	}
	var names []string
	for _, model := range families {
		names = append(names, model.Describe().Name)
		if names[len(names)-1] == request.Family {
			return Replicates{request, model}, nil
		}
	}
	return Replicates{}, problem.Option("/family", "There is no family %s. %s", problem.Quote(request.Family), problem.Suggest(request.Family, names))
}

// Undecoded returns a request field whose type depends on the family.
func Undecoded(field any) options.Value {
	value, _ := field.(options.Value)
	return value
}

// Meta returns the meta of the answer.
func (r Replicates) Meta() api.Meta { return NewMeta(*r.Seed, r.Level) }

// Start puts stream at the beginning of the replicate with this number.
func (r Replicates) Start(stream *random.Stream, number int64) { stream.Reset(*r.Seed, number) }

// InBatches computes batches of replicates on idle workers, and passes them to
// consume in order. each is one replicate's cost, and sizes the batches.
func InBatches[Batch any](
	ctx context.Context, r Replicates, each Cost,
	produce func(ctx context.Context, first int64, count int) (Batch, error), consume func(Batch) error,
) error {
	const batchSeconds, batchCells = 0.001, 1 << 15
	total := int(r.Replicates)
	size := int(max(1, min(batchSeconds/max(each.Seconds, 1e-7), batchCells/max(each.Cells, 1))))
	countOf := func(batch int) int { return min(size, total-batch*size) }
	stage, quiet := progress.Begin(ctx, "replicates", total), progress.Mute(ctx)
	return pool.Fold(ctx, (total+size-1)/size,
		func(batch int) (Batch, error) {
			made, err := produce(quiet, r.FirstReplicate+int64(batch*size), countOf(batch))
			return made, ExplainOverflow(err)
		},
		func(batch int, made Batch) error {
			stage.Add(countOf(batch))
			return consume(made)
		})
}
