package handlers_test

import (
	"maps"
	"math/rand/v2"
	"slices"
)

// mutator makes a JSON request awkward, led by its schema.
type mutator struct{ *rand.Rand }

var awkwardNumbers = []float64{
	0, 0, 1, 1, 2, 3, 7, -1, 0.5, 0.999999999999, 1e-9, 1e-300, 5e-324, 40, 1000, 1e6, 1e9, 1<<53 - 1, 1e100, 1.7e308,
}

func pick[T any](m mutator, items []T) T { return items[m.IntN(len(items))] }

// change alters one place in value, or adds there an option that the schema knows.
func (m mutator) change(value any, schema request) any {
	switch current := value.(type) {
	case request:
		properties, _ := schema["properties"].(request)
		names := slices.Sorted(maps.Keys(current))
		if len(properties) > 0 && (len(names) == 0 || m.IntN(2) == 0) {
			names = slices.Sorted(maps.Keys(properties))
		}
		if len(names) == 0 {
			return value
		}
		if rows := m.IntN(6); schema == nil && m.IntN(4) == 0 {
			for name, column := range current { // a table of a few rows
				if cells, ok := column.([]any); ok {
					current[name] = cells[:min(rows, len(cells))]
				}
			}
			return current
		}
		name := pick(m, names)
		inner, _ := properties[name].(request)
		if name == "data" {
			inner = nil
		}
		current[name] = m.change(current[name], inner)
		return current
	case []any:
		return m.changeList(current, schema)
	case float64:
		return pick(m, awkwardNumbers)
	default:
		return m.invent(schema)
	}
}

func (m mutator) changeList(list []any, schema request) any {
	items, _ := schema["items"].(request)
	switch kind := m.IntN(6); {
	case len(list) == 0:
	case kind == 0:
		return list[:m.IntN(len(list))]
	case kind == 1:
		for i := range list[1:] {
			list[i+1] = list[0]
		}
	case kind == 2:
		factor := pick(m, awkwardNumbers)
		for i, item := range list {
			if number, ok := item.(float64); ok {
				list[i] = max(-1e308, min(number*factor, 1e308))
			}
		}
	default:
		i := m.IntN(len(list))
		list[i] = m.change(list[i], items)
	}
	return list
}

func (m mutator) invent(schema request) any {
	if choices, ok := schema["enum"].([]any); ok {
		return pick(m, choices)
	}
	switch kind, _ := schema["type"].(string); kind {
	case "object":
		object := request{}
		required, _ := schema["required"].([]any)
		properties, _ := schema["properties"].(request)
		for _, name := range slices.Sorted(maps.Keys(properties)) {
			if slices.Contains(required, any(name)) || m.IntN(len(properties)) == 0 {
				object[name] = m.invent(properties[name].(request))
			}
		}
		return object
	case "array":
		list := make([]any, m.IntN(5))
		for i := range list {
			list[i] = m.invent(schema["items"].(request))
		}
		return list
	case "boolean":
		return m.IntN(2) == 0
	case "string":
		return pick(m, []any{"all", "<b>", "", "2024-02-30"})
	default:
		return pick(m, []any{nil, pick(m, awkwardNumbers), pick(m, awkwardNumbers), pick(m, awkwardNumbers)})
	}
}
