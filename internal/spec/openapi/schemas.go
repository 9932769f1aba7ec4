package openapi

import (
	"reflect"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/spec/catalogue"
	"progeny/internal/spec/schema"
)

func (d *document) dataSchema() schema.Schema {
	cell := schema.OfTypes("number", "string", "boolean", "null")
	return d.name("Data", object("anyOf", []any{
		object("title", "Rows", "type", "array", "items", object("type", "object", "additionalProperties", cell)),
		object("title", "A single series of counts", "type", "array", "items", cell),
		object("title", "Columns", "type", "object", "additionalProperties", object("type", "array", "items", cell)),
		object("title", "A pandas frame, in its default or split form", "type", "object"),
		object("title", "CSV or JSON text", "type", "string"),
	}))
}

// requestSchemas returns a family's request with its data, and its options alone.
func (d *document) requestSchemas(f *family.Description) (whole, optionsOnly schema.Schema) {
	tables := catalogue.TableNames(f)
	whole = d.requests.Struct(f.Request, map[string]schema.Schema{"data": d.dataSchema(), "tables": tables})
	optionsOnly = d.requests.Struct(f.Request, map[string]schema.Schema{"data": nil, "tables": tables})
	return d.name(f.Request.Name(), whole), d.name(prefix(f)+"Options", optionsOnly)
}

func (d *document) resultSchema(f *family.Description) schema.Schema {
	name := object("type", "string", "enum", []string{f.Name})
	estimate := d.responses.Struct(reflect.TypeFor[api.Estimate](), map[string]schema.Schema{"term": listed(f.Terms)})
	warning := d.responses.Struct(reflect.TypeFor[api.Warning](), map[string]schema.Schema{"code": listed(f.AllWarnings())})
	result := d.name(prefix(f)+"Result", d.responses.Struct(reflect.TypeFor[api.Result](), map[string]schema.Schema{
		"family":     name,
		"estimates":  object("type", "array", "items", estimate),
		"fit":        d.fitSchema(f.Fit),
		"tables":     tablesSchema(f.Tables),
		"parameters": object("anyOf", []any{d.requests.Of(f.Parameters), object("type", "null")}),
		"warnings":   object("type", "array", "items", warning),
	}))
	group := d.responses.Struct(reflect.TypeFor[api.Group](), map[string]schema.Schema{"result": result})
	grouped := d.name(prefix(f)+"Groups", d.responses.Struct(reflect.TypeFor[api.GroupedResult](), map[string]schema.Schema{
		"family": name, "groups": object("type", "array", "items", group),
	}))
	return object("oneOf", []any{result, grouped})
}

func (d *document) fitSchema(extra []family.Column) schema.Schema {
	fit := d.responses.Struct(reflect.TypeFor[api.Fit](), nil)
	value, _ := fit.Lookup("properties")
	properties, _ := value.(schema.Schema)
	for _, column := range extra {
		properties.Set(column.Name, columnSchema(column))
	}
	fit.Set("properties", properties)
	return fit
}

// simulationSchema is a choice of one request for each family.
func (d *document) simulationSchema(request reflect.Type, families []family.Family) schema.Schema {
	var choices []any
	for _, model := range families {
		f := model.Describe()
		choices = append(choices, d.name(prefix(f)+request.Name(), d.requests.Struct(request, map[string]schema.Schema{
			"family":     object("type", "string", "enum", []string{f.Name}),
			"parameters": d.requests.Of(f.Parameters),
			"design":     d.requests.Of(f.Design),
			"estimate":   reference("schemas", prefix(f)+"Options"),
		})))
	}
	return d.name(request.Name(), object("oneOf", choices))
}

func (d *document) withTables(result reflect.Type, tables ...family.Table) schema.Schema {
	return d.name(result.Name(), d.responses.Struct(result, map[string]schema.Schema{"tables": tablesSchema(tables)}))
}

func tablesSchema(tables []family.Table) schema.Schema {
	properties := schema.Schema{}
	for _, described := range tables {
		columns, required := schema.Schema{}, []string{}
		for _, column := range described.Columns {
			columns.Set(column.Name, columnSchema(column))
			if !column.Optional {
				required = append(required, column.Name)
			}
		}
		row := object("type", "object", "properties", columns, "required", required)
		properties.Set(described.Name, object("description", described.About, "type", "array", "items", row))
	}
	return object("type", "object", "properties", properties)
}

var columnTypes = map[family.Type][]string{
	family.Number: {"number", "null"}, family.Text: {"string", "null"}, family.Time: {"number", "string", "null"},
	family.Flag: {"boolean", "null"}, family.Matrix: {"array", "null"}, family.Object: {"object", "null"},
}

func columnSchema(column family.Column) schema.Schema {
	described := append(object("description", column.About), schema.OfTypes(columnTypes[column.Type]...)...)
	if column.Type == family.Matrix {
		described.Set("items", object("type", "array", "items", schema.OfTypes(columnTypes[family.Number]...)))
	}
	return described
}

// listed is a string whose known values are examples, since releases may add to them.
func listed(entries []api.Entry) schema.Schema {
	var names []string
	text := ""
	for _, entry := range entries {
		names = append(names, entry.Name)
		text += "- `" + entry.Name + "`: " + entry.About + "\n"
	}
	return object("description", text, "type", "string", "examples", names)
}
