package openapi

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/jobs/estimate"
	"progeny/internal/jobs/simulate"
	"progeny/internal/jobs/study"
	"progeny/internal/options"
	"progeny/internal/spec/catalogue"
	"progeny/internal/spec/schema"
)

// longestExample keeps large data sets out of the document; GET /v1/families has them all.
const longestExample = 6 << 10

// examplesOf returns the families' example requests for one kind of route, and
// the real answer to the first, cut short.
func examplesOf(families []family.Family, route family.Route) (requests, answers schema.Schema, err error) {
	for _, model := range families {
		f := model.Describe()
		examples, err := catalogue.Examples(f)
		if err != nil {
			return nil, nil, err
		}
		for _, example := range examples {
			if example.Route != f.Path(route) {
				continue
			}
			name := f.Name + "-" + example.Name
			if len(example.Request) <= longestExample {
				requests.Set(name, object("summary", example.Title, "description", example.About, "value", example.Request))
			}
			if answers != nil {
				continue
			}
			answer, err := answerTo(model, route, options.JSON(example.Request))
			if err != nil {
				return nil, nil, fmt.Errorf("example %s: %w", name, err)
			}
			answers.Set(name, object("summary", example.Title, "description", "Numbers are rounded, and long lists cut short.",
				"value", abridge(options.Of(answer).Bytes())))
		}
	}
	return requests, answers, nil
}

func answerTo(model family.Family, route family.Route, request options.Value) (any, error) {
	ctx := context.Background()
	switch route {
	case family.SimulateRoute:
		job, err := simulate.Prepare(ctx, []family.Family{model}, request)
		if err != nil {
			return nil, err
		}
		return job.Run(ctx)
	case family.StudyRoute:
		job, err := study.Prepare(ctx, []family.Family{model}, request)
		if err != nil {
			return nil, err
		}
		return job.Run(ctx)
	default:
		rest, source := estimate.SplitData(request)
		job, err := estimate.Prepare(ctx, model, rest, source)
		if err != nil {
			return nil, err
		}
		return job.Run(ctx)
	}
}

// abridge keeps two rows of each table and three digits of each fraction, so
// that the document is short, and its digits do not hang on rounding error.
func abridge(text json.RawMessage) any {
	const rows, negligible = 2, 1e-6
	var (
		members map[string]json.RawMessage
		ordered api.Fields
		items   []json.RawMessage
		number  float64
	)
	switch {
	case text[0] == '{' && json.Unmarshal(text, &members) == nil && json.Unmarshal(text, &ordered) == nil:
		for i, member := range ordered {
			ordered[i].Value = abridge(members[member.Name])
		}
		return ordered
	case text[0] == '[' && json.Unmarshal(text, &items) == nil:
		kept := []any{}
		for i, item := range items {
			if i < rows || item[0] != '{' {
				kept = append(kept, abridge(item))
			}
		}
		return kept
	case text[0] != 'n' && json.Unmarshal(text, &number) == nil && number != float64(int64(number)):
		if number > -negligible && number < negligible {
			return 0
		}
		return json.RawMessage(strconv.FormatFloat(number, 'g', 3, 64))
	default:
		return text
	}
}
