package handlers

import (
	"bytes"
	"cmp"
	"context"
	"mime"
	"mime/multipart"
	"net/url"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/jobs/estimate"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/server/admission"
	"progeny/internal/table"
)

// upload is a request as it arrived.
type upload struct {
	body        []byte
	contentType string
	query       url.Values
	hold        *admission.Hold
}

// decodeObject reads a body that must be a JSON object.
func (s *Service) decodeObject(ctx context.Context, sent *upload) (options.Value, error) {
	body, err := s.unpack(ctx, sent.body, sent.hold)
	if err != nil {
		return options.Value{}, err
	}
	request, err := jsonObject(ctx, body, "The body")
	if err != nil {
		return request, err
	}
	return request.WithQuery(sent.query)
}

func jsonObject(ctx context.Context, content []byte, what string) (options.Value, error) {
	text, isJSON, err := table.AsJSON(ctx, content)
	if value := options.JSON(text); err != nil || (isJSON && value.IsObject()) {
		return value, err
	}
	return options.Value{}, problem.New(api.CodeUnreadable, `%s must be one JSON object, {"name": value, …}. /docs has examples.`, what)
}

// decodeEstimate separates an estimate request's options from its table. It goes
// by the bytes, since clients often send the wrong Content-Type.
func (s *Service) decodeEstimate(ctx context.Context, sent *upload, optionNames []string) (options.Value, estimate.Source, error) {
	var request options.Value
	var source estimate.Source
	mediaType, parameters, _ := mime.ParseMediaType(sent.contentType)
	body, err := s.unpack(ctx, sent.body, sent.hold)
	switch {
	case err != nil:
	case mediaType == "multipart/form-data" && parameters["boundary"] != "":
		request, source, err = s.decodeForm(ctx, multipart.NewReader(bytes.NewReader(body), parameters["boundary"]), sent, optionNames)
	case len(bytes.TrimSpace(body)) > 0:
		request, source, err = s.decodeContent(ctx, body, optionNames)
	case !namesParameters(sent.query):
		err = problem.New(api.CodeUnreadable, "The body is empty. Send a JSON request, or a CSV file or workbook with its options in the query.")
	}
	if err != nil {
		return request, nil, err
	}
	if _, given := sent.query["data"]; given {
		return request, nil, problem.Option("/data", "Data cannot be sent in the query. Send them as the body.")
	}
	request, err = request.WithQuery(sent.query)
	return request, source, err
}

// namesParameters reports a query that gives a model to evaluate, and so needs no body.
func namesParameters(query url.Values) bool {
	for name := range query {
		if strings.HasPrefix(name, "parameters") {
			return true
		}
	}
	return false
}

// decodeContent reads bytes that are either a JSON request or a table by itself.
func (s *Service) decodeContent(ctx context.Context, content []byte, optionNames []string) (options.Value, estimate.Source, error) {
	text, isJSON, err := table.AsJSON(ctx, content)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return options.Value{}, nil, err
	}
	if value := options.JSON(text); isJSON && value.IsObject() {
		if parsed := value.Parsed(); !isBareTable(parsed, optionNames) {
			request, source := estimate.SplitData(parsed)
			return request, source, nil
		}
	}
	return options.Value{}, func(ctx context.Context, reading api.ReadOptions) (*table.Table, error) {
		if isJSON {
			return table.ReadJSON(ctx, text, reading)
		}
		return table.ReadFile(ctx, content, reading, s.config.MaxBody)
	}, nil
}

// isBareTable tells a data frame written as a JSON object from a request.
func isBareTable(object options.Value, optionNames []string) bool {
	names := object.Names()
	if slices.Contains(names, "data") {
		// pandas' split and table forms have a member called data too.
		columns, _ := object.Take("columns")
		return columns.IsList() && !slices.ContainsFunc(names, func(name string) bool {
			return name != "columns" && name != "index" && name != "data"
		}) || slices.Contains([]string{"data schema", "data index name"}, strings.Join(slices.Sorted(slices.Values(names)), " "))
	}
	return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(optionNames, name) })
}
