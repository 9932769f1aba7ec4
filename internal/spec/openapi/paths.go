package openapi

import (
	"fmt"
	"reflect"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/jobs/simulate"
	"progeny/internal/jobs/study"
	"progeny/internal/spec/schema"
)

const workbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

func (d *document) addEstimate(model family.Family) error {
	f := model.Describe()
	whole, optionsOnly := d.requestSchemas(f)
	requests, answers, err := examplesOf([]family.Family{model}, family.EstimateRoute)
	if err != nil {
		return err
	}
	d.paths.Set(f.Path(family.EstimateRoute), object("post", object(
		"operationId", "estimate"+prefix(f), "tags", []string{"Estimate"},
		"summary", f.Question, "description", f.About+"\n\n"+layoutsText(f),
		"parameters", []any{reference("parameters", "Table"), reference("parameters", "Options")},
		"requestBody", tableBody(object("schema", whole, "examples", requests), optionsOnly),
		"responses", computed(d.resultSchema(f), answers))))
	return nil
}

// tableBody describes the three ways to send a table.
func tableBody(asJSON, optionsOnly schema.Schema) schema.Schema {
	file := object("type", "string", "format", "binary")
	return object("required", true, "content", object(
		"application/json", asJSON,
		"text/csv", object("schema", object("type", "string")),
		workbookType, object("schema", file),
		"multipart/form-data", object(
			"schema", object("type", "object", "properties", object("data", file, "options", optionsOnly)),
			"encoding", object("options", object("contentType", "application/json")))))
}

func (d *document) addInspection() {
	request := reflect.TypeFor[api.InspectRequest]()
	whole := d.name(request.Name(), d.requests.Struct(request, map[string]schema.Schema{"data": d.dataSchema()}))
	optionsOnly := d.name("InspectOptions", d.requests.Struct(request, map[string]schema.Schema{"data": nil}))
	example := object("cases", object("summary", "Daily cases", "value", object("data", "date,new_cases\n2024-03-01,4\n2024-03-02,7\n")))
	d.paths.Set("/v1/inspect", object("post", object(
		"operationId", "inspect", "tags", []string{"Estimate"}, "summary", "Which family takes this table?",
		"description", "Reads a table, and says which families would take it and how. It fits nothing.",
		"parameters", []any{reference("parameters", "Options")},
		"requestBody", tableBody(object("schema", whole, "examples", example), optionsOnly),
		"responses", withRefusals(object("description", "The columns, and the families that would take them.",
			"content", object("application/json", object("schema", d.responses.Of(reflect.TypeFor[api.Inspection]()))))))))
}

func layoutsText(f *family.Description) string {
	var text strings.Builder
	for _, layout := range f.Layouts {
		fmt.Fprintf(&text, "Layout `%s`. %s\n\n", layout.Name, layout.About)
		for _, role := range layout.Roles {
			need := "optional"
			if role.Required {
				need = "required"
			}
			fmt.Fprintf(&text, "- `%s` (%s): %s\n", role.Name, need, role.About)
		}
		text.WriteString("\n")
	}
	return strings.TrimSpace(text.String())
}

func (d *document) addSimulations(families []family.Family) error {
	for _, route := range []struct {
		kind        family.Route
		id, summary string
		request     reflect.Type
		result      schema.Schema
	}{
		{
			family.SimulateRoute, "simulate", "Draw data from any family",
			reflect.TypeFor[api.SimulateRequest](), d.withTables(reflect.TypeFor[api.SimulateResult](), simulate.Summary),
		},
		{
			family.StudyRoute, "study", "Simulate and refit a design many times",
			reflect.TypeFor[api.StudyRequest](), d.withTables(reflect.TypeFor[api.StudyResult](), study.Tables...),
		},
	} {
		requests, answers, err := examplesOf(families, route.kind)
		if err != nil {
			return err
		}
		d.paths.Set("/v1/"+route.id, object("post", object(
			"operationId", route.id, "tags", []string{"Simulate"}, "summary", route.summary,
			"parameters", []any{reference("parameters", "Table")},
			"requestBody", object("required", true, "content", object(
				"application/json", object("schema", d.simulationSchema(route.request, families), "examples", requests))),
			"responses", computed(route.result, answers))))
	}
	return nil
}

