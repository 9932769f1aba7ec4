// Package openapi writes the service's OpenAPI 3.1 document from the wire types
// and the families' descriptions, so that it cannot drift from them.
package openapi

import (
	"reflect"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/spec/schema"
	"progeny/internal/version"
)

var object = schema.Object

const about = `Fits and simulates branching and population processes. The service stores nothing, and the same request always gives the same answer.

The schemas show each option in its plain form. The service also takes the habits of R and Python: [7] for 7 and 7 for [7], "7" for 7, and {} or null for an absent option. An infinite or undefined number in an answer is null. Later releases may add fields, terms, tables and warnings.`

type document struct {
	paths, schemas      schema.Schema
	requests, responses schema.Builder
}

// YAML returns the document.
func YAML(families []family.Family) ([]byte, error) {
	d := &document{}
	d.requests = schema.Builder{Request: true, Name: d.name}
	d.responses = schema.Builder{Name: d.name}
	for _, model := range families {
		if err := d.addEstimate(model); err != nil {
			return nil, err
		}
	}
	if err := d.addSimulations(families); err != nil {
		return nil, err
	}
	d.addInspection()
	d.addServiceRoutes()
	d.responses.Of(reflect.TypeFor[api.Progress]())
	components := object(
		"securitySchemes", object("bearer", object(
			"type", "http", "scheme", "bearer", "description", "Needed only when the server has keys.")),
		"parameters", sharedParameters(), "responses", d.problemResponses())
	slices.SortFunc(d.schemas, func(a, b api.Field) int { return strings.Compare(a.Name, b.Name) })
	components.Set("schemas", d.schemas)
	return render(object(
		"openapi", "3.1.0",
		"info", object("title", "Progeny", "version", version.Number, "description", about, "license", object("name", "MIT")),
		"servers", []any{object("url", ".", "description", "The server that serves this document.")},
		"security", []any{object(), object("bearer", []string{})},
		"paths", d.paths, "components", components))
}

// name files a schema among the components and returns a reference to it.
func (d *document) name(name string, described schema.Schema) schema.Schema {
	d.schemas.Set(name, described)
	return reference("schemas", name)
}

func reference(section, name string) schema.Schema {
	return object("$ref", "#/components/"+section+"/"+name)
}

// prefix is the start of a family's type names, such as GaltonWatson.
func prefix(d *family.Description) string { return strings.TrimSuffix(d.Request.Name(), "Request") }
