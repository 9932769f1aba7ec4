// Package schema describes the types of package api as JSON Schema, from the
// same tags that decode and validate them.
package schema

import (
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"progeny/api"
	"progeny/internal/options"
)

// Schema is a JSON Schema, with its keywords and properties in order.
type Schema = api.Fields

// Object returns an ordered object from alternating names and values.
func Object(pairs ...any) Schema {
	object := make(Schema, 0, len(pairs)/2)
	for i := 0; i < len(pairs); i += 2 {
		name, _ := pairs[i].(string)
		object.Set(name, pairs[i+1])
	}
	return object
}

// OfTypes returns the schema of a value of any of these JSON types. It states a number's
// width, without which generators of clients choose 32 bits.
func OfTypes(types ...string) Schema {
	schema := Object("type", types)
	if len(types) == 1 {
		schema.Set("type", types[0])
	}
	switch {
	case slices.Contains(types, "number"):
		schema.Set("format", "double")
	case slices.Contains(types, "integer"):
		schema.Set("format", "int64")
	}
	return schema
}

// Builder makes schemas of Go types.
type Builder struct {
	// Request closes objects, as the service refuses fields that it does not know.
	Request bool
	// Name, if not nil, files a struct's schema and returns a reference to it.
	Name func(name string, schema Schema) Schema
}

// Of returns the schema of a type.
func (b Builder) Of(t reflect.Type) Schema {
	switch t {
	case reflect.TypeFor[api.Number]():
		return OfTypes("number", "null")
	case reflect.TypeFor[api.Time](), reflect.TypeFor[api.Detection]():
		return OfTypes("number", "string")
	case reflect.TypeFor[api.Table]():
		return Object("type", "array", "items", Object("type", "object"))
	case reflect.TypeFor[api.Fields](), reflect.TypeFor[json.RawMessage]():
		return Object("type", "object")
	}
	switch t.Kind() {
	case reflect.Pointer:
		return b.Of(t.Elem())
	case reflect.Struct:
		if b.Name != nil {
			return b.Name(t.Name(), b.Struct(t, nil))
		}
		return b.Struct(t, nil)
	case reflect.Slice:
		return Object("type", "array", "items", b.item(t.Elem()))
	case reflect.Map:
		return Object("type", "object", "additionalProperties", b.Of(t.Elem()))
	case reflect.String:
		return Object("type", "string")
	case reflect.Bool:
		return Object("type", "boolean")
	case reflect.Int, reflect.Int64:
		return OfTypes("integer")
	case reflect.Float64:
		return OfTypes("number")
	default:
		return Schema{}
	}
}

// Struct returns a struct's schema. A field named in replace gets that schema,
// or is left out if that is nil.
func (b Builder) Struct(t reflect.Type, replace map[string]Schema) Schema {
	properties, required := Schema{}, []string{}
	for _, field := range options.Fields(t) {
		property, replaced := replace[field.Name]
		switch {
		case !replaced:
			property = b.field(field)
		case property == nil:
			continue
		}
		if field.Help != "" {
			property = append(Object("description", field.Help), property...)
		}
		properties.Set(field.Name, property)
		if field.Required {
			required = append(required, field.Name)
		}
	}
	schema := Object("type", "object", "properties", properties)
	if len(required) > 0 {
		schema.Set("required", required)
	}
	if b.Request {
		schema.Set("additionalProperties", false)
	}
	return schema
}

// item allows null where a list holds pointers to plain values.
func (b Builder) item(t reflect.Type) Schema {
	schema := b.Of(t)
	if kind, _ := schema.Lookup("type"); t.Kind() == reflect.Pointer && t.Elem().Kind() != reflect.Struct {
		schema.Set("type", []any{kind, "null"})
	}
	return schema
}

func (b Builder) field(field options.Field) Schema {
	schema := constrain(b.Of(field.Type), strings.Split(field.Rules, ","))
	if field.Default != "" {
		schema.Set("default", literal(schema, field.Default))
	}
	return schema
}

// boundKeywords gives each comparing rule's keyword for a number, a list and a map.
var boundKeywords = map[string][3]string{
	"gt": {"exclusiveMinimum"}, "lt": {"exclusiveMaximum"},
	"gte": {"minimum", "minItems", "minProperties"}, "min": {"minimum", "minItems", "minProperties"},
	"lte": {"maximum", "maxItems", "maxProperties"}, "max": {"maximum", "maxItems", "maxProperties"},
	options.LimitRule: {"maximum", "maxItems", "maxProperties"},
}

func constrain(schema Schema, rules []string) Schema {
	kind, _ := schema.Lookup("type")
	column, inner := 0, ""
	switch kind, _ := kind.(string); kind {
	case "array":
		column, inner = 1, "items"
	case "object":
		column, inner = 2, "additionalProperties"
	case "string":
		column = -1
	}
	for i, rule := range rules {
		name, parameter, _ := strings.Cut(rule, "=")
		switch {
		case name == "dive":
			value, _ := schema.Lookup(inner)
			if items, ok := value.(Schema); ok {
				schema.Set(inner, constrain(items, rules[i+1:]))
			}
			return schema
		case name == "oneof":
			var choices []any
			for _, choice := range options.Choices(parameter) {
				choices = append(choices, literal(schema, choice))
			}
			schema.Set("enum", choices)
		case name == "len" && column == 1:
			schema = constrain(schema, []string{"min=" + parameter, "max=" + parameter})
		case name == "unique" && column == 1:
			schema.Set("uniqueItems", true)
		case column >= 0 && boundKeywords[name][column] != "":
			bound, _ := strconv.ParseFloat(parameter, 64)
			schema.Set(boundKeywords[name][column], bound)
		}
	}
	return schema
}

// literal reads a tag's text as a value of the schema's type.
func literal(schema Schema, text string) any {
	kind, _ := schema.Lookup("type")
	switch kind, _ := kind.(string); kind {
	case "string":
		return text
	case "array":
		value, _ := schema.Lookup("items")
		items, _ := value.(Schema)
		var list []any
		for item := range strings.SplitSeq(text, ",") {
			list = append(list, literal(items, item))
		}
		return list
	default:
		return json.RawMessage(text)
	}
}