// computed lists the responses of a route that computes.
func computed(result, examples schema.Schema) schema.Schema {
	text := object("schema", object("type", "string"))
	header := func(about string) schema.Schema {
		return object("description", about, "schema", object("type", "string"))
	}
	return withRefusals(object(
		"description", "The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.",
		"headers", object(
			"Progeny-Warnings", header("With CSV, the codes of the answer's warnings."),
			"Progeny-Severities", header("With CSV, each code with its severity, such as overdispersed=caution."),
			"Progeny-Reading", header("With CSV, what the table was taken to be, percent-encoded.")),
		"content", object("application/json", object("schema", result, "examples", examples), "text/csv", text, "text/event-stream", text)))
}

func withRefusals(answer schema.Schema) schema.Schema {
	responses := object("200", answer)
	for _, refusal := range refusals {
		responses.Set(refusal.status, reference("responses", refusal.name))
	}
	return responses
}

var refusals = []struct{ status, name, about string }{
	{"400", "Unreadable", "The body is not JSON, a table or a workbook."},
	{"401", "Unauthorized", "The server has keys, and none matches."},
	{"408", "RequestTimeout", "The body arrived too slowly."},
	{"413", "TooLarge", "The body is past the size limit, after decompression."},
	{"415", "UnsupportedMediaType", "The body is compressed with something other than gzip."},
	{"422", "Refused", "A wrong option or impossible data (invalid), or a request past a stated limit (too_much_work)."},
	{"429", "Overloaded", "The server is full. Send the request again after Retry-After seconds."},
	{"503", "ShuttingDown", "The server is stopping, or a gateway has no replica that can take the request. Send it again."},
	{"504", "DeadlineExceeded", "The time limit, which includes queueing, ran out."},
}

func (d *document) problemResponses() schema.Schema {
	problem := d.responses.Of(reflect.TypeFor[api.Problem]())
	responses := schema.Schema{}
	for _, refusal := range refusals {
		response := object("description", refusal.about, "content", object("application/problem+json", object("schema", problem)))
		if refusal.status == "429" || refusal.status == "503" {
			response.Set("headers", object("Retry-After", object("description", "Seconds to wait.", "schema", schema.OfTypes("integer"))))
		}
		if refusal.status == "415" {
			response.Set("headers", object("Accept-Encoding", object("description", "The encoding accepted.", "schema", object("type", "string"))))
		}
		responses.Set(refusal.name, response)
	}
	return responses
}

func sharedParameters() schema.Schema {
	return object(
		"Table", object("name", "table", "in", "query", "schema", object("type", "string"),
			"description", "With Accept: text/csv, the table to return in place of the main one."),
		"Options", object("name", "options", "in", "query", "style", "form", "explode", true,
			"schema", object("type", "object", "additionalProperties", object("type", "string")), "example", object(),
			"description", "Any option, for a file sent as the body. Write a nested one with dots and a list with commas: serial_interval.mean=2.6&a=0.01,0.08."))
}

func (d *document) addServiceRoutes() {
	text := object("type", "string")
	status := object("type", "object", "properties", object("status", text), "required", []string{"status"})
	for _, route := range []struct {
		path, id, summary, mediaType string
		body, refusals               schema.Schema
	}{
		{
			"/v1/families", "families", "The families, their examples and the limits in force", "application/json",
			d.responses.Of(reflect.TypeFor[api.Catalogue]()), object("401", reference("responses", "Unauthorized")),
		},
		{"/", "dashboard", "The dashboard", "text/html", text, nil},
		{"/docs", "docs", "This reference, as a page", "text/html", text, nil},
		{"/openapi.yaml", "openapi", "This document", "application/yaml", object(), nil},
		{"/healthz", "health", "Liveness", "application/json", status, nil},
		{"/readyz", "readiness", "Readiness", "application/json", status, object("503", reference("responses", "ShuttingDown"))},
		{"/metrics", "metrics", "Prometheus metrics, unless --admin-listen has moved them", "text/plain", text, nil},
	} {
		content := object(route.mediaType, object("schema", route.body))
		responses := append(object("200", object("description", route.summary+".", "content", content)), route.refusals...)
		operation := object("operationId", route.id, "tags", []string{"Service"}, "summary", route.summary, "responses", responses)
		if !strings.HasPrefix(route.path, "/v1/") {
			operation.Set("security", []any{})
		}
		d.paths.Set(route.path, object("get", operation))
	}
}
