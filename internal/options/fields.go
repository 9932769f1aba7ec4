package options

import (
	"reflect"
	"strings"
	"sync"
)

// Field is an option, as the tags of a struct field declare it.
type Field struct {
	Name     string
	Help     string
	Default  string
	Rules    string
	Required bool
	Type     reflect.Type
	index    []int
}

var fieldsByType sync.Map // reflect.Type to []Field

// Fields lists a struct's options, those of embedded structs included.
func Fields(structType reflect.Type) []Field {
	cached, _ := fieldsByType.Load(structType)
	if fields, ok := cached.([]Field); ok {
		return fields
	}
	var fields []Field
	for _, field := range reflect.VisibleFields(structType) {
		name, flags, _ := strings.Cut(field.Tag.Get("json"), ",")
		if field.Anonymous || name == "" || name == "-" {
			continue
		}
		fields = append(fields, Field{
			Name: name, Help: field.Tag.Get("help"), Default: field.Tag.Get("default"), Rules: field.Tag.Get("validate"),
			Required: !strings.Contains(flags, "omit"), Type: field.Type, index: field.Index,
		})
	}
	fieldsByType.Store(structType, fields)
	return fields
}

// Names lists the names of a struct's options.
func Names(structType reflect.Type) []string {
	var names []string
	for _, field := range Fields(structType) {
		names = append(names, field.Name)
	}
	return names
}
