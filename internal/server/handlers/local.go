package handlers

import (
	"context"
	"errors"
	"io"
	"net/url"
	"runtime"
	"time"

	"github.com/rs/zerolog"

	"progeny/api"
	"progeny/internal/families/family"
)

// Local answers requests in process, by the path that the routes take, on every core and with no time limit.
type Local struct{ service *Service }

// NewLocal returns a Local that reads bodies of up to maxBody bytes.
func NewLocal(families []family.Family, maxBody int64) Local {
	// The gate derives its limit on estimated computing from the time limit.
	const century = 100 * 365 * 24 * time.Hour
	return Local{New(Config{
		Families: families, Workers: runtime.GOMAXPROCS(0), Queue: 1, Timeout: century,
		MaxBody: maxBody, MemoryBudget: parsingFactor * maxBody, Log: zerolog.Nop(),
	})}
}

// Call is what a route would be sent.
type Call struct {
	Body  io.Reader
	Query url.Values
	// Table, unless empty, asks for that table as CSV in place of JSON.
	Table string
	// Plots asks for figures, whatever the request says.
	Plots bool
}

// Reply is a computed answer.
type Reply struct {
	// Result points to an api.Result, GroupedResult, Inspection, SimulateResult or StudyResult.
	Result any
	answer answer
	table  *sheet
}

// Estimate answers as POST /v1/estimate/{family} does. Here and below, a refusal is an *api.Problem.
func (l Local) Estimate(ctx context.Context, name string, call Call) (*Reply, error) {
	for _, model := range l.service.config.Families {
		if model.Describe().Name == name {
			return l.reply(ctx, l.service.estimatePreparer(model), call)
		}
	}
	return nil, new(exchange).problemOf(l.service.noSuchFamily(name))
}

// Inspect answers as POST /v1/inspect does.
func (l Local) Inspect(ctx context.Context, call Call) (*Reply, error) {
	return l.reply(ctx, l.service.inspect, call)
}

// Simulate answers as POST /v1/simulate does.
func (l Local) Simulate(ctx context.Context, call Call) (*Reply, error) {
	return l.reply(ctx, l.service.simulationPreparer(), call)
}

// Study answers as POST /v1/study does.
func (l Local) Study(ctx context.Context, call Call) (*Reply, error) {
	return l.reply(ctx, l.service.studyPreparer(), call)
}

func (l Local) reply(ctx context.Context, prepare preparer, call Call) (*Reply, error) {
	e := &exchange{}
	reply, err := l.compute(ctx, e, prepare, call)
	if unread, failed := errors.AsType[sourceError](err); failed {
		return nil, unread.error
	}
	if err == nil || errors.Is(err, context.Canceled) {
		return reply, err
	}
	refusal := e.problemOf(err)
	if refusal.Code == api.CodeInternal {
		// There is no log to hold the cause.
		refusal.Detail = "That is a bug: please report it with the command and its file. " + err.Error()
	}
	return nil, refusal
}

func (l Local) compute(ctx context.Context, e *exchange, prepare preparer, call Call) (*Reply, error) {
	hold := l.service.gate.Memory.NewHold()
	defer hold.Release()
	body, err := l.service.readAll(ctx, call.Body, -1, hold)
	if err != nil {
		return nil, err
	}
	wanted := output{table: call.Table, plots: call.Plots}
	if call.Table != "" {
		wanted.format = csvFormat
	}
	result, err := l.service.run(ctx, e, prepare, &upload{body: body, query: call.Query, hold: hold}, wanted, func() {})
	if err != nil {
		return nil, err
	}
	reply := &Reply{Result: result.value(), answer: result}
	if wanted.format == csvFormat {
		reply.table, err = result.sheet(call.Table)
	}
	return reply, err
}

// Write writes the body that the route would send.
func (r *Reply) Write(w io.Writer) error {
	if r.table != nil {
		return r.table.write(w)
	}
	if err := writeJSON(w, r.answer); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}
